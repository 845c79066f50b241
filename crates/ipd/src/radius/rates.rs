//! The rows of a code, grouped by their degree.
//!
//! A code can have millions of rows but has few rates, so the estimates work on these groups.

use std::collections::BTreeMap;

use codes::Code;
use itertools::Itertools;

/// The rows of one degree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rate {
    pub(super) rows: usize,
    /// m.
    pub(super) degree: usize,
    /// n − k.
    pub(super) redundancy: usize,
}

/// The groups of `code` by falling degree: the weakest rows come first.
pub(super) fn rates(code: &Code) -> Vec<Rate> {
    let mut counts = BTreeMap::new();
    for (rows, &degree) in code.degrees().iter().dedup_with_count() {
        *counts.entry(degree).or_insert(0) += rows;
    }
    let rate =
        |(degree, rows)| Rate { rows, degree, redundancy: code.length() - code.curve().dimension(degree) };
    counts.into_iter().rev().map(rate).collect()
}

/// The number of points of the curve that `code` leaves out, although it has another point with the same x.
///
/// With these, the code's points are the zeros of a polynomial in X.
pub(super) fn left_out(code: &Code) -> usize {
    let rank = code.curve().rank();
    if rank == 1 || code.is_full_length() {
        return 0;
    }
    let mut is_used = vec![false; code.curve().points().len() / rank];
    code.points().iter().for_each(|point| is_used[point / rank] = true);
    rank * is_used.iter().filter(|&&used| used).count() - code.length()
}
