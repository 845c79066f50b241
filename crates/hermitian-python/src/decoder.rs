//! Decoders and their traces.

use std::sync::Arc;

use hermitian::gf::Symbol;
use hermitian::polymat::Matrix;
use hermitian::{Options, Parameters, ipd};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::blocks::Blocks;
use crate::code::Code;
use crate::error::refused;
use crate::frames::{self, Frames};
use crate::outcomes::Outcomes;
use crate::units::Units;
use crate::worker::{self, ALL_CORES};

#[pyclass(frozen, module = "hermitian._native")]
pub struct Decoder(pub Arc<hermitian::Decoder>);

/// The fields of the Python class `Trace`.
#[derive(IntoPyObject)]
struct Trace {
    text: String,
    basis: Vec<Vec<Vec<Symbol>>>,
    reduced: Vec<Vec<Vec<Symbol>>>,
    shifts: Vec<i64>,
    minimal_row: usize,
}

#[pymethods]
impl Decoder {
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        method: &str,
        parameters: Option<(usize, usize)>,
        reach: Option<usize>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let mut options = Options::new(method.parse().map_err(refused)?);
        if let Some((powering, multiplicity)) = parameters {
            options = options.with_parameters(Parameters::new(powering, multiplicity).map_err(refused)?);
        }
        let options = reach.map_or(options, |reach| options.with_reach(reach));
        let options = budget.map_or(options, |budget| options.with_budget(budget));
        let decoder =
            code.run(py, move |code, _| hermitian::Decoder::new(code, &options).map_err(refused))?;
        Ok(Self(Arc::new(decoder)))
    }

    fn reach(&self) -> usize {
        self.0.reach()
    }

    fn safe_reach(&self) -> usize {
        self.0.safe_reach()
    }

    /// The name, ℓ and s of each stage.
    fn stages(&self) -> Vec<(&'static str, Option<usize>, Option<usize>)> {
        let stages = self.0.stages().into_iter().map(|stage| (stage.name(), stage.parameters()));
        stages
            .map(|(name, pair)| (name, pair.map(|p| p.powering()), pair.map(|p| p.multiplicity())))
            .collect()
    }

    fn decode(&self, py: Python<'_>, words: Blocks, width: usize, threads: usize) -> PyResult<Outcomes> {
        let decoder = Arc::clone(&self.0);
        worker::run(py, threads, move |job| {
            let decoder = decoder.with_cancellation(&job.cancellation);
            let decode = |index| -> Result<_, hermitian::Error> {
                let word = words.word(index)?;
                let outcome = decoder.decode(&word)?;
                let risk = outcome.answer().ok().map(|answer| decoder.risk(&word, answer)).transpose()?;
                Ok((outcome, risk))
            };
            Ok(Outcomes::new(job.each(words.count, decode)?, width))
        })
    }

    fn decode_bytes<'py>(
        &self,
        py: Python<'py>,
        frames: Units,
        erased: PyBackedBytes,
        threads: usize,
    ) -> PyResult<Frames<'py>> {
        frames::decode(py, Arc::clone(&self.0), frames, erased, threads)
    }

    /// Traces the decoder's (ℓ, s), or else those of the stage that answers, or else ℓ = s = 1.
    fn trace(&self, py: Python<'_>, words: Blocks) -> PyResult<Trace> {
        let decoder = Arc::clone(&self.0);
        let trace = move |decoder: hermitian::Decoder| -> Result<Trace, hermitian::Error> {
            let word = words.word(0)?;
            let parameters = match decoder.options().parameters() {
                Some(parameters) => parameters,
                None => decoder.decode(&word)?.stage().parameters().unwrap_or(Parameters::COLLABORATIVE),
            };
            let trace = ipd::Decoder::new(decoder.code(), parameters)?.trace(&word)?;
            Ok(Trace {
                text: trace.to_string(),
                basis: coefficients(trace.basis()),
                reduced: coefficients(trace.reduced()),
                shifts: trace.shift().weights().to_vec(),
                minimal_row: trace.minimal_row(),
            })
        };
        worker::run(py, ALL_CORES, move |job| {
            trace(decoder.with_cancellation(&job.cancellation)).map_err(refused)
        })
    }
}

fn coefficients(matrix: &Matrix) -> Vec<Vec<Vec<Symbol>>> {
    matrix.iter_rows().map(|row| row.iter().map(|entry| entry.coefficients().to_vec()).collect()).collect()
}
