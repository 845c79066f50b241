//! The first stage of the automatic decoder, which on the codes of real systems is nearly all of it.

use codes::Code;
use ipd::{Parameters, radius};
use syndrome::{Attempt, Reading};

use super::lazy::Lazy;
use crate::distance::Distance;
use crate::outcome::Answer;
use crate::{Error, Failure, Options, Outcome, Stage};

/// The most rows that Algorithm 1 and its search are run on by themselves. Their work grows with the cube of the rows,
/// while ℓ = s = 1 already comes within a thousandth of the distance.
pub(super) const POWERED_ROWS: usize = 1024;

/// Whether `code` is one that systems use, and not only papers: it has multipliers or a generator polynomial, a modulus
/// of its own, or very many rows. Their receivers see frames past all help all day, and should lose no time on them.
pub(super) fn is_deployed(code: &Code) -> bool {
    code.multipliers().is_some() || !code.field().is_conway() || code.rows() > POWERED_ROWS
}

#[derive(Debug)]
pub(super) struct Syndromes {
    code: Code,
    decoder: Lazy<syndrome::Decoder>,
}

impl Syndromes {
    pub(super) fn new(code: &Code) -> Self {
        Self { code: code.clone(), decoder: Lazy::new() }
    }

    #[inline]
    pub(super) fn decoder(&self) -> &syndrome::Decoder {
        let build = || Ok(syndrome::Decoder::new(&self.code).with_patience(self.time_of_algorithm_1()));
        self.decoder.get(build).expect("building it cannot fail")
    }

    /// The nanoseconds that the next stage would take for the same key equation.
    ///
    /// At a low rate, there are nearly as many syndromes as symbols, and Algorithm 1 has the faster solver for many errors
    /// on a curve. The syndromes then only settle the words with few.
    fn time_of_algorithm_1(&self) -> f64 {
        /// A multiply-add on entries of one byte, and what each symbol takes besides: the table `scaling` of the benchmarks.
        const TERM: f64 = 0.02;
        const SYMBOL: f64 = 60.0;
        if self.code.curve().rank() == 1 || self.code.rows() > POWERED_ROWS {
            return f64::INFINITY;
        }
        let size = Parameters::COLLABORATIVE.size(&self.code);
        let term = TERM * gf::Vector::entry_size(self.code.field()).pow(2) as f64;
        size.check().map_or(f64::INFINITY, |()| {
            SYMBOL * (self.code.rows() * self.code.length()) as f64 + term * size.operations()
        })
    }

    /// How far collaborative decoding is safe, and at least the guarantee, beside so many `erased` columns.
    pub(super) fn safe_reach(&self, distance: Distance, erased: usize) -> usize {
        let (reach, half) = (self.decoder().reach_with(erased), distance.half_with(erased));
        if self.code.curve().rank() == 1 {
            return reach;
        }
        let (rows, risk) = (self.code.rows(), radius::Risk::new(&self.code));
        // Whatever their rank, an erasure makes no more rivals than an error does.
        let chance =
            |errors| radius::rivals(&self.code, errors + erased).max(risk.noise(errors, rows, erased));
        let is_safe = |&errors: &usize| chance(errors) <= Options::DEFAULT_RISK;
        (half + 1..=reach).rev().find(is_safe).unwrap_or(half)
    }

    /// The outcome of an `attempt` on `reading`, or of decoding its rows one by one.
    pub(super) fn outcome(
        &self,
        reading: &Reading<'_>,
        attempt: Attempt,
        stage: Stage,
        reach: usize,
    ) -> Result<Outcome, Error> {
        let result = match attempt.is_found {
            true => Ok(Answer::new(reading.message()?, reading.error_positions())),
            false => Err(Failure::NoneWithinReach { reach }),
        };
        let locator_degree = attempt.locator_degree.filter(|_| stage == Stage::Syndrome);
        Ok(Outcome { locator_degree, lower_bound: self.lower_bound(attempt), ..Outcome::new(stage, result) })
    }

    /// A codeword with t errors would give a solution of degree at most t + g (the paper's Theorem 3).
    #[inline]
    pub(super) fn lower_bound(&self, attempt: Attempt) -> usize {
        attempt.locator_degree.unwrap_or(0).saturating_sub(self.code.curve().genus())
    }
}
