//! Evaluation at, and interpolation from, all elements of a field.

use gf::{Factors, Field, Rows, Symbol, Update, Vector};

/// Evaluation at all elements of a field, in the order of their symbols, and its inverse.
#[derive(Clone, Debug)]
pub struct Fft {
    field: Field,
}

impl Fft {
    /// The transform over `field`.
    pub fn new(field: Field) -> Self {
        Self { field }
    }

    /// Evaluates `width` polynomials: coefficient d of polynomial j stands at d · `width` + j, and its value at x
    /// at x · `width` + j.
    pub fn evaluate(&self, coefficients: &Vector, width: usize) -> Vector {
        let len = coefficients.len().checked_div(width).unwrap_or(0);
        evaluate(coefficients, width, len, &self.field.symbols().collect::<Vec<_>>())
    }

    /// The `width` polynomials of degree below the field's order that have these values.
    pub fn interpolate(&self, values: &Vector, width: usize) -> Vector {
        let (field, order) = (self.field, self.field.order() as usize);
        let mut result = Vector::zeros(field, order * width);
        result.copy_from(0, values, 0..width);
        for degree in 1..order {
            let row: Vec<_> = field.symbols().map(|x| field.neg(field.pow(x, order - 1 - degree))).collect();
            let row = Vector::from_symbols(field, &row);
            let (target, source) = (Rows::single(degree * width), (values, Rows::strided(0, width, order)));
            result.mul_matrix(Update::Assign, target, Factors::new(&row, 0, 0, 1), source, width);
        }
        result
    }
}

pub(crate) fn evaluate(coefficients: &Vector, width: usize, len: usize, points: &[Symbol]) -> Vector {
    let field = coefficients.field();
    let mut values = Vector::zeros(field, points.len() * width);
    for (i, &point) in points.iter().enumerate() {
        let row = Vector::from_symbols(field, &(0..len).map(|d| field.pow(point, d)).collect::<Vec<_>>());
        let source = (coefficients, Rows::strided(0, width, len));
        values.mul_matrix(
            Update::Assign,
            Rows::single(i * width),
            Factors::new(&row, 0, 0, 1),
            source,
            width,
        );
    }
    values
}
