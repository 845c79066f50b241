//! Seeded trials of plain Algorithm 1.

use anyhow::Result;
use ipd::codes::{Channel, Code, seeded_stream};
use ipd::{Decoder, Parameters};

use super::grid;

/// How often something happened.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub events: usize,
    pub words: usize,
}

/// The lead of one outcome over the other that settles which is the usual one. At 70 to 30 it errs once in 70 times.
const LEAD: usize = 5;

/// The words after which the majority settles it anyway.
const MOST_WORDS: usize = 41;

/// Algorithm 1 on random words of one code.
pub struct Trials(Decoder);

impl Trials {
    pub fn new(code: &Code, parameters: Parameters) -> Result<Self> {
        Ok(Self(Decoder::new(code, parameters)?))
    }

    /// The flags that name the code and the decoder.
    pub fn flags(&self) -> String {
        let parameters = self.0.parameters();
        format!(
            "{} --ell {} --s {}",
            grid::flags(self.0.code()),
            parameters.powering(),
            parameters.multiplicity()
        )
    }

    /// Counts the words with so many errors whose message does not come back, until the tally `is_done`.
    pub fn failures(&self, errors: usize, is_done: impl Fn(Tally) -> bool) -> Result<Tally> {
        let code = self.0.code();
        // Codes of one length must not all get the same error positions.
        let mut rng =
            seeded_stream(&[code.length(), code.degrees()[0], code.rows(), errors].map(|key| key as u64));
        let message = code.random_message(&mut rng);
        let (sent, mut tally) = (code.encode(&message)?, Tally::default());
        while !is_done(tally) {
            let decoded = self.0.decode(&Channel::bursts(errors).transmit(code, &sent, &mut rng)?);
            tally.events += usize::from(!decoded.is_ok_and(|decoded| *decoded.message() == message));
            tally.words += 1;
        }
        Ok(tally)
    }

    /// Whether most words with so many errors decode.
    pub fn corrects(&self, errors: usize) -> Result<bool> {
        let is_clear = |Tally { events, words }| words.abs_diff(2 * events) >= LEAD || words == MOST_WORDS;
        Ok(errors <= self.0.code().length()
            && self.failures(errors, is_clear).map(|t| 2 * t.events < t.words)?)
    }

    /// The number of errors, nearest to `guess`, at which most words decode and after which most fail.
    pub fn radius(&self, guess: usize) -> Result<usize> {
        let mut radius = guess;
        while radius > 0 && !self.corrects(radius)? {
            radius -= 1;
        }
        while radius >= guess && self.corrects(radius + 1)? {
            radius += 1;
        }
        Ok(radius)
    }
}

/// The parameters of `--decoder power`, with the radius that is claimed for them.
pub fn default_choice(code: &Code) -> (Parameters, usize) {
    let ladder = Parameters::ladder(code, hermitian::Options::DEFAULT_WORK);
    ladder.last().expect("ℓ = s = 1 is cheap on the grid")
}
