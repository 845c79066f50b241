//! Codes, and their maps on batches.

use hermitian::codes::{self, seeded_stream};
use hermitian::gf::{Field, Symbol};
use hermitian::hermitian_ring::Curve;
use hermitian::{Message, Word};
use pyo3::prelude::*;

use crate::blocks::{Blocks, Integers};
use crate::error::refused;
use crate::worker::{self, ALL_CORES, Job};

/// Keeps random messages independent of the errors that a channel draws from the same seed.
const MESSAGE_STREAM: u64 = 1;

#[pyclass(frozen, module = "hermitian._native")]
pub struct Code(pub hermitian::Code);

#[pymethods]
impl Code {
    /// The Hermitian code with q = `size` and these degrees, or the Reed–Solomon code over GF(`size`) with these
    /// dimensions, interleaved `depth` times.
    #[new]
    fn new(
        py: Python<'_>,
        is_hermitian: bool,
        size: u32,
        rates: Vec<usize>,
        depth: usize,
        points: Option<Vec<usize>>,
        systematic: bool,
    ) -> PyResult<Self> {
        let curve = match is_hermitian {
            true => Curve::hermitian(size).map_err(refused)?,
            false => Curve::line(Field::new(size).map_err(refused)?),
        };
        let points = points.unwrap_or_else(|| (0..curve.points().len()).collect());
        let degree = |rate| match points.len() {
            _ if is_hermitian => Ok(rate),
            length if (1..=length).contains(&rate) => Ok(rate - 1),
            length => Err(codes::Error::Dimension { dimension: rate, length }),
        };
        let build = || {
            let degrees = rates.into_iter().map(degree).collect::<Result<Vec<_>, _>>()?;
            let code = hermitian::Code::new(&curve, &points, &degrees)?.interleaved(depth)?;
            if systematic { code.systematic() } else { Ok(code) }
        };
        py.detach(build).map(Self).map_err(refused)
    }

    /// The order, the modulus and the genus.
    fn curve(&self) -> (u32, &'static [Symbol], usize) {
        (self.0.field().order(), self.0.field().modulus(), self.0.curve().genus())
    }

    fn degrees(&self) -> &[usize] {
        self.0.degrees()
    }

    fn dimensions(&self) -> Vec<usize> {
        (0..self.0.rows()).map(|row| self.0.dimension(row)).collect()
    }

    fn points(&self) -> &[usize] {
        self.0.points()
    }

    fn coordinates(&self) -> Integers {
        let points = self.0.points().iter().map(|&index| self.0.curve().points()[index]);
        Integers::of_rows(points.map(|point| [point.x(), point.y()]), 2)
    }

    fn monomials(&self, degree: usize) -> Vec<(usize, usize)> {
        self.0.curve().monomials(degree).collect()
    }

    fn minimum_distance(&self) -> Option<usize> {
        self.0.minimum_distance()
    }

    /// The degrees of the dual, and its multipliers.
    fn dual(&self, py: Python<'_>) -> PyResult<(Vec<usize>, Integers)> {
        let (dual, multipliers) = self.run(py, |code, _| code.dual().map_err(refused))?;
        Ok((dual.degrees().to_vec(), Integers::of_rows([multipliers], dual.length())))
    }

    fn information_positions(&self, py: Python<'_>, row: usize) -> PyResult<Vec<usize>> {
        self.run(py, move |code, _| Ok(code.information_positions(row).map_err(refused)?.to_vec()))
    }

    fn generator_matrix(&self, py: Python<'_>, row: usize) -> PyResult<Integers> {
        self.run(py, move |code, _| {
            Ok(Integers::of_rows(code.generator_matrix(row).map_err(refused)?, code.length()))
        })
    }

    fn parity_check_matrix(&self, py: Python<'_>, row: usize) -> PyResult<Integers> {
        self.run(py, move |code, _| {
            Ok(Integers::of_rows(code.parity_check_matrix(row).map_err(refused)?, code.length()))
        })
    }

    fn random_messages(&self, py: Python<'_>, count: usize, seed: u64, width: usize) -> PyResult<Integers> {
        self.to_rows(py, count, width, move |code, index| {
            Ok(code.random_message(&mut seeded_stream(&[seed, index as u64, MESSAGE_STREAM])).into_rows())
        })
    }

    fn encode(&self, py: Python<'_>, messages: Blocks) -> PyResult<Integers> {
        self.to_words(py, messages.count, move |code, index| code.encode(&Message::new(messages.rows(index))))
    }

    fn unencode(&self, py: Python<'_>, words: Blocks, width: usize) -> PyResult<Integers> {
        self.to_rows(py, words.count, width, move |code, index| {
            Ok(code.unencode(&words.word(index)?)?.into_rows())
        })
    }

    fn syndrome(&self, py: Python<'_>, words: Blocks, width: usize) -> PyResult<Integers> {
        self.to_rows(py, words.count, width, move |code, index| code.syndrome(&words.word(index)?))
    }

    fn word_with_syndrome(&self, py: Python<'_>, syndromes: Blocks) -> PyResult<Integers> {
        self.to_words(py, syndromes.count, move |code, index| code.word_with_syndrome(&syndromes.rows(index)))
    }
}

impl Code {
    /// Runs `work` on the code without the GIL.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&hermitian::Code, &Job) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        let code = self.0.clone();
        worker::run(py, ALL_CORES, move |job| work(&code, job))
    }

    /// The array of the words that `work` makes for the indices below `count`.
    pub fn to_words(
        &self,
        py: Python<'_>,
        count: usize,
        work: impl Fn(&hermitian::Code, usize) -> Result<Word, codes::Error> + Send + Sync + 'static,
    ) -> PyResult<Integers> {
        self.run(py, move |code, job| Ok(Integers::of_words(&job.each(count, |index| work(code, index))?)))
    }

    fn to_rows(
        &self,
        py: Python<'_>,
        count: usize,
        width: usize,
        work: impl Fn(&hermitian::Code, usize) -> Result<Vec<Vec<Symbol>>, codes::Error> + Send + Sync + 'static,
    ) -> PyResult<Integers> {
        self.run(py, move |code, job| {
            Ok(Integers::of_rows(job.each(count, |index| work(code, index))?.into_iter().flatten(), width))
        })
    }
}
