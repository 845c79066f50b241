//! What a search is expected to cost.

use super::model::{Level, Model};
use super::strategy::Fork;

/// The expected cost of a word with a given number of random errors. All figures are finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    guesses: usize,
    rounds: f64,
    operations: f64,
}

/// Larger figures are cut to this, and so are those of a search that cannot succeed.
const HOPELESS: f64 = 1e300;

impl Estimate {
    pub(super) fn new(model: &Model, level: Level) -> Self {
        if model.locators(level).dimension == 1 && level.errors <= model.covering_radius() {
            return Self { guesses: 0, rounds: 0.0, operations: model.solve };
        }
        let Some(choice) = model.choose(level) else {
            return Self { guesses: level.errors, rounds: HOPELESS, operations: HOPELESS };
        };
        let strategy = choice.strategy;
        // The paths through such a tree differ in length. Theirs is that of a balanced tree with as many leaves.
        let forks = match strategy.fork {
            Fork::Either => (strategy.rounds as u64).ilog2() as usize,
            Fork::Among { .. } => strategy.forks,
        };
        Self {
            guesses: strategy.trunk.sum() + forks + usize::from(strategy.collides),
            rounds: (strategy.rounds / strategy.chance).min(HOPELESS),
            operations: (model.solve + choice.work).min(HOPELESS),
        }
    }

    /// How many guesses must be true at once: 0 within the radius.
    pub fn guesses(&self) -> usize {
        self.guesses
    }

    /// The number of rounds: sets of guesses that are followed to their end.
    pub fn rounds(&self) -> f64 {
        self.rounds
    }

    /// The number of multiply-adds, as the [budget](crate::Search::with_budget) counts them, with those of
    /// Algorithm 1. It leaves out the search for fewer errors that comes first, which can cost as much again.
    pub fn operations(&self) -> f64 {
        self.operations
    }
}
