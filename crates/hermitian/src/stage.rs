//! The algorithms that a decoder is made of.

use std::fmt;

use ipd::Parameters;

/// The algorithm that gave an [`Outcome`](crate::Outcome).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Algorithm 1.
    Power(Parameters),
    /// The search past the radius of Algorithm 1.
    Search(Parameters),
    /// Guruswami–Sudan.
    List(Parameters),
    /// Majority voting.
    Unique,
    /// Algorithm 1 with ℓ = s = 1, on only this many of the columns.
    Sample(usize),
    /// The errors were located in this many independent rows, and then corrected in all.
    LowRank(usize),
}

impl Stage {
    /// `power`, `search`, `list`, `unique`, `sample` or `low-rank`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Power(_) => "power",
            Self::Search(_) => "search",
            Self::List(_) => "list",
            Self::Unique => "unique",
            Self::Sample(_) => "sample",
            Self::LowRank(_) => "low-rank",
        }
    }

    /// (ℓ, s), for the stages that have them.
    pub fn parameters(&self) -> Option<Parameters> {
        match *self {
            Self::Power(parameters) | Self::Search(parameters) | Self::List(parameters) => Some(parameters),
            Self::Unique | Self::Sample(_) | Self::LowRank(_) => None,
        }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.parameters().map_or(Ok(()), |parameters| write!(f, " ({parameters})"))
    }
}
