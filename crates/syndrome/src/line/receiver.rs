//! What a receiver should believe: the rows together, the rows one by one, or neither.
//!
//! A receiver sees frames that are past all help all day, and does not know whether its errors come in columns. So each
//! answer is judged by how easily its errors fit the syndromes by chance. There are C(n, t) · Q^(rt) ways to put t
//! errors on r rows, over a field of order Q, and those rows have Q^(r(n−k)) syndromes. The quotient is the chance that
//! noise in r rows passes for t errors. Erasures lower both n and n − k.

use super::{Line, Received};
use crate::Attempt;

/// The chance of taking noise for a codeword that an answer past the guarantee may have.
const RISK: f64 = 1e-3;

/// Each row with a check to spare divides that chance by Q ≥ 2 or more, and t rows make up for the C(n, t) < Q^t sets of
/// columns. So t rows and this many more always bring it below [`RISK`].
const SPARE_ROWS: usize = 10;

impl Line {
    /// The most random bursts that [`Received::receive`] accepts beside so many `erased` columns.
    pub fn reach_with(&self, erased: usize) -> usize {
        let (rows, length) = (self.code.rows(), self.code.length() - erased);
        let distinct = if self.code.is_homogeneous() { 1 } else { rows };
        let checks = (0..distinct).map(|row| self.checks_of(row).saturating_sub(erased));
        let (least, total) = (checks.clone().min().unwrap_or(0), checks.sum::<usize>() * (rows / distinct));
        let is_safe = |&errors: &usize| self.is_safe(length, errors, rows, total as f64 / rows as f64);
        (least / 2 + 1..least.min(total / (rows + 1) + 1)).rev().find(is_safe).unwrap_or(least / 2)
    }

    /// Whether noise in so many independent `rows`, with so many `checks` each, rarely passes for these `errors`.
    fn is_safe(&self, length: usize, errors: usize, rows: usize, checks: f64) -> bool {
        self.log_patterns(length, errors, 0) - self.log_order() * rows as f64 * (checks - errors as f64)
            <= RISK.ln()
    }

    /// The logarithm of the number of ways to choose `errors` of `length` positions, and so many `symbols`.
    fn log_patterns(&self, length: usize, errors: usize, symbols: usize) -> f64 {
        let log = &self.log_factorials;
        log[length] - log[errors] - log[length - errors] + symbols as f64 * self.log_order()
    }

    fn log_order(&self) -> f64 {
        f64::from(self.code.field().order()).ln()
    }
}

impl Received<'_> {
    /// Finds the codeword that a receiver should pass on, if there is one.
    #[inline]
    pub fn receive(&mut self) -> Attempt {
        let together = self.collaborate();
        if self.line.code.rows() == 1 || together.is_found && (self.is_guaranteed() || self.is_credible()) {
            return together;
        }
        Attempt { is_found: self.row_by_row(), is_unique: false, ..together }
    }

    /// The checks of a row that its erasures leave.
    #[inline]
    fn checks_left(&self, row: usize) -> usize {
        self.line.checks_of(row) - self.erasures.count_in(row)
    }

    /// Whether the error columns are so few that each row alone would have found its part of them.
    #[inline]
    fn is_guaranteed(&self) -> bool {
        self.distinct_rows().all(|row| 2 * self.errata.positions.len() <= self.checks_left(row))
    }

    /// Whether the errors that the rows found together are neither noise, nor better explained row by row.
    fn is_credible(&mut self) -> bool {
        let (rows, errors) = (self.line.code.rows(), self.errata.positions.len());
        // Without a check to spare, a row would accept any error that the other rows do not have.
        if self.distinct_rows().any(|row| self.checks_left(row) <= errors) {
            return false;
        }
        // Dependent rows repeat their checks, so the rank counts. But t columns cannot have a rank above t, however
        // many rows confirm them. Then the rows with errors count, as far as it can matter.
        let independent = match self.errata.rank(rows) {
            rank if rank < errors => rank,
            _ => (0..rows).filter(|&row| self.weight(row) > 0).take(errors + SPARE_ROWS).count(),
        };
        let checks = self.distinct_rows().map(|row| self.checks_left(row)).sum::<usize>() as f64;
        let length = self.line.code.length() - self.erasures.columns.len();
        self.line.is_safe(length, errors, independent, checks / self.distinct_rows().len() as f64)
            && !self.prefers_rows()
    }

    /// Whether the rows in which the answer is past the guarantee all decode alone, with errors that fit less easily.
    ///
    /// That happens to errors that are independent in the rows. Most rows then fix most columns, and the few checks that
    /// are left in one row can be met by a few more columns of its own.
    fn prefers_rows(&mut self) -> bool {
        let (line, length, errors) = (self.line, self.line.code.length(), self.errata.positions.len());
        let is_disputed = |this: &Self, row| 2 * this.weight(row) > this.checks_left(row);
        let (mut disputed, mut alone) = (0, 0.0);
        for row in 0..line.code.rows() {
            if is_disputed(self, row) {
                let Some(own) = self.locate_in_row(row) else { return false };
                (disputed, alone) = (disputed + 1, alone + line.log_patterns(length, own, own));
            }
        }
        // The columns that no other row vouches for were chosen freely.
        let (rows, values) = (line.code.rows(), &self.errata.values);
        let is_free =
            |&&at: &&usize| (0..rows).all(|row| values.get(at * rows + row) == 0 || is_disputed(self, row));
        let free = self.errata.positions.iter().filter(is_free).count();
        disputed > 0 && alone < line.log_patterns(length - errors + free, free, disputed * errors)
    }

    /// The number of errors that the answer has in a row.
    fn weight(&self, row: usize) -> usize {
        let (rows, values) = (self.line.code.rows(), &self.errata.values);
        let is_error = |&&at: &&usize| values.get(at * rows + row) != 0 && !self.erasures.contains(row, at);
        self.errata.positions.iter().filter(is_error).count()
    }
}
