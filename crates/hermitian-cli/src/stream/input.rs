//! The file or pipe that words come from, and how much of it has been read.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use anyhow::{Context, Result};

/// A source of bytes that keeps a [`Gauge`] up to date.
pub struct Input {
    source: Box<dyn Read + Send>,
    pub(super) gauge: Arc<Gauge>,
}

/// What other threads know of an [`Input`].
#[derive(Default)]
pub(super) struct Gauge {
    pub name: String,
    /// Whether a person types the input.
    pub is_terminal: bool,
    size: Option<u64>,
    bytes: AtomicU64,
    pub words: AtomicU64,
    pub has_ended: AtomicBool,
}

impl Input {
    /// Opens `path`; standard input if there is none, or it is `-`.
    pub(super) fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            let is_terminal = io::stdin().is_terminal();
            let gauge = Gauge { name: "standard input".into(), is_terminal, ..Gauge::default() };
            return Ok(Self { source: Box::new(io::stdin()), gauge: Arc::new(gauge) });
        };
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        let gauge = Gauge { name, is_terminal: file.is_terminal(), size, ..Gauge::default() };
        Ok(Self { source: Box::new(file), gauge: Arc::new(gauge) })
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.gauge.bytes.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

impl Gauge {
    /// The number of words in the input: exact once all are read, and before that estimated from a file's size.
    pub fn total(&self) -> Option<u64> {
        if self.has_ended.load(Relaxed) {
            return Some(self.words.load(Relaxed));
        }
        let scaled = u128::from(self.words.load(Relaxed)) * u128::from(self.size?);
        scaled.checked_div(self.bytes.load(Relaxed).into())?.try_into().ok()
    }
}
