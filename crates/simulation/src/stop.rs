//! When a point has had enough trials.

use std::time::Duration;

use crate::{Tally, Trials};

/// Limits for each point of a run, which goes on to the next point when it reaches any of them.
///
/// They include what a result file already holds. The default has no limit but [`Trials::MAX`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop {
    pub(crate) trials: u64,
    pub(crate) failures: u64,
    pub(crate) time: Duration,
}

impl Stop {
    /// Runs the trials with numbers below `trials`. Shards share them.
    #[must_use]
    pub fn with_trials(self, trials: u64) -> Self {
        Self { trials, ..self }
    }

    /// Stops with the very trial that brings this many failures, on any number of threads.
    #[must_use]
    pub fn with_failures(self, failures: u64) -> Self {
        Self { failures, ..self }
    }

    /// Starts no more trials after this time on the clock.
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// How much of the limits on failures and time `tally` has used: 1 or more if it has reached one.
    pub(crate) fn used(&self, tally: &Tally) -> f64 {
        if tally.failures >= self.failures || tally.wall_time >= self.time {
            return 1.0;
        }
        (tally.failures as f64 / self.failures as f64).max(tally.wall_time.div_duration_f64(self.time))
    }
}

impl Default for Stop {
    fn default() -> Self {
        Self { trials: Trials::MAX, failures: u64::MAX, time: Duration::MAX }
    }
}
