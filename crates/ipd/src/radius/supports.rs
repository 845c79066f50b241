//! The low weights of a row: how likely a random set of positions is to hold the support of a codeword.
//!
//! Let κ be the dimension of the codewords that are zero outside a set U of u positions, and r = n − k. In a
//! Reed–Solomon code κ = max(0, u − r). In a Hermitian code κ is the dimension of a divisor U − d·P∞ of degree
//! e = u − d, for the designed distance d, and it can be larger in two ways.
//!
//! - **By chance.** If the class of U is uniform in the Jacobian, then κ ≥ 1 as often as there are effective divisors
//!   of degree e for each class. The curve is maximal, so its zeta function has the numerator (1 + qT)^(2g). That
//!   makes the share Q^(u−r)/(Q − 1), as for a random code, times the chance that a binomial variable with 2g trials
//!   of probability 1/(q + 1) is at most e.
//! - **By lines.** Few points are far from uniform. A line that is not a tangent meets the curve in q + 1 points, or
//!   in q if it is vertical, and their sum is equivalent to that multiple of P∞. So disjoint lines with w points in all
//!   hold a subcode of the dimension of L((w − d)·P∞). At high rates these are most of the words of low weight.

use codes::Code;
use hermitian_ring::Curve;
use itertools::iproduct;

use super::chance::log_binomial;
use super::rates::{Rate, left_out};

/// Unions of lines count up to this dimension of their subcode. In larger ones, fewer lines hold most codewords.
const MAX_LINE_DIMENSION: usize = 3;

/// What is known of the supports of one row. Points that are left out of a fibre count as positions that every U holds.
#[derive(Clone, Debug)]
pub(super) struct Supports {
    curve: Curve,
    log_order: f64,
    length: usize,
    left_out: usize,
    redundancy: usize,
    /// n − m, for the largest m that a function of the row has.
    designed: usize,
    /// No codeword has a lower weight.
    pub(super) distance: usize,
    /// For each e, the logarithm of the binomial chance above, until that is nearly 1.
    log_shares: Vec<f64>,
    /// Each weight of the words on lines, with the logarithm of their share among the sets of that size.
    on_lines: Vec<(usize, f64)>,
}

impl Supports {
    pub(super) fn new(code: &Code, rate: Rate) -> Self {
        let (curve, length, left_out) = (code.curve(), code.length(), left_out(code));
        let degree = (0..=rate.degree).rfind(|&degree| curve.monomial(degree).is_some()).unwrap_or(0);
        let designed = length - degree;
        Self {
            curve: curve.clone(),
            log_order: f64::from(code.field().order()).ln(),
            length,
            left_out,
            redundancy: rate.redundancy,
            designed,
            distance: code.minimum_distance().unwrap_or(designed),
            log_shares: log_shares(curve),
            on_lines: on_lines(curve, length + left_out, designed + left_out),
        }
    }

    /// The least and the largest κ > 0 that a set of this size can have. It is at least the distance.
    pub(super) fn dimensions(&self, size: usize) -> (usize, usize) {
        (size.saturating_sub(self.redundancy).max(1), self.curve.dimension(size - self.designed))
    }

    /// The logarithm of the chance that a set of this size has κ = `dimension` by chance.
    ///
    /// A random matrix falls short of its full rank like that about once in Q^(κ·(κ + r − u)) times.
    pub(super) fn log_chance(&self, size: usize, dimension: usize) -> f64 {
        let shortfall = dimension + self.redundancy - size;
        if shortfall == 0 {
            return 0.0;
        }
        // The second function of L(e·P∞) has the degree q.
        let spent = if dimension == 1 { 0 } else { self.curve.rank() + dimension - 2 };
        let share = self.log_shares.get((size - self.designed).saturating_sub(spent));
        share.unwrap_or(&0.0) - (dimension * shortfall) as f64 * self.log_order
    }

    /// The expected number of supports on lines that lie in a set of this size, and hold `fixed` given points of it.
    pub(super) fn on_lines(&self, size: usize, fixed: usize) -> f64 {
        let term = |&(weight, log_share): &(usize, f64)| {
            let free = weight.checked_sub(fixed).filter(|_| weight <= size + self.left_out)?;
            Some((log_share + log_binomial(size + self.left_out - fixed, free)).exp())
        };
        self.on_lines.iter().filter_map(term).sum()
    }

    /// The chance that a set of this size holds a support through `fixed` given points of it.
    pub(super) fn covered(&self, size: usize, fixed: usize) -> f64 {
        if size < self.distance || size > self.length {
            return 0.0;
        }
        self.log_chance(size, self.dimensions(size).0).exp().max(self.on_lines(size, fixed)).min(1.0)
    }

    /// Whether a codeword on a set of this size can be zero at one of its positions.
    pub(super) fn has_slack(&self, size: usize) -> bool {
        size > self.distance
    }
}

fn log_shares(curve: &Curve) -> Vec<f64> {
    let (q, trials) = (curve.rank() as f64, 2 * curve.genus());
    let (mut term, mut sum) = ((q / (q + 1.0)).powi(trials as i32), 0.0);
    let share = |successes: usize| {
        sum += term;
        term *= (trials - successes) as f64 / (successes + 1) as f64 / q;
        (sum < 0.99).then(|| sum.ln())
    };
    (0..trials).map_while(share).collect()
}

/// The words on lines of the code on `length` points in whole fibres, with this designed distance.
fn on_lines(curve: &Curve, length: usize, designed: usize) -> Vec<(usize, f64)> {
    let (q, order) = (curve.rank(), curve.field().order() as usize);
    let (fibres, mut weights) = (length / q, Vec::<(usize, f64)>::new());
    if curve.genus() == 0 {
        return weights;
    }
    // Of the Q² lines that are not vertical, q³ are tangents. Q − 1 of the others pass through each point.
    let secants = (order * order - q * order) as f64;
    let log_disjoint = (-(((q + 1) * (order - 2)) as f64) / (secants - 1.0)).ln_1p();
    for (vertical, oblique) in iproduct!(0..=q.min(fibres), 0..=q).filter(|(i, j)| i + j <= q) {
        let points = vertical * q + oblique * (q + 1);
        let dimension = points.checked_sub(designed).map_or(0, |room| curve.dimension(room));
        // On fibres alone, a codeword with one more zero is zero on that whole fibre.
        let most = if oblique == 0 { 1 } else { MAX_LINE_DIMENSION };
        if !(1..=most).contains(&dimension) || points > length {
            continue;
        }
        // A secant has q + 1 values of x, which must be those of fibres that the code has and the union has not.
        let log_choices = secants.ln() + log_binomial(fibres - vertical, q + 1) - log_binomial(order, q + 1);
        let log_oblique: f64 = (0..oblique)
            .map(|line| log_choices + line as f64 * log_disjoint - ((line + 1) as f64).ln())
            .sum();
        // Each further dimension makes one more symbol zero.
        let weight = points + 1 - dimension;
        let log_count = log_binomial(fibres, vertical) + log_oblique + log_binomial(points, weight);
        let log_share = log_count - log_binomial(length, weight);
        match weights.iter_mut().find(|(known, _)| *known == weight) {
            Some((_, known)) => *known = (known.exp() + log_share.exp()).ln(),
            None => weights.push((weight, log_share)),
        }
    }
    weights
}
