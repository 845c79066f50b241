//! What can go wrong when a code, a word or a channel is made or used.

use gf::Symbol;

/// An error of this crate. Rows and positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what its fields are")]
pub enum Error {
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
}
