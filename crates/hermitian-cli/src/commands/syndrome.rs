//! `hermitian syndrome`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::Args;
use hermitian::Code;
use hermitian::gf::Symbol;
use hermitian::text::Reader;

use crate::arguments::{CodeArguments, FormatArguments, ThreadArguments};
use crate::stream::{Output, Stream, Unit};

#[derive(Args)]
pub struct Arguments {
    /// The words, h lines of n integers each, without erasures [default: standard input]
    file: Option<PathBuf>,

    #[command(flatten)]
    format: FormatArguments,

    #[command(flatten)]
    threads: ThreadArguments,

    #[command(flatten)]
    code: CodeArguments,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        let (threads, code) = (self.threads.start()?, self.code.build()?);
        let layout = Layout::new(&code)?;
        let (stream, path) = (Stream::new("checking", &code, threads), self.file.as_deref());
        if self.format.binary {
            let unit = Unit::frame(&code);
            let check = move |_, frame: &[u8], output: &mut Output| {
                layout.write(&code.syndrome(&code.word_from_bytes(frame)?)?, output.bytes(layout.unit.bytes));
                Ok(())
            };
            return stream.run_binary(path, unit, move || check.clone());
        }
        let (checker, text) = (code.clone(), self.format.text(&code));
        let check = move |index, word| {
            let syndrome = checker.syndrome(&word)?;
            Ok(text.report(index, |writer| writer.block(&syndrome))?)
        };
        stream.run(path, text, |input| Reader::words(input, &code), check)
    }
}

/// The shape of a code's syndromes. As bytes they go column after column, like messages.
#[derive(Clone)]
pub struct Layout {
    /// The length n − k of each row.
    pub lengths: Vec<usize>,
    pub unit: Unit,
    symbol_bytes: usize,
}

impl Layout {
    /// Fails if a row is empty, since that cannot stand in a word file.
    pub fn new(code: &Code) -> Result<Self> {
        let lengths: Vec<_> = (0..code.rows()).map(|row| code.length() - code.dimension(row)).collect();
        ensure!(!lengths.contains(&0), "a row with k = n = {} has no syndrome", code.length());
        let unit = Unit { name: "syndrome", bytes: code.frame_bytes() - code.message_bytes() };
        Ok(Self { lengths, unit, symbol_bytes: code.symbol_bytes() })
    }

    /// The syndrome in these bytes.
    pub fn read(&self, bytes: &[u8]) -> Vec<Vec<Symbol>> {
        let mut rows = vec![Vec::new(); self.lengths.len()];
        for ((row, _), bytes) in self.places().zip(bytes.chunks_exact(self.symbol_bytes)) {
            rows[row].push(Symbol::from_le_bytes([bytes[0], bytes.get(1).copied().unwrap_or(0)]));
        }
        rows
    }

    fn write(&self, rows: &[Vec<Symbol>], bytes: &mut [u8]) {
        for ((row, column), bytes) in self.places().zip(bytes.chunks_exact_mut(self.symbol_bytes)) {
            bytes.copy_from_slice(&rows[row][column].to_le_bytes()[..self.symbol_bytes]);
        }
    }

    /// The row and the column of each symbol, in the order of the bytes.
    fn places(&self) -> impl Iterator<Item = (usize, usize)> {
        let (rows, longest) = (self.lengths.len(), self.lengths.iter().copied().max().unwrap_or(0));
        let places = (0..longest).flat_map(move |column| (0..rows).map(move |row| (row, column)));
        places.filter(|&(row, column)| column < self.lengths[row])
    }
}
