//! Prints words and messages: a line a row, and an empty line between two of them.

use std::io::{self, Write};

use codes::{Code, Message, Word};
use gf::{Field, Symbol};

/// Writes words, messages and other blocks of rows in the form that a [`Reader`](super::Reader) reads.
///
/// Each item goes to the output in one piece. For many small items, give it an [`io::BufWriter`].
#[derive(Debug)]
pub struct Writer<W> {
    output: W,
    text: Vec<u8>,
    started: bool,
    /// The digits of a symbol, if they are hexadecimal.
    hexadecimal_digits: Option<usize>,
}

impl<W: Write> Writer<W> {
    /// A writer whose first item starts at the current place of `output`.
    pub fn new(output: W) -> Self {
        Self { output, text: Vec::new(), started: false, hexadecimal_digits: None }
    }

    /// Writes symbols of `field` as in a dump: in hexadecimal without a prefix, all with as many digits as the
    /// largest. A [hexadecimal](super::Reader::hexadecimal) reader takes them back.
    #[must_use]
    pub fn hexadecimal(self, field: Field) -> Self {
        Self { hexadecimal_digits: Some((field.order() - 1).ilog(16) as usize + 1), ..self }
    }

    /// Writes a word, with `?` for each erased symbol.
    pub fn word(&mut self, word: &Word) -> io::Result<()> {
        self.write(
            (0..word.rows()).map(|row| (0..word.length()).map(move |position| word.get(row, position))),
        )
    }

    /// Writes a message.
    pub fn message(&mut self, message: &Message) -> io::Result<()> {
        self.write((0..message.rows()).map(|row| message.row(row).iter().copied().map(Some)))
    }

    /// Writes a message of `?` for a word of `code` that did not decode, so that later ones keep their places.
    pub fn failure(&mut self, code: &Code) -> io::Result<()> {
        self.write((0..code.rows()).map(|row| std::iter::repeat_n(None, code.dimension(row))))
    }

    /// Writes any rows of symbols, such as a syndrome or a generator matrix.
    pub fn block(&mut self, rows: &[impl AsRef<[Symbol]>]) -> io::Result<()> {
        self.write(rows.iter().map(|row| row.as_ref().iter().copied().map(Some)))
    }

    /// The output, to flush it or to write a comment.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }

    /// Gives the output back, without flushing it.
    pub fn into_inner(self) -> W {
        self.output
    }

    fn write(&mut self, rows: impl Iterator<Item = impl Iterator<Item = Option<Symbol>>>) -> io::Result<()> {
        self.text.clear();
        if std::mem::replace(&mut self.started, true) {
            self.text.push(b'\n');
        }
        let mut digits = itoa::Buffer::new();
        for row in rows {
            for (position, symbol) in row.enumerate() {
                if position > 0 {
                    self.text.push(b' ');
                }
                match (symbol, self.hexadecimal_digits) {
                    (Some(symbol), None) => self.text.extend(digits.format(symbol).bytes()),
                    (Some(symbol), Some(width)) => write!(self.text, "{symbol:0width$x}")?,
                    (None, _) => self.text.push(b'?'),
                }
            }
            self.text.push(b'\n');
        }
        self.output.write_all(&self.text)
    }
}
