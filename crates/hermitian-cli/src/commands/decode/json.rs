//! The line of JSON for a word. Scripts depend on its keys.

use hermitian::{Answer, Outcome};
use serde::Serialize;

use super::job::Rows;

#[derive(Serialize)]
struct Line<'a> {
    status: &'static str,
    #[serde(flatten)]
    found: Found<'a>,
    error_positions: Option<&'a [usize]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    complete: Option<bool>,
    locator_degree: Option<usize>,
    stage: &'static str,
    ell: Option<usize>,
    s: Option<usize>,
    closest: bool,
    risk: Option<f64>,
    reason: Option<String>,
    budget_exhausted: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<&'a str>,
}

/// The closest result, and from list decoding all of them.
#[derive(Serialize)]
#[serde(untagged)]
enum Found<'a> {
    Message { message: Option<&'a Rows> },
    Messages { message: Option<&'a Rows>, messages: &'a [Rows] },
    Pattern { error_pattern: Option<&'a Rows> },
    Patterns { error_pattern: Option<&'a Rows>, error_patterns: &'a [Rows] },
}

/// The line for `outcome`, whose answers have these messages or, from a syndrome, these error patterns.
pub fn line(
    outcome: &Outcome,
    results: &[Rows],
    risk: Option<f64>,
    from_syndrome: bool,
    trace: Option<&str>,
) -> serde_json::Result<Vec<u8>> {
    let (answer, parameters, closest) = (outcome.answer(), outcome.stage().parameters(), results.first());
    let line = Line {
        status: if answer.is_ok() { "decoded" } else { "failed" },
        found: match (from_syndrome, outcome.is_complete()) {
            (false, None) => Found::Message { message: closest },
            (false, Some(_)) => Found::Messages { message: closest, messages: results },
            (true, None) => Found::Pattern { error_pattern: closest },
            (true, Some(_)) => Found::Patterns { error_pattern: closest, error_patterns: results },
        },
        error_positions: answer.ok().map(Answer::error_positions),
        complete: outcome.is_complete(),
        locator_degree: outcome.locator_degree(),
        stage: outcome.stage().name(),
        ell: parameters.map(|parameters| parameters.powering()),
        s: parameters.map(|parameters| parameters.multiplicity()),
        closest: outcome.is_closest(),
        risk,
        reason: answer.err().map(ToString::to_string),
        budget_exhausted: answer.is_err_and(|failure| failure.is_budget_exhausted()),
        trace,
    };
    let mut text = serde_json::to_vec(&line)?;
    text.push(b'\n');
    Ok(text)
}
