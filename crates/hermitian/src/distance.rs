//! What the minimum distance proves about an answer.

use codes::{Code, Word};

use crate::Outcome;

/// A lower bound on the minimum distance of a code, in columns: the least order bound of its rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Distance(usize);

impl Distance {
    pub(crate) fn new(code: &Code) -> Self {
        let weakest = (0..code.rows()).max_by_key(|&row| code.degrees()[row]).expect("a code has a row");
        Self(majority_voting::order_bound(code, weakest))
    }

    /// The most errors that are less than half the distance.
    pub(crate) fn half(self) -> usize {
        self.half_with(0)
    }

    /// The same, for what so many erased columns leave of the distance.
    pub(crate) fn half_with(self, erased: usize) -> usize {
        (self.0 - 1).saturating_sub(erased) / 2
    }

    /// Whether every other codeword is further from a word than one with these errors and erased columns.
    #[inline]
    pub(crate) fn guarantees(self, errors: usize, erased: usize) -> bool {
        2 * errors + erased < self.0
    }

    /// Notes in `outcome` that its answer is the closest, if any other codeword is at least as far.
    pub(crate) fn certify(self, mut outcome: Outcome, word: &Word) -> Outcome {
        let erased = word.columns_with_erasures();
        if let Some(errors) = outcome.errors().filter(|&errors| errors == 0 || 2 * errors + erased <= self.0)
        {
            outcome.lower_bound = errors;
        }
        outcome
    }
}
