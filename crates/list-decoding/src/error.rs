//! Why a decoder cannot be built, and why a word has no list.

/// A request that cannot be served.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The parameters are not in the range 1 ≤ s ≤ ℓ ≤ [`Decoder::MAX_LIST_SIZE`](crate::Decoder::MAX_LIST_SIZE).
    #[error(
        "the parameters must satisfy 1 ≤ s ≤ ℓ ≤ {limit}, but ℓ = {list_size} and s = {multiplicity}",
        limit = crate::Decoder::MAX_LIST_SIZE
    )]
    Parameters {
        /// ℓ.
        list_size: usize,
        /// s.
        multiplicity: usize,
    },
    /// The parameters would exhaust the machine.
    #[error("ℓ = {list_size}, s = {multiplicity}: {cause}")]
    #[non_exhaustive]
    TooLarge {
        /// ℓ.
        list_size: usize,
        /// s.
        multiplicity: usize,
        /// The estimate and the limit.
        cause: hermitian_ring::Error,
    },
    /// No parameters guarantee this number of errors.
    #[error("no (ℓ, s) within the size limits guarantees a list for {errors} errors: the most is {furthest}")]
    #[non_exhaustive]
    OutOfReach {
        /// The number asked for.
        errors: usize,
        /// The most that can be guaranteed.
        furthest: usize,
    },
    /// The lists of the rows of an interleaved word combine in too many ways.
    #[error("more than {limit} codewords are within {reach} errors of rows 0 to {row}: lower the reach")]
    #[non_exhaustive]
    ListTooLong {
        /// The row, counted from 0, with which the list passed the limit.
        row: usize,
        /// The reach.
        reach: usize,
        /// The longest list that is kept for this code.
        limit: usize,
    },
    /// The word does not fit the code.
    #[error(transparent)]
    Code(#[from] codes::Error),
}

/// Why a word has no list. An empty list is not a failure.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The word does not fit the code, or it makes the work or the list too large.
    #[error(transparent)]
    Refused(#[from] Error),
    /// Several codewords agree on all symbols that are left in a row.
    #[error("too many erasures: the symbols left in row {row} do not determine a codeword")]
    TooManyErasures {
        /// The row, counted from 0.
        row: usize,
    },
}
