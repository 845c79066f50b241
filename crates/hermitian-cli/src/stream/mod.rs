//! Runs a job on each word of a file: in parallel, in order, and in bounded memory.
//!
//! ```text
//! reader ── words ──▶ workers ── reports ──▶ printer (the main thread)
//!    ▲                                          │
//!    └──────── how many have been printed ──────┘
//! ```
//!
//! The reader stays at most a window of words ahead of the printer. No word waits for a batch to fill up. Hand-offs
//! are cheap all the same: while words are in flight the printer naps, so it and the reader wake once for many.
//!
//! The workers are plain threads, and a large word spreads its parts over rayon's global pool. So a thread that
//! waits for such a part never starts another word, and `workers` bounds the memory. Nobody waits for the threads
//! after an error, since the reader may be blocked on a pipe.

mod input;
mod printer;
mod report;

use std::iter::once;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use hermitian::Code;
use hermitian::text::{self, Reader};

use crate::progress::Progress;
use input::{Gauge, Input};
use printer::Printer;
pub use report::Report;

/// The most words in flight, and the most symbols unless the workers need more to stay busy.
const WINDOW_WORDS: usize = 1 << 13;
const WINDOW_SYMBOLS: usize = 1 << 20;

/// How long the printer lets reports pile up.
const NAP: Duration = Duration::from_millis(1);

/// A run over the words of a file.
pub struct Stream {
    activity: &'static str,
    workers: usize,
    window: usize,
}

/// A word that has been read. Its index counts from 0.
struct Task<T> {
    index: u64,
    line: u64,
    item: Result<T, text::Error>,
}

/// A word that has been worked on. A panic is carried to the printer, which would otherwise wait for ever.
struct Done {
    index: u64,
    line: u64,
    report: thread::Result<Result<Report>>,
}

impl Stream {
    /// A run that works on up to `workers` words of `code` at a time. The progress line calls it `activity`.
    pub fn new(activity: &'static str, code: &Code, workers: usize) -> Self {
        let fitting = WINDOW_SYMBOLS / (code.rows() * code.length());
        Self { activity, workers, window: fitting.min(WINDOW_WORDS).max(2 * workers) }
    }

    /// The run that keeps as few words in flight as it can, for reports that are far larger than their words.
    pub fn narrow(self) -> Self {
        Self { window: 2 * self.workers, ..self }
    }

    /// Prints `job(index, item)` for each item that `reader` finds in the file at `path`.
    ///
    /// After a fault in the input or an error of the job, all earlier items have been printed.
    pub fn run<T: Send + 'static>(
        self,
        path: Option<&Path>,
        reader: impl FnOnce(Input) -> Reader<Input, T>,
        job: impl Fn(u64, T) -> Result<Report> + Send + Sync + 'static,
    ) -> Result<ExitCode> {
        let input = Input::open(path)?;
        let (gauge, reader) = (Arc::clone(&input.gauge), reader(input));
        let ((to_workers, tasks), (to_printer, done)) = (mpsc::channel(), mpsc::channel());
        let (to_reader, printed) = mpsc::channel();

        let shared = Arc::new((Mutex::new(tasks), job));
        for to_printer in std::iter::repeat_n(to_printer, self.workers) {
            let (shared, gauge) = (Arc::clone(&shared), Arc::clone(&gauge));
            spawn(move || work(&shared.0, &shared.1, &gauge.name, &to_printer))?;
        }
        let (window, reader_gauge) = (self.window as u64, Arc::clone(&gauge));
        let reading = spawn(move || read(reader, &reader_gauge, window, &printed, &to_workers))?;

        let (mut printer, progress) = (Printer::new(), Progress::words(self.activity, !gauge.is_terminal));
        while let Ok(first) = done.recv() {
            progress.suspend(|| printer.print(once(first).chain(done.try_iter())))?;
            progress.set(printer.printed(), gauge.total());
            // The reader is gone once the input has ended.
            let _ = to_reader.send(printer.printed());
            if gauge.words.load(Relaxed) > printer.printed() {
                thread::sleep(NAP);
            }
        }
        drop(progress);
        reading.join().unwrap_or_else(|panic| resume_unwind(panic));
        Ok(printer.finish())
    }
}

fn spawn(body: impl FnOnce() + Send + 'static) -> Result<thread::JoinHandle<()>> {
    thread::Builder::new().spawn(body).context("cannot start a thread")
}

fn read<T>(
    mut reader: Reader<Input, T>,
    gauge: &Gauge,
    window: u64,
    printed: &Receiver<u64>,
    tasks: &Sender<Task<T>>,
) {
    let (mut index, mut end) = (0, window);
    while let Some(item) = reader.next() {
        gauge.words.store(index + 1, Relaxed);
        if tasks.send(Task { index, line: reader.line().unwrap_or(1), item }).is_err() {
            return;
        }
        index += 1;
        // Taking what has come keeps that channel short when the window is never full.
        end = printed.try_iter().last().map_or(end, |count| count + window);
        while index >= end {
            let Ok(count) = printed.recv() else { return };
            end = count + window;
        }
    }
    gauge.has_ended.store(true, Relaxed);
}

fn work<T>(
    tasks: &Mutex<Receiver<Task<T>>>,
    job: &impl Fn(u64, T) -> Result<Report>,
    name: &str,
    done: &Sender<Done>,
) {
    let next = || tasks.lock().ok()?.recv().ok();
    while let Some(Task { index, line, item }) = next() {
        let report = catch_unwind(AssertUnwindSafe(|| {
            let item = item.with_context(|| name.to_owned())?;
            job(index, item).with_context(|| format!("{name}: line {line}: word {}", index + 1))
        }));
        if done.send(Done { index, line, report }).is_err() {
            return;
        }
    }
}
