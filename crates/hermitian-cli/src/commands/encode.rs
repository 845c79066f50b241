//! `hermitian encode`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use hermitian::codes::ByteEncoder;
use hermitian::text::Reader;

use crate::arguments::{CodeArguments, FormatArguments, ThreadArguments};
use crate::stream::{Output, Stream, Unit};

#[derive(Args)]
pub struct Arguments {
    /// The messages, h lines of k integers each [default: standard input]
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
        let (stream, path) = (Stream::new("encoding", &code, threads), self.file.as_deref());
        if self.format.binary {
            let unit = Unit { name: "message", bytes: code.message_bytes() };
            return stream.run_binary(path, unit, move || {
                let (mut encoder, size) = (ByteEncoder::new(&code), code.frame_bytes());
                move |_, message: &[u8], output: &mut Output| Ok(encoder.encode(message, output.bytes(size))?)
            });
        }
        let (encoder, text) = (code.clone(), self.format.text(&code));
        let encode = move |index, message| {
            let codeword = encoder.encode(&message)?;
            Ok(text.report(index, |writer| writer.word(&codeword))?)
        };
        stream.run(path, text, |input| Reader::messages(input, &code), encode)
    }
}
