//! Rows of different rates: the errors that the strong rows cannot see.
//!
//! A uniform burst is zero in a given row about once in Q times, for a field of order Q. Where it is zero in all
//! rows of low rate, the rows of high rate must locate it alone, with the other errors as erasures. A count of all
//! equations together misses that.

use codes::Code;

use super::rates::Rate;

/// The rows whose degree is at least some bound, while other rows have less.
#[derive(Clone, Copy, Default)]
pub(super) struct WeakRows {
    count: usize,
    /// The sum of n − m − 1 over these rows.
    equations: usize,
}

impl WeakRows {
    /// All such sets. There is none if the rows have one rate.
    pub(super) fn of(code: &Code, rates: &[Rate]) -> impl Iterator<Item = Self> {
        let mut weak = Self::default();
        rates[..rates.len() - 1].iter().map(move |rate| {
            weak.count += rate.rows;
            weak.equations += rate.rows * (code.length() - rate.degree - 1);
            weak
        })
    }

    /// The probability that more of the `errors` hide in these rows than they have equations left for.
    pub(super) fn overload(self, code: &Code, errors: usize) -> f64 {
        let room = self.equations.saturating_sub(self.count * errors);
        self.hidden(code, errors).filter(|&(hidden, _)| hidden > room).map(|(_, chance)| chance).sum()
    }

    /// For x from 1 on, the probability that exactly x of the `errors` are zero in all other rows.
    fn hidden(self, code: &Code, errors: usize) -> impl Iterator<Item = (usize, f64)> {
        let zero_in = |rows: usize| f64::from(code.field().order()).powi(-(rows as i32));
        let each = (zero_in(code.rows() - self.count) - zero_in(code.rows())) / (1.0 - zero_in(code.rows()));
        let mut log_chance = errors as f64 * (-each).ln_1p();
        (1..=errors).map_while(move |hidden| {
            log_chance += (each / (1.0 - each) * (errors + 1 - hidden) as f64 / hidden as f64).ln();
            let chance = log_chance.exp();
            (chance > 0.0 || (hidden as f64) < each * errors as f64).then_some((hidden, chance))
        })
    }
}
