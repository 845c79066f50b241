//! Codewords that are further from the word than the one sent, and still spoil Problem 1.
//!
//! Let the sent codeword be 0, and let f have δ more errors. Its own solution has a degree that is too high by sδ. But
//! the difference of the two solutions has the factor f, and can be divided by the zeros that all rows of f share,
//! except at the columns where both codewords are right. With sδ such zeros it is a false solution. For short codes
//! over small fields, this happens far more often than a codeword that is as close.

use codes::Code;

use super::chance::{at_least_once, log_binomial};
use super::rates::Rate;

/// The chance of such a codeword with δ ≥ 1. Rows of different rates are all given the lowest.
pub(super) fn neighbours(code: &Code, rates: &[Rate], multiplicity: usize, errors: usize) -> f64 {
    let (Rate { degree, redundancy, .. }, order) = (rates[rates.len() - 1], f64::from(code.field().order()));
    let (length, rows, log_order) = (code.length(), code.rows() as f64, order.ln());
    let (right, log_nonzero) = (length - errors, (-(-rows * log_order).exp()).ln_1p());
    // f is zero on `shared` right columns, and equals the errors on `met` wrong ones.
    let expected = |shared: usize, further: usize| {
        let Some(met) = (right - shared).checked_sub(further).filter(|&met| met <= errors) else {
            return 0.0;
        };
        // The common zeros are chosen once, and the rest of f in each row.
        let dimension = (length - redundancy) as f64 - shared as f64;
        let symbols = dimension + (rows - 1.0) * (dimension - (multiplicity * further) as f64).max(1.0);
        let log_choices = log_binomial(right, shared) + log_binomial(errors, met);
        (log_choices + (symbols - rows * met as f64) * log_order + (right - shared) as f64 * log_nonzero)
            .exp()
    };
    // The exponent of Q is linear in δ, so the least or the largest δ decides.
    let of_shared = |shared: usize| match (degree - shared) / multiplicity {
        0 => 0.0,
        most => expected(shared, 1).max(expected(shared, most)),
    };
    let sum = (right.saturating_sub(errors + degree / multiplicity)..=degree.min(right)).map(of_shared).sum();
    // Each of them is also a false solution for ℓ = s = 1, which has n − m − t − 1 equations in each row.
    let equations = rows * (right as f64 - degree as f64 - 1.0);
    at_least_once(sum, ((errors as f64 - equations) * log_order).exp() / (order - 1.0))
}
