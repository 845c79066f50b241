//! Channels.

use hermitian::codes::seeded_stream;
use pyo3::prelude::*;

use crate::blocks::{Blocks, Integers};
use crate::code::Code;
use crate::error::refused;
use crate::units::Units;
use crate::worker::ALL_CORES;

#[pyclass(frozen, module = "hermitian._native")]
pub struct Channel(pub hermitian::Channel);

#[pymethods]
impl Channel {
    /// A channel that is checked to fit `code`.
    #[new]
    fn new(
        code: &Code,
        errors: usize,
        probability: Option<f64>,
        rank: Option<usize>,
        erasures: usize,
        symbol_erasures: usize,
    ) -> PyResult<Self> {
        let bursts = match (probability, rank) {
            (Some(probability), _) => hermitian::Channel::memoryless(probability),
            (_, Some(rank)) => hermitian::Channel::low_rank(errors, rank),
            _ => hermitian::Channel::bursts(errors),
        };
        let channel = bursts.with_erased_columns(erasures).with_erased_symbols(symbol_erasures);
        channel.check(&code.0).map_err(refused)?;
        Ok(Self(channel))
    }

    /// Each word has the random stream that `hermitian corrupt` gives it.
    fn transmit(&self, py: Python<'_>, code: &Code, words: Blocks, seed: u64) -> PyResult<Integers> {
        let channel = self.0;
        code.to_words(py, words.count, move |code, index| {
            channel.transmit(code, &words.word(index)?, &mut seeded_stream(&[seed, index as u64]))
        })
    }

    fn transmit_bytes<'py>(
        &self,
        py: Python<'py>,
        code: &Code,
        frames: Units,
        seed: u64,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (channel, code, size) = (self.0, code.0.clone(), code.0.frame_bytes());
        let transmit = move |index: usize, sent: &[u8], received: &mut [u8], (): &mut ()| {
            let word = code.word_from_bytes(sent)?;
            code.word_to_bytes(
                &channel.transmit(&code, &word, &mut seeded_stream(&[seed, index as u64]))?,
                received,
            )
        };
        frames.map(py, size, ALL_CORES, drop, move |_| transmit.clone())
    }
}
