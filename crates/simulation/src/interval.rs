//! The exact binomial confidence interval of Clopper and Pearson.
//!
//! After k failures in n trials, the lower end is the p with P(X ≥ k) = 2.5% for X ~ Binomial(n, p), and the
//! upper end the p with P(X ≤ k) = 2.5%. The tails are summed outwards from k by the ratios of neighbouring terms
//! and divided by their total. This takes O(√k) steps and no gamma function, whose logarithms lose most of their
//! digits to cancellation at n = 10^10.

/// The probability left out on each side.
const TAIL: f64 = 0.025;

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

/// P(X > `hits`) / P(X = `hits`), or some number above 10^6 if it is that large.
fn relative_tail(mut hits: f64, mut misses: f64, odds: f64) -> f64 {
    let (mut term, mut sum) = (1.0, 0.0);
    while term > sum * f64::EPSILON && sum < 1e6 {
        hits += 1.0;
        term *= odds * misses / hits;
        misses -= 1.0;
        sum += term;
    }
    sum
}
