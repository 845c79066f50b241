//! Algorithm 1, with or without the search past its radius.

use codes::{Code, Word};
use ipd::{Meter, Parameters, Search};

use crate::{Error, Outcome};

#[derive(Debug)]
pub(crate) struct Power {
    parameters: Parameters,
    genus: usize,
    engine: Engine,
}

#[derive(Debug)]
enum Engine {
    Plain(Box<ipd::Decoder>),
    Search(Box<Search>),
}

impl Power {
    /// Algorithm 1 alone if there is no reach.
    pub(crate) fn new(
        code: &Code,
        parameters: Parameters,
        reach: Option<usize>,
        budget: u64,
    ) -> Result<Self, Error> {
        let engine = match reach {
            None => Engine::Plain(ipd::Decoder::new(code, parameters)?.into()),
            Some(reach) => Engine::Search(Search::new(code, parameters, reach)?.with_budget(budget).into()),
        };
        Ok(Self { parameters, genus: code.curve().genus(), engine })
    }

    pub(crate) fn decode(&self, word: &Word) -> Result<Outcome, Error> {
        match &self.engine {
            Engine::Plain(decoder) => {
                Outcome::of_power(decoder.decode(word), (self.parameters, false), self.genus)
            }
            Engine::Search(search) => {
                Outcome::of_power(search.decode(word), (self.parameters, true), self.genus)
            }
        }
    }

    /// The same, where a search goes no further than `reach` and is paid by `meter`.
    pub(crate) fn decode_within(
        &self,
        word: &Word,
        reach: usize,
        meter: &mut Meter,
    ) -> Result<Outcome, Error> {
        let Engine::Search(search) = &self.engine else { return self.decode(word) };
        Outcome::of_power(search.decode_within(word, reach, meter), (self.parameters, true), self.genus)
    }
}
