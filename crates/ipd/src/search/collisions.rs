//! The last guess for free, where a guess is a single condition.
//!
//! With one dimension left to cut, each column of the matrix is a linear form, and each true guess has the same
//! kernel: the wanted subspace. So the columns of the true guesses are proportional, and counting equal columns up
//! to scale tries all guesses at once.

use std::ops::Range;

use gf::{Symbol, Vector};

/// Keys are counted in 2 to the power of this many buckets.
const BUCKET_BITS: u32 = 10;

/// Finds the largest set of proportional columns in matrices of at most four rows and 255 columns.
#[derive(Default)]
pub(super) struct Collisions {
    symbols: Vec<Symbol>,
    /// Each column scaled to start with 1, packed into an integer.
    keys: Vec<u64>,
}

impl Collisions {
    /// The largest set of proportional `columns` of the rows at `starts`, unless it has fewer than `least`.
    ///
    /// Zero columns belong to every set. The columns are counted from the start of their range.
    pub(super) fn find(
        &mut self,
        matrix: &Vector,
        starts: impl ExactSizeIterator<Item = usize>,
        columns: Range<usize>,
        least: usize,
    ) -> Option<Vec<usize>> {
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
            let count = &mut counts[(key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - BUCKET_BITS)) as usize];
            *count += 1;
            most = most.max(*count);
            self.keys.push(key);
        }
        if usize::from(most) + zeros < least {
            return None;
        }
        let keys = &self.keys;
        let class = |key: u64| (0..len).filter(move |&column| keys[column] == key || keys[column] == 0);
        let largest: Vec<usize> = class(*keys.iter().max_by_key(|&&key| class(key).count())?).collect();
        (largest.len() >= least).then_some(largest)
    }
}
