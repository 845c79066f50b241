//! `hermitian encode`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use hermitian::text::Reader;

use crate::arguments::{CodeArguments, ThreadArguments};
use crate::stream::{Report, Stream};

#[derive(Args)]
pub struct Arguments {
    /// The messages, h lines of k integers each [default: standard input]
    file: Option<PathBuf>,

    #[command(flatten)]
    threads: ThreadArguments,

    #[command(flatten)]
    code: CodeArguments,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        let (threads, code) = (self.threads.start()?, self.code.build()?);
        let encoder = code.clone();
        let encode = move |index, message| {
            let codeword = encoder.encode(&message)?;
            Ok(Report::block(index, |writer| writer.word(&codeword))?)
        };
        let stream = Stream::new("encoding", &code, threads);
        stream.run(self.file.as_deref(), |input| Reader::messages(input, &code), encode)
    }
}
