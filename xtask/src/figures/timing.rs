//! Timing on a noisy machine: other load only ever adds time, so the best of several batches counts.

use std::array;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;

#[derive(Clone, Copy)]
pub struct Timer {
    total: Duration,
    least_batches: usize,
}

impl Timer {
    pub fn new(quick: bool) -> Self {
        let (milliseconds, least_batches) = if quick { (30, 1) } else { (150, 5) };
        Self { total: Duration::from_millis(milliseconds), least_batches }
    }

    /// The least of each of the times that `round` returns, over several rounds. A slow spell of the machine
    /// outlasts a round, so it cannot fall on just one side of a ratio.
    pub fn rounds<const N: usize>(self, mut round: impl FnMut() -> Result<[f64; N]>) -> Result<[f64; N]> {
        (0..self.least_batches).try_fold([f64::INFINITY; N], |best, _| {
            let times = round()?;
            Ok(array::from_fn(|i| best[i].min(times[i])))
        })
    }

    /// The mean of each of the times that `round` returns, over many rounds. This suits two sides that are close, or
    /// that need different numbers of quiet cores: their best times would be a matter of luck.
    pub fn means<const N: usize>(self, mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
        let rounds = 12 * self.least_batches;
        (0..rounds).fold([0.0; N], |sums, _| {
            let times = round();
            array::from_fn(|i| sums[i] + times[i] / rounds as f64)
        })
    }

    /// The least time that `batch` takes, in seconds.
    pub fn best<T>(self, mut batch: impl FnMut() -> T) -> f64 {
        let (start, mut best, mut batches) = (Instant::now(), f64::INFINITY, 0);
        while batches < self.least_batches || start.elapsed() < self.total {
            best = best.min(once(&mut batch).1);
            batches += 1;
        }
        best
    }
}

/// The result of `work`, and the seconds that it took.
pub fn once<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}
