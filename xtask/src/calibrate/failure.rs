//! The predicted failure rate of Algorithm 1, against simulation at and below the attained radius.

use anyhow::Result;
use hermitian::{Code, Parameters, radius};

use super::score::{ENOUGH, Finding};
use super::trials::Trials;

/// The multiply-adds for one point.
const WORK: f64 = 5e8;

/// What a word costs beside its solver, in multiply-adds.
const OVERHEAD: f64 = 1e5;

/// The choices of (ℓ, s) that papers simulate, whether or not they suit a code. Those of the ladder are added.
const USUAL: [(usize, usize); 5] = [(1, 1), (2, 1), (3, 2), (4, 2), (4, 3)];

pub fn findings(code: &Code, effort: f64) -> Result<Vec<Finding>> {
    // With fewer words, no rate below the tolerance of the radius would be seen.
    let most = effort * WORK / (3 * ENOUGH) as f64;
    let usual = USUAL.iter().flat_map(|&(ell, s)| Parameters::new(ell, s));
    let mut choices: Vec<_> = usual.filter(|choice| choice.size(code).operations() <= most).collect();
    for (rung, _) in Parameters::ladder(code, most) {
        choices.extend((!choices.contains(&rung)).then_some(rung));
    }

    let mut findings = Vec::new();
    for parameters in choices {
        let trials = Trials::new(code, parameters)?;
        let words = (effort * WORK / (parameters.size(code).operations() + OVERHEAD)) as usize;
        for errors in (1..=radius::attained(code, parameters)?).rev() {
            let tally =
                trials.failures(errors, |tally| tally.events >= 2 * ENOUGH || tally.words >= words)?;
            let predicted = radius::failure_probability(code, parameters, errors)?;
            findings.extend(Finding::of_probability(
                &format!("{} --errors {errors}", trials.flags()),
                predicted,
                tally,
            ));
            if tally.events < ENOUGH {
                break;
            }
        }
    }
    Ok(findings)
}
