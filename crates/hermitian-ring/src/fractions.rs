//! Functions with simple poles at affine points, as series in falling degrees.
//!
//! Let L_P be the polynomial in Y that is 1 at the point P = (x, y) and 0 at the others of its fibre. The fraction
//! L_P / (X − x) has one affine pole, at P, with the residue 1, and no part in R. Expanding 1 / (X − x) in powers of
//! 1/X turns it into a series in the monomials XⁱYʲ with i < 0. Their degrees are 2g − 1 − w, where w runs through the
//! degrees of R. So a series is stored by w, with zeros at the gaps.
//!
//! The sum of these fractions with the residues v_P has, at w, the sum of v_P · f(P) for a function f of degree w. For
//! a received word those are its syndromes.

use gf::{Factors, Rows, Symbol, Update, Vector};

use crate::Curve;
use crate::evaluation::DENSE_ORDER;

impl Curve {
    /// The first `len` ≤ n + 2g terms of the series of Σ v_P · L_P / (X − x_P), for a residue v_P at each of the n points.
    ///
    /// # Panics
    /// If there is not one residue in the field for each point, or `len` is too large.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn sum_of_fractions(&self, residues: &[Symbol], len: usize) -> Vec<Symbol> {
        let (field, q, order, n) = (self.field(), self.rank(), self.fibre_count(), self.points().len());
        assert!(
            residues.len() == n && len <= n + 2 * self.genus(),
            "the residues or the length do not fit {self:?}"
        );
        // The sum of the L_P of each fibre takes nq steps. Its multiples by the powers of x follow.
        let residues = Vector::from_symbols(field, residues);
        let components = if q == 1 { residues } else { self.fibres().interpolate_all(residues) };
        let count = len.div_ceil(q);
        // The coefficient of Yᶜ / X^(i+1), with the steps of i and c.
        let (sums, per_power, per_component) = if order <= DENSE_ORDER {
            let powers = self.tables().powers_by_x.get_or_init(|| {
                let row = |x| (0..order + q).map(move |i| field.pow(x, i));
                Vector::from_symbols(field, &field.symbols().flat_map(row).collect::<Vec<_>>()).into()
            });
            let mut sums = Vector::zeros(field, q * count);
            let (factors, powers) =
                (Factors::new(&components, 0, 1, q), (powers, Rows::strided(0, order + q, order)));
            sums.mul_matrix(Update::Assign, Rows::strided(0, count, q), factors, powers, count);
            (sums, 1, count)
        } else {
            (self.fft().power_sums(&components, q, count), q, 1)
        };
        let (sums, mut series) = (sums.to_symbols(), vec![0; len]);
        for c in 0..q {
            let places = series.iter_mut().skip(self.monomial_degree(0, q - 1 - c)).step_by(q);
            places.enumerate().for_each(|(i, term)| *term = sums[i * per_power + c * per_component]);
        }
        series
    }
}
