//! Words: codewords, and what a channel makes of them.

use gf::{Element, Field, Symbol};

use crate::{Error, message};

/// A matrix of h rows of n symbols, some of which may be erased. A column is a *position*.
///
/// A word does not know its field; a code checks the symbols. The methods that take a row or a position panic if
/// the word does not have it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    rows: usize,
    length: usize,
    /// Row after row, with 0 at the erasures.
    symbols: Vec<Symbol>,
    /// A flag for each symbol; empty while there are no erasures, so that equal words have equal fields.
    erased: Vec<bool>,
    erasures: usize,
}

impl Word {
    /// The word with these rows.
    ///
    /// # Errors
    /// If there are no rows, or their lengths differ.
    pub fn new(rows: Vec<Vec<Symbol>>) -> Result<Self, Error> {
        check_rectangle(&rows)?;
        Ok(Self::from_flat(rows.len(), rows.concat()))
    }

    /// The word with these rows, in which `None` is an erased symbol.
    ///
    /// # Errors
    /// If there are no rows, or their lengths differ.
    pub fn with_erasures(rows: Vec<Vec<Option<Symbol>>>) -> Result<Self, Error> {
        check_rectangle(&rows)?;
        let symbols = rows.iter().flatten();
        let mut word =
            Self::from_flat(rows.len(), symbols.clone().map(|symbol| symbol.unwrap_or(0)).collect());
        word.erasures = symbols.clone().filter(|symbol| symbol.is_none()).count();
        if word.has_erasures() {
            word.erased = symbols.map(Option::is_none).collect();
        }
        Ok(word)
    }

    /// The word with these rows of typed elements.
    ///
    /// # Errors
    /// If there are no rows, or their lengths differ.
    pub fn from_elements<F: Element>(rows: &[impl AsRef<[F]>]) -> Result<Self, Error> {
        Self::new(message::to_symbols(rows))
    }

    /// The word whose `rows` rows, at least one, stand one after the other in `symbols`.
    pub(crate) fn from_flat(rows: usize, symbols: Vec<Symbol>) -> Self {
        Self { rows, length: symbols.len() / rows, symbols, erased: Vec::new(), erasures: 0 }
    }

    /// The number of rows, h.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of positions, n.
    #[inline]
    pub fn length(&self) -> usize {
        self.length
    }

    /// The symbols of a row. Erased symbols read as 0.
    #[inline]
    pub fn row(&self, row: usize) -> &[Symbol] {
        assert!(row < self.rows, "no row {row} in a word of {} rows", self.rows);
        &self.symbols[row * self.length..][..self.length]
    }

    /// A symbol, or `None` if it is erased.
    #[inline]
    pub fn get(&self, row: usize, position: usize) -> Option<Symbol> {
        (!self.is_erased(row, position)).then(|| self.symbols[self.index(row, position)])
    }

    /// Sets a symbol, which is then no longer erased.
    #[inline]
    pub fn set(&mut self, row: usize, position: usize, symbol: Symbol) {
        let index = self.index(row, position);
        self.symbols[index] = symbol;
        if self.has_erasures() && std::mem::take(&mut self.erased[index]) {
            self.erasures -= 1;
            if self.erasures == 0 {
                self.erased.clear();
            }
        }
    }

    /// Erases a symbol.
    pub fn erase(&mut self, row: usize, position: usize) {
        let index = self.index(row, position);
        self.symbols[index] = 0;
        self.erased.resize(self.symbols.len(), false);
        self.erasures += usize::from(!std::mem::replace(&mut self.erased[index], true));
    }

    /// Whether a symbol is erased.
    #[inline]
    pub fn is_erased(&self, row: usize, position: usize) -> bool {
        self.erased.get(self.index(row, position)) == Some(&true)
    }

    /// Whether any symbol is erased. This takes constant time.
    #[inline]
    pub fn has_erasures(&self) -> bool {
        self.erasures > 0
    }

    /// How many symbols are erased. This takes constant time.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn erased_symbols(&self) -> usize {
        self.erasures
    }

    /// How many columns have an erased symbol in some row.
    pub fn columns_with_erasures(&self) -> usize {
        let has_erasure = |&position: &usize| (0..self.rows()).any(|row| self.is_erased(row, position));
        if self.has_erasures() { (0..self.length()).filter(has_erasure).count() } else { 0 }
    }

    /// The positions, in rising order, where the words differ in a symbol that is erased in neither.
    ///
    /// Their number is the burst distance between the words.
    ///
    /// # Panics
    /// If the words differ in shape.
    pub fn differences(&self, other: &Self) -> Vec<usize> {
        assert_eq!((self.rows, self.length), (other.rows, other.length), "the words differ in shape");
        let erasures = self.has_erasures() || other.has_erasures();
        // A flag for each position, which then gives way to the list of the flagged positions.
        let mut positions = vec![0; self.length];
        for row in 0..self.rows {
            let columns = positions.iter_mut().zip(self.row(row).iter().zip(other.row(row)));
            for (position, (flag, (a, b))) in columns.enumerate() {
                let hidden = erasures && (self.is_erased(row, position) || other.is_erased(row, position));
                *flag |= usize::from((a != b) & !hidden);
            }
        }
        let mut count = 0;
        for position in 0..self.length {
            let flag = positions[position];
            positions[count] = position;
            count += flag;
        }
        positions.truncate(count);
        positions
    }

    /// The rows as typed elements.
    ///
    /// # Errors
    /// If a symbol is erased or outside `F`.
    pub fn to_elements<F: Element>(&self) -> Result<Vec<Vec<F>>, Error> {
        self.check_no_erasures()?;
        (0..self.rows).map(|row| message::to_elements(row, self.row(row))).collect()
    }

    /// All symbols, row after row.
    pub(crate) fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Replaces each symbol by a function of its position and itself, which must keep zeros, as erasures are.
    pub(crate) fn map(mut self, map: impl Fn(usize, Symbol) -> Symbol) -> Self {
        for row in self.symbols.chunks_exact_mut(self.length) {
            row.iter_mut().enumerate().for_each(|(position, symbol)| *symbol = map(position, *symbol));
        }
        self
    }

    /// Adds a column to each of the positions, except where it is erased. The columns follow each other.
    pub(crate) fn add_columns(&mut self, field: Field, positions: &[u32], columns: &[Symbol]) {
        for (&position, column) in positions.iter().zip(columns.chunks_exact(self.rows)) {
            for (row, &term) in column.iter().enumerate() {
                let index = row * self.length + position as usize;
                if self.erased.get(index) != Some(&true) {
                    self.symbols[index] = field.add(self.symbols[index], term);
                }
            }
        }
    }

    pub(crate) fn check_no_erasures(&self) -> Result<(), Error> {
        match self.erased.iter().position(|&erased| erased) {
            Some(index) => Err(Error::Erased { row: index / self.length, position: index % self.length }),
            None => Ok(()),
        }
    }

    #[inline]
    fn index(&self, row: usize, position: usize) -> usize {
        let Self { rows, length, .. } = *self;
        assert!(row < rows && position < length, "no symbol ({row}, {position}) in a {rows} × {length} word");
        row * length + position
    }
}

fn check_rectangle<T>(rows: &[Vec<T>]) -> Result<(), Error> {
    let expected = rows.first().ok_or(Error::NoRows)?.len();
    match rows.iter().position(|row| row.len() != expected) {
        Some(row) => Err(Error::RowLength { row, expected, found: rows[row].len() }),
        None => Ok(()),
    }
}
