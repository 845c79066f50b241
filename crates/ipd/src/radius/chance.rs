//! Probabilities that the estimates share. Counts are kept as natural logarithms, since they overflow a float.

/// ln C(n, k), or −∞ if k > n.
pub(super) fn log_binomial(n: usize, k: usize) -> f64 {
    match n.checked_sub(k) {
        None => f64::NEG_INFINITY,
        Some(rest) if rest == 0 || k == 0 => 0.0,
        Some(rest) => log_factorial(n) - log_factorial(k) - log_factorial(rest),
    }
}

/// ln n!, by Stirling's series from 20 on, where its next term is below 10⁻¹².
fn log_factorial(n: usize) -> f64 {
    if n < 20 {
        return ((2..=n as u64).product::<u64>() as f64).ln();
    }
    let (n, inverse) = (n as f64, 1.0 / n as f64);
    let series = inverse / 12.0 - inverse.powi(3) / 360.0 + inverse.powi(5) / 1260.0;
    (n + 0.5) * n.ln() - n + 0.5 * std::f64::consts::TAU.ln() + series
}

/// The chance that one of `trials` independent events of this probability happens.
pub(super) fn any_of(trials: usize, probability: f64) -> f64 {
    if trials == 0 || probability <= 0.0 {
        return 0.0;
    }
    -(trials as f64 * (-probability.min(1.0)).ln_1p()).exp_m1()
}

/// The chance that something happens, if it does so `expected` times on average, and only under a condition of the
/// probability `possible`. Under that condition the number of times is taken to follow Poisson's law.
pub(super) fn at_least_once(expected: f64, possible: f64) -> f64 {
    let possible = possible.min(1.0);
    if expected > 0.0 && possible > 0.0 { -possible * (-expected / possible).exp_m1() } else { 0.0 }
}
