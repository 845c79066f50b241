//! Reads a basis, one of its rows, or a row of its dual off the recorded steps.
//!
//! The basis is a product P = P_T ⋯ P₁ of steps. Its row i is eᵢ·P_T ⋯ P₁, and row i of the dual is
//! Π (X − x_t)·P_t⁻¹ applied to eᵢ: both run through the steps backwards on a single vector of polynomials,
//! which costs 1/M of building the whole basis.

use std::ops::Range;

use gf::{Rows, Update, Vector};

use super::PackedRow;
use super::steps::Steps;
use crate::Poly;
use crate::layers::Layers;

impl Steps {
    /// The sum of these multiples of rows of the basis.
    pub(super) fn combination(&self, terms: &[(usize, Poly)]) -> PackedRow {
        let (degree, start) = self.extent(terms, |row| self.ranking.degree(row));
        let length = |t: usize| self.length_of(degree - self.step(t).lowest).min(start + self.len() - t);
        let mut row = self.start(terms, if self.len() == 0 { start } else { length(0) });
        let lanes = Vector::lanes(self.field());
        for t in (0..self.len()).rev() {
            let (step, len) = (self.step(t), length(t).next_multiple_of(lanes));
            let pivots = Rows::listed(0, row.stride, step.pivots);
            let others = Rows::listed(0, row.stride, step.others);
            row.coefficients.mul_linear(pivots, len, 1, step.x);
            row.coefficients.mul_matrix_within(Update::Subtract, pivots, step.transposed, others, len);
        }
        row
    }

    /// The weighted degree of row `index` of the dual basis, under the negated weights.
    pub(super) fn dual_degree(&self, index: usize) -> i64 {
        self.len() as i64 * self.ranking.x_weight() - self.ranking.degree(index)
    }

    /// The sum of these multiples of rows of the dual basis.
    pub(super) fn dual_combination(&self, terms: &[(usize, Poly)]) -> PackedRow {
        let (degree, start) = self.extent(terms, |row| self.dual_degree(row));
        // Before step t, the dual's lowest row has the degree t·x_weight − highest.
        let lowest = |t: usize| t as i64 * self.ranking.x_weight() - self.step(t).highest;
        let length = |t: usize| self.length_of(degree - lowest(t)).min(start + self.len() - t);
        let mut row = self.start(terms, if self.len() == 0 { start } else { length(0) });
        let lanes = Vector::lanes(self.field());
        for t in (0..self.len()).rev() {
            let (step, len) = (self.step(t), length(t).next_multiple_of(lanes));
            let pivots = Rows::listed(0, row.stride, step.pivots);
            let others = Rows::listed(0, row.stride, step.others);
            row.coefficients.mul_linear(others, len, 1, step.x);
            row.coefficients.mul_matrix_within(Update::Add, others, step.factors, pivots, len);
        }
        row
    }

    /// A bound on the weighted degree of a combination, and on the length of its multipliers.
    fn extent(&self, terms: &[(usize, Poly)], degree_of: impl Fn(usize) -> i64) -> (i64, usize) {
        let term = |(row, multiplier): &(usize, Poly)| {
            let degree = multiplier.degree().unwrap_or(0);
            (degree_of(*row) + degree as i64 * self.ranking.x_weight(), degree + 1)
        };
        terms.iter().map(term).reduce(|a, b| (a.0.max(b.0), a.1.max(b.1))).unwrap_or((degree_of(0), 1))
    }

    /// The multipliers as a row, with room for polynomials of `entry_len` coefficients.
    fn start(&self, terms: &[(usize, Poly)], entry_len: usize) -> PackedRow {
        let field = self.field();
        let stride = entry_len.next_multiple_of(Vector::lanes(field));
        let mut coefficients = Vector::zeros(field, self.rows() * stride);
        for (row, multiplier) in terms {
            assert!(multiplier.field() == field, "a multiplier is not over {field}");
            for (at, &coefficient) in (row * stride..).zip(multiplier.coefficients()) {
                coefficients.set(at, field.add(coefficients.get(at), coefficient));
            }
        }
        PackedRow { coefficients, stride, entry_len }
    }

    /// The number of coefficients of a polynomial whose weighted degree is at most `room`.
    fn length_of(&self, room: i64) -> usize {
        (room / self.ranking.x_weight()) as usize + 1
    }

    /// The transpose of the product of the steps in `range`.
    pub(super) fn transposed_product(&self, range: Range<usize>) -> Layers {
        let (field, size) = (self.field(), self.rows());
        let lanes = Vector::lanes(field);
        let stride = ((range.len() + 1) * size).next_multiple_of(lanes) | lanes;
        let mut rows = Vector::zeros(field, size * stride);
        for i in 0..size {
            rows.set(i * stride + i, 1);
        }
        let mut layers = 1;
        for step in range.map(|t| self.step(t)) {
            let (pivots, others) =
                (Rows::listed(0, stride, step.pivots), Rows::listed(0, stride, step.others));
            let len = (layers * size).next_multiple_of(lanes);
            rows.mul_matrix_within(Update::Subtract, others, step.factors, pivots, len);
            let top_layer = |&row: &u32| row as usize * stride + (layers - 1) * size;
            if step.pivots.iter().map(top_layer).any(|top| rows.first_nonzero(top..top + size).is_some()) {
                layers += 1;
            }
            rows.mul_linear(pivots, (layers * size).next_multiple_of(lanes), size, step.x);
        }
        let mut product = Layers::zeros(field, size, size, layers);
        let (targets, columns) = (Rows::strided(0, size, layers * size), Rows::strided(0, 1, layers * size));
        product.data.gather(targets, &rows, Rows::strided(0, stride, size), columns);
        product
    }
}
