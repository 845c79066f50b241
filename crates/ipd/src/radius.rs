//! How many errors can be corrected: Sections 5 and 8 of the paper, in exact arithmetic.
//!
//! N = C(h + ℓ, h) counts the exponents **j**. Where the rows have different degrees m, the formulas hold with
//! their mean. For Reed–Solomon codes, g = 0 and m = k − 1.

use std::collections::BTreeMap;

use codes::Code;
use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::{Error, Fraction, Parameters};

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
/// It assumes τ + ℓm < sn. [`attained`] holds without that.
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

/// The limit n·(1 − (m/n)^(h/(h+1))) of t_new in Theorem 5, rounded down. It takes the largest m.
pub fn asymptotic(code: &Code) -> usize {
    limit(code.length(), largest_degree(code), code.rows())
}

/// The number of random errors that Algorithm 1 can be expected to correct, by an exact count of equations.
///
/// This is ⌊t_new⌋ on all rows of the paper. It differs where τ + ℓm < sn fails, and where solutions with λ₀ = 0
/// spoil the division: in deep interleaving, or when the characteristic divides the binomial coefficients that
/// would rule them out, as for ℓ = s = 2 over GF(2^k). Like t_new, it takes the equations to be independent. For
/// ℓ = s > 1 they often are not, and words fail an error or two earlier.
///
/// # Errors
/// If the parameters are past the size limits.
pub fn attained(code: &Code, parameters: Parameters) -> Result<usize, Error> {
    parameters.size(code).check().map_err(|cause| Error::TooLarge { parameters, cause })?;
    let (ell, s, curve) = (parameters.powering(), parameters.multiplicity(), code.curve());
    let surplus = |classes: &Classes, tau: i64, multiplicity: usize| -> i64 {
        let dimension = |degree: i64| usize::try_from(degree).map_or(0, |d| curve.dimension(d)) as i64;
        let of_class = |(&(size, weight), count): (&(usize, usize), &i64)| {
            let (bound, conditions) = (tau + weight as i64, (size.min(multiplicity) * code.length()) as i64);
            // Multiples of G^s in a ψ_j solve the problem by themselves, and do no harm.
            let idle = if size >= multiplicity { dimension(bound - conditions) } else { 0 };
            count * (dimension(bound) - conditions - idle)
        };
        classes.iter().map(of_class).sum()
    };

    // ψ_j = j_μ·G·φ_(j − u_μ) is a solution with λ₀ = 0 if φ is one for (ℓ − 1, s − 1). Where the characteristic
    // divides j_μ, φ has no equation to meet. The row μ of the largest degree is the first to allow such a φ.
    let prime = code.field().characteristic() as usize;
    let (outer, inner) =
        (exponent_classes(code, ell), classes(code, ell - 1, |power| (power + 1) % prime != 0));
    let is_unique = |errors: usize| {
        // The degree of Λ_s for general positions: st + g, unless st < g.
        let tau =
            first_false(s * errors + curve.genus(), |degree| curve.dimension(degree) <= s * errors) as i64;
        let room = tau + largest_degree(code) as i64 - code.length() as i64;
        surplus(&outer, tau, s) <= 1 && (room < 0 || s > 1 && surplus(&inner, room, s - 1) <= 0)
    };
    Ok(first_false(code.designed_distance(), is_unique).saturating_sub(1))
}

/// How likely another codeword is to be as close as one that is `errors` columns away.
///
/// This is 0 below half the designed distance. From there on it is the expected number of codewords within that
/// distance of a uniformly random word, cut to 1: an estimate, not a bound. Under deep interleaving it is more likely
/// that the errors cover the support of a codeword in one row; that chance is the result where it is larger.
pub fn rivals(code: &Code, errors: usize) -> f64 {
    let (length, errors) = (code.length(), errors.min(code.length()));
    if 2 * errors < code.designed_distance() {
        return 0.0;
    }
    let log_order = f64::from(code.field().order()).ln();
    let log_columns = code.rows() as f64 * log_order;
    let log_bursts = log_columns + (-(-log_columns).exp()).ln_1p();
    let redundancy: usize = (0..code.rows()).map(|row| length - code.dimension(row)).sum();
    // The logarithm of the number of codewords at each distance in turn.
    let mut shell = -(redundancy as f64) * log_order;
    let mut sum = shell.exp();
    for distance in 1..=errors {
        shell += log_bursts + ((length + 1 - distance) as f64 / distance as f64).ln();
        sum += shell.exp();
    }
    let dimension = (0..code.rows()).map(|row| code.dimension(row)).max().unwrap_or(0);
    let covered = (((dimension + errors) as f64 - length as f64) * log_order).exp() / log_order.exp_m1();
    if errors < code.designed_distance() { sum } else { sum.max(covered) }.min(1.0)
}

/// The radii of Section 8 for three ways to build an \[n, k\] code over an alphabet of q^(6h) symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// t_RS: one Reed–Solomon code, up to the Johnson radius.
    pub reed_solomon: usize,
    /// t_IRS: 2h interleaved Reed–Solomon codes over GF(q³).
    pub interleaved_reed_solomon: usize,
    /// t_IH: 3h interleaved Hermitian codes over GF(q²).
    pub interleaved_hermitian: usize,
}

impl Comparison {
    /// The radii for the length n = q³ and the given dimension k. No code is built, so q may be up to 1024.
    ///
    /// # Errors
    /// Unless 2 ≤ q ≤ 1024, 1 ≤ k ≤ n and 1 ≤ h ≤ 1024.
    pub fn new(q: usize, dimension: usize, h: usize) -> Result<Self, Error> {
        if !((2..=1024).contains(&q) && (1..=q.pow(3)).contains(&dimension) && (1..=1024).contains(&h)) {
            return Err(Error::Comparison { q, dimension, h });
        }
        let (length, genus) = (q.pow(3), q * (q - 1) / 2);
        Ok(Self {
            reed_solomon: limit(length, dimension - 1, 1),
            interleaved_reed_solomon: limit(length, dimension - 1, 2 * h),
            interleaved_hermitian: limit(length, dimension - 1 + genus, 3 * h),
        })
    }
}

/// ⌊γ·`factor`⌋ for γ = (m/n)^(1/(h+1)).
pub(crate) fn gamma_times(code: &Code, factor: usize) -> usize {
    let power = |base: usize| BigInt::from(base).pow(code.rows() as u32 + 1);
    let bound = power(factor) * largest_degree(code);
    first_false(factor, |value| power(value) * code.length() <= bound).saturating_sub(1)
}

/// ⌊n·(1 − (m/n)^(h/(h+1)))⌋: the largest t with (n − t)^(h+1) ≥ m^h·n, or 0.
fn limit(length: usize, degree: usize, rows: usize) -> usize {
    let bound = BigInt::from(degree).pow(rows as u32) * length;
    first_false(length + 1, |t| BigInt::from(length - t).pow(rows as u32 + 1) >= bound).saturating_sub(1)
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

/// How many exponents **j** there are for each size |**j**| and weight **j**·**m**.
type Classes = BTreeMap<(usize, usize), i64>;

/// The exponents of size at most `powering`.
pub(crate) fn exponent_classes(code: &Code, powering: usize) -> Classes {
    classes(code, powering, |_| true)
}

/// The exponents of size at most `powering` whose entry for the row of the largest degree is `allowed`.
fn classes(code: &Code, powering: usize, allowed: impl Fn(usize) -> bool) -> Classes {
    let powers = (0..=powering).filter(|&power| allowed(power));
    let mut classes: Classes = powers.map(|power| ((power, power * largest_degree(code)), 1)).collect();
    for (rows, &degree) in code.degrees().iter().sorted().rev().skip(1).dedup_with_count() {
        let ways: Vec<i64> =
            (0..=powering).map(|d| binomial(rows - 1, d).to_i64().unwrap_or(i64::MAX)).collect();
        for ((size, weight), count) in std::mem::take(&mut classes) {
            for (more, ways) in ways[..=powering - size].iter().enumerate() {
                *classes.entry((size + more, weight + more * degree)).or_insert(0) += count * ways;
            }
        }
    }
    classes
}

/// C(a + b, a), in `a` steps.
fn binomial(a: usize, b: usize) -> BigInt {
    (1..=a).fold(BigInt::from(1), |product, i| product * (b as u128 + i as u128) / i)
}

fn largest_degree(code: &Code) -> usize {
    code.length() - code.designed_distance()
}

/// The first number below `end` where a falling predicate fails, or `end`.
fn first_false(end: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, end);
    while low < high {
        let middle = low + (high - low) / 2;
        (low, high) = if holds(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}
