//! The weak Popov form by the algorithm of Mulders and Storjohann, and the Popov form.
//!
//! While two rows have their pivots in one column, a multiple of the lower cancels the pivot of the higher. Each
//! such step lowers a pivot, so m rows of n entries whose shifted degrees can fall by d take at most m·n·d steps
//! of O(n·d) operations each.
//!
//! Any order of the steps ends in a weak Popov form. Here the largest pivot goes first, and is cancelled with the
//! nearest and shortest row. Inserting one row after another instead would, under a lopsided shift, double the
//! degrees in the light columns with every row.

mod row;

use std::cmp::Reverse;

use self::row::{Row, Term, TermOrder};
use crate::{Error, Matrix, Shift};

/// A non-zero row with its pivot.
type Pivoted = (Term, Row);

impl Matrix {
    /// A basis of the row space in weak Popov form: its [pivots](Shift::pivot) are in different columns.
    ///
    /// There are as many rows as the rank, with the pivots from left to right. Each row has the least shifted
    /// degree of all vectors of the row space whose pivot is in its column. For n×n entries of degree d and a
    /// balanced shift this takes O(n³d²) operations.
    ///
    /// # Errors
    /// If `shift` does not have one weight for each column, if an entry is over another field, or if the rows have
    /// more than [`MAX_SIZE`](Self::MAX_SIZE) symbols when each is filled up to its largest degree.
    pub fn weak_popov(&self, shift: &Shift) -> Result<Self, Error> {
        let order = TermOrder::new(shift);
        let basis = separate_pivots(&order, self.packed(shift, &order)?, self.columns());
        Ok(self.unpacked(&basis))
    }

    /// The one basis of the row space that is in [Popov form](Self::is_popov).
    ///
    /// Two matrices have the same row space exactly if their Popov forms are equal. Under a shift with large enough
    /// steps this is the Hermite form.
    ///
    /// # Errors
    /// As for [`weak_popov`](Self::weak_popov).
    pub fn popov(&self, shift: &Shift) -> Result<Self, Error> {
        let order = TermOrder::new(shift);
        let basis = separate_pivots(&order, self.packed(shift, &order)?, self.columns());
        Ok(self.unpacked(&normalise(&order, basis, self.columns())))
    }

    /// The non-zero rows.
    fn packed(&self, shift: &Shift, order: &TermOrder) -> Result<Vec<Pivoted>, Error> {
        shift.check(self.columns())?;
        self.check_entries()?;
        let layers: u128 = self.iter_rows().map(|entries| Row::len_of(entries) as u128).sum();
        Self::check_size(layers * self.columns() as u128)?;
        let rows = self.iter_rows().map(|entries| Row::pack(self.field(), entries));
        Ok(rows.filter_map(|row| Some((order.pivot(&row)?, row))).collect())
    }

    /// The matrix of `basis`, with the field and the columns of this one.
    fn unpacked(&self, basis: &[Pivoted]) -> Self {
        let mut entries = basis.iter().flat_map(|(_, row)| row.unpack());
        let entry = |_, _| entries.next().expect("each row has an entry for each column");
        Self::from_fn(self.field(), basis.len(), self.columns(), entry)
    }
}

/// The algorithm of Mulders and Storjohann. The result is sorted by the column of the pivot.
fn separate_pivots(order: &TermOrder, rows: Vec<Pivoted>, columns: usize) -> Vec<Pivoted> {
    let mut rivals: Vec<Rivals> = (0..columns).map(|_| Rivals::default()).collect();
    for row in rows {
        rivals[row.0.column].insert(row);
    }
    while let Some(largest) = rivals.iter().filter_map(Rivals::contested).max() {
        // Every step lowers a pivot, so nothing overtakes the rows that still have the largest.
        while rivals[largest.column].contested() == Some(largest) {
            if let Some(row) = rivals[largest.column].reduce_highest(order) {
                rivals[row.0.column].insert(row);
            }
        }
    }
    rivals.into_iter().flat_map(|rivals| rivals.0).collect()
}

/// The rows that have their pivots in one column, by rising degree of the pivot and then by rising length.
#[derive(Default)]
struct Rivals(Vec<Pivoted>);

impl Rivals {
    fn insert(&mut self, row: Pivoted) {
        let key = |(pivot, row): &Pivoted| (pivot.degree, row.len());
        self.0.insert(self.0.partition_point(|other| key(other) <= key(&row)), row);
    }

    /// The highest pivot, if there is more than one row.
    fn contested(&self) -> Option<Term> {
        self.0.get(1..)?.last().map(|&(pivot, _)| pivot)
    }

    /// Takes out the highest of several rows and cancels its pivot. Returns it unless it has become zero.
    fn reduce_highest(&mut self, order: &TermOrder) -> Option<Pivoted> {
        let (term, mut row) = self.0.pop()?;
        let nearest = self.0.last()?.0.degree;
        let (pivot, shortest) = &self.0[self.0.partition_point(|(pivot, _)| pivot.degree < nearest)];
        row.cancel(term, shortest, *pivot);
        Some((order.below(&row, term)?, row))
    }
}

/// Turns a weak Popov form into the Popov form: cancels every term that is a multiple of another row's pivot.
///
/// Only a row with a lower pivot can cancel a term, so going upwards each row meets finished rows only.
fn normalise(order: &TermOrder, mut basis: Vec<Pivoted>, columns: usize) -> Vec<Pivoted> {
    let mut finished: Vec<Option<Pivoted>> = (0..columns).map(|_| None).collect();
    basis.sort_by_key(|&(pivot, _)| Reverse(pivot));
    while let Some((pivot, mut row)) = basis.pop() {
        let mut term = pivot;
        while let Some(next) = order.below(&row, term) {
            term = next;
            match &finished[term.column] {
                Some((lower, other)) if lower.degree <= term.degree => row.cancel(term, other, *lower),
                _ => {}
            }
        }
        row.make_monic(pivot);
        finished[pivot.column] = Some((pivot, row));
    }
    finished.into_iter().flatten().collect()
}
