//! Why a decoder cannot be built, and why a word was not decoded.

/// A request that cannot be served.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A word of this code would take too long.
    #[error(
        "majority voting would take about {estimate:.1e} multiply-adds a word, above the limit of {limit:.1e}"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The multiply-adds that a word can take.
        estimate: u64,
        /// [`Decoder::MAX_OPERATIONS`](crate::Decoder::MAX_OPERATIONS).
        limit: u64,
    },
    /// The word does not fit the code.
    #[error(transparent)]
    Code(#[from] codes::Error),
}

/// Why a word was not decoded.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// Decoding did not start: the word does not fit the code.
    #[error(transparent)]
    Refused(#[from] Error),
    /// Several codewords agree on all symbols that are left in a row.
    #[error("too many erasures: the symbols left in row {row} do not determine a codeword")]
    TooManyErasures {
        /// The row, counted from 0.
        row: usize,
    },
    /// It is certain that no codeword is within the guarantee in a row.
    #[error("too many errors: no codeword is within distance {radius} of row {row}")]
    TooManyErrors {
        /// The row, counted from 0.
        row: usize,
        /// The most errors that the guarantee covers in this row, given its erasures.
        radius: usize,
    },
}
