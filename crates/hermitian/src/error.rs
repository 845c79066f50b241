//! Why a decoder cannot be built or a word cannot be taken, and why a word did not decode.

use crate::Method;

/// Bad options or bad input. A word that merely does not decode is a [`Failure`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The code is not valid, or a word does not fit it.
    #[error(transparent)]
    Code(#[from] codes::Error),
    /// The power decoder refuses the request.
    #[error(transparent)]
    Power(#[from] ipd::Error),
    /// The list decoder refuses the request.
    #[error(transparent)]
    List(#[from] list_decoding::Error),
    /// The unique decoder refuses the request.
    #[error(transparent)]
    Unique(#[from] majority_voting::Error),
    /// A name that is no [`Method`].
    #[error("there is no decoder {0:?}: the decoders are auto, power, list and unique")]
    UnknownMethod(String),
    /// An option that would have no effect.
    #[error("the decoder {method} takes no {option}")]
    #[non_exhaustive]
    UnusedOption {
        /// The method.
        method: Method,
        /// What was set.
        option: &'static str,
    },
    /// A reach of more errors than there are positions.
    #[error("the reach {reach} is above the length n = {length}")]
    Reach {
        /// The reach.
        reach: usize,
        /// The length of the code.
        length: usize,
    },
    /// The caller no longer wanted the answer.
    #[doc(hidden)]
    #[error("decoding was cancelled")]
    Cancelled,
}

/// Why the last stage that was tried gave no codeword.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// Several codewords agree on all symbols that are left in a row.
    #[error("too many erasures: the symbols left in row {row} do not determine a codeword")]
    TooManyErasures {
        /// The row, counted from 0.
        row: usize,
    },
    /// No codeword within the reach was found.
    #[error("no codeword was found within {reach} errors")]
    #[non_exhaustive]
    NoneWithinReach {
        /// The reach.
        reach: usize,
    },
    /// A step of Algorithm 1 failed, or the search past its radius ran out of budget.
    #[error(transparent)]
    Power(ipd::Failure),
    /// Majority voting found no codeword within its guarantee.
    #[error(transparent)]
    Unique(majority_voting::Failure),
    /// The rows of the errors depend on each other. They are then decoded as fewer rows, whose reach is less.
    #[error(
        "no codeword was found within {reach} errors: as they have rank {rank}, only {searched} were searched for"
    )]
    #[non_exhaustive]
    LowRank {
        /// The rank of the syndromes.
        rank: usize,
        /// The most errors that were searched for.
        searched: usize,
        /// The reach for errors of full rank.
        reach: usize,
    },
}

impl Failure {
    /// Whether the search past the radius stopped for lack of budget, so that a larger one may succeed.
    pub fn is_budget_exhausted(&self) -> bool {
        matches!(self, Self::Power(ipd::Failure::BudgetExhausted { .. }))
    }
}
