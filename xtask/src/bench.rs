//! `cargo xtask bench`: the benchmarks.

use anyhow::Result;

use crate::workspace::{Run, Workspace};

#[derive(clap::Args)]
pub struct Options {
    /// Run only the benchmarks whose name matches this regular expression
    filter: Option<String>,
    /// Stop each benchmark as soon as its time is roughly known
    #[arg(long)]
    quick: bool,
}

/// Runs the benchmarks that `options` select.
pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    criterion(workspace, options)
}

/// Runs the criterion benchmarks of every crate.
fn criterion(workspace: &Workspace, options: &Options) -> Result<()> {
    // The pattern leaves out libraries and binaries, whose test harness rejects criterion's options.
    let mut command = workspace.cargo("bench");
    command.args(["--workspace", "--bench", "*", "--"]);
    command.args(&options.filter).args(options.quick.then_some("--quick")).run()
}
