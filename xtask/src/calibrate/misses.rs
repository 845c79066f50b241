//! The words on which `auto` misses a codeword that lies at its default reach.

use anyhow::Result;
use hermitian::{Channel, Code, Decoder, Options, Parameters};
use ipd::Search;
use ipd::codes::seeded_stream;

use super::grid;
use super::score::Finding;

/// The share of the words that may be missed.
const TOLERATED: f64 = 0.01;

/// The multiply-adds that the words of one code may take, at an effort of 1, and the limits on their number.
const WORK: f64 = 3e9;
const WORDS: (f64, f64) = (10.0, 500.0);

/// A code with a miss gets this many words, so that one unlucky word does not count as more than 1%.
const WORDS_AFTER_A_MISS: usize = 500;

/// A miss is a failure, or an answer that is further than the codeword sent. Another one as close is no miss.
pub fn findings(code: &Code, effort: f64) -> Result<Vec<Finding>> {
    let decoder = Decoder::new(code, &Options::default())?;
    let (reach, last) = (decoder.reach(), decoder.stages().last().and_then(|stage| stage.parameters()));
    let each = Search::estimate(code, last.unwrap_or(Parameters::COLLABORATIVE), reach)?.operations();
    let planned = (effort * (WORK / each).clamp(WORDS.0, WORDS.1)).ceil() as usize;

    let mut rng = seeded_stream(&[code.length(), code.degrees()[0], code.rows()].map(|key| key as u64));
    let (sent, mut words, mut misses) = (code.encode(&code.random_message(&mut rng))?, 0, 0);
    while words < planned || misses > 0 && words < WORDS_AFTER_A_MISS {
        let outcome = decoder.decode(&Channel::bursts(reach).transmit(code, &sent, &mut rng)?)?;
        misses += usize::from(!outcome.answer().is_ok_and(|answer| answer.error_positions().len() <= reach));
        words += 1;
    }
    let text = format!("{} --errors {reach}: missed {misses} of {words}", grid::flags(code));
    Ok(vec![Finding { text, badness: misses as f64 / words as f64 / TOLERATED }])
}
