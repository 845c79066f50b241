//! `hermitian completions`.

use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::Cli;

#[derive(Args)]
pub struct Arguments {
    /// The shell to write the script for
    shell: Shell,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        // `generate` panics if it cannot write, so it gets memory and not standard output.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "hermitian", &mut script);
        super::print(|output| output.write_all(&script))
    }
}
