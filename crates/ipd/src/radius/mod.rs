//! How many errors can be corrected: Sections 5 and 8 of the paper, in exact arithmetic.
//!
//! N = C(h + ℓ, h) counts the exponents **j**. Where the rows have different degrees m, the formulas take
//! their mean, and [`attained()`] tells whether the rows of high rate allow that. For Reed–Solomon codes, g = 0 and m = k − 1.

mod attained;
mod comparison;
mod rivals;
mod weak_rows;

use codes::Code;
use num_bigint::BigInt;
use num_rational::BigRational;

pub use self::attained::attained;
pub(crate) use self::attained::exponent_classes;
pub use self::comparison::Comparison;
pub use self::rivals::rivals;
use crate::{Fraction, Parameters};

/// δ(τ) of Lemma 5: by how many the variables outnumber the equations, for solutions of degree at most τ.
pub fn delta(code: &Code, parameters: Parameters, tau: usize) -> Fraction {
    let (count, rest) = delta_line(code, parameters);
    Fraction((count * tau + rest).into())
}

/// τ_max of Theorem 4, where δ(τ) = 1: above this degree, Problem 1 has more than one solution.
pub fn tau_max(code: &Code, parameters: Parameters) -> Fraction {
    let (count, rest) = delta_line(code, parameters);
    Fraction(BigRational::new(1 - rest, count))
}

/// The paper's decoding radius t_new = (τ_max − g)/s.
///
/// It assumes τ + ℓm < sn. [`attained()`] holds without that.
pub fn t_new(code: &Code, parameters: Parameters) -> Fraction {
    let above_genus = tau_max(code, parameters).0 - BigInt::from(code.curve().genus());
    Fraction(above_genus / BigInt::from(parameters.multiplicity()))
}

/// Kampf's radius t_K = h/(h + 1)·(n − m) of collaborative decoding, as Table 2 gives it.
///
/// It is one fraction above [`t_new`] for ℓ = s = 1, which is h/(h + 1)·(n − m − 1).
pub fn kampf(code: &Code) -> Fraction {
    let redundancy: usize = code.degrees().iter().map(|degree| code.length() - degree).sum();
    Fraction(BigRational::new(redundancy.into(), (code.rows() + 1).into()))
}

/// The limit n·(1 − (m/n)^(h/(h+1))) of t_new in Theorem 5, rounded down.
pub fn asymptotic(code: &Code) -> usize {
    limit(code.length(), (code.degrees().iter().sum(), code.rows()), code.rows())
}

/// ⌊γ·`factor`⌋ for γ = (m/n)^(1/(h+1)).
pub(crate) fn gamma_times(code: &Code, factor: usize) -> usize {
    let (rows, degrees) = (code.rows(), code.degrees().iter().sum());
    let bound = [(factor, rows + 1), (degrees, 1)];
    let is_within = |value| is_at_least(&bound, &[(value, rows + 1), (code.length(), 1), (rows, 1)]);
    first_false(factor, is_within).saturating_sub(1)
}

/// ⌊n·(1 − (m/n)^(h/(h+1)))⌋ for a fraction m: the largest t with (n − t)^(h+1) ≥ m^h·n, or 0.
fn limit(length: usize, (numerator, denominator): (usize, usize), rows: usize) -> usize {
    let bound = [(numerator, rows), (length, 1)];
    let is_within = |t| is_at_least(&[(length - t, rows + 1), (denominator, rows)], &bound);
    first_false(length + 1, is_within).saturating_sub(1)
}

/// Whether one product of powers, given as bases and positive exponents, is at least another.
///
/// With a million rows the products have millions of digits. So their logarithms decide, and only a near tie is
/// multiplied out.
fn is_at_least(left: &[(usize, usize)], right: &[(usize, usize)]) -> bool {
    /// Far above the relative rounding error of a sum of three logarithms.
    const TIE: f64 = 1e-14;
    let logarithm = |powers: &[(usize, usize)]| -> f64 {
        powers.iter().map(|&(base, exponent)| exponent as f64 * (base as f64).ln()).sum()
    };
    let product = |powers: &[(usize, usize)]| -> BigInt {
        powers.iter().map(|&(base, exponent)| BigInt::from(base).pow(exponent as u32)).product()
    };
    // A product of 0 has the logarithm −∞, and is no tie.
    match (logarithm(left), logarithm(right)) {
        (a, b) if (a - b).abs() <= TIE * a.min(b) => product(left) >= product(right),
        (a, b) => a >= b,
    }
}

/// The slope N and the constant of δ(τ).
fn delta_line(code: &Code, parameters: Parameters) -> (BigInt, BigInt) {
    let (h, ell, s) = (code.rows(), parameters.powering(), parameters.multiplicity());
    // Lemma 1: C(h + t, h) exponents have a size of at most t, and each of their entries sums to C(h + t, h + 1).
    let (count, weighted) = (binomial(h, ell), binomial(h + 1, ell - 1));
    let small_weighted = s.checked_sub(2).map_or(BigInt::ZERO, |t| binomial(h + 1, t));
    let conditions = small_weighted * h + (&count - binomial(h, s - 1)) * s;
    let rest = &count - &count * code.curve().genus() - conditions * code.length()
        + weighted * code.degrees().iter().sum::<usize>();
    (count, rest)
}

/// C(a + b, a), in `a` steps.
fn binomial(a: usize, b: usize) -> BigInt {
    (1..=a).fold(BigInt::from(1), |product, i| product * (b as u128 + i as u128) / i)
}

fn largest_degree(code: &Code) -> usize {
    code.length() - code.designed_distance()
}

/// The first number below `end` where a falling predicate fails, or `end`.
pub(crate) fn first_false(end: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, end);
    while low < high {
        let middle = low + (high - low) / 2;
        (low, high) = if holds(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}
