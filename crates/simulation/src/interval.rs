//! The exact binomial confidence interval of Clopper and Pearson.
//!
//! After k failures in n trials, the lower end is the p with P(X ≥ k) = 2.5% for X ~ Binomial(n, p), and the
//! upper end the p with P(X ≤ k) = 2.5%. The tails are summed outwards from k by the ratios of neighbouring terms
//! and divided by their total. This takes O(√k) steps and no gamma function, whose logarithms lose most of their
//! digits to cancellation at n = 10^10. Where both k and n − k are large, a series in their inverse square roots
//! takes over.

/// The probability left out on each side.
const TAIL: f64 = 0.025;

/// The standard normal distribution has the probability [`TAIL`] below this.
const NORMAL_QUANTILE: f64 = -1.959_963_984_540_054;

/// From this many hits and misses on, the series is within 10^-10 of the logarithm of the odds.
const MANY: f64 = 1e5;

/// Summing a tail stops at this multiple of its first term, where it is plain that the odds are far too low. At the
/// right odds the multiple is 17 standard deviations of X at most, and these are below √[`MANY`].
const LARGE_TAIL: f64 = 1e6;

/// The 95% interval for the probability behind `failures` in `trials`.
pub(crate) fn clopper_pearson(failures: u64, trials: u64) -> (f64, f64) {
    let (k, successes) = (failures as f64, (trials - failures) as f64);
    // The odds p/(1 − p) of a success are the inverse of those of a failure, which gives the upper end.
    let (low, high) = (lowest_odds(k, successes), lowest_odds(successes, k));
    (low / (1.0 + low), 1.0 / (1.0 + high))
}

/// The odds at which at least `hits` hits in `hits + misses` trials have the probability [`TAIL`].
fn lowest_odds(hits: f64, misses: f64) -> f64 {
    if hits == 0.0 {
        return 0.0;
    }
    if hits.min(misses) >= MANY {
        return log_odds_quantile(hits, misses + 1.0).exp();
    }
    // The logarithm of the odds is within five of its standard errors below the estimate.
    let estimate = (hits / (misses + 1.0)).ln();
    let (mut low, mut high) = (estimate - 5.0 * (1.0 / hits + 1.0 / (misses + 1.0)).sqrt(), estimate);
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        let at_least = 1.0 + relative_tail(hits, misses, middle.exp());
        let fewer = relative_tail(misses, hits, (-middle).exp());
        (low, high) = if at_least < TAIL * (at_least + fewer) { (middle, high) } else { (low, middle) };
    }
    low.exp()
}

/// The [`TAIL`] quantile of ln(p / (1 − p)) for p ~ Beta(a, b), with a and b large.
///
/// P(X ≥ k) is the probability that the k-th least of n uniform numbers is at most p, and that one is distributed as
/// Beta(k, n − k + 1). Its odds are a quotient of independent Gamma(a) and Gamma(b) variables, so the cumulants of
/// their logarithm are ψ⁽ʳ⁻¹⁾(a) + (−1)ʳ ψ⁽ʳ⁻¹⁾(b), with the digamma function ψ(x) = ln x − 1/(2x) − O(1/x²). The
/// Cornish–Fisher expansion turns the first four into a quantile, with an error of O(1/min(a, b)²).
fn log_odds_quantile(a: f64, b: f64) -> f64 {
    let (u, v, z) = (1.0 / a, 1.0 / b, NORMAL_QUANTILE);
    let mean = (a / b).ln() - (u - v) / 2.0;
    let variance = u + v + (u * u + v * v) / 2.0;
    let skewness = (v * v - u * u) / variance.powf(1.5);
    let excess = 2.0 * (u.powi(3) + v.powi(3)) / variance.powi(2);
    let first_order = skewness * (z * z - 1.0) / 6.0;
    let second_order = excess * z * (z * z - 3.0) / 24.0 - skewness.powi(2) * z * (2.0 * z * z - 5.0) / 36.0;
    mean + variance.sqrt() * (z + first_order + second_order)
}

/// P(X > `hits`) / P(X = `hits`), or some number above [`LARGE_TAIL`] if it is that large.
fn relative_tail(mut hits: f64, mut misses: f64, odds: f64) -> f64 {
    let (mut term, mut sum) = (1.0, 0.0);
    while term > sum * f64::EPSILON && sum < LARGE_TAIL {
        hits += 1.0;
        term *= odds * misses / hits;
        misses -= 1.0;
        sum += term;
    }
    sum
}
