//! Products of polynomials and of polynomial matrices.

use std::ops::Range;

use gf::{Factors, Rows, Update, Vector};

use crate::layers::Layers;

/// The product of two polynomials, given by their coefficients. It is empty if a factor is.
pub fn convolve(a: &Vector, b: &Vector) -> Vector {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = Vector::zeros(a.field(), if short.is_empty() { 0 } else { a.len() + b.len() - 1 });
    for i in 0..short.len() {
        product.add_scaled(i, short.get(i), long, 0..long.len());
    }
    product
}

pub(crate) fn multiply(left: &Layers, right: &Layers, range: Range<usize>) -> Layers {
    let (rows, inner, columns) = (left.rows, left.columns, right.columns);
    let mut product = Layers::zeros(left.data.field(), rows, columns, range.len());
    if rows * inner * columns == 0 {
        return product;
    }
    for (layer, degree) in range.enumerate() {
        for i in (degree + 1).saturating_sub(right.len)..left.len.min(degree + 1) {
            product.data.mul_matrix(
                Update::Add,
                Rows::strided(layer * rows * columns, columns, rows),
                Factors::new(&left.data, i * rows * inner, inner, 1),
                (&right.data, Rows::strided((degree - i) * inner * columns, columns, inner)),
                columns,
            );
        }
    }
    product
}
