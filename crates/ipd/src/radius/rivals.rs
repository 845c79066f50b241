//! The risk of a wrong answer past half the distance, in O(t) steps for t errors.

use codes::Code;

use super::weak_rows::WeakRows;

/// How likely another codeword is to be as close as one that is `errors` columns away.
///
/// This is 0 below half the designed distance. From there on it is the largest of three chances, cut to 1:
/// - the expected number of codewords within that distance of a uniformly random word;
/// - that the errors, alone or with one more column, cover the support of a codeword, which counts under deep interleaving;
/// - with rows of different rates, that a codeword as close differs only in those of high rate.
///
/// It is an estimate that treats the code as random, not a bound. It is too low, by a factor of 100 or more, for
/// Hermitian codes whose distance is about 2g or less: lines and fibres give those many words of low weight.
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
    // The chance that so many given columns cover the support of a codeword in a row.
    let covered = |row: usize, columns: usize| match columns + code.degrees()[row] < length {
        true => 0.0,
        false => {
            (((code.dimension(row) + columns) as f64 - length as f64) * log_order).exp() / log_order.exp_m1()
        }
    };
    // Within the errors, one row is enough. To move an error to another column, all rows must follow.
    let within = (0..code.rows()).map(|row| covered(row, errors)).fold(0.0, f64::max);
    let moved = (0..code.rows()).map(|row| covered(row, errors + 1)).fold(f64::MAX, f64::min);
    let alike = sum.max(within).max((length - errors) as f64 * moved);
    WeakRows::of(code).map(|rows| rows.rivals(code, errors)).fold(alike, f64::max).min(1.0)
}
