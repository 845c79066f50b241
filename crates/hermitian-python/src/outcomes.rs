//! The outcomes of a batch as a few arrays, so that Python needs no object for each word.

use hermitian::{Failure, Outcome};
use pyo3::prelude::*;

use crate::blocks::Integers;

/// What `_outcome.Batch` is made from.
#[derive(Default, IntoPyObject)]
pub struct Outcomes {
    /// A record of `_outcome._WORD` for each word. −1 stands for `None`.
    words: Integers,
    /// The names of stages and the reasons for failures, which the records point to.
    stages: Vec<&'static str>,
    reasons: Vec<String>,
    /// The risk of the closest answer to each word, or NaN, as the bytes of floats.
    risks: Vec<u8>,
    /// For all answers of all words in turn: the message, the number of errors, and their positions.
    messages: Integers,
    errors: Integers,
    positions: Integers,
}

impl Outcomes {
    /// Packs `outcomes` and their risks, with the rows of their messages padded to `width`.
    pub fn new(outcomes: Vec<(Outcome, Option<f64>)>, width: usize) -> Self {
        let mut packed = Self::default();
        for (outcome, risk) in outcomes {
            packed.push(&outcome, width);
            packed.risks.extend(risk.unwrap_or(f64::NAN).to_ne_bytes());
        }
        packed
    }

    fn push(&mut self, outcome: &Outcome, width: usize) {
        for answer in outcome.answers() {
            let (message, positions) = (answer.message(), answer.error_positions());
            (0..message.rows()).for_each(|row| self.messages.push_row(message.row(row), width));
            self.errors.extend([positions.len() as i32]);
            self.positions.extend(positions.iter().map(|&position| position as i32));
        }
        let (name, parameters) = (outcome.stage().name(), outcome.stage().parameters());
        let stage = self.stages.iter().position(|&known| known == name).unwrap_or_else(|| {
            self.stages.push(name);
            self.stages.len() - 1
        });
        let failure = outcome.answer().err();
        self.reasons.extend(failure.map(Failure::to_string));
        let record = [
            Some(outcome.answers().len()),
            Some(stage),
            parameters.map(|parameters| parameters.powering()),
            parameters.map(|parameters| parameters.multiplicity()),
            outcome.locator_degree(),
            Some(outcome.is_closest().into()),
            outcome.is_complete().map(usize::from),
            failure.map(|_| self.reasons.len() - 1),
            Some(failure.is_some_and(Failure::is_budget_exhausted).into()),
        ];
        self.words.extend(record.map(|entry| entry.map_or(-1, |entry| entry as i32)));
    }
}
