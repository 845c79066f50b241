//! From values to coefficients by a dense matrix: O(k²m) steps once, or O(k²) on the line, and k² for each
//! function.

use gf::{Factors, Rows, Symbol, Update, Vector};
use polymat::Poly;

use crate::support::Support;

/// The inverse of the evaluation of L(m · P∞) at k independent positions.
pub(crate) struct Inverse {
    pub positions: Vec<usize>,
    /// Row r holds the coefficients of the function that is 1 at `positions[r]` and 0 at the others.
    matrix: Vector,
}

impl Inverse {
    /// Takes the first independent positions among `candidates`, which must determine the functions.
    pub fn new(support: &Support, degree: usize, candidates: &[usize]) -> Self {
        let (curve, field) = (&support.curve, support.curve.field());
        let values = support.monomial_matrix(curve.monomials(degree), candidates, None);

        // Eliminating [values | I] leaves the inverse of the pivot columns in the place of I.
        let (size, searched) = (curve.dimension(degree), candidates.len());
        let width = searched + size;
        let mut system = Vector::zeros(field, size * width);
        for row in 0..size {
            system.copy_from(row * width, &values, row * searched..(row + 1) * searched);
            system.set(row * width + searched + row, 1);
        }
        let mut pivots = Vec::new();
        system.eliminate(Rows::strided(0, width, size), width, searched, &mut pivots);
        let mut matrix = Vector::zeros(field, size * size);
        for row in 0..size {
            matrix.copy_from(row * size, &system, row * width + searched..(row + 1) * width);
        }
        let pivots = pivots.iter().map(|pivot| pivot.expect("the candidates determine the functions"));
        Self { positions: pivots.map(|pivot| candidates[pivot as usize]).collect(), matrix }
    }

    /// On the line, the functions are Lagrange's: N / (X − x), scaled to 1 at x, where N vanishes at the `positions`.
    pub fn on_line(support: &Support, positions: &[usize]) -> Self {
        let (field, size) = (support.curve.field(), positions.len());
        let xs: Vec<_> = positions.iter().map(|&position| support.point(position).x()).collect();
        let vanishing = Poly::from_roots(field, &xs);
        let (mut matrix, mut quotient) = (Vector::zeros(field, size * size), vec![0; size]);
        for (row, &x) in xs.iter().enumerate() {
            // Horner's rule on N gives the quotient's coefficients, and on those its value at x.
            let (mut carry, mut value) = (0, 0);
            for (target, &term) in quotient.iter_mut().zip(&vanishing.coefficients()[1..]).rev() {
                carry = field.add(field.mul(carry, x), term);
                (*target, value) = (carry, field.add(field.mul(value, x), carry));
            }
            matrix.write(row * size, &quotient);
            matrix.scale(row * size..(row + 1) * size, field.div(1, value));
        }
        Self { positions: positions.to_vec(), matrix }
    }

    /// The coefficients of the function with these values at the positions.
    pub fn coefficients(&self, values: &[Symbol]) -> Vec<Symbol> {
        let (field, size) = (self.matrix.field(), self.positions.len());
        let (values, mut coefficients) = (Vector::from_symbols(field, values), Vector::zeros(field, size));
        let (factors, matrix) =
            (Factors::new(&values, 0, 0, 1), (&self.matrix, Rows::strided(0, size, size)));
        coefficients.mul_matrix(Update::Assign, Rows::single(0), factors, matrix, size);
        coefficients.to_symbols()
    }
}
