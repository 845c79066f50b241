//! What a search is expected to cost.

use codes::Code;

use crate::{Error, Parameters, radius};

/// The expected cost of a word with a given number of random errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    guesses: usize,
    rounds: f64,
    operations: f64,
}

impl Estimate {
    pub(super) fn new(code: &Code, parameters: Parameters, errors: usize) -> Result<Self, Error> {
        let solve = parameters.size(code).operations();
        if errors <= radius::attained(code, parameters)? {
            return Ok(Self { guesses: 0, rounds: 0.0, operations: solve });
        }
        let (h, s, n) = (code.rows(), parameters.multiplicity(), code.length());
        let errors = errors.min(n);
        let dimension = radius::delta(code, parameters, s * errors + code.curve().genus()).to_f64().max(1.0);
        let gain: f64 = (1..s).map(|i| (h + 1 + i) as f64 / i as f64).product();
        let guesses = (((dimension - 1.0) / gain).ceil() as usize).min(errors);
        let rounds = (0..guesses).map(|i| (n - i) as f64 / (errors - i) as f64).product::<f64>().min(1e200);
        Ok(Self { guesses, rounds, operations: solve + rounds * dimension.powi(3) })
    }

    /// How many positions must be guessed right at once: 0 within the radius.
    pub fn guesses(&self) -> usize {
        self.guesses
    }

    /// The expected number of rounds.
    pub fn rounds(&self) -> f64 {
        self.rounds
    }

    /// The expected number of multiply-adds, with those of Algorithm 1.
    pub fn operations(&self) -> f64 {
        self.operations
    }
}
