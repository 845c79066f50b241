//! The flags that list the decoders and the channels of a sweep.

use anyhow::{Result, bail, ensure};
use clap::Args;
use hermitian::{Channel, Code, Method, Options, Parameters};
use itertools::Itertools;

use crate::arguments::{ChannelArguments, List, ParameterLists, whole};

#[derive(Args)]
#[command(next_help_heading = "Decoders")]
pub struct Decoders {
    /// auto, power (Algorithm 1), list (Guruswami–Sudan) or unique (majority voting). All see the same words
    /// [default: auto, or power with --ell and --s]
    #[arg(long, value_name = "NAME[,NAME...]", value_delimiter = ',')]
    decoder: Vec<Method>,

    #[command(flatten)]
    parameters: ParameterLists,

    /// The number of errors to decode up to: how far power and auto search, or the list radius [default for list:
    /// t, or its guarantee if that is more]
    #[arg(long, value_name = "T", value_parser = whole::<usize>)]
    reach: Option<usize>,

    /// The multiply-adds that the search past the radius may spend on a word, as in 1e10
    #[arg(long, value_name = "N", value_parser = whole::<u64>)]
    budget: Option<u64>,
}

impl Decoders {
    /// Each method with each (ℓ, s).
    pub fn options(&self) -> Result<Vec<Options>> {
        let pairs = self.parameters.get()?;
        let implied = [if pairs.is_empty() { Method::Auto } else { Method::Power }];
        let methods = if self.decoder.is_empty() { &implied[..] } else { &self.decoder };
        // A flag goes to the methods that take it. If none does, it goes to all, and they refuse it.
        let goes_to =
            |method, takes: fn(Method) -> bool| takes(method) || !methods.iter().copied().any(takes);
        let of_method = |&method: &Method| {
            let options = Options::new(method);
            let options = self.reach.map_or(options, |reach| options.with_reach(reach));
            let budget =
                self.budget.filter(|_| goes_to(method, |m| matches!(m, Method::Auto | Method::Power)));
            let options = budget.map_or(options, |budget| options.with_budget(budget));
            if pairs.is_empty() || !goes_to(method, |method| method != Method::Unique) {
                return vec![options];
            }
            pairs.iter().map(|&pair: &Parameters| options.with_parameters(pair)).collect()
        };
        Ok(methods.iter().flat_map(of_method).collect())
    }
}

#[derive(Args)]
#[command(next_help_heading = "Channel")]
pub struct Channels {
    /// Exactly this many bursts in each word. Ranges include their end, as in 20,28..31
    #[arg(long, value_name = "T|A..B")]
    errors: Option<List>,

    /// A burst in each column with this probability
    #[arg(long, value_name = "P[,P...]", value_delimiter = ',')]
    probability: Vec<f64>,

    #[command(flatten)]
    channel: ChannelArguments,
}

impl Channels {
    /// A channel for each t or probability.
    pub fn build(&self, code: &Code) -> Result<Vec<Channel>> {
        match &self.errors {
            Some(errors) => {
                ensure!(self.probability.is_empty(), "--errors and --probability do not go together");
                errors.0.iter().map(|&errors| self.channel.with_errors(code, errors)).try_collect()
            }
            None if self.probability.is_empty() => {
                bail!(
                    "--errors is missing: say how many errors to add, with --errors T|A..B or --probability P"
                )
            }
            None => self.probability.iter().map(|&p| self.channel.with_probability(code, p)).try_collect(),
        }
    }
}
