//! The radius by an exact count of the unknowns and equations of Problem 1, without the paper's premise.
//!
//! Exponents of equal size and weight count alike, so they are taken in classes.

use std::collections::BTreeMap;

use codes::Code;
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::weak_rows::WeakRows;
use super::{binomial, first_false, largest_degree};
use crate::{Error, Parameters};

/// The number of random errors that Algorithm 1 can be expected to correct, by an exact count of equations.
///
/// This is ⌊t_new⌋ on all rows of the paper. It differs where τ + ℓm < sn fails, and where solutions with λ₀ = 0
/// spoil the division: in deep interleaving, or when the characteristic divides the binomial coefficients that
/// would rule them out, as for ℓ = s = 2 over GF(2^k). Like t_new, it takes the equations to be independent. For
/// ℓ = s > 1 they often are not, and words fail an error or two earlier.
///
/// With rows of different rates, it also ends where those of high rate fail on the errors that are zero in all others,
/// more often than once in as many words as the field has elements.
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
    let tolerance = 1.0 / f64::from(code.field().order());
    let is_borne = |errors| WeakRows::of(code).all(|rows| rows.overload(code, errors) <= tolerance);
    Ok(first_false(code.designed_distance(), |errors| is_unique(errors) && is_borne(errors))
        .saturating_sub(1))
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
