//! Stages that are built when a word first needs them.

use once_cell::race::OnceBox;

use crate::Error;

/// Threads that need the value at the same time each build it, and one is kept. A lock could deadlock here, since
/// a thread that waits for rayon while it builds may pick up another word.
#[derive(Debug)]
pub(super) struct Lazy<T>(OnceBox<Result<T, Error>>);

impl<T> Lazy<T> {
    pub(super) fn new() -> Self {
        Self(OnceBox::new())
    }

    pub(super) fn get(&self, build: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
        self.0.get_or_init(|| Box::new(build())).as_ref().map_err(Clone::clone)
    }
}
