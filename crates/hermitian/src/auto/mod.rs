//! The automatic decoder: a chain of stages, each tried only if those before it leave the word open.
//!
//! 1. Collaborative decoding (ℓ = s = 1) of a sample of the columns, which settles words with few errors.
//! 2. The same on all columns, which settles most others.
//! 3. Majority voting, which makes the guarantee.
//! 4. Algorithm 1 with growing (ℓ, s), each with a short search past its radius, and last the search up to the reach.
//! 5. If the errors' rank is below h: the same chain on as many rows as the rank.
//!
//! Each stage of power decoding also proves a lower bound on the distance to the code. That bound tells whether an
//! answer is the closest codeword, and ends the chain once it passes the reach.

mod lazy;
mod low_rank;
mod sample;

use codes::{Code, Word};
use ipd::{Parameters, radius};

use crate::distance::Distance;
use crate::power::Power;
use crate::{Error, Failure, Options, Outcome, Stage, choice};
use lazy::Lazy;
use low_rank::LowRank;
use sample::Sample;

#[derive(Debug)]
pub(crate) struct Auto {
    code: Code,
    distance: Distance,
    pub(crate) reach: usize,
    /// The reach that the user set. Only this one also limits what majority voting corrects row by row.
    given_reach: Option<usize>,
    budget: u64,
    sample: Option<Sample>,
    collaborative: Lazy<Power>,
    unique: Lazy<majority_voting::Decoder>,
    /// The later stages, each with the number of errors that it searches up to.
    rungs: Vec<((Parameters, usize), Lazy<Power>)>,
    low_rank: LowRank,
}

impl Auto {
    pub(crate) fn new(code: &Code, options: &Options, budget: u64) -> Result<Self, Error> {
        // This also refuses parameters past the size limits, which the first word would only find later.
        let radius = radius::attained(code, options.parameters().unwrap_or(Parameters::COLLABORATIVE))?;
        let distance = Distance::new(code);
        let reach = match (options.reach(), options.parameters()) {
            (Some(reach), _) => reach,
            (None, Some(_)) => radius.max(distance.half()),
            (None, None) => choice::default_reach(code, radius.max(distance.half()))?,
        };
        let last = match options.parameters() {
            Some(parameters) => parameters,
            None => choice::cheapest_search(code, reach, budget as f64)?,
        };

        let rungs = choice::rungs(code, last, reach, options.parameters().is_some())?;
        Ok(Self {
            code: code.clone(),
            distance,
            reach,
            given_reach: options.reach(),
            budget,
            sample: Sample::new(code),
            collaborative: Lazy::new(),
            unique: Lazy::new(),
            rungs: rungs.into_iter().map(|rung| (rung, Lazy::new())).collect(),
            low_rank: LowRank::new(code, options.reach(), budget),
        })
    }

    /// The stages in their order, apart from the one for errors of low rank.
    pub(crate) fn stages(&self) -> Vec<Stage> {
        let later = self.rungs.iter().map(|((parameters, _), _)| Stage::Search(*parameters));
        let sample = self.sample.iter().map(|sample| Stage::Sample(sample.length));
        sample.chain([Stage::Power(Parameters::COLLABORATIVE), Stage::Unique]).chain(later).collect()
    }

    pub(crate) fn decode(&self, word: &Word) -> Result<Outcome, Error> {
        if let Some(sample) = &self.sample
            && let Some(found) = sample.decode(&self.code, word)?
            && let found = self.distance.certify(found, word)
            && found.is_closest()
        {
            return Ok(found.within(Some(self.reach)));
        }

        let power = |parameters, reach| Power::new(&self.code, parameters, reach, self.budget);
        let collaborative = self.collaborative.get(|| power(Parameters::COLLABORATIVE, None))?;
        let first = collaborative.decode(word)?.within(Some(self.reach));
        let mut best = self.distance.certify(first, word);
        if best.is_closest() || matches!(best.result, Err(Failure::TooManyErasures { .. })) {
            return Ok(best);
        }

        if self.code.rows() > 1 || best.lower_bound <= self.distance.half() {
            let unique = self.unique.get(|| Ok(majority_voting::Decoder::new(&self.code)?))?;
            let voted = Outcome::of_unique(unique.decode(word))?;
            best = better(best, voted.within(self.given_reach));
        }

        for ((parameters, reach), stage) in &self.rungs {
            if best.result.is_ok() || best.lower_bound > self.reach {
                break;
            }
            if best.lower_bound <= *reach {
                best = better(best, stage.get(|| power(*parameters, Some(*reach)))?.decode(word)?);
            }
        }

        if best.result.is_err() {
            if best.lower_bound > self.reach {
                best.result = Err(Failure::NoneWithinReach { reach: self.reach });
            } else if let Some(found) = self.low_rank.decode(word, collaborative)? {
                best = better(best, found.within(Some(self.reach)));
            }
        }
        Ok(self.distance.certify(best, word))
    }
}

/// The outcome with the closer answer, or else the later one, with what both have proved.
fn better(earlier: Outcome, later: Outcome) -> Outcome {
    let lower_bound = earlier.lower_bound.max(later.lower_bound);
    let distance = |outcome: &Outcome| outcome.errors().unwrap_or(usize::MAX);
    let is_same = earlier.result.is_ok() && earlier.result == later.result;
    Outcome { lower_bound, ..if is_same || distance(&earlier) < distance(&later) { earlier } else { later } }
}
