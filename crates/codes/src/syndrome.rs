//! Syndromes, and the way back from a syndrome to a word.
//!
//! The parity-check matrix is the identity outside the information positions. So a syndrome is what is left
//! there once the codeword with the same information symbols is subtracted, at the cost of one encoding.

use gf::Symbol;

use crate::row::Form;
use crate::{Code, Error, Word};

impl Code {
    /// For each row r of `word`, the n − k symbols H · rᵀ, where H is the
    /// [`parity_check_matrix`](Self::parity_check_matrix). They are all zero just for the codewords.
    ///
    /// H is not built, so this works for codes whose H is too large.
    ///
    /// # Errors
    /// If `word` has erasures, and those of [`check_word`](Self::check_word) and
    /// [`information_positions`](Self::information_positions).
    pub fn syndrome(&self, word: &Word) -> Result<Vec<Vec<Symbol>>, Error> {
        self.check_word(word)?;
        word.check_no_erasures()?;
        self.check_information_size()?;
        let (field, bare) = (self.field(), self.bare_word(word)?);
        let rows = self.row_codes().iter().enumerate().map(|(row, code)| {
            let (received, information) = (bare.row(row), code.information());
            let codeword = code.encode(Form::Systematic, &information.pick(received));
            let difference = |&at: &usize| self.symbol(at, field.sub(received[at], codeword[at]));
            information.redundancy.iter().map(difference).collect()
        });
        Ok(rows.collect())
    }

    /// The word with this [`syndrome`](Self::syndrome) that is zero at the information positions.
    ///
    /// This lets any decoder decode from a syndrome: the error is this word minus the codeword that it decodes to.
    ///
    /// # Errors
    /// If the syndrome does not have n − k symbols of the field for each row, and those of
    /// [`information_positions`](Self::information_positions).
    pub fn word_with_syndrome(&self, syndrome: &[Vec<Symbol>]) -> Result<Word, Error> {
        self.check_row_count(syndrome.len())?;
        for (row, symbols) in syndrome.iter().enumerate() {
            self.check_symbols(row, symbols, self.length() - self.dimension(row))?;
        }
        self.check_information_size()?;
        let rows = self.row_codes().iter().zip(syndrome);
        Word::new(
            rows.map(|(code, symbols)| self.support().place(symbols, &code.information().redundancy))
                .collect(),
        )
    }
}
