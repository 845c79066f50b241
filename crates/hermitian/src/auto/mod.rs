//! The automatic decoder: a chain of stages, each tried only if those before it leave the word open.
//!
//! 1. Collaborative decoding (ℓ = s = 1) of a sample of the columns, which settles words with few errors.
//! 2. The same on all columns, which settles most others.
//! 3. Majority voting, which makes the guarantee.
//! 4. If the errors' rank is below h: the same chain on as many rows as the rank.
//! 5. Else Algorithm 1 with growing (ℓ, s), each with a short search past its radius, and last the search up to the
//!    reach.
//!
//! Each stage of power decoding also proves a lower bound on the distance to the code. That bound tells whether an
//! answer is the closest codeword, and ends the chain once it passes the reach.

mod lazy;
mod low_rank;
mod route;
mod sample;
mod searches;

use codes::{Code, Word};
use ipd::Parameters;

use crate::distance::Distance;
use crate::power::Power;
use crate::{Error, Failure, Options, Outcome, Stage};
use lazy::Lazy;
use sample::Sample;
use searches::Searches;

#[derive(Debug)]
pub(crate) struct Auto {
    code: Code,
    distance: Distance,
    options: Options,
    sample: Option<Sample>,
    collaborative: Lazy<Power>,
    /// The same, with the search's care in going from a locator to a codeword.
    careful: Lazy<Power>,
    unique: Lazy<majority_voting::Decoder>,
    searches: Searches,
}

impl Auto {
    pub(crate) fn new(code: &Code, options: &Options) -> Result<Self, Error> {
        let searches = Searches::new(code, options)?;
        Ok(Self {
            code: code.clone(),
            distance: Distance::new(code),
            options: *options,
            sample: Sample::new(code),
            collaborative: Lazy::new(),
            careful: Lazy::new(),
            unique: Lazy::new(),
            searches,
        })
    }

    pub(crate) fn reach(&self) -> usize {
        self.searches.reach()
    }

    /// The stages in their order, apart from the one for errors of low rank.
    pub(crate) fn stages(&self) -> Vec<Stage> {
        let later = self.searches.stages();
        let sample = self.sample.iter().map(|sample| Stage::Sample(sample.length));
        sample.chain([Stage::Power(Parameters::COLLABORATIVE), Stage::Unique]).chain(later).collect()
    }

    pub(crate) fn decode(&self, word: &Word) -> Result<Outcome, Error> {
        if let Some(sample) = &self.sample
            && let Some(found) = sample.decode(&self.code, word)?
            && let found = self.distance.certify(found, word)
            && found.is_closest()
        {
            return Ok(found.within(Some(self.reach())));
        }

        // Each erased symbol adds a condition to collaborative decoding. With many, voting is the cheaper stage.
        let mut voted = None;
        if word.erased_symbols() > word.length() {
            let outcome = self.distance.certify(self.vote(word)?, word);
            if outcome.is_closest() {
                return Ok(outcome);
            }
            voted = Some(outcome);
        }

        let collaborative =
            self.collaborative.get(|| Power::new(&self.code, Parameters::COLLABORATIVE, None, 0))?;
        let first = collaborative.decode(word)?.within(Some(self.reach()));
        let mut best = self.distance.certify(first, word);
        if best.is_closest() || matches!(best.result, Err(Failure::TooManyErasures { .. })) {
            return Ok(best);
        }

        // If the locator's zeros cover the support of a codeword, Algorithm 1 gives any of the codewords they leave.
        let may_cover = word.has_erasures() || best.locator_degree >= Some(self.code.designed_distance());
        if best.result.is_ok() && may_cover {
            let build = || Power::new(&self.code, Parameters::COLLABORATIVE, Some(self.reach()), 0);
            best = better(best, self.careful.get(build)?.decode(word)?);
        }

        if self.code.rows() > 1 || best.lower_bound <= self.distance.half() {
            best = better(best, voted.map_or_else(|| self.vote(word), Ok)?);
        }

        if best.result.is_err() {
            best = self.searches.decode(word, best)?;
        }
        Ok(self.distance.certify(best, word))
    }

    fn vote(&self, word: &Word) -> Result<Outcome, Error> {
        let unique = self.unique.get(|| Ok(majority_voting::Decoder::new(&self.code)?))?;
        // Only a reach that the options set limits what is corrected row by row.
        Ok(Outcome::of_unique(unique.decode(word))?.within(self.options.reach()))
    }
}

/// The outcome with the closer answer, or else the later one, with what both have proved.
fn better(earlier: Outcome, later: Outcome) -> Outcome {
    let lower_bound = earlier.lower_bound.max(later.lower_bound);
    let distance = |outcome: &Outcome| outcome.errors().unwrap_or(usize::MAX);
    let is_same = earlier.result.is_ok() && earlier.result == later.result;
    Outcome { lower_bound, ..if is_same || distance(&earlier) < distance(&later) { earlier } else { later } }
}
