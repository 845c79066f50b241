//! The reader waits for no more than a word, and gives up on endless rows.

use std::io::{self, ErrorKind, Read};

use gf::Field;
use hermitian::text::{Error, Reader};

use crate::{Trickle, read_from, utf16};

/// A pipe on which the writer has said all that it will say before it gets an answer.
struct Waiting;

impl Read for Waiting {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the reader waits for input that the word does not need");
    }
}

/// Repeats its text for ever.
struct Endless(&'static [u8], usize);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for byte in buffer.iter_mut() {
            *byte = self.0[self.1];
            self.1 = (self.1 + 1) % self.0.len();
        }
        Ok(buffer.len())
    }
}

/// Fails once.
struct Failing(Option<ErrorKind>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

#[test]
fn a_word_comes_as_soon_as_it_is_complete() {
    let field = Field::new(7).unwrap();
    let wide = utf16("\u{feff}1 2\n3 4\n", u16::to_le_bytes);
    for input in
        [&b"1 2\n3 4\n"[..], b"Title\r1 2\r3 4\r", b"[[[1,2],[3,4]", b"array([[1,2],[3,4]],\n", &wide]
    {
        let whole = Reader::blocks(input.chain(Waiting), field, [2, 2]).next();
        let trickled = Reader::blocks(Trickle(input.chain(Waiting)), field, [2, 2]).next();
        assert_eq!(whole.unwrap().unwrap(), [[1, 2], [3, 4]]);
        assert_eq!(trickled.unwrap().unwrap(), [[1, 2], [3, 4]]);
    }
    assert_eq!(Reader::blocks(b"5\n".chain(Waiting), field, [1]).next().unwrap().unwrap(), [[5]]);
}

#[test]
fn endless_input_ends_in_an_error() {
    for text in ["1", "1 ", "x", "x ", "title\n", "[", "\0", "[1 2]  "] {
        let (blocks, error) = read_from(b"\n".chain(Endless(text.as_bytes(), 0)).take(1 << 23), 7, &[3, 3]);
        assert!(blocks.is_empty() && matches!(error, Some(Error::Line { .. })), "{text}: {error:?}");
    }
    let (_, error) = read_from(Endless(b"1 ", 0), 7, &[3]);
    assert!(error.unwrap().to_string().ends_with("found over a million more"));
    let (_, error) = read_from(b"[\n".chain(Endless(b"[1 2]  ", 0)), 7, &[2, 2]);
    assert!(error.unwrap().to_string().starts_with("line 2: a matrix"));
}

#[test]
fn an_interrupted_read_is_tried_again_and_a_failed_one_reported() {
    let input = |kind| b"1 2\n3".chain(Failing(Some(kind))).chain(&b" 4\n"[..]);
    let (blocks, error) = read_from(input(ErrorKind::Interrupted), 7, &[2]);
    assert!(blocks == [[[1, 2]], [[3, 4]]] && error.is_none());
    let (blocks, error) = read_from(input(ErrorKind::TimedOut), 7, &[2]);
    assert!(blocks == [[[1, 2]]] && matches!(error, Some(Error::Io(_))));
}

#[test]
fn the_reader_tells_where_each_word_started() {
    let mut reader = Reader::blocks(&b"Title\n1\n2\n\n[3]\n[4]"[..], Field::new(7).unwrap(), [1, 1]);
    assert_eq!(reader.line(), None);
    for line in [2, 5] {
        reader.next().unwrap().unwrap();
        assert_eq!(reader.line(), Some(line));
    }
}
