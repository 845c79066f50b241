//! Decoding past the radius.

mod estimate;

use codes::{Code, Word};

pub use estimate::Estimate;

use crate::{Decoded, Decoder, Error, Failure, Parameters};

/// Algorithm 1, and where it fails a search for a codeword within a given number of errors.
#[derive(Clone, Debug)]
pub struct Search {
    decoder: Decoder,
    reach: usize,
    budget: u64,
}

impl Search {
    /// The multiply-adds that the search may spend on a word, unless [`with_budget`](Self::with_budget) says otherwise.
    pub const DEFAULT_BUDGET: u64 = 40_000_000_000;

    /// A search for codewords at most `reach` error columns away.
    ///
    /// # Errors
    /// As [`Decoder::new`].
    pub fn new(code: &Code, parameters: Parameters, reach: usize) -> Result<Self, Error> {
        Ok(Self { decoder: Decoder::new(code, parameters)?, reach, budget: Self::DEFAULT_BUDGET })
    }

    /// The search that gives up on a word after this much work, beyond that of Algorithm 1.
    #[must_use]
    pub fn with_budget(self, multiply_adds: u64) -> Self {
        Self { budget: multiply_adds, ..self }
    }

    /// What a word with this many random errors is expected to cost.
    ///
    /// # Errors
    /// If the parameters are past the size limits.
    pub fn estimate(code: &Code, parameters: Parameters, errors: usize) -> Result<Estimate, Error> {
        Estimate::new(code, parameters, errors)
    }

    /// Finds a codeword within the reach, or fails.
    ///
    /// # Errors
    /// If the word does not fit the code, no codeword was found, or the budget ran out.
    pub fn decode(&self, received: &Word) -> Result<Decoded, Failure> {
        let (reach, budget) = (self.reach, self.budget);
        let locator_degree = match self.decoder.decode(received) {
            Ok(decoded) if decoded.error_positions().len() <= reach => return Ok(decoded),
            Ok(decoded) => decoded.locator_degree(),
            Err(failure) => failure.locator_degree().ok_or(failure)?,
        };
        Err(match budget {
            0 => Failure::BudgetExhausted { locator_degree, budget, rounds: 0 },
            _ => Failure::NoneWithinReach { locator_degree, reach, rounds: 0 },
        })
    }
}
