//! What is printed for one word, and for one task.

use std::fmt::{self, Display, Write};

use anyhow::{Context, Result};
use itertools::Itertools;

/// The output for one word, formatted on the thread that worked on it.
#[derive(Default)]
pub struct Report {
    /// For standard output.
    pub text: Vec<u8>,
    /// Why the word did not decode. It goes to standard error, and makes the exit status 1.
    pub failure: Option<String>,
    /// The corrected columns that standard error is to name.
    pub corrected: Vec<usize>,
    /// A remark for standard error. Only the first of a run is printed.
    pub caveat: Option<&'static str>,
}

/// Where a word starts in the input.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// Counted from 1.
    Line(u64),
    /// Counted from 0.
    Byte(u64),
}

/// The output for the words of a task. Its methods add to that of the current word, without an allocation of its own.
#[derive(Default)]
pub struct Output {
    /// For standard output.
    pub(super) text: Vec<u8>,
    /// Lines for standard error.
    pub(super) messages: String,
    pub(super) caveat: Option<&'static str>,
    pub(super) words: u64,
    pub(super) failures: u64,
    /// What ends the run after these words.
    pub(super) error: Option<anyhow::Error>,
    /// The number, from 1, and the place of the current word.
    current: Option<(u64, Place)>,
}

impl Output {
    pub(super) fn with_capacity(bytes: usize) -> Self {
        Self { text: Vec::with_capacity(bytes), ..Self::default() }
    }

    /// Lets `job` add the word with this index. After an error, none of its bytes are left.
    pub(super) fn word(
        &mut self,
        index: u64,
        place: Place,
        job: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let start = self.text.len();
        self.current = Some((index + 1, place));
        job(self)
            .inspect_err(|_| self.text.truncate(start))
            .with_context(|| format!("{place}: word {}", index + 1))?;
        self.words += 1;
        Ok(())
    }

    /// The output of a task that had this `result` on the input of this `name`.
    pub(super) fn ending(self, result: Result<()>, name: &str) -> Self {
        Self { error: result.with_context(|| name.to_owned()).err(), ..self }
    }

    /// Adds so many bytes to standard output, for the caller to fill.
    pub fn bytes(&mut self, count: usize) -> &mut [u8] {
        let start = self.text.len();
        self.text.resize(start + count, 0);
        &mut self.text[start..]
    }

    /// Reports that the word did not decode, which makes the exit status 1.
    pub fn fail(&mut self, reason: impl Display) {
        self.failures += 1;
        self.say(format_args!("failed: {reason}"));
    }

    /// Names the corrected columns, if there are any.
    pub fn corrected(&mut self, columns: &[usize]) {
        if !columns.is_empty() {
            self.say(format_args!("corrected in columns {}", columns.iter().format(",")));
        }
    }

    /// Adds a whole report.
    pub fn push(&mut self, mut report: Report) {
        if self.text.is_empty() {
            self.text = report.text;
        } else {
            self.text.append(&mut report.text);
        }
        self.caveat = self.caveat.or(report.caveat);
        self.corrected(&report.corrected);
        if let Some(reason) = report.failure {
            self.fail(reason);
        }
    }

    fn say(&mut self, message: fmt::Arguments<'_>) {
        let (number, place) = self.current.expect("a job gets the output only within a word");
        writeln!(self.messages, "word {number} ({place}) {message}").expect("a string takes any text");
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Byte(byte) => write!(f, "byte {byte}"),
        }
    }
}
