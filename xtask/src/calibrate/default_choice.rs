//! Whether some (ℓ, s) that is cheaper than the default is seen to correct more.
//!
//! All are tried, not only those of the ladder, by rising cost and until the work for the code is spent.

use anyhow::Result;
use hermitian::{Code, Parameters};

use super::score::Finding;
use super::trials::{Trials, default_choice};

/// The multiply-adds of one word of each of the cheaper choices together.
const WORK: f64 = 3e8;

pub fn findings(code: &Code, effort: f64) -> Result<Vec<Finding>> {
    let (default, claimed) = default_choice(code);
    let trials = Trials::new(code, default)?;
    let radius = trials.radius(claimed)?;

    let cost = |parameters: &Parameters| parameters.size(code).operations();
    let all = (1..=Parameters::MAX_SEARCHED_POWERING)
        .flat_map(|ell| (1..=ell).map(move |s| Parameters::new(ell, s)));
    let mut cheaper: Vec<_> = all.flatten().filter(|other| cost(other) < cost(&default)).collect();
    cheaper.sort_by(|a, b| cost(a).total_cmp(&cost(b)));

    let (mut left, mut text) = (effort * WORK, format!("{}: corrects {radius}", trials.flags()));
    for other in cheaper {
        left -= cost(&other);
        if left < 0.0 {
            break;
        }
        if Trials::new(code, other)?.corrects(radius + 1)? {
            text += &format!(", but {other} more");
            return Ok(vec![Finding { text, badness: 2.0 }]);
        }
    }
    Ok(vec![Finding { text, badness: 0.0 }])
}
