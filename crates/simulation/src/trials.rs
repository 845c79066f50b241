//! Sets of trial numbers.
//!
//! Shard I of N takes the trials I, I + N, I + 2N, …. Its trials then do not depend on how many are planned, so
//! a sharded run can be extended like any other. All sets here are therefore arithmetic progressions.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::Error;

/// The trials with the numbers `first`, `first + step`, …, `count` in all. Trials are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trials {
    first: u64,
    step: u64,
    count: u64,
}

/// One of N equal parts of a run. It displays and parses as `I/N`. The default is the whole run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Trials {
    /// All trial numbers are below this.
    pub const MAX: u64 = 1_000_000_000_000;

    /// `count` trials from `first` on, `step` apart.
    ///
    /// # Errors
    /// If `step` is not from 1 to [`Shard::MAX`], or a number would reach [`MAX`](Self::MAX).
    pub fn new(first: u64, step: u64, count: u64) -> Result<Self, Error> {
        let last = first.saturating_add(step.saturating_mul(count.saturating_sub(1)));
        if !(1..=Shard::MAX).contains(&step) || last >= Self::MAX {
            return Err(Error::Trials { first, step, count });
        }
        Ok(Self { first, step, count })
    }

    /// The number of the first trial.
    pub fn first(self) -> u64 {
        self.first
    }

    /// The distance between the numbers of two trials.
    pub fn step(self) -> u64 {
        self.step
    }

    /// How many trials there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// The first `count` trials, or all if there are fewer, and the others.
    pub fn split(self, count: u64) -> (Self, Self) {
        let count = count.min(self.count);
        (self.slice(0..count), self.slice(count..self.count))
    }

    /// The number of the trial at `index`.
    pub(crate) fn number(self, index: u64) -> u64 {
        self.first + index * self.step
    }

    /// One more than the last number. There must be a trial.
    pub(crate) fn end(self) -> u64 {
        self.number(self.count - 1) + 1
    }

    pub(crate) fn slice(self, indices: Range<u64>) -> Self {
        Self { first: self.number(indices.start), count: indices.end - indices.start, ..self }
    }

    /// How many of the trials have a number below `bound`.
    pub(crate) fn count_below(self, bound: u64) -> u64 {
        bound.saturating_sub(self.first).div_ceil(self.step).min(self.count)
    }

    pub(crate) fn contains(self, number: u64) -> bool {
        let index = self.count_below(number);
        index < self.count && self.number(index) == number
    }

    /// The first trial that is in both.
    pub(crate) fn first_common(self, other: Self) -> Option<u64> {
        // The remainders modulo the other's step repeat after that many trials, and at once if it divides ours.
        let period = if self.step.is_multiple_of(other.step) { 1 } else { other.step };
        let indices = self.count_below(other.first)..self.count_below(other.number(other.count));
        indices.take(period as usize).map(|index| self.number(index)).find(|&number| other.contains(number))
    }

    /// Both as one, if `next` goes on where these stop.
    pub(crate) fn followed_by(self, next: Self) -> Option<Self> {
        let follows = next.step == self.step && next.first == self.number(self.count);
        follows.then_some(Self { count: self.count + next.count, ..self })
    }
}

impl Shard {
    /// The most shards of a run.
    pub const MAX: u64 = 1_000_000;

    /// The shard of the trials whose number is `index` modulo `count`.
    ///
    /// Shard N/N is shard 0/N, so the indices of a job array may start at 0 or at 1.
    ///
    /// # Errors
    /// If `count` is not from 1 to [`MAX`](Self::MAX), or `index` is above it.
    pub fn new(index: u64, count: u64) -> Result<Self, Error> {
        if !(1..=Self::MAX).contains(&count) || index > count {
            return Err(Error::Shard(format!("{index}/{count}")));
        }
        Ok(Self { index: index % count, count })
    }

    /// This shard's part of the first `total` trials.
    ///
    /// # Errors
    /// If `total` is above [`Trials::MAX`].
    pub fn of(self, total: u64) -> Result<Trials, Error> {
        Trials::new(0, 1, total)?;
        Trials::new(self.index, self.count, total.saturating_sub(self.index).div_ceil(self.count))
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 0, count: 1 }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let (index, count) = numbers.ok_or_else(|| Error::Shard(text.into()))?;
        Self::new(index, count)
    }
}
