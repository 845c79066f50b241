//! What each step of the search costs.
//!
//! Work is counted from the shapes of the matrices and never from a clock, so that a word gets the same answer on
//! every machine. The unit is a multiply-add of a vector kernel on a field of one byte. Scalar work and calls count
//! as what they cost in that unit. The weights are ratios of measured times, set so that searches of all kinds
//! spend their budget at about the same rate; `cargo xtask calibrate` shows how well they do.

use std::iter;

use codes::{Code, Word};

use crate::Parameters;

/// Rows count as padded to a multiple of this many entries.
pub(super) const LANES: usize = 32;

/// A call to a kernel, and each row or block that it looks at.
const CALL: usize = 1400;
const ROW: usize = 200;

/// Moving a single entry.
const ENTRY: usize = 12;

/// A step of scalar code: a product in the field or of floats, with the bookkeeping around it.
const SCALAR: f64 = 100.0;

/// What the planner expects a false candidate to cost at least: about as much as it takes to find its zeros in the
/// table and to test them against the syndromes. The meter charges each candidate for the steps that it does take.
pub(super) const VERIFICATION: f64 = 50_000.0;

/// A pass over a function of R, such as evaluating or dividing it: for the call, and for each position of the code.
const PASS: (f64, f64) = (15_000.0, 400.0);

/// The passes that it takes to prepare the solver for a word with erasures.
const PASSES_TO_PREPARE: usize = 12;

/// The passes over each row of a word around the solver: re-encoding, reading the solution, dividing and encoding.
const PASSES_TO_SOLVE: usize = 4;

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

/// The work of so many steps of scalar code.
pub(super) fn scalar(steps: usize) -> f64 {
    SCALAR * steps as f64
}

/// The work of choosing a tree with so many guesses and checks. It is mostly the distributions of the hits.
pub(super) fn planning(guesses: usize, checks: usize) -> f64 {
    /// The steps that go into comparing the ways to fork.
    const SHAPES: usize = 300;
    scalar(SHAPES + guesses + checks * checks)
}

/// The work of so many passes over functions on the curve of `code`.
pub(super) fn passes(code: &Code, count: usize) -> f64 {
    count as f64 * (PASS.0 + PASS.1 * code.length() as f64)
}

/// The work of writing out a generator or parity-check matrix of `code` with so many rows, in reduced form.
pub(super) fn code_matrix(code: &Code, rows: usize) -> f64 {
    scalar(2 * rows * code.length()) + elimination(rows, rows, code.length())
}

/// The work of Algorithm 1 on `word`. Erasures add conditions, and the solver's tables must be made for them.
pub(super) fn solving(code: &Code, parameters: Parameters, word: &Word) -> f64 {
    let around = passes(code, PASSES_TO_SOLVE * code.rows());
    if !word.has_erasures() {
        return parameters.size(code).operations() + around;
    }
    let in_column = |at| (0..word.rows()).filter(|&row| word.is_erased(row, at)).count();
    let size = parameters.shape(code).size_with_erasures((0..word.length()).map(in_column));
    size.operations() + around + passes(code, PASSES_TO_PREPARE)
}

/// The most that [`solving`] each row by itself with ℓ = s = 1 takes, whatever is erased.
pub(super) fn solving_rows(code: &Code) -> f64 {
    let row = code.row_code(0);
    let size = Parameters::COLLABORATIVE.shape(&row).size_with_erasures(iter::repeat_n(1, code.length()));
    code.rows() as f64 * (size.operations() + passes(code, PASSES_TO_SOLVE + PASSES_TO_PREPARE))
}
