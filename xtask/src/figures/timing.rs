//! Timing on a noisy machine: other load only ever adds time, so the best of several batches counts.

use std::hint::black_box;
use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Timer {
    total: Duration,
    least_batches: usize,
}

impl Timer {
    pub fn new(quick: bool) -> Self {
        let (milliseconds, least_batches) = if quick { (30, 1) } else { (400, 3) };
        Self { total: Duration::from_millis(milliseconds), least_batches }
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
