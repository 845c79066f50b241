//! `hermitian syndrome`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::Args;
use hermitian::Code;
use hermitian::text::Reader;

use crate::arguments::{CodeArguments, ThreadArguments};
use crate::stream::{Report, Stream};

#[derive(Args)]
pub struct Arguments {
    /// The words, h lines of n integers each, without erasures [default: standard input]
    file: Option<PathBuf>,

    #[command(flatten)]
    threads: ThreadArguments,

    #[command(flatten)]
    code: CodeArguments,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        let (threads, code) = (self.threads.start()?, self.code.build()?);
        lengths(&code)?;
        let checker = code.clone();
        let check = move |index, word| {
            let syndrome = checker.syndrome(&word)?;
            Ok(Report::block(index, |writer| writer.block(&syndrome))?)
        };
        let stream = Stream::new("checking", &code, threads);
        stream.run(self.file.as_deref(), |input| Reader::words(input, &code), check)
    }
}

/// The length n − k of each row of a syndrome. An empty row cannot stand in a word file.
pub fn lengths(code: &Code) -> Result<Vec<usize>> {
    let lengths: Vec<_> = (0..code.rows()).map(|row| code.length() - code.dimension(row)).collect();
    ensure!(!lengths.contains(&0), "a row with k = n = {} has no syndrome", code.length());
    Ok(lengths)
}
