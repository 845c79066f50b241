//! Estimates of running time, in processor cycles. They choose between algorithms and never affect a result.
//!
//! The constants were fitted to timings of `Vector::mul_matrix` with AVX2.

use gf::{Field, Vector};

/// One call of a vector operation.
const CALL: f64 = 50.0;

/// Work below this stays on one thread: waking another takes about a tenth of it.
const PARALLEL: f64 = 400_000.0;

/// Whether to share work of this cost among the threads of the current pool.
pub(crate) fn worth_sharing(cost: f64) -> bool {
    cost > PARALLEL && rayon::current_num_threads() > 1
}

/// What the vector operations of one field cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    lanes: usize,
    /// One multiply-add inside a matrix product.
    term: f64,
    /// Loading, reducing and storing one entry of a matrix product.
    entry: f64,
    /// Copying one entry.
    copy: f64,
}

impl Costs {
    pub(crate) fn new(field: Field) -> Self {
        let size = Vector::entry_size(field) as f64;
        Self { lanes: Vector::lanes(field), term: 0.04 * size * size, entry: 0.15 * size, copy: 0.06 * size }
    }

    /// A matrix product on rows of `len` entries.
    pub(crate) fn product(self, targets: usize, sources: usize, len: usize) -> f64 {
        CALL + len.next_multiple_of(self.lanes) as f64 * targets as f64 * self.sum(sources)
    }

    /// One entry of a matrix product with long rows.
    pub(crate) fn sum(self, sources: usize) -> f64 {
        self.entry + sources as f64 * self.term
    }

    /// Copying `len` consecutive entries.
    pub(crate) fn copy(self, len: usize) -> f64 {
        CALL / 2.0 + len as f64 * self.copy
    }

    /// Moving `len` entries one at a time.
    pub(crate) fn gather(self, len: usize) -> f64 {
        2.0 * CALL + 2.5 * len as f64
    }

    /// Rounds a row length up to whole vectors.
    pub(crate) fn padded(self, len: usize) -> f64 {
        len.next_multiple_of(self.lanes) as f64
    }
}
