//! From a candidate to a codeword within the reach.

use codes::{Code, Message, Word};
use hermitian_ring::Function;
use hermitian_ring::multiplicity::{Plan, Solved};
use itertools::Itertools;

use super::ambiguity;
use crate::Parameters;
use crate::solver::{self, Solution};

/// A codeword within the reach.
pub(super) struct Found {
    pub(super) message: Message,
    pub(super) error_positions: Vec<usize>,
}

impl Found {
    pub(super) fn errors(&self) -> usize {
        self.error_positions.len()
    }
}

/// The only way to a [`Found`]: whatever the candidate, it encodes the messages and counts the errors.
#[derive(Clone, Copy)]
pub(super) struct Verifier<'a> {
    pub(super) code: &'a Code,
    pub(super) multiplicity: usize,
    pub(super) received: &'a Word,
    /// How many of its columns have an erased symbol.
    pub(super) erased_columns: usize,
    /// No codeword is closer than this.
    pub(super) least: usize,
    /// No codeword is likely to be this close by chance.
    pub(super) trusted: usize,
    pub(super) reach: usize,
}

impl Verifier<'_> {
    /// The verifier for a search for so many `errors`. A codeword that is further must not end it by chance.
    pub(super) fn expecting(self, errors: usize) -> Self {
        Self { reach: self.reach.min(errors.max(self.trusted)), ..self }
    }

    /// The codeword of the minimal solution, which is all that Algorithm 1 tries.
    pub(super) fn minimal(&self, solved: &Solved<'_>) -> Option<Found> {
        self.solution(solved, &Solution::minimal(self.code, solved, self.received))
    }

    /// The codeword of a solution of Problem 1.
    ///
    /// Solutions with λ₀ = 0 can spoil the ψ of a right λ₀, as they do at high rates and under deep interleaving. The
    /// division then fails, or gives any of the codewords that agree with the word where λ₀ is not zero. So the zeros
    /// of λ₀ are also tried as the error positions.
    pub(super) fn solution(&self, solved: &Solved<'_>, solution: &Solution) -> Option<Found> {
        let quotients: Option<Vec<_>> = (0..self.code.rows()).map(|row| solution.quotient(row)).collect();
        let (locator, degree) = (solution.locator(), solution.locator().degree()?);
        if let Some(found) = quotients.and_then(|messages| self.messages(&messages)) {
            if found.errors() <= self.least || !self.may_be_ambiguous(degree / self.multiplicity) {
                return Some(found);
            }
            let zeros = self.zeros(locator);
            let other = self.is_ambiguous(&zeros).then(|| self.narrowing(&zeros)).flatten();
            return Some(other.filter(|other| other.errors() < found.errors()).unwrap_or(found));
        }
        let mut zeros = self.zeros(locator);
        if zeros.len() < self.least {
            return None;
        }
        self.among(&zeros).or_else(|| {
            // Up to g zeros are not errors, and may leave too few symbols. The next locator has other ones.
            let rows = (0..self.code.curve().rank()).filter(|&row| solved.degree(row) > degree as i64);
            let others = self.zeros(&solved.row(rows.min_by_key(|&row| solved.degree(row))?, 1)[0]);
            zeros.retain(|zero| others.binary_search(zero).is_ok());
            (zeros.len() >= self.least).then(|| self.among(&zeros))?
        })
    }

    /// The closest codeword whose errors are among `suspects`, which are in rising order.
    fn among(&self, suspects: &[usize]) -> Option<Found> {
        if self.is_ambiguous(suspects) { self.narrowing(suspects) } else { self.erasing(suspects) }
    }

    /// The same for `suspects` that are known to be ambiguous.
    fn narrowing(&self, suspects: &[usize]) -> Option<Found> {
        self.erasing(&ambiguity::narrow(self, suspects)?)
    }

    /// The codeword that is left when `suspects` are erased, and each row is decoded by itself.
    pub(super) fn erasing(&self, suspects: &[usize]) -> Option<Found> {
        let mut messages = Vec::new();
        // Rows with the same degree and the same erasures share a plan.
        let mut last: Option<(usize, Code, Plan)> = None;
        for row in 0..self.code.rows() {
            let mut symbols: Vec<_> = (0..self.code.length()).map(|at| self.received.get(row, at)).collect();
            suspects.iter().for_each(|&position| symbols[position] = None);
            let word = Word::with_erasures(vec![symbols]).ok()?;
            if last.as_ref().is_none_or(|&(other, ..)| !self.are_alike(row, other)) {
                let code = self.code.row_code(row);
                crate::decoder::admit(&code, &word).ok()?;
                let plan =
                    solver::plan(&code, Parameters::COLLABORATIVE, |_, at| word.is_erased(0, at)).ok()?;
                last = Some((row, code, plan));
            }
            let (_, code, plan) = last.as_ref()?;
            messages.push(Solution::minimal(code, &solver::solve(plan, &word), &word).quotient(0)?);
        }
        self.messages(&messages)
    }

    /// Whether several codewords agree on all symbols that are left when `suspects` are erased.
    fn is_ambiguous(&self, suspects: &[usize]) -> bool {
        self.may_be_ambiguous(suspects.len()) && {
            let mut word = self.received.clone();
            itertools::iproduct!(0..word.rows(), suspects).for_each(|(row, &at)| word.erase(row, at));
            crate::decoder::admit(self.code, &word).is_err()
        }
    }

    fn may_be_ambiguous(&self, suspects: usize) -> bool {
        suspects + self.erased_columns >= self.code.designed_distance()
    }

    fn messages(&self, messages: &[Function]) -> Option<Found> {
        let error_positions = self.received.differences(&self.code.evaluate(messages).ok()?);
        let message =
            (error_positions.len() <= self.reach).then(|| self.code.message_of(messages).ok())??;
        Some(Found { message, error_positions })
    }

    /// The positions where `locator` vanishes to order s.
    fn zeros(&self, locator: &Function) -> Vec<usize> {
        let points = self.code.points().iter().copied();
        self.code
            .curve()
            .vanishes_at(locator, self.multiplicity, points)
            .positions(|vanishes| vanishes)
            .collect()
    }

    fn are_alike(&self, row: usize, other: usize) -> bool {
        let is_erased = |row, at| self.received.is_erased(row, at);
        self.code.degrees()[row] == self.code.degrees()[other]
            && (0..self.code.length()).all(|at| is_erased(row, at) == is_erased(other, at))
    }

    /// How many symbols of a column are erased.
    pub(super) fn erasures_at(&self, position: usize) -> usize {
        (0..self.code.rows()).filter(|&row| self.received.is_erased(row, position)).count()
    }
}
