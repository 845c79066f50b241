//! What a decoding finds: the *errata*, which are the errors and the values of the erased symbols.

use gf::{Field, Rows, Vector};

#[derive(Clone, Debug)]
pub(crate) struct Errata {
    /// What the word has more than the codeword, column after column. It is empty where that is zero.
    pub values: Vector,
    /// The columns with an error, in rising order. Erasures do not count.
    pub positions: Vec<usize>,
    scratch: Vector,
    pivots: Vec<Option<u32>>,
}

impl Errata {
    pub fn new(field: Field) -> Self {
        let [values, scratch] = [0; 2].map(|len| Vector::zeros(field, len));
        Self { values, positions: Vec::new(), scratch, pivots: Vec::new() }
    }

    /// Starts again, with this many zeros.
    #[inline]
    pub fn reset(&mut self, len: usize) {
        self.positions.clear();
        self.values.resize(0);
        self.values.resize(len);
    }

    /// The rank of the matrix of the error columns.
    pub fn rank(&mut self, rows: usize) -> usize {
        let count = self.positions.len();
        if count.min(rows) <= 1 {
            return count.min(rows);
        }
        // Random errors show a full rank in a corner of the matrix, which is far cheaper if one side is long.
        let side = count.min(rows) + 2;
        match self.rank_of_corner(rows, count.min(side), rows.min(side)) {
            full if full == count.min(rows) => full,
            _ => self.rank_of_corner(rows, count, rows),
        }
    }

    fn rank_of_corner(&mut self, rows: usize, count: usize, len: usize) -> usize {
        self.scratch.resize(count * len);
        for (index, &position) in self.positions[..count].iter().enumerate() {
            self.scratch.copy_from(index * len, &self.values, position * rows..position * rows + len);
        }
        self.scratch.eliminate(Rows::strided(0, len, count), len, len, &mut self.pivots);
        self.pivots.iter().flatten().count()
    }
}
