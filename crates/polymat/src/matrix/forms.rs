//! The pivots of a matrix, and the tests for the weak Popov and Popov forms.

use itertools::Itertools;

use crate::{Matrix, Shift};

impl Matrix {
    /// The column of the [pivot](Shift::pivot) of each row; `None` for a zero row.
    ///
    /// # Panics
    /// If `shift` does not have one weight for each column.
    pub fn pivots(&self, shift: &Shift) -> Vec<Option<usize>> {
        self.iter_rows().map(|row| shift.pivot(row).map(|(column, _)| column)).collect()
    }

    /// The shifted degree of each row, which is that of its [pivot](Shift::pivot); `None` for a zero row.
    ///
    /// # Panics
    /// If `shift` does not have one weight for each column.
    pub fn row_degrees(&self, shift: &Shift) -> Vec<Option<i128>> {
        self.iter_rows().map(|row| shift.pivot(row).map(|(_, degree)| degree)).collect()
    }

    /// Whether no row is zero and the pivots are in different columns, in any order.
    ///
    /// # Panics
    /// If `shift` does not have one weight for each column.
    pub fn is_weak_popov(&self, shift: &Shift) -> bool {
        let pivots = self.pivots(shift);
        pivots.iter().all(Option::is_some) && pivots.iter().all_unique()
    }

    /// Whether no row is zero, the pivots go from left to right, and each entry that holds a pivot is monic and of
    /// higher degree than the rest of its column.
    ///
    /// # Panics
    /// If `shift` does not have one weight for each column.
    pub fn is_popov(&self, shift: &Shift) -> bool {
        let Some(pivots) = self.pivots(shift).into_iter().collect::<Option<Vec<_>>>() else { return false };
        let dominates = |(row, &column): (usize, &usize)| {
            let pivot = &self[(row, column)];
            pivot.leading_coefficient() == 1
                && (0..self.rows).all(|other| other == row || self[(other, column)].degree() < pivot.degree())
        };
        pivots.is_sorted_by(|left, right| left < right) && pivots.iter().enumerate().all(dominates)
    }
}
