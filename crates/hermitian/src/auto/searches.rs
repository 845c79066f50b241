//! The stages of the automatic decoder that come after majority voting.

use codes::{Code, Word};

use super::better;
use super::lazy::Lazy;
use super::low_rank::LowRank;
use super::route::{Detours, Route};
use crate::power::Power;
use crate::{Error, Failure, Options, Outcome, Stage};

#[derive(Debug)]
pub(super) struct Searches {
    code: Code,
    options: Options,
    route: Route,
    detours: Detours,
    /// The decoder of each rung of the route.
    rungs: Vec<Lazy<Power>>,
    low_rank: LowRank,
}

impl Searches {
    pub(super) fn new(code: &Code, options: &Options) -> Result<Self, Error> {
        let route = Route::new(code, options)?;
        Ok(Self {
            code: code.clone(),
            options: *options,
            detours: Detours::new(code),
            rungs: route.rungs.iter().map(|_| Lazy::new()).collect(),
            low_rank: LowRank::new(code, options),
            route,
        })
    }

    /// The most error columns that are searched for in a word without erasures.
    pub(super) fn reach(&self) -> usize {
        self.route.reach
    }

    /// The stages in their order, apart from the one for errors of low rank.
    pub(super) fn stages(&self) -> impl Iterator<Item = Stage> {
        self.route.rungs.iter().map(|(parameters, _)| Stage::Search(*parameters))
    }

    /// Goes on with a word on which the earlier stages have failed with the outcome `best`.
    pub(super) fn decode(&self, word: &Word, mut best: Outcome) -> Result<Outcome, Error> {
        let detour = self.detours.get(&self.code, &self.options, word)?;
        let route = detour.unwrap_or(&self.route);
        // On errors of low rank, a search on all rows would spend its budget in vain, or end at a wrong codeword.
        if best.lower_bound <= route.reach
            && let Some(outcome) = self.low_rank.decode(word, best.lower_bound)?
        {
            return Ok(better(best, outcome.within(Some(route.reach))));
        }

        for (rung, &(parameters, reach)) in route.rungs.iter().enumerate() {
            if best.result.is_err() && best.lower_bound <= reach {
                let build = || Power::new(&self.code, parameters, Some(reach), route.budget);
                // The tables of a decoder are made anew for a word with erasures, so keeping one would gain little.
                let outcome = match detour {
                    Some(_) => build()?.decode(word)?,
                    None => self.rungs[rung].get(build)?.decode(word)?,
                };
                best = better(best, outcome);
            }
        }

        if best.result.is_err() && best.lower_bound > route.reach {
            best.result = Err(Failure::NoneWithinReach { reach: route.reach });
        }
        Ok(best)
    }
}
