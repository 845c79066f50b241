//! Decoding past the radius, by guessing which positions are wrong and which are right.
//!
//! Past t_new the true solution of Problem 1 is one of many of degree at most st + g. But it meets further linear
//! conditions at every position: one set if the position is wrong, another if it is right. Enough true guesses cut
//! the space down to a line. The work grows exponentially with t − t_new; `docs/past-the-radius.md` has the details.

mod ambiguity;
mod collisions;
mod estimate;
mod information_sets;
mod locators;
mod meter;
mod model;
mod span;
mod strategy;
mod table;
mod tree;
mod verify;

use std::sync::OnceLock;

use codes::{Code, Word};
use hermitian_ring::multiplicity::{Plan, Probe, Solved};

pub use estimate::Estimate;
use locators::{Locators, Outcome};
use meter::{Exhausted, Meter};
use model::Model;
use verify::{Found, Verifier};

use crate::{Decoded, Error, Failure, Parameters, decoder, radius, solver};

/// A codeword that is likelier than this to be near by chance is only taken once fewer errors have been tried.
const CHANCE: f64 = 1e-3;

/// Algorithm 1, and where it fails a search for a codeword within a given number of errors: the *reach*.
///
/// It tries few errors before many, and stops at the first codeword that it has verified to be within the reach.
/// That need not be the closest one, nor the one sent: see [`radius::rivals`]. The outcome depends only on the word,
/// the parameters, the reach and the budget. Build it once and share it between threads. It is not constant-time.
///
/// ```
/// use ipd::codes::{Channel, Code, seeded};
/// use ipd::{Parameters, Search};
///
/// // Algorithm 1 corrects 35 errors here.
/// let code = Code::hermitian(4, 15)?.interleaved(2)?;
/// let search = Search::new(&code, Parameters::new(3, 2)?, 38)?;
///
/// let mut rng = seeded(1);
/// let message = code.random_message(&mut rng);
/// let received = Channel::bursts(38).transmit(&code, &code.encode(&message)?, &mut rng)?;
/// assert_eq!(search.decode(&received)?.message(), &message);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    /// The code as it was given. The search works on its [bare](Code::bare) code.
    code: Code,
    model: Model,
    reach: usize,
    budget: u64,
    plan: Box<Plan>,
    /// Up to this many errors, the minimal solution is expected to be the true one.
    radius: usize,
    /// Up to this many errors, a codeword is unlikely to be found by chance.
    trusted: usize,
    /// The positions, in the order in which the search looks at them.
    order: Vec<usize>,
    /// The number of positions that one error past the radius starts on, and their probe once a word has needed it.
    opening: (usize, OnceLock<Box<Probe>>),
}

impl Search {
    /// The budget of a new search: a few seconds of work.
    pub const DEFAULT_BUDGET: u64 = 100_000_000_000;

    /// A search for codewords that differ from the word in at most `reach` columns.
    ///
    /// # Errors
    /// As [`Decoder::new`](crate::Decoder::new).
    pub fn new(code: &Code, parameters: Parameters, reach: usize) -> Result<Self, Error> {
        let plan = Box::new(solver::plan(code, parameters, |_, _| false)?);
        let model = Model::new(&code.bare(), parameters)?;
        let formula = usize::try_from(radius::t_new(code, parameters).floor()).unwrap_or(0);
        let radius = radius::attained(code, parameters)?.max(formula);
        let trusted =
            radius::first_false(reach.min(code.length()) + 1, |t| radius::rivals(code, t) <= CHANCE) - 1;
        let mut order: Vec<usize> = (0..code.length()).collect();
        tree::shuffle_front(&mut order, code.length(), &mut codes::seeded(0));
        let opening = (model.least_window(&model.locators(model.generic(radius + 1))), OnceLock::new());
        Ok(Self {
            code: code.clone(),
            model,
            reach,
            budget: Self::DEFAULT_BUDGET,
            plan,
            radius,
            trusted,
            order,
            opening,
        })
    }

    /// The search that gives up on a word after this much work, beyond that of Algorithm 1.
    ///
    /// Work is counted from the sizes of the matrices, with scalar steps converted to multiply-adds of the vector
    /// kernels. The search stops early where what is left would find a codeword less than once in a hundred times.
    #[must_use]
    pub fn with_budget(self, multiply_adds: u64) -> Self {
        Self { budget: multiply_adds, ..self }
    }

    /// What a word with this many random errors and no erasures is expected to cost.
    ///
    /// # Errors
    /// If the parameters are past the size limits.
    pub fn estimate(code: &Code, parameters: Parameters, errors: usize) -> Result<Estimate, Error> {
        Ok(Estimate::new(&Model::new(code, parameters)?, errors))
    }

    /// Finds a codeword within the reach.
    ///
    /// # Errors
    /// [`Failure::NoneWithinReach`] or [`Failure::BudgetExhausted`], unless the word does not fit the code or has
    /// too many erasures.
    pub fn decode(&self, received: &Word) -> Result<Decoded, Failure> {
        let (code, parameters) = (&self.model.code, self.model.parameters);
        decoder::admit(code, received)?;
        let received = &*self.code.bare_word(received).map_err(Error::from)?;
        let plan = solver::plan_for(&self.plan, code, parameters, received)?;
        let solved = solver::solve(&plan, received);
        let locator_degree = solver::minimal_degree(code, &solved);

        // A codeword t columns away gives a solution of degree at most st + g.
        let least = locator_degree.saturating_sub(code.curve().genus()).div_ceil(parameters.multiplicity());
        let (reach, budget, mut meter) = (self.reach, self.budget, Meter::new(self.budget));
        let (multiplicity, erased_columns) = (parameters.multiplicity(), received.columns_with_erasures());
        let trusted = self.trusted.saturating_sub(erased_columns);
        let verifier = Verifier { code, multiplicity, received, erased_columns, least, trusted, reach };
        let outcome = if least > reach { Ok(None) } else { self.find(&plan, &solved, verifier, &mut meter) };
        let rounds = meter.rounds;
        match outcome {
            Ok(Some(Found { message, error_positions })) => {
                let message = self.code.message_from_bare(message).map_err(Error::from)?;
                Ok(Decoded { message, error_positions, locator_degree, rounds })
            }
            Ok(None) => Err(Failure::NoneWithinReach { locator_degree, reach, rounds }),
            Err(Exhausted) => Err(Failure::BudgetExhausted { locator_degree, budget, rounds }),
        }
    }

    /// Tries the minimal solution and the search, the likelier one first.
    fn find(
        &self,
        plan: &Plan,
        solved: &Solved<'_>,
        verifier: Verifier<'_>,
        meter: &mut Meter,
    ) -> Result<Option<Found>, Exhausted> {
        let is_minimal_first = verifier.least <= self.radius || verifier.received.has_erasures();
        let first = if is_minimal_first { verifier.minimal(solved) } else { None };
        let reach = match first.as_ref().map(Found::errors) {
            Some(errors) if errors <= verifier.expecting(verifier.least).reach => return Ok(first),
            Some(errors) => errors - 1,
            None => verifier.reach,
        };
        let closer = Verifier { reach, ..verifier };
        let searched = self.deepen(&Locators::new(self, plan, solved, closer), closer, meter);
        if let Ok(Some(_)) = searched {
            return searched;
        }
        let minimal = if is_minimal_first { first } else { verifier.minimal(solved) };
        minimal.map_or(searched, |found| Ok(Some(found)))
    }

    /// Searches for ever more errors, among the locators for as long as that is the cheaper way.
    fn deepen(
        &self,
        locators: &Locators<'_>,
        verifier: Verifier<'_>,
        meter: &mut Meter,
    ) -> Result<Option<Found>, Exhausted> {
        let most = verifier.reach.min(self.model.covering_radius()).max(verifier.least);
        for errors in verifier.least..=most {
            match locators.search(errors, errors == most, meter)? {
                Outcome::Found(found) => return Ok(Some(found)),
                Outcome::Missed => {}
                Outcome::Outdone => {
                    return information_sets::search(&self.model, verifier, errors..=most, meter);
                }
            }
        }
        Ok(None)
    }
}
