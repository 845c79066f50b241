//! What a problem will cost, known before anything is allocated.

use gf::{Field, Vector};

use super::exponents::HUGE;
use super::{Exponent, Shape, Unknown};
use crate::Error;

/// An estimate of the memory and work that one word takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    bytes: f64,
    operations: f64,
}

impl Size {
    /// The most memory that a word may take: 8 GB.
    pub const MAX_BYTES: f64 = 8e9;
    /// The most multiply-adds that a word may take: minutes to hours, depending on the field.
    pub const MAX_OPERATIONS: f64 = 2e13;

    /// The peak memory, in bytes.
    pub fn bytes(&self) -> f64 {
        self.bytes
    }

    /// The number of multiply-adds in the field.
    pub fn operations(&self) -> f64 {
        self.operations
    }

    /// The cost of an interpolant basis with so many rows and conditions, and `pivots` conditions in a step.
    pub(crate) fn of_basis(field: Field, rows: f64, conditions: f64, pivots: f64) -> Self {
        // The values, the recorded steps and the products of halving hold rows × conditions entries each.
        let bytes = (conditions + 64.0) * (rows + 64.0) * 6.0 * Vector::entry_size(field) as f64;
        // A step updates the other rows on half of the conditions, on average. Halving caps that length at a
        // multiple of the number of rows.
        let others = (rows - 0.75 * pivots).max(1.0);
        let length = (conditions / 2.0).min(1000.0 + 24.0 * rows);
        Self { bytes, operations: conditions * (others + 8.0) * (length + pivots + 16.0) }
    }

    /// The cost of solving `words` problems of this size in turn, with the tables of `plans` of them in memory.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn repeated(self, words: usize, plans: usize) -> Self {
        Self { bytes: self.bytes * plans as f64, operations: self.operations * words as f64 }
    }

    /// Checks the estimate against the limits.
    ///
    /// # Errors
    /// If it is past one of them.
    pub fn check(&self) -> Result<(), Error> {
        let within = |unit, estimate: f64, limit| match estimate > limit {
            true => Err(Error::TooLarge { unit, estimate: estimate.min(f64::MAX), limit }),
            false => Ok(()),
        };
        within("bytes", self.bytes, Self::MAX_BYTES)?;
        within("multiply-adds", self.operations, Self::MAX_OPERATIONS)
    }
}

impl Shape<'_> {
    /// The cost of a word without erasures.
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ, there is a row, and every degree is below the number of points.
    pub fn size(&self) -> Result<Size, Error> {
        Ok(self.size_with(self.conditions()?))
    }

    /// A bound on the cost of finding the locators of a word with so many `erased` symbols in each column.
    ///
    /// # Panics
    /// If the shape has no [`size`](Self::size).
    pub fn size_with_erasures(&self, erased: impl Iterator<Item = usize>) -> Size {
        let (rows, s) = (self.degrees.len(), self.multiplicity);
        // Each exponent that holds an erased row brings s conditions, and the fibre can no longer be re-encoded.
        let exponents = |rows| Exponent::count(rows, self.powering);
        let (mut columns, mut conditions) = (0, self.conditions().expect("the shape is valid"));
        for count in erased.filter(|&count| count > 0) {
            columns += 1;
            conditions += s as f64 * (exponents(rows) - exponents(rows - count));
        }
        let opened = self.curve.rank() * self.reencoded_fibres().min(columns);
        self.size_with((conditions + opened as f64 * Exponent::count(rows + 1, s - 1)).min(HUGE))
    }

    /// The number of conditions of a word without erasures.
    fn conditions(&self) -> Result<f64, Error> {
        let Self { powering, multiplicity, degrees, points, .. } = *self;
        if !(1..=powering).contains(&multiplicity) {
            return Err(Error::BadMultiplicity { powering, multiplicity });
        }
        if degrees.iter().max().is_none_or(|&degree| degree >= points.len()) {
            return Err(Error::BadDegrees { length: points.len() });
        }
        let (rank, length) = (self.curve.rank(), points.len());
        let mut filled = vec![0; self.curve.points().len() / rank];
        if length == self.curve.points().len() {
            filled.fill(rank);
        } else {
            for (position, &point) in points.iter().enumerate() {
                *filled.get_mut(point / rank).ok_or(Error::BadPoint { position, point })? += 1;
            }
        }
        let reencoded = filled.iter().filter(|&&count| count == rank).count().min(self.reencoded_fibres());
        let left_out = match self.unknown {
            Unknown::Polynomial => 0,
            Unknown::Locator => {
                filled.iter().filter(|&&count| count > 0).map(|&count| rank - rank.min(count)).sum()
            }
        };
        let present =
            (length - reencoded * rank) as f64 * Exponent::count(degrees.len() + 1, multiplicity - 1);
        let absent = left_out as f64 * multiplicity as f64 * Exponent::count(degrees.len(), powering);
        Ok((present + absent).min(HUGE))
    }

    /// The cost of so many conditions.
    pub(super) fn size_with(&self, conditions: f64) -> Size {
        let (rank, variables) = (self.curve.rank() as f64, self.degrees.len());
        let exponents = Exponent::count(variables, self.powering);
        let pivots = rank * Exponent::count(variables, self.multiplicity - 1);
        let basis = Size::of_basis(self.curve.field(), rank * exponents, conditions, pivots);
        // An exponent lists its factors, and keeps more than six on the heap.
        let factors = 4.0 * self.powering.saturating_sub(6) as f64;
        // A ψ_j whose degree passes that of G^s has free coefficients, up to j·m. The solver draws them all, in two copies.
        let free = match self.unknown {
            Unknown::Polynomial => 0.0,
            Unknown::Locator => {
                let mean_entry = self.powering as f64 / (variables + 1) as f64;
                4.0 * mean_entry * self.degrees.iter().sum::<usize>() as f64
            }
        };
        Size { bytes: basis.bytes + exponents * (12.0 * conditions + factors + free), ..basis }
    }
}
