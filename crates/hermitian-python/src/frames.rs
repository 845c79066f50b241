//! Decodes frames, and packs what came of each into a few arrays.

use std::sync::Arc;

use hermitian::{Decoder, Failure};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::blocks::Integers;
use crate::units::Units;
use crate::worker::Job;

/// What `_bytes.Frames` is made from.
#[derive(IntoPyObject)]
pub struct Frames<'py> {
    messages: Bound<'py, PyAny>,
    /// For each frame, the number of error columns, or for a failure the bitwise complement of its place in `reasons`.
    statuses: Integers,
    /// The error columns of all frames in turn.
    positions: Integers,
    reasons: Vec<String>,
}

/// The parts of [`Frames`] for some frames. Lost frames have few different failures, so each is kept once.
#[derive(Default)]
struct Notes {
    statuses: Vec<i32>,
    positions: Vec<i32>,
    failures: Vec<Failure>,
}

impl Notes {
    fn push(&mut self, outcome: Result<&[usize], &Failure>) {
        match outcome {
            Ok(positions) => {
                self.statuses.push(positions.len() as i32);
                self.positions.extend(positions.iter().map(|&position| position as i32));
            }
            Err(failure) => self.statuses.push(status_of(failure, &mut self.failures)),
        }
    }
}

fn status_of(failure: &Failure, known: &mut Vec<Failure>) -> i32 {
    let place = known.iter().position(|known| known == failure).unwrap_or_else(|| {
        known.push(failure.clone());
        known.len() - 1
    });
    !(place as i32)
}

/// `erased` has a byte for each column, once for all frames or for each frame in turn. It may be empty.
pub fn decode<'py>(
    py: Python<'py>,
    decoder: Arc<Decoder>,
    frames: Units,
    erased: PyBackedBytes,
    threads: usize,
) -> PyResult<Frames<'py>> {
    let (size, length, erased) = (decoder.code().message_bytes(), decoder.code().length(), Arc::new(erased));
    let new_job = move |caller: &Job| {
        let mut decoder = decoder.with_cancellation(&caller.cancellation).frames();
        let (erased, mut columns) = (Arc::clone(&erased), Vec::new());
        move |index: usize, frame: &[u8], message: &mut [u8], notes: &mut Notes| {
            let flags = if erased.len() > length { &erased[index * length..][..length] } else { &erased[..] };
            columns.clear();
            columns.extend((0..flags.len()).filter(|&column| flags[column] != 0));
            let outcome = decoder.decode_with_erasures(frame, &columns, message);
            outcome.map(|outcome| notes.push(outcome.error_positions()))
        }
    };
    let (mut statuses, mut positions, mut failures) = (Integers::default(), Integers::default(), Vec::new());
    let collect = |notes: Notes| {
        let renumbered: Vec<_> =
            notes.failures.iter().map(|failure| status_of(failure, &mut failures)).collect();
        let status = |status: i32| if status < 0 { renumbered[!status as usize] } else { status };
        statuses.extend(notes.statuses.into_iter().map(status));
        positions.extend(notes.positions);
    };
    let messages = frames.map(py, size, threads, collect, new_job)?;
    Ok(Frames { messages, statuses, positions, reasons: failures.iter().map(Failure::to_string).collect() })
}
