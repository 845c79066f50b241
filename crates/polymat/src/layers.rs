//! Polynomial matrices stored by coefficient.

use std::ops::Range;

use gf::{Field, Symbol, Vector};

use crate::{fft, product};

/// A polynomial matrix as a polynomial with matrix coefficients, its layers.
///
/// Entry (i, j) of the coefficient of X^d stands at (d · `rows` + i) · `columns` + j.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layers {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// The number of layers.
    pub(crate) len: usize,
    pub(crate) data: Vector,
}

impl Layers {
    /// The zero matrix, with `len` layers.
    pub(crate) fn zeros(field: Field, rows: usize, columns: usize, len: usize) -> Self {
        Self { rows, columns, len, data: Vector::zeros(field, len * rows * columns) }
    }

    /// Drops the zero layers at the top.
    pub(crate) fn trim(&mut self) {
        let area = self.rows * self.columns;
        self.len = self.data.last_nonzero(0..self.len * area).map_or(0, |at| at / area + 1);
        self.data.resize(self.len * area);
    }

    /// The product, which has one layer fewer than the factors together, or none if a factor has none.
    pub(crate) fn mul(&self, right: &Self) -> Self {
        let len = if self.len.min(right.len) == 0 { 0 } else { self.len + right.len - 1 };
        self.mul_range(right, 0..len)
    }

    /// The layers of the product in `range`, which may reach past its degree.
    pub(crate) fn mul_range(&self, right: &Self, range: Range<usize>) -> Self {
        assert_eq!(self.columns, right.rows, "the shapes of the factors do not match");
        product::multiply(self, right, range)
    }

    /// The values at `points`, one in each layer.
    pub(crate) fn evaluate(&self, points: &[Symbol]) -> Self {
        let data = fft::evaluate(&self.data, self.rows * self.columns, points);
        Self { rows: self.rows, columns: self.columns, len: points.len(), data }
    }
}
