//! Shifts: the orders on the terms of a row of polynomials.

use itertools::Itertools;

use crate::{Error, Poly};

/// A weight for X and a weight for each column, which together order the terms of a row.
///
/// The term X^d in column c has the *shifted degree* w · d + w_c, where w is the weight of X and w_c that of the
/// column. Of two terms with the same shifted degree, the one further right is the larger. The largest term of a
/// row is its *pivot*. Shifted degrees are `i128`, so they are exact for all weights.
///
/// ```
/// use polymat::{Poly, Shift, gf::Field};
///
/// let field = Field::new(2)?;
/// let row = [Poly::monomial(field, 1, 3), Poly::monomial(field, 1, 1)];
/// assert_eq!(Shift::new(&[0, 0]).pivot(&row), Some((0, 3)));
/// assert_eq!(Shift::new(&[0, 2]).pivot(&row), Some((1, 3)));
/// assert_eq!(Shift::weighted(4, &[1, 2])?.pivot(&row), Some((0, 13)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    x_weight: u32,
    weights: Vec<i64>,
}

impl Shift {
    /// The usual shift: X has weight 1, and column c has weight `weights[c]`.
    pub fn new(weights: &[i64]) -> Self {
        Self { x_weight: 1, weights: weights.to_vec() }
    }

    /// The shift in which X has weight `x_weight`, and column c has weight `weights[c]`.
    ///
    /// # Errors
    /// If `x_weight` is 0.
    pub fn weighted(x_weight: u32, weights: &[i64]) -> Result<Self, Error> {
        if x_weight == 0 {
            return Err(Error::ZeroWeight);
        }
        Ok(Self { x_weight, weights: weights.to_vec() })
    }

    /// The weight of X.
    pub fn x_weight(&self) -> u32 {
        self.x_weight
    }

    /// The weights of the columns.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The column and the shifted degree of the largest term of `row`, or `None` if the row is zero.
    ///
    /// # Panics
    /// If `row` does not have one entry for each weight.
    pub fn pivot(&self, row: &[Poly]) -> Option<(usize, i128)> {
        self.check(row.len()).unwrap_or_else(|error| panic!("{error}"));
        let leading = row.iter().enumerate().filter_map(|(column, entry)| Some((column, entry.degree()?)));
        leading
            .map(|(column, degree)| self.key(column, degree))
            .max()
            .map(|(degree, column)| (column, degree))
    }

    /// What terms are compared by: the shifted degree of X^`degree` in `column`, then the column.
    #[inline]
    pub(crate) fn key(&self, column: usize, degree: usize) -> (i128, usize) {
        (i128::from(self.x_weight) * degree as i128 + i128::from(self.weights[column]), column)
    }

    /// The same order with X of weight 1: the columns by rising w_c mod w, each with the weight ⌊w_c / w⌋.
    pub(crate) fn unweighted(&self) -> Vec<(usize, i64)> {
        let x_weight = i64::from(self.x_weight);
        let columns =
            self.weights.iter().enumerate().sorted_by_key(|(_, weight)| weight.rem_euclid(x_weight));
        columns.map(|(column, weight)| (column, weight.div_euclid(x_weight))).collect()
    }

    /// Whether this shift measures rows of `expected` entries.
    pub(crate) fn check(&self, expected: usize) -> Result<(), Error> {
        let found = self.weights.len();
        if found == expected { Ok(()) } else { Err(Error::ShiftLength { found, expected }) }
    }
}
