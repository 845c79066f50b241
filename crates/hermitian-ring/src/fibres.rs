//! Evaluation and interpolation in Y, on the q points over one x.
//!
//! The y-coordinates over x are the roots of Y^q + Y − x^(q+1). They depend only on the norm of x, so there are
//! just q different fibres, each with a q × q Vandermonde matrix. Its inverse is explicit: the Lagrange polynomial
//! of the root y is (Y − y)^(q−1) + 1 = 1 + Σ y^(q−1−j) Yʲ. The tables hold O(n) entries, and a fibre takes q²
//! operations.

use gf::{Factors, Rows, Symbol, Update, Vector};

use crate::Curve;

/// The matrices of the q different fibres of a Hermitian curve.
pub(crate) struct Fibres {
    rank: usize,
    /// For each x, where the matrices of its fibre start.
    starts: Vec<usize>,
    /// Row j holds yʲ for each point of the fibre.
    vandermonde: Vector,
    /// Row u holds the Lagrange polynomial of point u of the fibre.
    lagrange: Vector,
}

impl Curve {
    pub(crate) fn fibres(&self) -> &Fibres {
        self.tables().fibres.get_or_init(|| Fibres::new(self))
    }
}

impl Fibres {
    fn new(curve: &Curve) -> Self {
        let (field, q) = (curve.field(), curve.rank());
        let (mut vandermonde, mut lagrange) = (Vec::new(), Vec::new());
        let mut by_first_y = vec![None; curve.fibre_count()];
        let starts = curve.points().chunks(q).map(|fibre| {
            *by_first_y[usize::from(fibre[0].y())].get_or_insert_with(|| {
                for (row, column) in itertools::iproduct!(0..q, 0..q) {
                    vandermonde.push(field.pow(fibre[column].y(), row));
                    lagrange.push(field.add(field.pow(fibre[row].y(), q - 1 - column), (column == 0).into()));
                }
                vandermonde.len() - q * q
            })
        });
        Self {
            rank: q,
            starts: starts.collect(),
            vandermonde: Vector::from_symbols(field, &vandermonde),
            lagrange: Vector::from_symbols(field, &lagrange),
        }
    }

    /// Writes the values at all points from `at` on, given the value of component j at x, which stands at
    /// x · `per_x` + j · `per_component`.
    pub fn evaluate(
        &self,
        values: &mut Vector,
        at: usize,
        components: &Vector,
        per_x: usize,
        per_component: usize,
    ) {
        let q = self.rank;
        for (x, &start) in self.starts.iter().enumerate() {
            let factors = Factors::new(components, x * per_x, 0, per_component);
            let powers = (&self.vandermonde, Rows::strided(start, q, q));
            values.mul_matrix(Update::Assign, Rows::single(at + x * q), factors, powers, q);
        }
    }

    /// Turns the values on the fibre over each of `xs` into the values of the q components at that x.
    pub fn interpolate(&self, xs: &[Symbol], values: &Vector) -> Vector {
        let q = self.rank;
        let mut components = Vector::zeros(values.field(), values.len());
        for (k, &x) in xs.iter().enumerate() {
            let basis = (&self.lagrange, Rows::strided(self.starts[usize::from(x)], q, q));
            components.mul_matrix(
                Update::Assign,
                Rows::single(k * q),
                Factors::new(values, k * q, 0, 1),
                basis,
                q,
            );
        }
        components
    }
}
