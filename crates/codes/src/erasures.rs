//! Whether the symbols that erasures leave still tell codewords apart.

use crate::{Code, Error, Word};

impl Code {
    /// The first row of `word` in which two codewords agree on all symbols that are not erased, if there is one.
    ///
    /// No decoder can then name the codeword. For a Reed–Solomon code, that is a row with more than n − k erasures.
    ///
    /// # Errors
    /// If the word does not fit the code.
    pub fn undetermined_row(&self, word: &Word) -> Result<Option<usize>, Error> {
        self.check_word(word)?;
        for row in (0..self.rows()).take_while(|_| word.has_erasures()) {
            let known = (0..self.length()).filter(|&position| !word.is_erased(row, position));
            let points: Vec<usize> = known.map(|position| self.points()[position]).collect();
            let degree = self.degrees()[row];
            // A non-zero function of degree m has at most m zeros.
            if points.len() < self.dimension(row)
                || points.len() <= degree && self.curve().locator(&points, 1)?.degree() <= Some(degree)
            {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }
}
