//! The iterator over the words of a file.

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

use codes::{Code, Message, Word};
use gf::{Field, Symbol};

use super::assembler::Block;
use super::error::Error;
use super::parser::Parser;
use super::row::Alphabet;

/// An iterator over the words, messages or other blocks of rows in a text.
///
/// Each item is yielded as soon as its last row ends, so the input can be an interactive pipe. The reader has
/// its own buffer. It ends after the first error; an input without any item is an error.
pub struct Reader<R, T> {
    parser: Parser<R>,
    convert: fn(Block) -> T,
    line: Option<u64>,
    finished: bool,
}

impl<R: Read> Reader<R, Word> {
    /// Reads words of `code`, in which `?`, `null` and `None` are erased symbols.
    pub fn words(input: R, code: &Code) -> Self {
        let alphabet = Alphabet { order: code.field().order(), erasures: true };
        Self::new(Parser::new(input, alphabet, vec![code.length(); code.rows()]), word)
    }
}

impl<R: Read> Reader<R, Message> {
    /// Reads messages of `code`.
    pub fn messages(input: R, code: &Code) -> Self {
        let alphabet = Alphabet { order: code.field().order(), erasures: false };
        let lengths = (0..code.rows()).map(|row| code.dimension(row)).collect();
        Self::new(Parser::new(input, alphabet, lengths), |block| Message::new(block.rows))
    }
}

impl<R: Read> Reader<R, Vec<Vec<Symbol>>> {
    /// Reads blocks of rows over `field` that have the given `lengths`, such as syndromes.
    pub fn blocks(input: R, field: Field, lengths: impl IntoIterator<Item = usize>) -> Self {
        let alphabet = Alphabet { order: field.order(), erasures: false };
        Self::new(Parser::new(input, alphabet, lengths.into_iter().collect()), |block| block.rows)
    }
}

impl<R: Read, T> Reader<R, T> {
    /// Reads all numbers as hexadecimal, as in a dump: `1f` and `10` are 31 and 16. Otherwise only those with the
    /// prefix `0x` are.
    #[must_use]
    pub fn hexadecimal(mut self) -> Self {
        self.parser.expect_hexadecimal();
        self
    }
}

impl<R, T> Reader<R, T> {
    fn new(parser: Parser<R>, convert: fn(Block) -> T) -> Self {
        Self { parser, convert, line: None, finished: false }
    }

    /// The line, counted from 1, on which the last item started; none before the first.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl<R: Read, T> Iterator for Reader<R, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let block = match self.line {
            _ if self.finished => return None,
            None => Some(self.parser.first_block()),
            Some(_) => self.parser.block().transpose(),
        };
        match &block {
            Some(Ok(block)) => self.line = Some(block.line),
            _ => self.finished = true,
        }
        block.map(|block| block.map(self.convert))
    }
}

impl<R: Read, T> FusedIterator for Reader<R, T> {}

impl<R, T> fmt::Debug for Reader<R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("line", &self.line).finish_non_exhaustive()
    }
}

fn word(block: Block) -> Word {
    let mut word = Word::new(block.rows).expect("the parser checks that all rows have the code's length");
    for (row, position) in block.erased {
        word.erase(row, position);
    }
    word
}
