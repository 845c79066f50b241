//! Local expansions of all rows of the dual basis, without the rows themselves.
//!
//! The dual basis is a product of steps, like the basis. Running them forwards on a few series for each column
//! gives the products of all its rows with those series. With σ conditions solved on M rows, a coefficient costs
//! fewer than M·σ multiply-adds.

use gf::{Rows, Update, Vector};

use super::{Conditions, InterpolantBasis};

impl InterpolantBasis {
    /// Multiplies series by the [dual basis](Self::dual_combination), in place.
    ///
    /// `values` holds series f₁, …, f_M at the points of `conditions`, laid out as for [`new`](Self::new). Row i
    /// becomes Σⱼ dᵢⱼ·fⱼ, where dᵢ is row i of the dual basis.
    ///
    /// # Panics
    /// If `values` is too short, or the fields differ.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn apply_dual(&self, conditions: &Conditions, values: &mut Vector) {
        let (stride, len) = (conditions.stride(), conditions.diagonal.len());
        let jordan = (&conditions.diagonal, conditions.links.as_ref());
        for step in (0..self.0.len()).map(|t| self.0.step(t)) {
            let (pivots, others) =
                (Rows::listed(0, stride, step.pivots), Rows::listed(0, stride, step.others));
            values.mul_matrix_within(Update::Add, pivots, step.transposed, others, len);
            values.mul_jordan(others, len, jordan, 0, step.x);
        }
    }
}

impl Conditions {
    /// Multiplies the series in these rows of `values` by X.
    ///
    /// # Panics
    /// If a row is outside `values`, or the fields differ.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn times_x(&self, values: &mut Vector, rows: Rows<'_>) {
        values.mul_jordan(rows, self.diagonal.len(), (&self.diagonal, self.links.as_ref()), 0, 0);
    }
}
