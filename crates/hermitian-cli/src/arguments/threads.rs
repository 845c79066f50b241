//! `--threads`.

use std::num::NonZero;

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::whole;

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
    pub fn start(&self) -> Result<usize> {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get).min(Self::MAX_THREADS);
        let threads = self.threads.unwrap_or_else(cores);
        ensure!(
            (1..=Self::MAX_THREADS).contains(&threads),
            "--threads must be from 1 to {}, not {threads}",
            Self::MAX_THREADS
        );
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
        pool.with_context(|| format!("cannot start {threads} threads"))?;
        Ok(threads)
    }
}
