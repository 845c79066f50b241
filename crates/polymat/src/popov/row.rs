//! A row of polynomials in one vector, and the search for its terms in falling order.
//!
//! The term X^d of column c stands at d · columns + c. So adding a multiple of X^k times another row is one
//! vector operation, and the room that a row takes does not depend on the shift.

use gf::{Field, Symbol, Vector};

use crate::{Poly, Shift};

/// A term X^`degree` in a column. Terms compare as their shift orders them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    /// The degree plus the column's weight in [`Shift::unweighted`].
    level: i128,
    /// The column's place in [`Shift::unweighted`].
    rank: usize,
    pub(super) column: usize,
    pub(super) degree: usize,
}

/// A shift in the form that lists terms: level by level, and in a level by rank.
pub(super) struct TermOrder(Vec<(usize, i64)>);

impl TermOrder {
    pub(super) fn new(shift: &Shift) -> Self {
        Self(shift.unweighted())
    }

    /// The largest term of `row`.
    pub(super) fn pivot(&self, row: &Row) -> Option<Term> {
        self.search(row, i128::MAX, 0)
    }

    /// The largest term of `row` below `term`.
    pub(super) fn below(&self, row: &Row, term: Term) -> Option<Term> {
        self.search(row, term.level, term.rank)
    }

    /// The largest term of `row` among the first `ranks` of `level`, and in all lower levels.
    fn search(&self, row: &Row, mut level: i128, mut ranks: usize) -> Option<Term> {
        let top = row.len.checked_sub(1)? as i128;
        loop {
            for (rank, &(column, weight)) in self.0[..ranks].iter().enumerate().rev() {
                let degree = level - i128::from(weight);
                if (0..=top).contains(&degree) && row.coefficient(column, degree as usize) != 0 {
                    return Some(Term { level, rank, column, degree: degree as usize });
                }
            }
            // Jump to the next level that the row reaches: the gaps of a shift may be huge.
            let weights = self.0.iter().map(|&(_, weight)| i128::from(weight));
            level = (weights.filter(|&weight| weight < level).max()? + top).min(level - 1);
            ranks = self.0.len();
        }
    }
}

/// A row of polynomials.
pub(super) struct Row {
    data: Vector,
    columns: usize,
    /// The largest degree plus one.
    len: usize,
}

impl Row {
    /// The [`len`](Self::len) of the row with these entries.
    pub(super) fn len_of(entries: &[Poly]) -> usize {
        entries.iter().map(|entry| entry.coefficients().len()).max().unwrap_or(0)
    }

    pub(super) fn pack(field: Field, entries: &[Poly]) -> Self {
        let columns = entries.len();
        let len = Self::len_of(entries);
        let mut symbols = vec![0; len * columns];
        for (column, entry) in entries.iter().enumerate() {
            for (layer, &symbol) in symbols.chunks_exact_mut(columns).zip(entry.coefficients()) {
                layer[column] = symbol;
            }
        }
        Self { data: Vector::from_symbols(field, &symbols), columns, len }
    }

    pub(super) fn unpack(&self) -> impl Iterator<Item = Poly> {
        let symbols = self.data.to_symbols();
        (0..self.columns).map(move |column| {
            let coefficients: Vec<_> =
                symbols.chunks_exact(self.columns).map(|layer| layer[column]).collect();
            Poly::from_valid(self.data.field(), &coefficients)
        })
    }

    /// The largest degree plus one.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    fn coefficient(&self, column: usize, degree: usize) -> Symbol {
        self.data.get(degree * self.columns + column)
    }

    /// Scales the row so that `term` has the coefficient 1.
    pub(super) fn make_monic(&mut self, term: Term) {
        let inverse = self.data.field().div(1, self.coefficient(term.column, term.degree));
        self.data.scale(0..self.data.len(), inverse);
    }

    /// Cancels `term` with a multiple of `other`, whose `pivot` is in the same column and of no higher degree.
    pub(super) fn cancel(&mut self, term: Term, other: &Self, pivot: Term) {
        let field = self.data.field();
        let ratio = field
            .div(self.coefficient(term.column, term.degree), other.coefficient(pivot.column, pivot.degree));
        let start = (term.degree - pivot.degree) * self.columns;
        self.data.resize(self.data.len().max(start + other.data.len()));
        self.data.add_scaled(start, field.neg(ratio), &other.data, 0..other.data.len());
        self.len = self.data.last_nonzero(0..self.data.len()).map_or(0, |last| last / self.columns + 1);
        self.data.resize(self.len * self.columns);
    }
}
