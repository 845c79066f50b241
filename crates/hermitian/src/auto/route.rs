//! How far the automatic decoder goes, and by which stages.
//!
//! Erasures use up redundancy: a search for as many errors as without them would take far longer, and end at a
//! wrong codeword. So a word with erasures gets the route of the code that is shorter by as many columns.

use codes::{Code, Word};
use ipd::{Parameters, Search, radius};

use super::lazy::Lazy;
use crate::distance::Distance;
use crate::{Error, Options, choice};

#[derive(Debug, Default)]
pub(super) struct Route {
    pub(super) reach: usize,
    /// The *rungs*: the stages after majority voting, each with the number of errors that it searches up to.
    pub(super) rungs: Vec<(Parameters, usize)>,
}

impl Route {
    /// The route to the reach that `options` give. Where they leave it open, it is at least `least_reach`.
    pub(super) fn new(code: &Code, options: &Options, least_reach: usize) -> Result<Self, Error> {
        // This also refuses parameters past the size limits, which the first word would only find later.
        let radius = radius::attained(code, options.parameters().unwrap_or(Parameters::COLLABORATIVE))?;
        let least = radius.max(Distance::new(code).half()).max(least_reach.min(code.length()));
        let reach = match (options.reach(), options.parameters()) {
            (Some(reach), _) => reach,
            (None, Some(_)) => least,
            (None, None) => choice::default_reach(code, least)?,
        };
        let budget = options.budget().unwrap_or(Search::DEFAULT_BUDGET);
        let last = match options.parameters() {
            Some(parameters) => parameters,
            None => choice::cheapest_search(code, reach, budget as f64)?,
        };
        let rungs = choice::rungs(code, last, reach, options.parameters().is_some())?;
        Ok(Self { reach, rungs })
    }
}

/// The routes of words with erasures, by the most erasures in a row.
#[derive(Debug)]
pub(super) struct Detours {
    routes: Vec<Lazy<Route>>,
    least_reach: usize,
}

impl Detours {
    pub(super) fn new(code: &Code, least_reach: usize) -> Self {
        Self { routes: (0..=code.designed_distance()).map(|_| Lazy::new()).collect(), least_reach }
    }

    /// The route of `word`, unless it has no erasures or the options set a reach.
    pub(super) fn get(&self, code: &Code, options: &Options, word: &Word) -> Result<Option<&Route>, Error> {
        if options.reach().is_some() || !word.has_erasures() {
            return Ok(None);
        }
        let in_row = |row| (0..word.length()).filter(|&position| word.is_erased(row, position)).count();
        let erased = (0..word.rows()).map(in_row).max().unwrap_or(0).min(code.designed_distance());
        let build = || {
            if erased == code.designed_distance() {
                return Ok(Route::default());
            }
            Route::new(
                &Code::new(code.curve(), &code.points()[..code.length() - erased], code.degrees())?,
                options,
                self.least_reach,
            )
        };
        self.routes[erased].get(build).map(Some)
    }
}
