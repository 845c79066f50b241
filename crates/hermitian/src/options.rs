//! Which decoder to build, and how far it should go.

use std::fmt;
use std::str::FromStr;

use ipd::Parameters;

use crate::Error;

/// A way to decode. It displays and parses as `auto`, `power`, `list` or `unique`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Cheap decoders first and costly ones as needed. It never fails where [`Unique`](Self::Unique) succeeds, though
    /// with several rows it can prefer another codeword, which differs from the word in no more columns.
    #[default]
    Auto,
    /// The paper's Algorithm 1. With a reach, it searches on past its radius.
    Power,
    /// Guruswami–Sudan: all codewords within the reach.
    List,
    /// Majority voting: every pattern of errors and erasures within half the distance, row by row.
    Unique,
}

impl Method {
    const NAMES: [(Self, &str); 4] =
        [(Self::Auto, "auto"), (Self::Power, "power"), (Self::List, "list"), (Self::Unique, "unique")];
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let named = Self::NAMES.iter().find(|(_, name)| *name == text);
        named.map(|(method, _)| *method).ok_or_else(|| Error::UnknownMethod(text.into()))
    }
}

/// What a [`Decoder`](crate::Decoder) is built from. The default is [`Method::Auto`] with nothing else set.
///
/// | method | without parameters | without a reach |
/// |---|---|---|
/// | `Auto` | those that get to the reach most cheaply | the default reach, or the radius of the parameters |
/// | `Power` | the same; without a reach, the best within the default work | exactly Algorithm 1 |
/// | `List` | the cheapest that guarantee the reach | the guaranteed radius |
/// | `Unique` | takes none | the guarantee |
///
/// The default reach is the most errors that take at most [`DEFAULT_WORK`](Self::DEFAULT_WORK) on average, and
/// at which a random code of this size has another codeword as close with a chance of at most
/// [`DEFAULT_RISK`](Self::DEFAULT_RISK). Where the [chance for this code](crate::radius::rivals) is over ten times that,
/// the reach falls until it is within the default risk too, but not below half the distance if t_new of ℓ = s = 1 gets
/// there. It is never below the radius of ℓ = s = 1 or the guarantee. For a word with
/// erasures, it is that of the code with as many fewer columns as the row with the most erasures has. Where `Auto`
/// chooses the reach, it also keeps the budget of a word to 40 times the default work, unless one is set.
///
/// A *deployed* code is one with multipliers (as those from a generator polynomial have), a modulus other than Conway's,
/// or more than 1024 rows. There `Auto` goes by default only as far as ℓ = s = 1 stays within that risk, and searches only
/// if a reach or parameters are set: a receiver sees frames past all help all day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    method: Method,
    parameters: Option<Parameters>,
    reach: Option<usize>,
    budget: Option<u64>,
}

impl Options {
    /// The multiply-adds for a word that defaults stay within: some tens of milliseconds.
    pub const DEFAULT_WORK: f64 = 3e8;

    /// The estimated chance of a wrong answer that the default reach stays within.
    pub const DEFAULT_RISK: f64 = 1e-3;

    /// This method, with nothing else set.
    pub fn new(method: Method) -> Self {
        Self { method, ..Self::default() }
    }

    /// Sets (ℓ, s). For list decoding, ℓ is the list size.
    #[must_use]
    pub fn with_parameters(self, parameters: Parameters) -> Self {
        Self { parameters: Some(parameters), ..self }
    }

    /// Sets the number of error columns to decode up to. No answer is further from the word.
    #[must_use]
    pub fn with_reach(self, errors: usize) -> Self {
        Self { reach: Some(errors), ..self }
    }

    /// Sets the multiply-adds that all searches past the radius together may spend on a word, in place of
    /// [`Search::DEFAULT_BUDGET`](ipd::Search::DEFAULT_BUDGET).
    #[must_use]
    pub fn with_budget(self, operations: u64) -> Self {
        Self { budget: Some(operations), ..self }
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// (ℓ, s), if set.
    pub fn parameters(&self) -> Option<Parameters> {
        self.parameters
    }

    /// The reach, if set.
    pub fn reach(&self) -> Option<usize> {
        self.reach
    }

    /// The budget, if set.
    pub fn budget(&self) -> Option<u64> {
        self.budget
    }
}
