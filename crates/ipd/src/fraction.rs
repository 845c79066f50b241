//! Exact values of the radius formulas.

use std::fmt;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

/// An exact rational number. It displays as `numerator/denominator` in lowest terms, or as an integer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction(pub(crate) BigRational);

impl Fraction {
    /// The largest integer not above it, cut to the range of `i64`.
    pub fn floor(&self) -> i64 {
        let limit = if self.0.is_negative() { i64::MIN } else { i64::MAX };
        self.0.floor().to_i64().unwrap_or(limit)
    }

    /// Whether it is a whole number.
    pub fn is_integer(&self) -> bool {
        self.0.is_integer()
    }

    /// The nearest floating-point number.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
