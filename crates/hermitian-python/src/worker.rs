//! Work that runs without the GIL and gives way to Ctrl-C.
//!
//! A job runs on a thread pool while its caller waits and looks for signals. An interrupted caller returns at once.
//! The job starts no further word and breaks off its searches, and its pool ends when the solves in hand are done.
//!
//! A call has its pool to itself, so it never waits for an abandoned word. Rayon's global pool is not used: a
//! process that `multiprocessing` forks would inherit it without its threads.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;
use std::{mem, process};

use hermitian::ipd::Cancellation;
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::prelude::*;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::refused;

/// The longest that a signal waits.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// The most pools that are kept for later calls.
const MAX_IDLE_POOLS: usize = 16;

/// The number of threads that stands for one on each core.
pub const ALL_CORES: usize = 0;

/// A job's view of its caller.
#[derive(Default)]
pub struct Job {
    /// Given when the caller abandons the job.
    pub cancellation: Cancellation,
}

struct Pool {
    process: u32,
    threads: usize,
    rayon: ThreadPool,
}

/// Runs `work` on a pool of `threads` threads.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&Job) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (pool, job) = (Pool::take(py, threads)?, Arc::new(Job::default()));
    let (sender, mut receiver) = mpsc::channel();
    let shared = Arc::clone(&job);
    pool.rayon.spawn(move || {
        // Nobody listens if the job was abandoned.
        let _ = sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(&shared))));
    });
    loop {
        let receiver = &mut receiver;
        if let Ok(result) = py.detach(move || receiver.recv_timeout(POLL_INTERVAL)) {
            pool.put_back(py);
            return result.unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
        py.check_signals().inspect_err(|_| job.cancellation.cancel())?;
    }
}

impl Job {
    /// The results of `work` on the words 0 to `count` − 1, in parallel. An error names its word.
    pub fn each<T: Send, E: std::fmt::Display>(
        &self,
        count: usize,
        work: impl Fn(usize) -> Result<T, E> + Sync,
    ) -> PyResult<Vec<T>> {
        let checked = |index| match self.cancellation.is_cancelled() {
            true => Err(PyKeyboardInterrupt::new_err(())),
            false if count == 1 => work(index).map_err(refused),
            false => work(index).map_err(|error| refused(format_args!("word {index}: {error}"))),
        };
        (0..count).into_par_iter().with_max_len(1).map(checked).collect()
    }
}

impl Pool {
    fn take(py: Python<'_>, threads: usize) -> PyResult<Self> {
        let (mut idle, process) = (Self::idle(py), process::id());
        // The pools of the parent process have no threads here, not even to shut them down.
        idle.extract_if(.., |pool| pool.process != process).for_each(mem::forget);
        if let Some(index) = idle.iter().rposition(|pool| pool.threads == threads) {
            return Ok(idle.remove(index));
        }
        // Under a limit on the memory, a pool may have fewer threads than it is known by.
        let room = hermitian::threads::room().max(1);
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let fits = room >= if threads == ALL_CORES { cores() } else { threads };
        let rayon = ThreadPoolBuilder::new().num_threads(if fits { threads } else { room }).build();
        let rayon = rayon.map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?;
        Ok(Self { process, threads, rayon })
    }

    fn put_back(self, py: Python<'_>) {
        let mut idle = Self::idle(py);
        if idle.len() == MAX_IDLE_POOLS {
            idle.remove(0);
        }
        idle.push(self);
    }

    /// The lock is taken only under the GIL, so it is never held during a fork.
    fn idle(_: Python<'_>) -> MutexGuard<'static, Vec<Self>> {
        static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());
        IDLE.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
