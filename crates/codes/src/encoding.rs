//! The maps between messages, functions and codewords.
//!
//! On whole fibres, each costs a row at most a few evaluations and interpolations on the curve. Only small codes
//! use their generator matrix.

use std::sync::Arc;

use gf::Symbol;
use hermitian_ring::Function;
use rand_core::Rng;

use crate::random::Sampler;
use crate::row::{Form, RowCode};
use crate::{Code, Error, Message, Word};

impl Code {
    /// The codeword of a message.
    ///
    /// # Errors
    /// If the message does not have k symbols of the field for each row.
    pub fn encode(&self, message: &Message) -> Result<Word, Error> {
        self.check_message(message)?;
        Ok(self.word_from_bare(self.encode_rows(self.form, self.bare_message(message).as_rows())))
    }

    /// The message of a codeword: the inverse of [`encode`](Self::encode). It corrects nothing.
    ///
    /// # Errors
    /// If `word` has erasures or is not a codeword, and those of [`check_word`](Self::check_word) and
    /// [`information_positions`](Self::information_positions).
    pub fn unencode(&self, word: &Word) -> Result<Message, Error> {
        self.check_word(word)?;
        word.check_no_erasures()?;
        let message = self.message_of_codeword(word)?;
        let codeword = self.encode(&message)?;
        match (0..self.rows()).find(|&row| codeword.row(row) != word.row(row)) {
            Some(row) => Err(Error::NotACodeword { row }),
            None => Ok(message),
        }
    }

    /// [`unencode`](Self::unencode) for a word that is known to be a codeword: it is not encoded again.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn message_of_codeword(&self, word: &Word) -> Result<Message, Error> {
        self.check_information_size()?;
        let rows = self.row_codes().iter().enumerate();
        Ok(Message::new(match self.form {
            Form::Coefficients => {
                let (bare, mut start) = (self.bare_word(word)?, 0);
                let of_run = |run: &[Arc<RowCode>]| {
                    start += run.len() * self.length();
                    run[0]
                        .coefficients_of_codewords(&bare.symbols()[start - run.len() * self.length()..start])
                };
                self.row_codes().chunk_by(Arc::ptr_eq).flat_map(of_run).collect()
            }
            Form::Systematic => rows.map(|(row, code)| code.information().pick(word.row(row))).collect(),
        }))
    }

    /// The functions f₁, …, f_h whose values are the codeword of a message.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode).
    pub fn functions(&self, message: &Message) -> Result<Vec<Function>, Error> {
        self.check_message(message)?;
        let (message, rows) = (self.bare_message(message), self.row_codes().iter().enumerate());
        Ok(rows.map(|(row, code)| code.function(self.form, message.row(row))).collect())
    }

    /// The message of these functions: the inverse of [`functions`](Self::functions).
    ///
    /// # Errors
    /// Those of [`evaluate`](Self::evaluate).
    pub fn message_of(&self, functions: &[Function]) -> Result<Message, Error> {
        self.check_functions(functions)?;
        let rows = self.row_codes().iter().zip(functions);
        self.message_from_bare(Message::new(
            rows.map(|(code, function)| code.message(self.form, function)).collect(),
        ))
    }

    /// The codeword that holds the values of these functions.
    ///
    /// # Errors
    /// If there is not one function of L(m · P∞) on the code's curve for each row.
    pub fn evaluate(&self, functions: &[Function]) -> Result<Word, Error> {
        self.check_functions(functions)?;
        let rows = self.row_codes().iter().zip(functions);
        let rows: Vec<_> = rows.map(|(code, function)| code.message(Form::Coefficients, function)).collect();
        Ok(self.word_from_bare(self.encode_rows(Form::Coefficients, &rows)))
    }

    /// A uniform message.
    pub fn random_message(&self, rng: &mut impl Rng) -> Message {
        let mut sampler = Sampler::new(rng);
        let mut rows: Vec<_> = self.row_codes().iter().map(|code| vec![0; code.dimension]).collect();
        rows.iter_mut().for_each(|row| sampler.fill(self.field(), row));
        Message::new(rows)
    }

    /// The bare codeword of a checked bare message. Neighbouring rows of equal degree are encoded together.
    fn encode_rows(&self, form: Form, message: &[Vec<Symbol>]) -> Word {
        let (length, mut start) = (self.length(), 0);
        let mut symbols = vec![0; self.rows() * length];
        for run in self.row_codes().chunk_by(Arc::ptr_eq) {
            let end = start + run.len();
            run[0].encode_all(form, &message[start..end], &mut symbols[start * length..end * length]);
            start = end;
        }
        Word::from_flat(self.rows(), symbols)
    }

    pub(crate) fn check_message(&self, message: &Message) -> Result<(), Error> {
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
