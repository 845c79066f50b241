//! The automatic decoder: a chain of stages, each tried only if those before it leave the word open.
//!
//! 1. Collaborative decoding (ℓ = s = 1) from the syndromes, which settles most words.
//! 2. The same by Algorithm 1, where the syndromes leave several locators, or would take longer.
//! 3. Each row by itself, which makes the guarantee: by majority voting, or on the line from the syndromes.
//! 4. If the errors' rank is below h: the searches on as many rows as the rank.
//! 5. Else Algorithm 1 with growing (ℓ, s), each with a short search past its radius, and last the search up to the
//!    reach.
//!
//! Each stage of power decoding also proves a lower bound on the distance to the code. That bound tells whether an
//! answer is the closest codeword, and ends the chain once it passes the reach. On a [deployed](is_deployed) code, the
//! last two stages run only if the options ask for them.

mod budget;
mod lazy;
mod low_rank;
mod route;
mod rungs;
mod searches;
mod syndromes;

use codes::{Code, Word};
use ipd::{Cancellation, Parameters};
use syndrome::{Attempt, Reading, Workspace};

use crate::distance::Distance;
use crate::power::Power;
use crate::{Error, Failure, Options, Outcome, Stage};
use lazy::Lazy;
use searches::Searches;
use syndromes::{POWERED_ROWS, Syndromes, is_deployed};

#[derive(Debug)]
pub(crate) struct Auto {
    code: Code,
    distance: Distance,
    options: Options,
    reach: usize,
    /// Whether it goes only as far as collaborative decoding is safe: a deployed code, and no option that says otherwise.
    is_receiver: bool,
    syndromes: Syndromes,
    collaborative: Lazy<Power>,
    /// The same, with the search's care in going from a locator to a codeword.
    careful: Lazy<Power>,
    unique: Lazy<majority_voting::Decoder>,
    searches: Option<Searches>,
}

impl Auto {
    pub(crate) fn new(code: &Code, options: &Options) -> Result<Self, Error> {
        let (distance, syndromes) = (Distance::new(code), Syndromes::new(code));
        let is_receiver = is_deployed(code) && options.reach().is_none() && options.parameters().is_none();
        let searches = Self::searches(code, options).then(|| Searches::new(code, options)).transpose()?;
        let reach = searches.as_ref().map(Searches::reach).or(options.reach());
        Ok(Self {
            code: code.clone(),
            distance,
            options: *options,
            reach: reach.unwrap_or_else(|| syndromes.safe_reach(distance, 0)),
            is_receiver,
            syndromes,
            collaborative: Lazy::new(),
            careful: Lazy::new(),
            unique: Lazy::new(),
            searches,
        })
    }

    /// Whether the last two stages run.
    pub(crate) fn searches(code: &Code, options: &Options) -> bool {
        let is_asked = !is_deployed(code) || options.reach().is_some();
        options.parameters().is_some() || is_asked && code.rows() <= POWERED_ROWS
    }

    pub(crate) fn reach(&self) -> usize {
        self.reach
    }

    /// The stages in their order, apart from the one for errors of low rank.
    pub(crate) fn stages(&self) -> Vec<Stage> {
        let is_powered = !self.receives_on_line() && self.code.rows() <= POWERED_ROWS;
        let is_single = self.receives_on_line() && self.code.rows() == 1;
        let mut stages = vec![Stage::Syndrome];
        stages.extend(is_powered.then_some(Stage::Power(Parameters::COLLABORATIVE)));
        stages.extend((!is_single).then_some(Stage::Unique));
        stages.extend(self.searches.iter().flat_map(Searches::stages));
        stages
    }

    pub(crate) fn decode(&self, word: &Word, cancellation: Option<&Cancellation>) -> Result<Outcome, Error> {
        Workspace::with(&self.code, |workspace| self.decode_in(word, workspace, cancellation))
    }

    fn decode_in(
        &self,
        word: &Word,
        workspace: &mut Workspace,
        cancellation: Option<&Cancellation>,
    ) -> Result<Outcome, Error> {
        let mut reading = self.syndromes.decoder().read_word(word, workspace)?;
        let (attempt, verdict) = self.first_stage(&mut reading)?;
        let outcome = match verdict {
            Some(Ok(stage)) => self.syndromes.outcome(&reading, attempt, stage, self.reach)?,
            Some(Err(failure)) => Outcome {
                result: Err(failure),
                ..self.syndromes.outcome(&reading, attempt, Stage::Syndrome, self.reach)?
            },
            None => self.later_stages(word, &mut reading, attempt, cancellation)?,
        };
        Ok(self.distance.certify(outcome, word))
    }

    /// Starts on a frame, without allocating for a short Reed–Solomon code.
    #[inline]
    pub(crate) fn read_frame<'a>(
        &'a self,
        frame: &'a [u8],
        erased: &[usize],
        workspace: &'a mut Workspace,
    ) -> Result<Reading<'a>, Error> {
        Ok(self.syndromes.decoder().read_frame(frame, erased, workspace)?)
    }

    /// Decodes from the syndromes. If that settles the word, the verdict is the stage whose answer `reading` holds, or
    /// the failure.
    #[inline]
    pub(crate) fn first_stage(&self, reading: &mut Reading<'_>) -> Result<(Attempt, Verdict), Error> {
        if self.receives_on_line() {
            let attempt = reading.receive();
            let verdict = match attempt.is_found {
                true => Ok(if attempt.is_unique { Stage::Syndrome } else { Stage::Unique }),
                false => Err(match reading.undetermined_row()? {
                    Some(row) => Failure::TooManyErasures { row },
                    None => {
                        Failure::NoneWithinReach { reach: self.reach_with(reading.columns_with_erasures()) }
                    }
                }),
            };
            return Ok((attempt, Some(verdict)));
        }
        let attempt = reading.collaborate();
        let (errors, erased) = (reading.error_positions().len(), reading.columns_with_erasures());
        let is_closest = attempt.is_unique && errors <= self.syndromes.lower_bound(attempt);
        let is_settled = attempt.is_found
            && errors <= self.reach_with(erased)
            && (is_closest || self.distance.guarantees(errors, erased));
        Ok((attempt, is_settled.then_some(Ok(Stage::Syndrome))))
    }

    /// The stages for a word that the `attempt` on its syndromes has left open.
    fn later_stages(
        &self,
        word: &Word,
        reading: &mut Reading<'_>,
        attempt: Attempt,
        cancellation: Option<&Cancellation>,
    ) -> Result<Outcome, Error> {
        if let Some(row) = reading.undetermined_row()? {
            return Ok(Outcome::new(Stage::Syndrome, Err(Failure::TooManyErasures { row })));
        }
        let reach = self.reach_with(reading.columns_with_erasures());
        let mut best = self.syndromes.outcome(reading, attempt, Stage::Syndrome, reach)?.within(Some(reach));
        let mut voted = None;
        if !attempt.is_unique && best.lower_bound <= reach && self.code.rows() <= POWERED_ROWS {
            // Each erased symbol adds a condition to Algorithm 1. With many, the rows alone are the cheaper stage.
            if word.erased_symbols() > word.length() {
                let outcome = self.distance.certify(self.row_by_row(word, reading)?, word);
                if outcome.is_closest() {
                    return Ok(outcome);
                }
                voted = Some(outcome);
            }
            best = self.algorithm_1(word, reach)?;
            if best.is_closest() {
                return Ok(best);
            }
        }
        if cancellation.is_some_and(Cancellation::is_cancelled) {
            return Err(Error::Cancelled);
        }
        if self.code.rows() > 1 || best.lower_bound <= self.distance.half() {
            best = better(best, voted.map_or_else(|| self.row_by_row(word, reading), Ok)?);
        }
        match &self.searches {
            Some(searches) => searches.decode(word, best, cancellation),
            None if best.result.is_ok() => Ok(best),
            None => Ok(Outcome { result: Err(Failure::NoneWithinReach { reach }), ..best }),
        }
    }

    /// Algorithm 1 with ℓ = s = 1.
    fn algorithm_1(&self, word: &Word, reach: usize) -> Result<Outcome, Error> {
        let plain = self.collaborative.get(|| Power::new(&self.code, Parameters::COLLABORATIVE, None, 0))?;
        let first = self.distance.certify(plain.decode(word)?.within(Some(reach)), word);
        // If the locator's zeros cover the support of a codeword, Algorithm 1 gives any of the codewords they leave.
        let may_cover = word.has_erasures() || first.locator_degree >= Some(self.code.designed_distance());
        let has_quotient = match first.result {
            Err(Failure::Power(ipd::Failure::Undetermined { errors, .. })) => errors <= reach,
            ref result => result.is_ok(),
        };
        if !has_quotient || first.is_closest() || !may_cover {
            return Ok(first);
        }
        let build = || Power::new(&self.code, Parameters::COLLABORATIVE, Some(self.reach), 0);
        Ok(better(first, self.careful.get(build)?.decode(word)?))
    }

    fn row_by_row(&self, word: &Word, reading: &mut Reading<'_>) -> Result<Outcome, Error> {
        let outcome = match reading.row_by_row() {
            Some(is_found) => {
                let attempt = Attempt { locator_degree: None, is_unique: false, is_found };
                self.syndromes.outcome(reading, attempt, Stage::Unique, self.reach)?
            }
            None => {
                let unique = self.unique.get(|| Ok(majority_voting::Decoder::new(&self.code)?))?;
                Outcome::of_unique(unique.decode(word))?
            }
        };
        // Only a reach that the options set limits what is corrected row by row.
        Ok(outcome.within(self.options.reach()))
    }

    #[inline]
    fn receives_on_line(&self) -> bool {
        self.is_receiver && self.code.curve().rank() == 1
    }

    /// The reach of collaborative decoding in a word with erasures in so many columns.
    #[inline]
    fn reach_with(&self, erased: usize) -> usize {
        if self.is_receiver && erased > 0 {
            self.syndromes.safe_reach(self.distance, erased)
        } else {
            self.reach
        }
    }
}

/// See [`Auto::first_stage`].
pub(crate) type Verdict = Option<Result<Stage, Failure>>;

/// The outcome with the closer answer, or else the later one, with what both have proved.
fn better(earlier: Outcome, later: Outcome) -> Outcome {
    let lower_bound = earlier.lower_bound.max(later.lower_bound);
    let distance = |outcome: &Outcome| outcome.errors().unwrap_or(usize::MAX);
    let is_same = earlier.result.is_ok() && earlier.result == later.result;
    Outcome { lower_bound, ..if is_same || distance(&earlier) < distance(&later) { earlier } else { later } }
}
