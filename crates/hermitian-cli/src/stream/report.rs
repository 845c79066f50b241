//! What is printed for one word.

use std::io;

use hermitian::text::Writer;

/// The output for one word, formatted on the thread that worked on it.
#[derive(Default)]
pub struct Report {
    /// For standard output.
    pub text: Vec<u8>,
    /// Why the word did not decode. It goes to standard error, and makes the exit status 1.
    pub failure: Option<String>,
    /// A remark for standard error. Only the first of a run is printed.
    pub caveat: Option<&'static str>,
}

impl Report {
    /// A report in the word format for the word with this index, from 0. An empty line sets it off from the last.
    pub fn block(index: u64, write: impl FnOnce(&mut Writer<Vec<u8>>) -> io::Result<()>) -> io::Result<Self> {
        let mut writer = Writer::new(if index == 0 { Vec::new() } else { vec![b'\n'] });
        write(&mut writer)?;
        Ok(Self { text: writer.into_inner(), ..Self::default() })
    }
}
