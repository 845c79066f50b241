//! The attained radius of the default (ℓ, s), against the errors that Algorithm 1 is seen to correct.

use anyhow::Result;
use hermitian::Code;

use super::score::Finding;
use super::trials::{Trials, default_choice};

pub fn findings(code: &Code) -> Result<Vec<Finding>> {
    let (parameters, claimed) = default_choice(code);
    let trials = Trials::new(code, parameters)?;
    let seen = trials.radius(claimed)?;
    let text = format!("{}: claims {claimed}, corrects {seen}", trials.flags());
    Ok(vec![Finding { text, badness: 2.0 * claimed.abs_diff(seen) as f64 }])
}
