//! The least function with given zeros.

use gf::{Symbol, Vector};
use itertools::Itertools;
use polymat::{Conditions, InterpolantBasis, Shift};

use crate::multiplicity::Size;
use crate::series::multiply_each;
use crate::{Curve, Error, Function};

impl Curve {
    /// The monic function of least deg_H that vanishes to order `multiplicity` at each of `points`.
    ///
    /// For the error positions E, this is the paper's error locator Λ_s (Definition 2). Its degree is from s|E| to
    /// s|E| + g (Theorem 1).
    ///
    /// # Errors
    /// If an index is repeated or names no point, or the work is past the limits of [`Size`].
    pub fn locator(&self, points: &[usize], multiplicity: usize) -> Result<Function, Error> {
        let Some(basis) = self.vanishing_basis(points, multiplicity)? else { return Ok(Function::one(self)) };
        let least = (0..self.rank()).min_by_key(|&row| basis.degree(row)).expect("the rank is positive");
        Ok(self.function_in(&basis, least))
    }

    /// A basis over F\[X\] of the functions that vanish at `points`: for each j below the rank, the monic one of least
    /// degree that leads in Yʲ.
    ///
    /// # Errors
    /// Those of [`locator`](Self::locator).
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn locators(&self, points: &[usize]) -> Result<Vec<Function>, Error> {
        let basis = self.vanishing_basis(points, 1)?;
        let function = |j| {
            basis.as_ref().map_or_else(|| Function::monomial(self, 0, j), |basis| self.function_in(basis, j))
        };
        Ok((0..self.rank()).map(function).collect())
    }

    fn function_in(&self, basis: &InterpolantBasis, row: usize) -> Function {
        let row = basis.packed_row(row);
        Function::from_components(self, row.coefficients(), 0, row.stride(), row.entry_len()).monic()
    }

    /// `None` if there is no condition.
    fn vanishing_basis(
        &self,
        points: &[usize],
        multiplicity: usize,
    ) -> Result<Option<InterpolantBasis>, Error> {
        let (field, rank) = (self.field(), self.rank());
        let mut seen = vec![false; self.points().len()];
        let is_bad = |&point: &usize| seen.get_mut(point).is_none_or(|seen| std::mem::replace(seen, true));
        if let Some(position) = points.iter().position(is_bad) {
            return Err(Error::BadPoint { position, point: points[position] });
        }
        if points.is_empty() || multiplicity == 0 {
            return Ok(None);
        }
        // The conditions at one point cannot be halved, so they count as further rows.
        let (count, rows) = (points.len() as f64 * multiplicity as f64, rank as f64 + multiplicity as f64);
        Size::of_basis(field, rows, count, 0.0).check()?;

        let points = points.iter().copied().sorted().collect_vec();
        let blocks = points.iter().map(|&point| (self.points()[point].x(), multiplicity)).collect_vec();
        let conditions = Conditions::new(field, &blocks).expect("the size has been checked");
        let ys = points.iter().flat_map(|&point| self.expand_y(point, multiplicity)).collect_vec();
        let mut power = (0..ys.len()).map(|at| Symbol::from(at % multiplicity == 0)).collect_vec();
        let mut values = Vector::zeros(field, rank * conditions.stride());
        for c in 0..rank {
            values.write(c * conditions.stride(), &power);
            multiply_each(field, &mut power, &ys, multiplicity);
        }

        let weights = (0..rank).map(|c| self.monomial_degree(0, c) as i64).collect_vec();
        let shift = Shift::weighted(rank as u32, &weights).expect("the rank is positive");
        Ok(Some(InterpolantBasis::new(&conditions, values, &shift).expect("the values fit the conditions")))
    }
}
