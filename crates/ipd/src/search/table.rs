//! A space of candidates, with the conditions that each guess puts on it.

use std::borrow::Borrow;
use std::ops::{Index, IndexMut};

use gf::{Factors, Rows, Symbol, Update, Vector};

use super::meter::{Exhausted, Meter};
use super::work;

/// What a position is guessed to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Guess {
    Wrong,
    Right,
}

/// A number for each kind of guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct PerGuess {
    pub(super) wrong: usize,
    pub(super) right: usize,
}

impl PerGuess {
    pub(super) fn sum(self) -> usize {
        self.wrong + self.right
    }
}

impl Index<Guess> for PerGuess {
    type Output = usize;

    fn index(&self, guess: Guess) -> &usize {
        match guess {
            Guess::Wrong => &self.wrong,
            Guess::Right => &self.right,
        }
    }
}

impl IndexMut<Guess> for PerGuess {
    fn index_mut(&mut self, guess: Guess) -> &mut usize {
        match guess {
            Guess::Wrong => &mut self.wrong,
            Guess::Right => &mut self.right,
        }
    }
}

/// A matrix with a row for each vector that spans the space. For each position in turn it has a block of columns
/// that vanish on the wanted vector if the position is wrong, and a block that vanishes if it is right.
pub(super) struct Table<'a> {
    pub(super) values: &'a Vector,
    pub(super) positions: usize,
    pub(super) widths: PerGuess,
    /// The rows in use.
    pub(super) rows: Vec<u32>,
}

impl<'a> Table<'a> {
    pub(super) fn new(values: &'a Vector, positions: usize, widths: PerGuess) -> Self {
        let rows = (0..(values.len() / (positions * widths.sum())) as u32).collect();
        Self { values, positions, widths, rows }
    }

    pub(super) fn stride(&self) -> usize {
        self.positions * self.widths.sum()
    }

    /// The columns of a guess.
    pub(super) fn block(&self, position: usize, guess: Guess) -> std::ops::Range<u32> {
        let start = position * self.widths.sum() + if guess == Guess::Right { self.widths.wrong } else { 0 };
        start as u32..(start + self.widths[guess]) as u32
    }

    /// Drops each row that depends on those before it: no guess could tell their combination from zero.
    pub(super) fn drop_dependent_rows(&mut self, meter: &mut Meter) -> Result<(), Exhausted> {
        let (stride, mut pivots) = (self.stride(), Vec::new());
        meter.spend(work::elimination(self.rows.len(), stride, stride))?;
        self.values.clone().eliminate(Rows::listed(0, stride, &self.rows), stride, stride, &mut pivots);
        let mut pivots = pivots.iter();
        self.rows.retain(|_| pivots.next().is_some_and(Option::is_some));
        Ok(())
    }

    /// Copies `columns` of the rows in use to rows that stand `stride` apart in `target`.
    pub(super) fn copy_columns(&self, columns: &[u32], target: &mut Vector, stride: usize) {
        let (targets, rows) =
            (Rows::strided(0, stride, self.rows.len()), Rows::listed(0, self.stride(), &self.rows));
        target.gather(targets, self.values, Rows::listed(0, 1, columns), rows);
    }

    /// A basis of the combinations of the rows in use that vanish on `columns`, with a coefficient for every row.
    pub(super) fn kernel(&self, columns: &[u32], meter: &mut Meter) -> Result<Vec<Vec<Symbol>>, Exhausted> {
        let (field, height) = (self.values.field(), self.values.len() / self.stride());
        let (rows, len) = (self.rows.len(), columns.len());
        meter.spend(work::picking(rows, len + height) + work::elimination(rows, len, len + height))?;
        let stride = (columns.len() + height).next_multiple_of(Vector::lanes(field));
        let mut matrix = Vector::zeros(field, self.rows.len() * stride);
        self.copy_columns(columns, &mut matrix, stride);
        for (index, &row) in self.rows.iter().enumerate() {
            matrix.set(index * stride + columns.len() + row as usize, 1);
        }
        let mut pivots = Vec::new();
        matrix.eliminate(Rows::strided(0, stride, self.rows.len()), stride, columns.len(), &mut pivots);
        let read = |(index, _)| {
            let mut coefficients = vec![0; height];
            matrix.read(index * stride + columns.len(), &mut coefficients);
            coefficients
        };
        Ok(pivots.iter().enumerate().filter(|(_, pivot)| pivot.is_none()).map(read).collect())
    }

    /// The entries of some combinations of all rows, one after the other.
    pub(super) fn combine(
        &self,
        coefficients: &[impl Borrow<[Symbol]>],
        meter: &mut Meter,
    ) -> Result<Vec<Symbol>, Exhausted> {
        let (field, len, count) = (self.values.field(), self.stride(), coefficients.len());
        let height = self.values.len() / len;
        // Whoever asks looks at each entry, which takes less than a step of scalar arithmetic.
        meter.spend(count as f64 * (work::elimination(height, 1, len) + work::scalar(height + len / 2)))?;
        let factors = Vector::from_symbols(field, &coefficients.concat());
        let mut sums = Vector::zeros(field, count * len);
        let (targets, sources) = (Rows::strided(0, len, count), (self.values, Rows::strided(0, len, height)));
        sums.mul_matrix(Update::Assign, targets, Factors::new(&factors, 0, height, 1), sources, len);
        Ok(sums.to_symbols())
    }
}
