//! `hermitian merge`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Args;
use itertools::Itertools;
use simulation::{Gap, ResultFile, Results};

use crate::exit;
use crate::tallies::Table;

/// The most shards that a warning names.
const MAX_NAMED_SHARDS: usize = 20;

#[derive(Args)]
pub struct Arguments {
    /// Result files of one code, seed and kind of channel, such as the shards of a run
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Write the merged file here, and print its counts [default: print the file]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// Print a line of JSON for each point, as `simulate` does
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        let mut merged = Results::default();
        for path in &self.files {
            merged
                .merge(&Results::read(path)?)
                .with_context(|| format!("cannot merge {}", path.display()))?;
        }
        if let Some(path) = &self.out {
            let mut file = ResultFile::open(path)?;
            file.replace(merged.clone())?;
            file.save()?;
        }
        for sentence in merged.kept_apart(merged.iter().map(|(point, _)| point)) {
            exit::say(format_args!("warning: {sentence}"));
        }
        merged.gaps().iter().for_each(warn);
        if self.out.is_none() && !self.json {
            return super::print(|output| output.write_all(merged.to_csv().as_bytes()));
        }
        let mut table = Table::new(merged.iter().map(|(point, _)| point), self.json);
        super::print(|output| {
            merged.iter().try_for_each(|(point, tally)| write!(output, "{}", table.lines(point, tally)))
        })
    }
}

fn warn(Gap { point, trials, shards, .. }: &Gap) {
    let more = if shards.len() > MAX_NAMED_SHARDS { ", …" } else { "" };
    let cause = match shards.iter().take(MAX_NAMED_SHARDS).join(", ") {
        named if named.is_empty() => "some shards have come further than others".into(),
        named => format!("there is nothing of shard {named}{more}"),
    };
    exit::say(format_args!("warning: gap in ({point}): {trials} trial(s) are missing; {cause}"));
}
