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

/// The default reach of [`Options`], given that it is at least `reach`.
pub(crate) fn default_reach(code: &Code, mut reach: usize) -> Result<usize, Error> {
    for (parameters, _) in Parameters::ladder(code, Options::DEFAULT_WORK) {
        while reach < code.length()
            && radius::rivals(code, reach + 1) <= Options::DEFAULT_RISK
            && Search::estimate(code, parameters, reach + 1)?.operations() <= Options::DEFAULT_WORK
        {
            reach += 1;
        }
    }
    Ok(reach)
}
