//! The end of the stream, where reports are put in order and printed.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, BufWriter, Stdout, Write};
use std::panic::resume_unwind;
use std::process::ExitCode;

use anyhow::{Context, Result};

use super::Done;
use crate::exit;

pub(super) struct Printer {
    output: BufWriter<Stdout>,
    /// The words that were done before an earlier one, by their index.
    early: BTreeMap<u64, Done>,
    printed: u64,
    failures: u64,
    has_warned: bool,
}

impl Printer {
    pub fn new() -> Self {
        let output = BufWriter::with_capacity(1 << 16, io::stdout());
        Self { output, early: BTreeMap::new(), printed: 0, failures: 0, has_warned: false }
    }

    /// The number of words printed.
    pub fn printed(&self) -> u64 {
        self.printed
    }

    /// Takes words in any order, and prints those whose turn has come. It stops at the first with an error.
    pub fn print(&mut self, words: impl Iterator<Item = Done>) -> Result<()> {
        self.early.extend(words.map(|done| (done.index, done)));
        let mut messages = String::new();
        let result = self.write(&mut messages);
        self.output.flush().context(exit::CANNOT_WRITE)?;
        if !messages.is_empty() {
            exit::say(messages.trim_end());
        }
        result
    }

    fn write(&mut self, messages: &mut String) -> Result<()> {
        while let Some(Done { line, report, .. }) = self.early.remove(&self.printed) {
            let report = report.unwrap_or_else(|panic| resume_unwind(panic))?;
            self.output.write_all(&report.text).context(exit::CANNOT_WRITE)?;
            self.printed += 1;
            if let Some(caveat) = report.caveat.filter(|_| !self.has_warned) {
                self.has_warned = true;
                writeln!(messages, "note: {caveat}")?;
            }
            if let Some(reason) = report.failure {
                self.failures += 1;
                writeln!(messages, "word {} (line {line}) failed: {reason}", self.printed)?;
            }
        }
        Ok(())
    }

    /// Sums up the failures, if there were any.
    pub fn finish(self) -> ExitCode {
        if self.failures == 0 {
            return ExitCode::SUCCESS;
        }
        if self.printed > 1 {
            exit::say(format_args!("{} of {} words did not decode", self.failures, self.printed));
        }
        ExitCode::from(exit::UNDECODED)
    }
}
