//! Words and messages as bytes.
//!
//! A symbol takes a byte in fields up to order 256, and else two, the low one first. The symbols go column after
//! column, which is symbol interleaving: a burst on the line then hits few columns, and in storage a column is a
//! shard. Where the rows of a message differ in length, a column has only the rows that reach it.

use gf::Symbol;

use crate::{Code, Error, Message, Word};

impl Code {
    /// The bytes of a symbol: 1 up to the field order 256, and else 2, the low one first.
    #[inline]
    pub fn symbol_bytes(&self) -> usize {
        1 + usize::from(self.field().order() > 256)
    }

    /// The bytes of a *frame*, which is a word written column after column.
    #[inline]
    pub fn frame_bytes(&self) -> usize {
        self.rows() * self.length() * self.symbol_bytes()
    }

    /// The bytes of a message, written column after column.
    #[inline]
    pub fn message_bytes(&self) -> usize {
        self.message_symbols() * self.symbol_bytes()
    }

    /// The word in a frame.
    ///
    /// # Errors
    /// If there are not [`frame_bytes`](Self::frame_bytes) bytes, or a symbol is outside the field.
    pub fn word_from_bytes(&self, frame: &[u8]) -> Result<Word, Error> {
        self.check_frame(frame)?;
        let (rows, length) = (self.rows(), self.length());
        let mut symbols = vec![0; rows * length];
        let places = (0..length).flat_map(|column| (0..rows).map(move |row| row * length + column));
        places.zip(self.symbols_in(frame)).for_each(|(place, symbol)| symbols[place] = symbol);
        Ok(Word::from_flat(rows, symbols))
    }

    /// `frame`, or a `copy` with zeros in the erased columns if those may hold bytes that are no symbols, as the 0xff of
    /// erased flash memory is in most fields.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn without_filler<'a>(
        &self,
        frame: &'a [u8],
        erased_columns: &[usize],
        copy: &'a mut Vec<u8>,
    ) -> Result<&'a [u8], Error> {
        check_len("frame", frame.len(), self.frame_bytes())?;
        self.check_positions(erased_columns)?;
        if erased_columns.is_empty() || self.first_outside(frame).is_none() {
            return Ok(frame);
        }
        frame.clone_into(copy);
        let column = self.rows() * self.symbol_bytes();
        erased_columns.iter().for_each(|&position| copy[position * column..][..column].fill(0));
        Ok(copy)
    }

    /// The word in a frame, with these columns erased.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn word_from_frame(&self, frame: &[u8], erased_columns: &[usize]) -> Result<Word, Error> {
        let mut word =
            self.word_from_bytes(self.without_filler(frame, erased_columns, &mut Vec::new())?)?;
        erased_columns
            .iter()
            .for_each(|&position| (0..self.rows()).for_each(|row| word.erase(row, position)));
        Ok(word)
    }

    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn check_positions(&self, positions: &[usize]) -> Result<(), Error> {
        match positions.iter().find(|&&position| position >= self.length()) {
            Some(&position) => Err(Error::NoSuchPosition { position, length: self.length() }),
            None => Ok(()),
        }
    }

    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn check_message_len(&self, bytes: &[u8]) -> Result<(), Error> {
        check_len("message", bytes.len(), self.message_bytes())
    }

    /// Writes a word as a frame.
    ///
    /// # Errors
    /// If `frame` does not have [`frame_bytes`](Self::frame_bytes) bytes, if the word has erasures, which bytes cannot
    /// show, and those of [`check_word`](Self::check_word).
    pub fn word_to_bytes(&self, word: &Word, frame: &mut [u8]) -> Result<(), Error> {
        self.check_word(word)?;
        word.check_no_erasures()?;
        check_len("frame", frame.len(), self.frame_bytes())?;
        let column = |column| (0..self.rows()).map(move |row| word.row(row)[column]);
        self.put_symbols((0..self.length()).flat_map(column), frame);
        Ok(())
    }

    /// The message in these bytes.
    ///
    /// # Errors
    /// If there are not [`message_bytes`](Self::message_bytes) bytes, or a symbol is outside the field.
    pub fn message_from_bytes(&self, bytes: &[u8]) -> Result<Message, Error> {
        self.check_message_bytes(bytes)?;
        let mut rows: Vec<_> = (0..self.rows()).map(|row| Vec::with_capacity(self.dimension(row))).collect();
        self.message_places()
            .zip(self.symbols_in(bytes))
            .for_each(|((row, _), symbol)| rows[row].push(symbol));
        Ok(Message::new(rows))
    }

    /// Writes a message as bytes.
    ///
    /// # Errors
    /// If there are not [`message_bytes`](Self::message_bytes) bytes, and those of [`encode`](Self::encode).
    pub fn message_to_bytes(&self, message: &Message, bytes: &mut [u8]) -> Result<(), Error> {
        self.check_message(message)?;
        self.check_message_len(bytes)?;
        self.put_symbols(self.message_places().map(|(row, column)| message.row(row)[column]), bytes);
        Ok(())
    }

    /// What a frame says without any correction: the symbols at the information positions if the code is systematic,
    /// and else zeros. This keeps the place of a frame that does not decode. It allocates nothing.
    ///
    /// # Errors
    /// If the numbers of bytes are not those of a frame and a message.
    #[inline]
    pub fn uncorrected_message(&self, frame: &[u8], message: &mut [u8]) -> Result<(), Error> {
        check_len("frame", frame.len(), self.frame_bytes())?;
        self.check_message_len(message)?;
        let (size, rows) = (self.symbol_bytes(), self.rows());
        if !self.is_systematic() {
            message.fill(0);
        } else if self.is_homogeneous() {
            let (mut rest, column) = (message, rows * size);
            for run in &self.row_codes()[0].information().runs {
                let part;
                (part, rest) = rest.split_at_mut(run.len() * column);
                part.copy_from_slice(&frame[run.start * column..run.end * column]);
            }
        } else {
            for ((row, column), bytes) in self.message_places().zip(message.chunks_exact_mut(size)) {
                let position = self.row_codes()[row].information().positions[column];
                bytes.copy_from_slice(&frame[(position * rows + row) * size..][..size]);
            }
        }
        Ok(())
    }

    /// Checks that these bytes are a word of the code's shape and field.
    ///
    /// # Errors
    /// Those of [`word_from_bytes`](Self::word_from_bytes).
    #[inline]
    pub fn check_frame(&self, frame: &[u8]) -> Result<(), Error> {
        check_len("frame", frame.len(), self.frame_bytes())?;
        let Some((index, symbol)) = self.first_outside(frame) else { return Ok(()) };
        let (row, position) = (index % self.rows(), index / self.rows());
        Err(Error::SymbolOutsideField { row, position, symbol, order: self.field().order() })
    }

    #[inline]
    pub(crate) fn check_message_bytes(&self, bytes: &[u8]) -> Result<(), Error> {
        self.check_message_len(bytes)?;
        let Some((index, symbol)) = self.first_outside(bytes) else { return Ok(()) };
        let (row, position) = self.message_places().nth(index).expect("the length has been checked");
        Err(Error::SymbolOutsideField { row, position, symbol, order: self.field().order() })
    }

    /// The first symbol that is outside the field, and its index.
    #[inline]
    fn first_outside(&self, bytes: &[u8]) -> Option<(usize, Symbol)> {
        // A maximum vectorises, which a search with an early exit does not.
        let largest = match self.field().order() {
            256 | 65536 => return None,
            ..256 => bytes.iter().fold(0, |largest, &byte| byte.max(largest)).into(),
            _ => {
                bytes.as_chunks().0.iter().fold(0, |largest, &pair| Symbol::from_le_bytes(pair).max(largest))
            }
        };
        if self.field().contains(largest) {
            return None;
        }
        self.symbols_in(bytes).enumerate().find(|&(_, symbol)| !self.field().contains(symbol))
    }

    /// The row and the column of each symbol of a message, in the order of its bytes.
    fn message_places(&self) -> impl Iterator<Item = (usize, usize)> {
        let longest = (0..self.rows()).map(|row| self.dimension(row)).max().unwrap_or(0);
        let places = (0..longest).flat_map(|column| (0..self.rows()).map(move |row| (row, column)));
        places.filter(|&(row, column)| column < self.dimension(row))
    }

    fn symbols_in(&self, bytes: &[u8]) -> impl Iterator<Item = Symbol> {
        let symbol = |bytes: &[u8]| bytes.iter().rfold(0, |sum, &byte| sum << 8 | Symbol::from(byte));
        bytes.chunks_exact(self.symbol_bytes()).map(symbol)
    }

    fn put_symbols(&self, symbols: impl Iterator<Item = Symbol>, bytes: &mut [u8]) {
        for (symbol, bytes) in symbols.zip(bytes.chunks_exact_mut(self.symbol_bytes())) {
            bytes.iter_mut().zip(symbol.to_le_bytes()).for_each(|(byte, value)| *byte = value);
        }
    }
}

#[inline]
pub(crate) fn check_len(what: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::ByteCount { what, expected, found }) }
}
