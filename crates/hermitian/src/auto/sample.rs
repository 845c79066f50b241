//! A shortcut for words with few errors: decoding only the first columns.
//!
//! The cost of a solve grows with the square of the redundancy. A sixth of it finds the codeword if few errors fall
//! on those columns, and an answer within half the distance of the whole word needs no further proof.

use codes::{Code, Word};
use ipd::Parameters;

use super::lazy::Lazy;
use crate::outcome::Answer;
use crate::{Error, Outcome, Stage};

#[derive(Debug)]
pub(super) struct Sample {
    pub(super) length: usize,
    decoder: Lazy<ipd::Decoder>,
}

impl Sample {
    /// `None` where it would save too little, or the first columns are not whole fibres.
    pub(super) fn new(code: &Code) -> Option<Self> {
        let (curve, redundancy) = (code.curve(), code.designed_distance());
        let length =
            (code.length() - redundancy + curve.genus() + redundancy / 6).next_multiple_of(curve.rank());
        let pays = redundancy >= 24 && length + redundancy / 2 <= code.length();
        (pays && (code.is_full_length() || curve.rank() == 1)).then(|| Self { length, decoder: Lazy::new() })
    }

    /// The codeword that the first columns point to, however far it is from the whole word.
    pub(super) fn decode(&self, code: &Code, word: &Word) -> Result<Option<Outcome>, Error> {
        code.check_word(word)?;
        if word.has_erasures() {
            return Ok(None);
        }
        let decoder = self.decoder.get(|| {
            let punctured = Code::new(code.curve(), &code.points()[..self.length], code.degrees())?;
            Ok(ipd::Decoder::new(&punctured, Parameters::COLLABORATIVE)?)
        })?;
        let part = Word::new((0..word.rows()).map(|row| word.row(row)[..self.length].to_vec()).collect())?;
        let Ok(decoded) = decoder.decode(&part) else { return Ok(None) };
        let functions = decoder.code().functions(decoded.message())?;
        let errors = word.differences(&code.evaluate(&functions)?);
        let answer = Answer::new(code.message_of(&functions)?, errors);
        Ok(Some(Outcome::new(Stage::Sample(self.length), Ok(answer))))
    }
}
