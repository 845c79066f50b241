//! The count of a search's work.
//!
//! Work is counted from the shapes of the matrices, so that a word gets the same answer on every machine. The unit
//! is a multiply-add of a vector kernel; scalar work and calls count as what they would cost in that unit.

/// Rows count as padded to a multiple of this many entries.
pub(super) const LANES: usize = 32;

/// A call to a kernel, and each row or block that it looks at, in multiply-adds. These and the other weights were
/// set on AVX2, so that searches of all kinds on the paper's codes count their work at about the same rate.
const CALL: usize = 1400;
const ROW: usize = 200;

/// Moving a single entry, in multiply-adds.
const ENTRY: usize = 12;

/// The least that the verification of a candidate costs.
pub(super) const VERIFICATION: f64 = 50_000.0;

/// The work of eliminating a block of `width` columns from a matrix.
pub(super) fn elimination(rows: usize, width: usize, len: usize) -> f64 {
    let per_row = width.min(rows) as f64 * len.next_multiple_of(LANES) as f64 + ROW as f64;
    CALL as f64 + rows as f64 * per_row
}

/// The work of picking `len` columns of a matrix.
pub(super) fn picking(rows: usize, len: usize) -> f64 {
    (CALL + ROW * len) as f64 + ENTRY as f64 * rows as f64 * len as f64
}

/// The work of testing so many blocks for zero.
pub(super) fn testing(blocks: usize) -> f64 {
    (ROW / 2 * blocks) as f64
}

/// The work of looking for proportional columns.
pub(super) fn colliding(rows: usize, columns: usize) -> f64 {
    (CALL + ROW / 4 * rows * columns) as f64
}

/// The accepted probability of missing a codeword: with another try to come, with one that the budget may not
/// cover, and with none.
pub(super) const HASTY: f64 = 0.05;
const CAREFUL: f64 = 0.002;
const THOROUGH: f64 = 1e-6;

/// What a search has spent on one word.
#[derive(Debug)]
pub(super) struct Meter {
    left: f64,
    /// The sets of guesses that were followed to their end.
    pub(super) rounds: u64,
}

/// The budget does not cover the next step.
#[derive(Debug)]
pub(super) struct Exhausted;

impl Meter {
    pub(super) fn new(budget: u64) -> Self {
        // Above 2⁵³, subtracting the work of a step would change nothing.
        Self { left: budget.min(1 << 53) as f64, rounds: 0 }
    }

    /// The probability of missing a codeword at which to leave a level that is expected to take `work`.
    ///
    /// The next level finds what this one misses, at some 16 times the cost, if there is one and it can be paid.
    pub(super) fn patience(&self, work: f64, is_last: bool) -> Result<f64, Exhausted> {
        if !self.has_hope(work) {
            return Err(Exhausted);
        }
        Ok(match is_last {
            true => THOROUGH,
            false if 8.0 * work > self.left => CAREFUL,
            false => HASTY,
        })
    }

    /// Whether what is left gives a chance of 1% or more to a search that is expected to take `work`.
    pub(super) fn has_hope(&self, work: f64) -> bool {
        work <= 100.0 * self.left
    }

    /// Pays for work that is about to be done.
    pub(super) fn spend(&mut self, work: f64) -> Result<(), Exhausted> {
        self.left -= work;
        if self.left < 0.0 { Err(Exhausted) } else { Ok(()) }
    }
}
