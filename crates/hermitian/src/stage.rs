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
    /// Each row by itself, within its guarantee: majority voting, or what it comes to on the line.
    Unique,
    /// No decoder has this stage. It is kept for programs that name it; [`Syndrome`](Self::Syndrome) does its job.
    Sample(usize),
    /// The errors were located in this many independent rows, and then corrected in all.
    LowRank(usize),
    /// The key equation of ℓ = s = 1, solved from the syndromes.
    Syndrome,
}

impl Stage {
    /// `syndrome`, `power`, `search`, `list`, `unique` or `low-rank`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Power(_) => "power",
            Self::Search(_) => "search",
            Self::List(_) => "list",
            Self::Unique => "unique",
            Self::Sample(_) => "sample",
            Self::LowRank(_) => "low-rank",
            Self::Syndrome => "syndrome",
        }
    }

    /// (ℓ, s), for the stages that have them.
    pub fn parameters(&self) -> Option<Parameters> {
        match *self {
            Self::Power(parameters) | Self::Search(parameters) | Self::List(parameters) => Some(parameters),
            Self::Syndrome => Some(Parameters::COLLABORATIVE),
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
