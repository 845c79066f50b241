//! Word files: what is read, what is refused, and how.

mod accepted;
mod fuzz;
mod hexadecimal;
mod refused;
mod streaming;
mod words;

use std::io::{self, Read};

use gf::{Field, Symbol};
use hermitian::text::{Error, Reader};

type Block = Vec<Vec<Symbol>>;

/// The blocks of `input`, and the error that ends them.
fn read_from(input: impl Read, order: u32, lengths: &[usize]) -> (Vec<Block>, Option<Error>) {
    let mut reader = Reader::blocks(input, Field::new(order).unwrap(), lengths.iter().copied());
    let mut error = None;
    let blocks = reader.by_ref().map_while(|block| block.map_err(|found| error = Some(found)).ok()).collect();
    assert!(reader.next().is_none());
    (blocks, error)
}

/// Reads `input` at once and byte by byte, which bypasses the fast path, and checks that both agree.
fn read(input: impl AsRef<[u8]>, order: u32, lengths: &[usize]) -> (Vec<Block>, Option<Error>) {
    let input = input.as_ref();
    let whole = read_from(input, order, lengths);
    let trickled = read_from(Trickle(input), order, lengths);
    assert_eq!(format!("{whole:?}"), format!("{trickled:?}"), "{}", input.escape_ascii());
    whole
}

/// Gives one byte a call.
struct Trickle<R>(R);

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
