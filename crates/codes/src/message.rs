//! Messages: what a code encodes and a decoder returns.

use gf::{Element, Symbol};

use crate::Error;

/// A row of k symbols for each row of a code. The rows differ in length where their rates differ.
///
/// A row lists the coefficients of the monomials XⁱYʲ (j < q) by rising deg_H; for a Reed–Solomon code, those of
/// 1, X, X², …. For a systematic code it lists the symbols at the information positions.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Message {
    rows: Vec<Vec<Symbol>>,
}

impl Message {
    /// The message with these rows. A code checks their number, lengths and symbols when it encodes them.
    pub fn new(rows: Vec<Vec<Symbol>>) -> Self {
        Self { rows }
    }

    /// The message with these rows of typed elements.
    pub fn from_elements<F: Element>(rows: &[impl AsRef<[F]>]) -> Self {
        Self::new(to_symbols(rows))
    }

    /// The number of rows, h.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The symbols of a row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> &[Symbol] {
        &self.rows[row]
    }

    /// All rows.
    pub fn into_rows(self) -> Vec<Vec<Symbol>> {
        self.rows
    }

    pub(crate) fn as_rows(&self) -> &[Vec<Symbol>] {
        &self.rows
    }

    /// The rows as typed elements.
    ///
    /// # Errors
    /// If a symbol is outside `F`.
    pub fn to_elements<F: Element>(&self) -> Result<Vec<Vec<F>>, Error> {
        self.rows.iter().enumerate().map(|(row, symbols)| to_elements(row, symbols)).collect()
    }
}

pub(crate) fn to_symbols<F: Element>(rows: &[impl AsRef<[F]>]) -> Vec<Vec<Symbol>> {
    rows.iter().map(|row| row.as_ref().iter().map(|element| element.symbol()).collect()).collect()
}

pub(crate) fn to_elements<F: Element>(row: usize, symbols: &[Symbol]) -> Result<Vec<F>, Error> {
    let order = F::field().order();
    let element = |(position, &symbol)| {
        F::from_symbol(symbol).ok_or(Error::SymbolOutsideField { row, position, symbol, order })
    };
    symbols.iter().enumerate().map(element).collect()
}
