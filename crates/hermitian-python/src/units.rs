//! Many frames or messages in one string of bytes, and a map over them that costs nothing for a single one.
//!
//! The result is filled in rounds. The threads work on the pieces of a round, and the caller copies them into the
//! Python object while they are still in the cache. So the memory of the pieces is reused, where one buffer for the
//! whole result would cost a second page fault for every few frames, which is more than decoding them.

use std::convert::Infallible;
use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyByteArray, PyBytes};

use crate::error::refused;
use crate::worker::{self, Job};

/// The bytes of a round for each thread: enough to make the hand-off to the pool a few percent of the fastest work.
const ROUND_BYTES: usize = 1 << 21;

/// The pieces of a round for each thread, which even out the load where some frames are slow.
const PIECES: usize = 32;

/// What `_bytes.Units` holds. The Python side has checked that the `contents` are whole units of `size` bytes.
#[derive(FromPyObject)]
pub struct Units {
    contents: PyBackedBytes,
    size: usize,
    /// Whether the result is to be a `bytearray`, which NumPy can wrap as a writable array, rather than `bytes`.
    is_array: bool,
}

impl Units {
    /// The `size` bytes that `job(index, unit, result, notes)` makes of each unit, one after the other.
    ///
    /// Each piece has its own job and notes. `collect` gets the notes in the order of the pieces.
    pub fn map<'py, Notes, Work, Error>(
        self,
        py: Python<'py>,
        size: usize,
        threads: usize,
        mut collect: impl FnMut(Notes),
        new_job: impl Fn(&Job) -> Work + Send + Sync + 'static,
    ) -> PyResult<Bound<'py, PyAny>>
    where
        Notes: Default + Send + 'static,
        Work: FnMut(usize, &[u8], &mut [u8], &mut Notes) -> Result<(), Error>,
        Error: Display,
    {
        let (count, is_array) = (self.contents.len() / self.size, self.is_array);
        let per_thread = (ROUND_BYTES / size.max(self.size)).max(1);
        let piece = Arc::new(move |indices: Range<usize>, caller: &Job| {
            let (mut job, mut results, mut notes) =
                (new_job(caller), vec![0; indices.len() * size], Notes::default());
            for (index, result) in indices
                .zip(results.chunks_exact_mut(size))
                .take_while(|_| !caller.cancellation.is_cancelled())
            {
                job(index, &self.contents[index * self.size..][..self.size], result, &mut notes)
                    .map_err(|error| refused(format_args!("word {index}: {error}")))?;
            }
            PyResult::Ok((results, notes))
        });
        let fill = |output: &mut [u8]| {
            let mut filled = 0;
            while filled < output.len() {
                let (piece, first) = (Arc::clone(&piece), filled / size);
                let pieces = worker::run(py, threads, move |caller| {
                    let threads = rayon::current_num_threads();
                    let round = (count - first).min(threads * per_thread);
                    let pieces = round.min(threads * PIECES);
                    let start = |number: usize| first + number * round / pieces;
                    caller.each(pieces, |number| {
                        Ok::<_, Infallible>(piece(start(number)..start(number + 1), caller))
                    })
                })?;
                for piece in pieces {
                    let (results, notes) = piece?;
                    output[filled..][..results.len()].copy_from_slice(&results);
                    filled += results.len();
                    collect(notes);
                }
                // A round can end before the worker has looked for signals.
                py.check_signals()?;
            }
            Ok(())
        };
        match is_array {
            true => PyByteArray::new_with(py, count * size, fill).map(Bound::into_any),
            false => PyBytes::new_with(py, count * size, fill).map(Bound::into_any),
        }
    }
}
