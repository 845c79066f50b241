//! `--threads`.

use std::num::NonZero;

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::whole;
use crate::exit;

/// The number of threads.
#[derive(Args, Clone, Debug)]
pub struct ThreadArguments {
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = whole::<usize>)]
    threads: Option<usize>,
}

impl ThreadArguments {
    const MAX_THREADS: usize = 1024;

    /// Starts rayon's global pool, and returns its number of threads. Call it once, before any other work.
    ///
    /// Under a limit on the memory there may be fewer threads than were asked for. No result depends on their number.
    pub fn start(&self) -> Result<usize> {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get).min(Self::MAX_THREADS);
        let wanted = self.threads.unwrap_or_else(cores);
        ensure!(
            (1..=Self::MAX_THREADS).contains(&wanted),
            "--threads must be from 1 to {}, not {wanted}",
            Self::MAX_THREADS
        );
        // A stream of words starts as many threads again, one to read and one to show progress.
        let threads = wanted.min(hermitian::threads::room().saturating_sub(2) / 2).max(1);
        if threads < wanted && self.threads.is_some() {
            exit::say(format_args!(
                "warning: using {threads} of {wanted} threads: the limit on the memory (ulimit) has no room for more"
            ));
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
        pool.with_context(|| format!("cannot start {threads} threads"))?;
        Ok(threads)
    }
}
