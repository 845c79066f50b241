//! The rows of a basis by rising weighted degree, kept in order while their degrees grow.

use crate::{Error, Shift};

/// Rows of equal degree are ranked by their index, which is their pivot's column.
#[derive(Clone, Debug)]
pub(super) struct Ranking {
    x_weight: i64,
    degrees: Vec<i64>,
    rows: Vec<u32>,
    /// For each of `rows`, its degree and then its index as the low `index_bits`: one comparison ranks two rows.
    keys: Vec<i64>,
    index_bits: u32,
    raised: Vec<i64>,
}

impl Ranking {
    /// The rows of the identity, each of which will be raised at most `steps` times.
    pub(super) fn new(shift: &Shift, steps: usize) -> Result<Self, Error> {
        let (degrees, x_weight) = (shift.weights().to_vec(), shift.x_weight());
        let largest = degrees.iter().map(|weight| weight.unsigned_abs()).max().unwrap_or(0);
        let degree = u128::from(largest) + u128::from(x_weight) * steps as u128;
        if degree * degrees.len() as u128 > 1 << 60 {
            return Err(Error::WeightTooLarge { degree, rows: degrees.len() });
        }
        let index_bits = degrees.len().next_power_of_two().ilog2();
        let mut keys: Vec<i64> =
            degrees.iter().zip(0..).map(|(degree, row)| degree << index_bits | row).collect();
        keys.sort_unstable();
        let rows = keys.iter().map(|key| (key & ((1 << index_bits) - 1)) as u32).collect();
        Ok(Self { x_weight: x_weight.into(), degrees, rows, keys, index_bits, raised: Vec::new() })
    }

    pub(super) fn x_weight(&self) -> i64 {
        self.x_weight
    }

    /// The rows, lowest first.
    pub(super) fn rows(&self) -> &[u32] {
        &self.rows
    }

    pub(super) fn degree(&self, row: usize) -> i64 {
        self.degrees[row]
    }

    /// The least and the greatest degree.
    pub(super) fn extremes(&self) -> (i64, i64) {
        (self.keys[0] >> self.index_bits, self.keys[self.keys.len() - 1] >> self.index_bits)
    }

    /// Multiplies the rows at the marked places by X.
    pub(super) fn raise(&mut self, marked: &[bool]) {
        // Move them to the front, keeping the order among them and among the others.
        self.raised.clear();
        self.raised.extend(self.keys.iter().zip(marked).filter(|(_, marked)| **marked).map(|(key, _)| key));
        let mut end = marked.len();
        for place in (0..marked.len()).rev().filter(|&place| !marked[place]) {
            end -= 1;
            self.keys[end] = self.keys[place];
        }
        self.keys[..end].copy_from_slice(&self.raised);
        self.raise_first(end);
    }

    /// Multiplies the first `count` rows by X, and merges them with the others.
    pub(super) fn raise_first(&mut self, count: usize) {
        let (step, mask) = (self.x_weight << self.index_bits, (1 << self.index_bits) - 1);
        self.raised.clear();
        self.raised.extend(self.keys[..count].iter().map(|key| key + step));
        let (keys, mut at, mut next) = (&mut self.keys[..], 0, count);
        for &key in &self.raised {
            self.degrees[(key & mask) as usize] = key >> self.index_bits;
            while next < keys.len() && keys[next] < key {
                keys[at] = keys[next];
                (at, next) = (at + 1, next + 1);
            }
            keys[at] = key;
            at += 1;
        }
        for (row, key) in self.rows.iter_mut().zip(keys) {
            *row = (*key & mask) as u32;
        }
    }
}
