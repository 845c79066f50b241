//! What can go wrong when a code, a word or a channel is made or used.

use gf::Symbol;

use crate::Code;

/// An error of this crate. Rows and positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what its fields are")]
pub enum Error {
    /// The curve does not exist, or is too large.
    #[error(transparent)]
    Curve(#[from] hermitian_ring::Error),
    /// The field cannot be made.
    #[error(transparent)]
    Field(gf::Error),
    /// A list of multipliers of the wrong length.
    #[error("{found} multipliers were given, but the code has the length n = {length}")]
    #[non_exhaustive]
    MultiplierCount { found: usize, length: usize },
    /// A multiplier that is zero, or outside the field.
    #[error("the multiplier {multiplier} at position {position} must be from 1 to {}", order - 1)]
    #[non_exhaustive]
    Multiplier { position: usize, multiplier: Symbol, order: u32 },
    /// A base of the generator's roots that is zero, or outside the field.
    #[error("alpha = {alpha} must be from 1 to {}", order - 1)]
    #[non_exhaustive]
    Alpha { alpha: Symbol, order: u32 },
    /// A code from a generator polynomial with more positions than the field has non-zero elements.
    #[error("n = {length} is too long: over GF({order}), a generator polynomial allows n ≤ {}", order - 1)]
    #[non_exhaustive]
    CyclicLength { length: usize, order: u32 },
    /// Roots whose powers repeat before each position has its own.
    #[error(
        "n = {length} is too long: with alpha = {alpha} and the root step {root_step}, the powers repeat after \
         {period}; those of alpha = {generator} with the root step 1 do not"
    )]
    #[non_exhaustive]
    ShortPeriod { length: usize, period: usize, alpha: Symbol, root_step: usize, generator: Symbol },
    /// Sizes that the CCSDS standard does not have.
    #[error("a CCSDS code has n ≤ 255 and n − k = 32 or 16, not n = {length} and k = {dimension}")]
    #[non_exhaustive]
    NotCcsds { length: usize, dimension: usize },
    /// Linear algebra on symbols in the dual basis.
    #[error(
        "in the dual basis, a CCSDS code is not linear over GF(256), so it has no matrices, dual or multipliers; \
         in the conventional basis it is the Reed–Solomon code with the modulus 391, the root step 11 and the first \
         root 128 − (n − k)/2"
    )]
    DualBasis,
    /// A slice of the wrong length.
    #[error("a {what} of this code has {expected} bytes, not {found}")]
    #[non_exhaustive]
    ByteCount { what: &'static str, expected: usize, found: usize },
    /// A position that the code does not have.
    #[error("there is no position {position} in a code of length n = {length}")]
    NoSuchPosition { position: usize, length: usize },
    /// A code without positions.
    #[error("a code needs at least one point")]
    NoPoints,
    /// An index that names no point of the curve; for a Reed–Solomon code, a point outside the field.
    #[error("the point {point} at position {position} does not exist: the points are 0 to {}", count - 1)]
    NoSuchPoint { point: usize, position: usize, count: usize },
    /// A point that is named twice.
    #[error("the point {point} is repeated, at positions {first} and {second}; the points must be distinct")]
    RepeatedPoint { point: usize, first: usize, second: usize },
    /// A degree at which different messages could have the same codeword.
    #[error("m = {degree} must be below the length n = {length}")]
    DegreeTooLarge { degree: usize, length: usize },
    /// No Reed–Solomon code has this dimension.
    #[error("k = {dimension} must be from 1 to the length n = {length}")]
    Dimension { dimension: usize, length: usize },
    /// More rows than [`Code::MAX_ROWS`].
    #[error("h = {0} rows are above the limit of {limit}", limit = Code::MAX_ROWS)]
    TooManyRows(usize),
    /// Words of more symbols than [`Code::MAX_WORD_SYMBOLS`].
    #[error("a word of {rows} × {length} symbols is above the limit of {}", Code::MAX_WORD_SYMBOLS)]
    WordTooLarge { rows: usize, length: usize },
    /// Work that needs more dense matrix entries than [`Code::MAX_MATRIX_ENTRIES`].
    #[error("this needs {0} matrix entries, above the limit of {limit}", limit = Code::MAX_MATRIX_ENTRIES)]
    MatrixTooLarge(u64),
    /// A row that the code does not have.
    #[error("there is no row {row} in a code with h = {rows}")]
    NoSuchRow { row: usize, rows: usize },
    /// A word, a message, a syndrome or a list of functions with another number of rows than the code.
    #[error("{found} rows were given, but the code has h = {expected}")]
    RowCount { expected: usize, found: usize },
    /// A code or a word without rows.
    #[error("there must be at least one row (h ≥ 1)")]
    NoRows,
    /// A row of the wrong length.
    #[error("row {row} has {found} symbols, but must have {expected}")]
    RowLength { row: usize, expected: usize, found: usize },
    /// An integer that names no element of the field.
    #[error("the symbol {symbol} in row {row} at position {position} is outside GF({order})")]
    SymbolOutsideField { row: usize, position: usize, symbol: Symbol, order: u32 },
    /// An erasure where every symbol is needed.
    #[error("the symbol in row {row} at position {position} is erased, but all symbols are needed")]
    Erased { row: usize, position: usize },
    /// A word that is not in the code.
    #[error("row {row} is not a codeword")]
    NotACodeword { row: usize },
    /// A function on another curve than the code.
    #[error("the function of row {row} is on another curve than the code")]
    WrongCurve { row: usize },
    /// A function outside L(m · P∞).
    #[error("the function of row {row} has the degree {degree}, above m = {limit}")]
    FunctionDegree { row: usize, degree: usize, limit: usize },
    /// The dual is not given as a [`Code`], because the points do not fill their fibres.
    #[error("the points are not whole fibres, so the dual is given only by the parity-check matrix")]
    DualOfPartialFibres,
    /// The dual is not given as a [`Code`], because it is zero or needs a degree of n or more.
    #[error(
        "the dual of row {row} has the degree n + 2g − 2 − m = {degree}, which is not from 0 to n − 1 = {}, \
         so it is given only by the parity-check matrix",
        length - 1
    )]
    DualDegree { row: usize, degree: i64, length: usize },
    /// More bursts and erased columns than positions.
    #[error("{errors} errors and {erasures} erased columns do not fit into the length n = {length}")]
    TooManyErrors { errors: usize, erasures: usize, length: usize },
    /// More single erasures than symbols outside the bursts and the erased columns.
    #[error(
        "{erasures} erased symbols do not fit into the {available} that the errors and erased columns leave"
    )]
    TooManyErasedSymbols { erasures: usize, available: usize },
    /// Errors of rank 0.
    #[error("the rank of the errors must be at least 1")]
    ZeroRank,
    /// A number that is no probability.
    #[error("the probability {0} is not from 0 to 1")]
    Probability(f64),
}
