//! The risk of a wrong answer past half the distance, in O(t) steps for t errors.

use codes::Code;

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
