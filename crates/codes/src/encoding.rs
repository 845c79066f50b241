//! The maps between messages, functions and codewords.
//!
//! For a full-length code, each costs a row one evaluation or interpolation on the curve, or a few if the code
//! is systematic. No matrix of n × n entries is built.

use gf::Symbol;
use hermitian_ring::Function;
use itertools::Itertools;
use rand_core::Rng;

use crate::random::Sampler;
use crate::row::{Form, RowCode};
use crate::support::pick;
use crate::{Code, Error, Message, Word};

impl Code {
    /// The codeword of a message.
    ///
    /// # Errors
    /// If the message does not have k symbols of the field for each row.
    pub fn encode(&self, message: &Message) -> Result<Word, Error> {
        self.check_message(message)?;
        Ok(self.word_from(|row, code| code.encode(self.form, message.row(row))))
    }

    /// The message of a codeword: the inverse of [`encode`](Self::encode). It corrects nothing.
    ///
    /// # Errors
    /// If `word` has erasures or is not a codeword, and those of [`check_word`](Self::check_word). If the whole
    /// fibres hold no more than m points, also those of [`information_positions`](Self::information_positions).
    pub fn unencode(&self, word: &Word) -> Result<Message, Error> {
        self.check_word(word)?;
        word.check_no_erasures()?;
        let rows = self.row_codes().iter().enumerate();
        let rows = rows
            .map(|(row, code)| self.unencode_row(code, word.row(row))?.ok_or(Error::NotACodeword { row }));
        Ok(Message::new(rows.try_collect()?))
    }

    fn unencode_row(&self, code: &RowCode, symbols: &[Symbol]) -> Result<Option<Vec<Symbol>>, Error> {
        let support = self.support();
        // So many whole fibres hold more than m points.
        let fibres = code.degree / self.curve().rank() + 1;
        let message = match self.form {
            Form::Systematic => pick(symbols, &code.information().positions),
            Form::Coefficients if fibres <= support.fibres.len() => {
                support.interpolate(fibres, symbols).coefficients(code.dimension)
            }
            Form::Coefficients => {
                self.check_information_size()?;
                code.information().function(support, symbols).coefficients(code.dimension)
            }
        };
        Ok((code.encode(self.form, &message) == symbols).then_some(message))
    }

    /// The functions f₁, …, f_h whose values are the codeword of a message.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode).
    pub fn functions(&self, message: &Message) -> Result<Vec<Function>, Error> {
        self.check_message(message)?;
        let rows = self.row_codes().iter().enumerate();
        Ok(rows.map(|(row, code)| code.function(self.form, message.row(row))).collect())
    }

    /// The message of these functions: the inverse of [`functions`](Self::functions).
    ///
    /// # Errors
    /// Those of [`evaluate`](Self::evaluate).
    pub fn message_of(&self, functions: &[Function]) -> Result<Message, Error> {
        self.check_functions(functions)?;
        let rows = self.row_codes().iter().zip(functions);
        Ok(Message::new(rows.map(|(code, function)| code.message(self.form, function)).collect()))
    }

    /// The codeword that holds the values of these functions.
    ///
    /// # Errors
    /// If there is not one function of L(m · P∞) on the code's curve for each row.
    pub fn evaluate(&self, functions: &[Function]) -> Result<Word, Error> {
        self.check_functions(functions)?;
        Ok(self.word_from(|row, code| code.evaluate(&functions[row])))
    }

    /// A uniform message.
    pub fn random_message(&self, rng: &mut impl Rng) -> Message {
        let mut sampler = Sampler::new(rng);
        let mut rows: Vec<_> = self.row_codes().iter().map(|code| vec![0; code.dimension]).collect();
        rows.iter_mut().for_each(|row| sampler.fill(self.field(), row));
        Message::new(rows)
    }

    /// The word whose rows `symbols` gives.
    pub(crate) fn word_from(&self, symbols: impl Fn(usize, &RowCode) -> Vec<Symbol>) -> Word {
        let mut flat = Vec::with_capacity(self.rows() * self.length());
        self.row_codes().iter().enumerate().for_each(|(row, code)| flat.extend(symbols(row, code)));
        Word::from_flat(self.rows(), flat)
    }

    fn check_message(&self, message: &Message) -> Result<(), Error> {
        self.check_row_count(message.rows())?;
        (0..self.rows()).try_for_each(|row| self.check_symbols(row, message.row(row), self.dimension(row)))
    }

    fn check_functions(&self, functions: &[Function]) -> Result<(), Error> {
        self.check_row_count(functions.len())?;
        for (row, (function, &limit)) in functions.iter().zip(self.degrees()).enumerate() {
            if function.curve() != self.curve() {
                return Err(Error::WrongCurve { row });
            }
            if let Some(degree) = function.degree().filter(|&degree| degree > limit) {
                return Err(Error::FunctionDegree { row, degree, limit });
            }
        }
        Ok(())
    }
}
