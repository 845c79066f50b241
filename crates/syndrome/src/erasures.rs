//! The erasures of a word, as lists.

use codes::Word;

#[derive(Clone, Debug, Default)]
pub(crate) struct Erasures {
    /// The positions that are erased in all rows, in rising order.
    pub columns: Vec<u32>,
    /// The other erased symbols as (row, position), in rising order.
    pub symbols: Vec<(u32, u32)>,
}

impl Erasures {
    pub fn read_word(&mut self, word: &Word) {
        self.read_columns(&[]);
        if !word.has_erasures() {
            return;
        }
        for position in 0..word.length() {
            let rows = (0..word.rows()).filter(|&row| word.is_erased(row, position));
            if rows.clone().count() == word.rows() {
                self.columns.push(position as u32);
            } else {
                self.symbols.extend(rows.map(|row| (row as u32, position as u32)));
            }
        }
        self.symbols.sort_unstable();
    }

    /// The positions may repeat, and come in any order.
    #[inline]
    pub fn read_columns(&mut self, positions: &[usize]) {
        self.symbols.clear();
        self.columns.clear();
        if !positions.is_empty() {
            self.columns.extend(positions.iter().map(|&position| position as u32));
            self.columns.sort_unstable();
            self.columns.dedup();
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty() && self.symbols.is_empty()
    }

    /// The erased positions of a row.
    #[inline]
    pub fn in_row(&self, row: usize) -> impl Iterator<Item = u32> + Clone {
        self.columns.iter().copied().chain(self.symbols_in(row).iter().map(|&(_, position)| position))
    }

    #[inline]
    pub fn count_in(&self, row: usize) -> usize {
        self.columns.len() + self.symbols_in(row).len()
    }

    pub fn contains(&self, row: usize, position: usize) -> bool {
        self.columns.binary_search(&(position as u32)).is_ok()
            || self.symbols.binary_search(&(row as u32, position as u32)).is_ok()
    }

    #[inline]
    fn symbols_in(&self, row: usize) -> &[(u32, u32)] {
        let before = |row: usize| self.symbols.partition_point(|&(own, _)| (own as usize) < row);
        &self.symbols[before(row)..before(row + 1)]
    }
}
