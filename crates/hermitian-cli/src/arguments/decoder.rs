//! DECODER: the flags that choose a decoder.

use anyhow::{Result, bail};
use clap::Args;
use hermitian::{Method, Options, Parameters};

use super::whole;

/// A decoder, and how far it goes.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Decoder")]
pub struct DecoderArguments {
    /// auto, power (Algorithm 1), list (Guruswami–Sudan) or unique (majority voting) [default: auto, or power
    /// with --ell and --s]
    #[arg(long, value_name = "NAME")]
    decoder: Option<Method>,

    #[command(flatten)]
    parameters: ParameterArguments,

    /// The number of errors to decode up to: the list radius, or how far power and auto search
    #[arg(long, value_name = "T", value_parser = whole::<usize>)]
    reach: Option<usize>,

    /// The multiply-adds that the search past the radius may spend on a word, as in 1e10
    #[arg(long, value_name = "N", value_parser = whole::<u64>)]
    budget: Option<u64>,
}

impl DecoderArguments {
    /// The options of the decoder. `Decoder::new` checks that they suit each other and the code.
    pub fn options(&self) -> Result<Options> {
        let parameters = self.parameters.get()?;
        let implied = if parameters.is_some() { Method::Power } else { Method::Auto };
        let options = Options::new(self.decoder.unwrap_or(implied));
        let options = parameters.map_or(options, |parameters| options.with_parameters(parameters));
        let options = self.reach.map_or(options, |reach| options.with_reach(reach));
        Ok(self.budget.map_or(options, |budget| options.with_budget(budget)))
    }
}

/// The pair (ℓ, s).
#[derive(Args, Clone, Debug)]
pub struct ParameterArguments {
    /// The powering degree ℓ; in list decoding, the list size
    #[arg(long, value_name = "L", value_parser = whole::<usize>)]
    ell: Option<usize>,

    /// The multiplicity s, from 1 to ℓ
    #[arg(long, value_parser = whole::<usize>)]
    s: Option<usize>,
}

impl ParameterArguments {
    /// (ℓ, s), if they were given.
    pub fn get(&self) -> Result<Option<Parameters>> {
        match (self.ell, self.s) {
            (Some(powering), Some(multiplicity)) => Ok(Some(Parameters::new(powering, multiplicity)?)),
            (Some(_), None) => bail!("--ell needs --s; classical power decoding is --s 1"),
            (None, Some(_)) => bail!("--s needs --ell"),
            (None, None) => Ok(None),
        }
    }
}
