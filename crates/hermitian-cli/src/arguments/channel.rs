//! The flags of a channel, apart from how many errors it makes.

use anyhow::{Result, ensure};
use clap::Args;
use hermitian::{Channel, Code};

use super::whole;

/// Erasures, and the rank of the errors.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Channel")]
pub struct ChannelArguments {
    /// Also erase this many whole columns
    #[arg(long, value_name = "E", value_parser = whole::<usize>)]
    pub erasures: Option<usize>,

    /// Also erase this many single symbols
    #[arg(long, value_name = "E", value_parser = whole::<usize>)]
    pub symbol_erasures: Option<usize>,

    /// The rank of the errors across the rows, from 1 to h [default: independent errors]
    #[arg(long, value_name = "R", value_parser = whole::<usize>)]
    pub rank: Option<usize>,
}

impl ChannelArguments {
    /// The channel that puts exactly `errors` bursts into a word of `code`.
    pub fn with_errors(&self, code: &Code, errors: usize) -> Result<Channel> {
        let Some(rank) = self.rank else { return self.erasing(code, Channel::bursts(errors)) };
        ensure!(
            rank <= code.rows(),
            "--rank is {rank}, but errors in h = {} row(s) cannot have it",
            code.rows()
        );
        self.erasing(code, Channel::low_rank(errors, rank))
    }

    /// The channel that puts a burst into each column of a word of `code` with this probability.
    pub fn with_probability(&self, code: &Code, probability: f64) -> Result<Channel> {
        ensure!(self.rank.is_none(), "--rank needs --errors; it does not go with --probability");
        self.erasing(code, Channel::memoryless(probability))
    }

    fn erasing(&self, code: &Code, channel: Channel) -> Result<Channel> {
        let channel = channel
            .with_erased_columns(self.erasures.unwrap_or(0))
            .with_erased_symbols(self.symbol_erasures.unwrap_or(0));
        channel.check(code)?;
        Ok(channel)
    }
}
