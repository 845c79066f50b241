//! Evaluation at all points, fibre by fibre.
//!
//! The q components of a function are evaluated at every x, which leaves a polynomial in Y for each fibre. The
//! first step is a Fourier transform of width q, or in small fields a product with the table of powers of x.
//! The second takes nq operations. Memory is O(n).

use gf::{Factors, Rows, Symbol, Update, Vector};

use crate::fibres::FibreRows;
use crate::{Curve, Function};

/// The largest field in which transforms in X are matrix products. It keeps each of their tables within 64 kB.
pub(crate) const DENSE_ORDER: usize = 256;

impl Curve {
    /// The values of `function` at all [`points`](Self::points).
    ///
    /// # Panics
    /// If `function` is on another curve.
    pub fn evaluate(&self, function: &Function) -> Vec<Symbol> {
        self.expand(function, 1).to_symbols()
    }

    /// Writes the values of the function with the coefficient of XⁱYʲ at iq + j to the zeros from `at` on.
    pub(crate) fn evaluate_grid(&self, mut grid: Vector, values: &mut Vector, at: usize) {
        let (q, order) = (self.rank(), self.fibre_count());
        self.reduce_grid(&mut grid);
        if grid.is_empty() {
            return;
        }
        let components = if order <= DENSE_ORDER {
            let mut components = Vector::zeros(self.field(), q * order);
            let powers = (self.powers_of_x(), Rows::strided(0, order, grid.len() / q));
            let factors = Factors::new(&grid, 0, 1, q);
            components.mul_matrix(Update::Assign, Rows::strided(0, order, q), factors, powers, order);
            FibreRows { entries: components, per_fibre: 1, per_entry: order }
        } else {
            FibreRows { entries: self.fft().evaluate(&grid, q), per_fibre: q, per_entry: 1 }
        };
        if q == 1 {
            values.copy_from(at, &components.entries, 0..order);
        } else {
            self.fibres().evaluate(&components, values, at);
        }
    }

    /// Reduces a grid modulo G = X^|F| − X, which keeps its values.
    fn reduce_grid(&self, grid: &mut Vector) {
        let n = self.points().len();
        let period = n - self.rank();
        while grid.len() > n {
            let start = n.max(grid.len() - period);
            grid.add_scaled_within(start - period, 1, start..grid.len());
            grid.resize(start);
        }
    }

    /// The square matrix with xⁱ in row i and column x.
    fn powers_of_x(&self) -> &Vector {
        self.tables().powers.get_or_init(|| {
            let (field, order) = (self.field(), self.fibre_count());
            let mut powers = vec![1; order * order];
            for (at, x) in (order..order * order).zip(field.symbols().cycle()) {
                powers[at] = field.mul(powers[at - order], x);
            }
            Vector::from_symbols(field, &powers).into()
        })
    }
}
