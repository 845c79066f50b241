//! The last guess for free, where a guess is a single condition.
//!
//! With one dimension left to cut, each column of the matrix is a linear form, and each true guess has the same
//! kernel: the wanted subspace. So the columns of the true guesses are proportional, and counting equal columns up
//! to scale tries all guesses at once.

use std::cmp::Reverse;
use std::ops::Range;

use gf::{Symbol, Vector};
use itertools::Itertools;

/// Keys are counted in 2 to the power of this many buckets.
const BUCKET_BITS: u32 = 10;

/// Finds the large sets of proportional columns in matrices of at most four rows and 255 columns.
#[derive(Default)]
pub(super) struct Collisions {
    symbols: Vec<Symbol>,
    /// Each column scaled to start with 1, packed into an integer.
    keys: Vec<u64>,
}

impl Collisions {
    /// The sets of at least `least` proportional `columns` of the rows at `starts`, the largest first.
    ///
    /// The true guesses need not be the largest set: a false locator can have more zeros than there are errors.
    /// Zero columns belong to every set. The columns are counted from the start of their range.
    pub(super) fn find(
        &mut self,
        matrix: &Vector,
        starts: impl ExactSizeIterator<Item = usize>,
        columns: Range<usize>,
        least: usize,
    ) -> Vec<Vec<usize>> {
        let (field, len, height) = (matrix.field(), columns.len(), starts.len());
        self.symbols.resize(height * len, 0);
        for (row, start) in starts.enumerate() {
            matrix.read(start + columns.start, &mut self.symbols[row * len..][..len]);
        }
        self.keys.clear();
        let (mut counts, mut most, mut zeros) = ([0_u8; 1 << BUCKET_BITS], 0, 0);
        for column in 0..len {
            let mut entries = (0..height).map(|row| self.symbols[row * len + column]);
            let Some(first) = entries.find(|&entry| entry != 0) else {
                zeros += 1;
                self.keys.push(0);
                continue;
            };
            let key = entries.fold(1, |key, entry| key << Symbol::BITS | u64::from(field.div(entry, first)));
            let count = &mut counts[bucket(key)];
            *count += 1;
            most = most.max(*count);
            self.keys.push(key);
        }
        if usize::from(most) + zeros < least {
            return Vec::new();
        }
        let keys = &self.keys;
        let is_large = |&key: &u64| key != 0 && usize::from(counts[bucket(key)]) + zeros >= least;
        let set =
            |key: u64| (0..len).filter(|&column| keys[column] == key || keys[column] == 0).collect_vec();
        let mut sets = keys.iter().rev().copied().filter(is_large).unique().map(set).collect_vec();
        // Only if all columns are zero is their set not part of another.
        sets.extend((zeros == len).then(|| set(0)));
        sets.retain(|set| set.len() >= least);
        sets.sort_by_key(|set| Reverse(set.len()));
        sets
    }
}

/// Fibonacci hashing: the top bits of the product with 2⁶⁴ over the golden ratio.
fn bucket(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - BUCKET_BITS)) as usize
}
