//! `cargo xtask snapshots`: the insta tests, which are the test targets named `snapshots`.

use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{Run, Workspace};

#[derive(clap::Args)]
pub struct Options {
    /// Rewrite the snapshots that differ; review the result with `git diff`
    #[arg(long)]
    accept: bool,
}

/// What a test does when its output differs from the stored snapshot.
#[derive(Clone, Copy)]
pub enum Mode {
    /// It fails, and writes nothing.
    Check,
    /// It overwrites the snapshot.
    Accept,
}

/// `cargo test` on the workspace, with insta in `mode` whatever the caller's environment says.
pub fn cargo_test(workspace: &Workspace, mode: Mode) -> Command {
    let mut command = workspace.cargo("test");
    set_mode(command.arg("--workspace"), mode);
    command
}

/// Puts insta in `mode` for the tests that `command` runs.
pub fn set_mode(command: &mut Command, mode: Mode) -> &mut Command {
    let update = match mode {
        Mode::Check => "no",
        Mode::Accept => "always",
    };
    command.env("INSTA_UPDATE", update);
    for variable in ["INSTA_FORCE_PASS", "INSTA_FORCE_UPDATE", "INSTA_FORCE_UPDATE_SNAPSHOTS"] {
        command.env_remove(variable);
    }
    command
}

/// Checks or rewrites the snapshots.
pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let test = |mode| cargo_test(workspace, mode).args(["--test", "snapshots"]).run();
    if options.accept {
        test(Mode::Accept)
    } else {
        test(Mode::Check).context("the snapshot tests failed (`--accept` stores an intended change)")
    }
}
