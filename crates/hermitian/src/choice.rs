//! The choice of (ℓ, s) and of the reach, where the user leaves them open.

use codes::Code;
use ipd::{Parameters, Search, radius};

use crate::{Error, Options};

/// The parameters with which the search gets to `reach` errors most cheaply, among those whose solving alone
/// takes at most `work`. ℓ = s = 1 is always among them.
pub(crate) fn cheapest_search(code: &Code, reach: usize, work: f64) -> Result<Parameters, Error> {
    let cost = |parameters| Search::estimate(code, parameters, reach).map(|estimate| estimate.operations());
    let mut best = (Parameters::COLLABORATIVE, cost(Parameters::COLLABORATIVE)?);
    for (parameters, radius) in Parameters::ladder(code, best.1.min(work)) {
        if parameters.size(code).operations() > best.1 {
            break;
        }
        let candidate = (parameters, cost(parameters)?);
        best = if candidate.1 < best.1 { candidate } else { best };
        if radius >= reach {
            break;
        }
    }
    Ok(best.0)
}

/// The stages that lead up to the search with `last` for `reach` errors, and that search: each as its parameters and
/// the errors that it goes up to. With `is_ceiling`, none takes longer to solve than `last`.
pub(crate) fn rungs(
    code: &Code,
    last: Parameters,
    reach: usize,
    is_ceiling: bool,
) -> Result<Vec<(Parameters, usize)>, Error> {
    /// A stage is worth trying only if it is this many times cheaper than the last.
    const SPACING: f64 = 3.0;
    let solving = |parameters: Parameters| parameters.size(code).operations();
    let searching =
        |parameters, errors| Search::estimate(code, parameters, errors).map(|cost| cost.operations());
    let ceiling = if is_ceiling { solving(last) } else { Options::DEFAULT_WORK };
    let mut covered = radius::attained(code, Parameters::COLLABORATIVE)?;
    let mut rungs: Vec<(Parameters, usize)> = Vec::new();
    for (parameters, radius) in Parameters::ladder(code, ceiling.min(searching(last, reach)? / SPACING)) {
        if radius <= covered || covered >= reach {
            continue;
        }
        let allowance = SPACING * searching(parameters, 0)?;
        covered = climb(radius.min(reach), reach, |errors| Ok(searching(parameters, errors)? <= allowance))?;
        rungs.pop_if(|(earlier, _)| SPACING * solving(*earlier) > solving(parameters));
        rungs.push((parameters, covered));
    }
    rungs.pop_if(|(earlier, _)| *earlier == last);
    rungs.push((last, reach));
    Ok(rungs)
}

/// The default reach of [`Options`], given that it is at least `reach`.
pub(crate) fn default_reach(code: &Code, mut reach: usize) -> Result<usize, Error> {
    // With rows of different rates, the estimates are far too low once the errors pass the least distance.
    let is_homogeneous = code.degrees().iter().all(|&degree| degree == code.degrees()[0]);
    let most = if is_homogeneous { code.length() } else { code.designed_distance() - 1 };
    let most = climb(reach, most, |errors| Ok(radius::rivals(code, errors) <= Options::DEFAULT_RISK))?;
    for (parameters, _) in Parameters::ladder(code, Options::DEFAULT_WORK) {
        // The default reach is part of what users rely on, so it does not grow where st < g makes the search cheaper.
        let work = |errors| Search::cautious_estimate(code, parameters, errors).map(|cost| cost.operations());
        reach = climb(reach, most, |errors| Ok(work(errors)? <= Options::DEFAULT_WORK))?;
    }
    Ok(reach)
}

/// The last number after `low`, and up to `high`, for which a falling predicate holds; or else `low`. The steps
/// double, since the answer is mostly near `low`.
fn climb(
    mut low: usize,
    mut high: usize,
    holds: impl Fn(usize) -> Result<bool, Error>,
) -> Result<usize, Error> {
    let mut step = 1;
    while low < high {
        let next = low + step.min((high - low).div_ceil(2));
        (low, high) = if holds(next)? { (next, high) } else { (low, next - 1) };
        step = step.saturating_mul(2);
    }
    Ok(low)
}
