//! How a code writes the values of its functions as symbols.
//!
//! The decoders find functions from their values at the points. Deployed codes do not send those values as they
//! are: each column is multiplied by a constant, and CCSDS then writes each symbol in another basis. Both maps are
//! additive bijections on each single symbol, so they keep distances and error positions. A decoder takes them off,
//! and works on the *bare* code that is left.

use std::borrow::Cow;
use std::sync::Arc;

use gf::{Field, Symbol};

use crate::dual_basis::DualBasis;
use crate::row::Form;
use crate::{Code, Error, Generator, Message, Word};

/// What a code has beyond its bare code.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Notation {
    pub multipliers: Vec<Symbol>,
    /// The polynomial that the points and multipliers were derived from.
    pub generator: Option<Generator>,
    pub basis: Option<&'static DualBasis>,
}

impl Notation {
    /// The symbol that stands for `value` at `position`.
    pub fn symbol(&self, field: Field, position: usize, value: Symbol) -> Symbol {
        let element = field.mul(value, self.multipliers[position]);
        self.basis.map_or(element, |basis| basis.symbols[usize::from(element)].into())
    }

    /// The inverse of [`symbol`](Self::symbol).
    pub fn value(&self, field: Field, position: usize, symbol: Symbol) -> Symbol {
        let element = self.basis.map_or(symbol, |basis| basis.elements[usize::from(symbol)].into());
        field.div(element, self.multipliers[position])
    }
}

impl Code {
    /// The code whose symbol i is `multipliers[i]` times symbol i of this one: for a Reed–Solomon code, a
    /// generalized one. A systematic code stays systematic, and its messages are symbols of the new codewords.
    ///
    /// ```
    /// use codes::{Code, Message, gf::Field};
    ///
    /// let code = Code::reed_solomon(Field::new(7)?, 2, &[0, 1, 2])?.with_multipliers(&[1, 2, 3])?;
    /// assert_eq!(code.encode(&Message::new(vec![vec![1, 1]]))?.row(0), [1, 4, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is not one non-zero element of the field for each position, or the code is in a dual basis.
    pub fn with_multipliers(&self, multipliers: &[Symbol]) -> Result<Self, Error> {
        self.check_linear()?;
        let (field, length) = (self.field(), self.length());
        if multipliers.len() != length {
            return Err(Error::MultiplierCount { found: multipliers.len(), length });
        }
        if let Some(position) = multipliers.iter().position(|&factor| factor == 0 || !field.contains(factor))
        {
            return Err(Error::Multiplier {
                position,
                multiplier: multipliers[position],
                order: field.order(),
            });
        }
        let multipliers: Vec<_> =
            multipliers.iter().enumerate().map(|(position, &factor)| self.symbol(position, factor)).collect();
        let is_bare = multipliers.iter().all(|&factor| factor == 1);
        let notation = (!is_bare).then(|| Arc::new(Notation { multipliers, generator: None, basis: None }));
        Ok(Self { notation, ..self.clone() })
    }

    /// The factor of each position, if the code has any. A code from a [`Generator`] has them too.
    pub fn multipliers(&self) -> Option<&[Symbol]> {
        self.notation.as_ref().map(|notation| &notation.multipliers[..])
    }

    /// The code without its multipliers and its dual basis: its symbols are the values of the functions.
    ///
    /// A decoder takes a word there with [`bare_word`](Self::bare_word), and the answer back with
    /// [`message_from_bare`](Self::message_from_bare).
    #[must_use]
    pub fn bare(&self) -> Self {
        Self { notation: None, ..self.clone() }
    }

    /// The word of the [`bare`](Self::bare) code that has the same errors and erasures as `word`.
    ///
    /// # Errors
    /// Those of [`check_word`](Self::check_word), unless the code is bare: then `word` itself is returned.
    pub fn bare_word<'a>(&self, word: &'a Word) -> Result<Cow<'a, Word>, Error> {
        let Some(notation) = &self.notation else { return Ok(Cow::Borrowed(word)) };
        self.check_word(word)?;
        let field = self.field();
        Ok(Cow::Owned(word.clone().map(|position, symbol| notation.value(field, position, symbol))))
    }

    /// The message that has the same functions in this code as `message` has in the [`bare`](Self::bare) one.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), unless the code is bare.
    pub fn message_from_bare(&self, message: Message) -> Result<Message, Error> {
        if self.notation.is_some() {
            self.check_message(&message)?;
        }
        Ok(self.map_message(message, Notation::symbol))
    }

    /// The inverse of [`message_from_bare`](Self::message_from_bare), for a checked message.
    pub(crate) fn bare_message<'a>(&self, message: &'a Message) -> Cow<'a, Message> {
        match self.notation {
            Some(_) => Cow::Owned(self.map_message(message.clone(), Notation::value)),
            None => Cow::Borrowed(message),
        }
    }

    /// The inverse of [`bare_word`](Self::bare_word).
    pub(crate) fn word_from_bare(&self, word: Word) -> Word {
        let field = self.field();
        match &self.notation {
            Some(notation) => word.map(|position, value| notation.symbol(field, position, value)),
            None => word,
        }
    }

    /// The symbol that stands for `value` at `position`.
    pub(crate) fn symbol(&self, position: usize, value: Symbol) -> Symbol {
        self.notation.as_ref().map_or(value, |notation| notation.symbol(self.field(), position, value))
    }

    /// Refuses a code whose symbols are not a linear code over its field.
    pub(crate) fn check_linear(&self) -> Result<(), Error> {
        if self.is_ccsds() { Err(Error::DualBasis) } else { Ok(()) }
    }

    /// Only a systematic message consists of symbols. Coefficients are the same in the bare code.
    fn map_message(&self, message: Message, map: fn(&Notation, Field, usize, Symbol) -> Symbol) -> Message {
        let Some(notation) = self.notation.as_ref().filter(|_| self.form == Form::Systematic) else {
            return message;
        };
        let mut rows = message.into_rows();
        for (row, code) in rows.iter_mut().zip(self.row_codes()) {
            for (symbol, &position) in row.iter_mut().zip(&code.information().positions) {
                *symbol = map(notation, self.field(), position, *symbol);
            }
        }
        Message::new(rows)
    }
}
