//! Buffered bytes of the input, with UTF-16 turned into UTF-8.
//!
//! Any other encoding passes unchanged: the data are ASCII, and titles and comments are dropped unread.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

const CHUNK: usize = 1 << 16;

enum Encoding {
    Unknown,
    Ascii,
    Utf16(Decoder),
}

/// Reads only when its buffer is used up, and never again after the end of the input.
pub(super) struct Source<R> {
    input: R,
    encoding: Encoding,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    finished: bool,
}

impl<R: Read> Source<R> {
    pub(super) fn new(input: R) -> Self {
        Self { input, encoding: Encoding::Unknown, buffer: vec![0; CHUNK], start: 0, end: 0, finished: false }
    }

    /// The bytes that can be had without waiting.
    pub(super) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Drops `count` of the buffered bytes.
    pub(super) fn consume(&mut self, count: usize) {
        self.start += count;
    }

    /// The next byte, which stays in place; none at the end of the input.
    #[inline]
    pub(super) fn peek(&mut self) -> io::Result<Option<u8>> {
        while self.start == self.end {
            if self.finished {
                return Ok(None);
            }
            self.refill()?;
        }
        Ok(Some(self.buffer[self.start]))
    }

    /// Drops the next byte if it is `byte`.
    pub(super) fn eat(&mut self, byte: u8) -> io::Result<bool> {
        let found = self.peek()? == Some(byte);
        self.consume(usize::from(found));
        Ok(found)
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        (self.start, self.end) = (0, 0);
        self.read()?;
        if let Encoding::Unknown = self.encoding {
            // The shortest word has two bytes, so this delays none.
            if self.end == 1 {
                self.read()?;
            }
            self.encoding = match self.buffered() {
                [0xff, 0xfe, ..] | [b'\t'..=b'~', 0, ..] => {
                    Encoding::Utf16(UTF_16LE.new_decoder_with_bom_removal())
                }
                [0xfe, 0xff, ..] | [0, b'\t'..=b'~', ..] => {
                    Encoding::Utf16(UTF_16BE.new_decoder_with_bom_removal())
                }
                _ => Encoding::Ascii,
            };
        }
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            let size = decoder.max_utf8_buffer_length(self.end).expect("a chunk is far below usize::MAX");
            let mut text = vec![0; size.max(CHUNK)];
            (_, _, self.end, _) = decoder.decode_to_utf8(&self.buffer[..self.end], &mut text, self.finished);
            self.buffer = text;
        }
        Ok(())
    }

    fn read(&mut self) -> io::Result<()> {
        loop {
            match self.input.read(&mut self.buffer[self.end..CHUNK]) {
                Ok(count) => {
                    self.end += count;
                    self.finished = count == 0;
                    return Ok(());
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}
