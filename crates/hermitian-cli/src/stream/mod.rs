//! Runs a job on each word of a file: in parallel, in order, and in bounded memory.
//!
//! ```text
//! reader ── tasks ──▶ workers ── outputs ──▶ printer (the main thread)
//!    ▲                                          │
//!    └──────── how many have been printed ──────┘
//! ```
//!
//! A task is one word of a [`text`] file, or a block of binary [`frames`]. The reader stays at most a window of tasks
//! ahead of the printer. No word waits for a batch to fill up. Hand-offs are cheap all the same: while words are in
//! flight the printer naps, so it and the reader wake once for many.
//!
//! The workers are plain threads, and a large word spreads its parts over rayon's global pool. So a thread that
//! waits for such a part never starts another word, and `workers` bounds the memory. Nobody waits for the threads
//! after an error, since the reader may be blocked on a pipe.

mod frames;
mod input;
mod printer;
mod report;
mod text;

use std::iter::once;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process::ExitCode;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use hermitian::Code;

use crate::progress::Progress;
pub use frames::Unit;
use input::Gauge;
use printer::Printer;
pub use report::{Output, Report};
pub use text::Text;

/// How long the printer lets outputs pile up.
const NAP: Duration = Duration::from_millis(1);

/// A run over the words of a file.
pub struct Stream {
    activity: &'static str,
    workers: usize,
    word_symbols: usize,
    is_narrow: bool,
}

/// The number of a task, from 0, and its output. A panic is carried to the printer, which would otherwise wait
/// for ever.
type Done = (u64, thread::Result<Output>);

impl Stream {
    /// A run that works on up to `workers` words of `code` at a time. The progress line calls it `activity`.
    pub fn new(activity: &'static str, code: &Code, workers: usize) -> Self {
        Self { activity, workers, word_symbols: code.rows() * code.length(), is_narrow: false }
    }

    /// The run that keeps as few words in flight as it can, for reports that are far larger than their words.
    pub fn narrow(self) -> Self {
        Self { is_narrow: true, ..self }
    }

    /// Prints the output of each of the `tasks`, up to the first that has an error.
    ///
    /// At most `window` tasks are in flight, unless the workers need more to stay busy. A worker calls `new_job`
    /// when it gets its first task. `tasks` counts its words in the `gauge`.
    fn pump<T: Send + 'static, Job: FnMut(T) -> Output>(
        self,
        gauge: Arc<Gauge>,
        window: usize,
        tasks: impl Iterator<Item = T> + Send + 'static,
        new_job: impl Fn() -> Job + Send + Sync + 'static,
    ) -> Result<ExitCode> {
        let window = if self.is_narrow { 0 } else { window }.max(2 * self.workers) as u64;
        let ((to_workers, queue), (to_printer, done)) = (mpsc::channel(), mpsc::channel());
        let (to_reader, printed) = mpsc::channel();

        let shared = Arc::new((Mutex::new(queue), new_job));
        for to_printer in std::iter::repeat_n(to_printer, self.workers) {
            let shared = Arc::clone(&shared);
            spawn(move || work(&shared.0, &shared.1, &to_printer))?;
        }
        let reader_gauge = Arc::clone(&gauge);
        let reading = spawn(move || read(tasks, &reader_gauge, window, &printed, &to_workers))?;

        let (mut printer, progress) = (Printer::new(), Progress::words(self.activity, !gauge.is_terminal));
        while let Ok(first) = done.recv() {
            progress.suspend(|| printer.print(once(first).chain(done.try_iter())))?;
            progress.set(printer.words(), gauge.total());
            // The reader is gone once the input has ended.
            let _ = to_reader.send(printer.tasks());
            if gauge.words.load(Relaxed) > printer.words() {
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
    tasks: impl Iterator<Item = T>,
    gauge: &Gauge,
    window: u64,
    printed: &Receiver<u64>,
    queue: &Sender<(u64, T)>,
) {
    let mut end = window;
    for (number, task) in (0..).zip(tasks) {
        if queue.send((number, task)).is_err() {
            return;
        }
        // Taking what has come keeps that channel short when the window is never full.
        end = printed.try_iter().last().map_or(end, |count| count + window);
        while number + 1 >= end {
            let Ok(count) = printed.recv() else { return };
            end = count + window;
        }
    }
    gauge.has_ended.store(true, Relaxed);
}

fn work<T, Job: FnMut(T) -> Output>(
    queue: &Mutex<Receiver<(u64, T)>>,
    new_job: &impl Fn() -> Job,
    done: &Sender<Done>,
) {
    let (next, mut job) = (|| queue.lock().ok()?.recv().ok(), None);
    while let Some((number, task)) = next() {
        let output = catch_unwind(AssertUnwindSafe(|| job.get_or_insert_with(new_job)(task)));
        if done.send((number, output)).is_err() {
            return;
        }
    }
}
