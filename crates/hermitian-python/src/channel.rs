//! Channels.

use hermitian::codes::seeded_stream;
use pyo3::prelude::*;

use crate::blocks::{Blocks, Integers};
use crate::code::Code;
use crate::error::refused;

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
}
