//! Words, messages and syndromes as the bytes of NumPy arrays.
//!
//! An array has the shape (count, h, width) in C order. Rows shorter than the width are padded with zeros. Symbols
//! come in as `uint16` and go out as `int32`, both in the machine's byte order.

use hermitian::gf::Symbol;
use hermitian::{Word, codes};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyByteArray;

/// Blocks of h rows, as `_arrays.Blocks` holds them. The Python side has checked the shape.
#[derive(FromPyObject)]
pub struct Blocks {
    pub count: usize,
    widths: Vec<usize>,
    width: usize,
    symbols: PyBackedBytes,
    /// A byte for each symbol, if any is erased.
    erased: Option<PyBackedBytes>,
}

impl Blocks {
    /// The rows of a block, without their padding.
    pub fn rows(&self, index: usize) -> Vec<Vec<Symbol>> {
        let row = |(row, &width)| {
            let start = (index * self.widths.len() + row) * self.width;
            let (symbols, _) = self.symbols[2 * start..2 * (start + width)].as_chunks();
            symbols.iter().map(|&bytes| Symbol::from_ne_bytes(bytes)).collect()
        };
        self.widths.iter().enumerate().map(row).collect()
    }

    /// A block as a word, with its erasures.
    pub fn word(&self, index: usize) -> Result<Word, codes::Error> {
        let mut word = Word::new(self.rows(index))?;
        let size = self.widths.len() * self.width;
        let flags = self.erased.as_ref().map_or(&[][..], |erased| &erased[index * size..][..size]);
        for (at, _) in flags.iter().enumerate().filter(|&(_, &flag)| flag != 0) {
            word.erase(at / self.width, at % self.width);
        }
        Ok(word)
    }
}

/// The contents of an `int32` array. Python gets them as a `bytearray`.
#[derive(Default)]
pub struct Integers(Vec<u8>);

impl Integers {
    /// Rows, each padded to `width`.
    pub fn of_rows(rows: impl IntoIterator<Item: AsRef<[Symbol]>>, width: usize) -> Self {
        let mut integers = Self::default();
        rows.into_iter().for_each(|row| integers.push_row(row.as_ref(), width));
        integers
    }

    /// Words, with −1 for each erased symbol.
    pub fn of_words(words: &[Word]) -> Self {
        let mut integers = Self::default();
        for word in words {
            for row in 0..word.rows() {
                if word.has_erasures() {
                    integers.extend((0..word.length()).map(|at| word.get(row, at).map_or(-1, i32::from)));
                } else {
                    integers.push_row(word.row(row), word.length());
                }
            }
        }
        integers
    }

    pub fn push_row(&mut self, row: &[Symbol], width: usize) {
        self.extend(row.iter().map(|&symbol| symbol.into()));
        self.0.resize(self.0.len() + size_of::<i32>() * (width - row.len()), 0);
    }

    pub fn extend(&mut self, integers: impl IntoIterator<Item = i32>) {
        self.0.extend(integers.into_iter().flat_map(i32::to_ne_bytes));
    }
}

impl<'py> IntoPyObject<'py> for Integers {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = std::convert::Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Self::Error> {
        Ok(PyByteArray::new(py, &self.0))
    }
}
