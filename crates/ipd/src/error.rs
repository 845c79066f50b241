//! Why a decoder cannot be built, and why a word was not decoded.

use crate::Parameters;

/// A request that cannot be served.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The parameters are not in the range 1 ≤ s ≤ ℓ.
    #[error("the parameters must satisfy 1 ≤ s ≤ ℓ, but ℓ = {powering} and s = {multiplicity}")]
    Parameters {
        /// ℓ.
        powering: usize,
        /// s.
        multiplicity: usize,
    },
    /// The parameters would exhaust the machine.
    #[error("{parameters}: {cause}")]
    #[non_exhaustive]
    TooLarge {
        /// The parameters.
        parameters: Parameters,
        /// The estimate and the limit.
        cause: hermitian_ring::Error,
    },
    /// Problem 2 is too large to be written out, as the reference solver and the trace do.
    #[error(
        "{parameters}: the matrix of Problem 2 would have {coefficients} coefficients, above the limit of {limit}"
    )]
    #[non_exhaustive]
    MatrixTooLarge {
        /// The parameters.
        parameters: Parameters,
        /// The estimate.
        coefficients: u64,
        /// The limit.
        limit: u64,
    },
    /// No parameters reach this number of errors.
    #[error("no (ℓ, s) within the size limits reaches {errors} errors: the most is {furthest}")]
    #[non_exhaustive]
    OutOfReach {
        /// The number asked for.
        errors: usize,
        /// The most that can be reached.
        furthest: usize,
    },
    /// A [`Comparison`](crate::radius::Comparison) outside its range.
    #[error(
        "a comparison needs 2 ≤ q ≤ 1024, 1 ≤ k ≤ q³ and 1 ≤ h ≤ 1024, but q = {q}, k = {dimension} and h = {h}"
    )]
    Comparison {
        /// q.
        q: u32,
        /// k.
        dimension: usize,
        /// h.
        h: usize,
    },
    /// The word does not fit the code.
    #[error(transparent)]
    Code(#[from] codes::Error),
}

/// The step of Algorithm 1 at which a word failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// Decoding did not start: the word does not fit the code, or its erasures make the work too large.
    #[error(transparent)]
    Refused(#[from] Error),
    /// Several codewords agree on all symbols that are left in a row.
    #[error("too many erasures: the symbols left in row {row} do not determine a codeword")]
    TooManyErasures {
        /// The row, counted from 0.
        row: usize,
    },
    /// Line 4: λ₀ does not divide the ψ of a row.
    #[error("the locator, of degree {locator_degree}, does not divide the numerator of row {row}")]
    #[non_exhaustive]
    Division {
        /// deg_H λ₀.
        locator_degree: usize,
        /// The row, counted from 0.
        row: usize,
    },
    /// Line 7: λ₀ does not vanish to order s at an error position.
    #[error(
        "the locator, of degree {locator_degree}, does not vanish to order s at the error position {position}"
    )]
    #[non_exhaustive]
    Vanishing {
        /// deg_H λ₀.
        locator_degree: usize,
        /// The position, counted from 0.
        position: usize,
    },
    /// Line 7: deg_H λ₀ is not between s|E| and s|E| + g.
    #[error("the locator's degree {locator_degree} does not fit {errors} errors")]
    #[non_exhaustive]
    Degree {
        /// deg_H λ₀.
        locator_degree: usize,
        /// |E|.
        errors: usize,
    },
    /// The quotient passed line 7, but other codewords agree with the word on the same columns.
    #[error(
        "the locator, of degree {locator_degree}, marks {errors} errors, and the other columns do not determine row {row}"
    )]
    #[non_exhaustive]
    Undetermined {
        /// deg_H λ₀.
        locator_degree: usize,
        /// |E|.
        errors: usize,
        /// The row, counted from 0.
        row: usize,
    },
    /// A [`Search`](crate::Search) ended without a codeword. Either the locator's degree rules one out, or the
    /// search went on until it would almost surely have found one with random errors.
    #[error("no codeword was found within {reach} errors")]
    #[non_exhaustive]
    NoneWithinReach {
        /// deg_H λ₀.
        locator_degree: usize,
        /// The most errors that were searched for.
        reach: usize,
        /// The rounds of guesses that were tried.
        rounds: u64,
    },
    /// A [`Search`](crate::Search) was cut short. A larger budget may find a codeword.
    #[error("the budget of {budget} multiply-adds is too small: the search gave up after {rounds} rounds")]
    #[non_exhaustive]
    BudgetExhausted {
        /// deg_H λ₀.
        locator_degree: usize,
        /// The budget.
        budget: u64,
        /// The rounds of guesses that were tried.
        rounds: u64,
    },
}

impl Failure {
    /// deg_H λ₀ of the minimal solution, if decoding came that far.
    pub fn locator_degree(&self) -> Option<usize> {
        match *self {
            Self::Refused(_) | Self::TooManyErasures { .. } => None,
            Self::Division { locator_degree, .. }
            | Self::Vanishing { locator_degree, .. }
            | Self::Degree { locator_degree, .. }
            | Self::Undetermined { locator_degree, .. }
            | Self::NoneWithinReach { locator_degree, .. }
            | Self::BudgetExhausted { locator_degree, .. } => Some(locator_degree),
        }
    }
}
