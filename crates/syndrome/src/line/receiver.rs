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
        let spare = |errors: usize| total as f64 / rows as f64 - errors as f64;
        let is_safe = |&errors: &usize| self.log_chance(length, errors, rows, spare(errors)) <= RISK.ln();
        (least / 2 + 1..least.min(total / (rows + 1) + 1)).rev().find(is_safe).unwrap_or(least / 2)
    }

    /// The logarithm of the chance that noise in so many independent `rows`, each with so many checks to `spare`, fits a
    /// choice of `errors` among `length` columns.
    fn log_chance(&self, length: usize, errors: usize, rows: usize, spare: f64) -> f64 {
        self.log_patterns(length, errors, 0) - self.log_order() * rows as f64 * spare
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
    ///
    /// A row is *disputed* if the answer is past its guarantee there. The other rows vouch for the columns of their own
    /// errors, and the rest are *free*. The answer must stand three suspicions: that all rows are noise, that only the
    /// disputed ones are, and that only those are which have an error in some free column. The second matters where errors
    /// are independent in the rows. Most rows then fix most columns, and the few checks that are left in a lost row are
    /// easily met by a few free ones. The third is the same for a lost row beside bursts that put all rows in dispute.
    fn is_credible(&mut self) -> bool {
        let (line, rows, errors) = (self.line, self.line.code.rows(), self.errata.positions.len());
        let count =
            |holds: &dyn Fn(&usize) -> bool| (0..rows).filter(holds).take(errors + SPARE_ROWS).count();
        let (disputed, wrong) = (count(&|&row| self.is_disputed(row)), count(&|&row| self.weight(row) > 0));
        if disputed == 0 {
            return true;
        }
        // Without a check to spare, a row would accept any error that the other rows do not have. Only very many rows
        // that have none make that unlikely, by the rule of succession below.
        let unchecked = self.distinct_rows().filter(|&row| self.checks_left(row) <= errors).count();
        if unchecked as f64 > RISK * (self.distinct_rows().len() - unchecked) as f64 {
            return false;
        }
        // Dependent rows repeat their checks. But t columns cannot have a rank above t, however many rows confirm them.
        let independent = match self.errata.rank(rows) {
            rank if rank < errors => rank,
            _ => wrong,
        };
        let checks = self.distinct_rows().map(|row| self.checks_left(row)).sum::<usize>() as f64;
        let spare = checks / self.distinct_rows().len() as f64 - errors as f64;
        let length = line.code.length() - self.erasures.columns.len();
        let log_chance = |free, noisy: usize| line.log_chance(length - errors + free, free, noisy, spare);
        // If so many rows have no error outside these columns, one more has any about once in as many times (Laplace's rule
        // of succession). That is why a single bad byte in a shard is believed.
        let log_prior = |noisy: usize| -((rows - noisy + 1) as f64).ln();
        let stands =
            |free, noisy: usize| log_chance(free, noisy.min(independent)) + log_prior(noisy) <= RISK.ln();
        // Counting the free columns takes a pass over all rows, and is seldom needed.
        log_chance(errors, independent) <= RISK.ln()
            && (stands(errors, disputed) || stands(self.free_columns(), disputed))
            && !self.has_lost_rows(disputed, stands)
            && !self.prefers_rows()
    }

    /// Whether the rows that share some column, fewer than the `disputed` ones, may be noise. The columns in which no other
    /// row has an error are then free, and `stands` tells whether so many free columns are credible in so many rows.
    fn has_lost_rows(&self, disputed: usize, stands: impl Fn(usize, usize) -> bool) -> bool {
        let (positions, values, rows) = (&self.errata.positions, &self.errata.values, self.line.code.rows());
        // So many rows are credible even if all columns are free. Nearly every burst hits that many.
        let enough = (1..disputed).find(|&noisy| stands(positions.len(), noisy)).unwrap_or(disputed);
        let is_sparse = |&&at: &&usize| self.wrong_rows(at).take(enough).count() < enough;
        let sparse = positions.iter().filter(is_sparse);
        let most = sparse.clone().count();
        sparse.take(most).any(|&column| {
            let noisy = self.wrong_rows(column).count();
            let is_free = |&&at: &&usize| self.wrong_rows(at).all(|row| values.get(column * rows + row) != 0);
            !stands(most, noisy)
                && !stands(positions.iter().filter(is_free).count(), noisy)
                && self.wrong_rows(column).all(|row| self.is_disputed(row))
        })
    }

    /// The rows in which the answer has an error at this position.
    fn wrong_rows(&self, at: usize) -> impl Iterator<Item = usize> {
        let (rows, values) = (self.line.code.rows(), &self.errata.values);
        let (start, end) = (at * rows, (at + 1) * rows);
        let next = move |from: usize| match from < end && values.get(from) != 0 {
            true => Some(from),
            false => values.first_nonzero(from..end),
        };
        let places = std::iter::successors(next(start), move |&place| next(place + 1));
        places.map(move |place| place - start).filter(move |&row| !self.erasures.contains(row, at))
    }

    /// Whether the disputed rows all decode alone, with errors that fit their syndromes less easily.
    fn prefers_rows(&mut self) -> bool {
        let (line, length, errors) = (self.line, self.line.code.length(), self.errata.positions.len());
        let (mut disputed, mut alone) = (0, 0.0);
        for row in 0..line.code.rows() {
            if self.is_disputed(row) {
                let Some(own) = self.locate_in_row(row) else { return false };
                (disputed, alone) = (disputed + 1, alone + line.log_patterns(length, own, own));
            }
        }
        let free = self.free_columns();
        alone < line.log_patterns(length - errors + free, free, disputed * errors)
    }

    fn is_disputed(&self, row: usize) -> bool {
        2 * self.weight(row) > self.checks_left(row)
    }

    fn free_columns(&self) -> usize {
        let (rows, values) = (self.line.code.rows(), &self.errata.values);
        let is_free =
            |&&at: &&usize| (0..rows).all(|row| values.get(at * rows + row) == 0 || self.is_disputed(row));
        self.errata.positions.iter().filter(is_free).count()
    }

    /// The number of errors that the answer has in a row.
    fn weight(&self, row: usize) -> usize {
        let (rows, values) = (self.line.code.rows(), &self.errata.values);
        let is_error = |&&at: &&usize| values.get(at * rows + row) != 0 && !self.erasures.contains(row, at);
        self.errata.positions.iter().filter(is_error).count()
    }
}
