//! The end of the stream, where reports are put in order and printed.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, BufWriter, Stdout, Write};
use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread;

use anyhow::{Context, Result};

use super::{Done, Output};
use crate::exit;

pub(super) struct Printer {
    output: BufWriter<Stdout>,
    /// The lines for standard error that wait for their words to be flushed.
    messages: String,
    /// The tasks that were done before an earlier one, by their number.
    early: BTreeMap<u64, thread::Result<Output>>,
    tasks: u64,
    words: u64,
    failures: u64,
    has_warned: bool,
}

impl Printer {
    pub fn new() -> Self {
        let output = BufWriter::with_capacity(1 << 15, io::stdout());
        let (messages, early) = Default::default();
        Self { output, messages, early, tasks: 0, words: 0, failures: 0, has_warned: false }
    }

    /// The number of tasks printed.
    pub fn tasks(&self) -> u64 {
        self.tasks
    }

    /// The number of words printed.
    pub fn words(&self) -> u64 {
        self.words
    }

    /// Takes tasks in any order, and prints those whose turn has come. It stops at the first with an error.
    pub fn print(&mut self, tasks: impl Iterator<Item = Done>) -> Result<()> {
        self.early.extend(tasks);
        let result = self.write();
        self.output.flush().context(exit::CANNOT_WRITE)?;
        if !self.messages.is_empty() {
            exit::say(self.messages.trim_end());
            self.messages.clear();
        }
        result
    }

    fn write(&mut self) -> Result<()> {
        while let Some(output) = self.early.remove(&self.tasks) {
            let output = output.unwrap_or_else(|panic| resume_unwind(panic));
            self.output.write_all(&output.text).context(exit::CANNOT_WRITE)?;
            self.tasks += 1;
            self.words += output.words;
            self.failures += output.failures;
            if let Some(caveat) = output.caveat.filter(|_| !self.has_warned) {
                self.has_warned = true;
                writeln!(self.messages, "note: {caveat}")?;
            }
            self.messages += &output.messages;
            output.error.map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    /// Sums up the failures, if there were any.
    pub fn finish(self) -> ExitCode {
        if self.failures == 0 {
            return ExitCode::SUCCESS;
        }
        if self.words > 1 {
            exit::say(format_args!("{} of {} words did not decode", self.failures, self.words));
        }
        ExitCode::from(exit::UNDECODED)
    }
}
