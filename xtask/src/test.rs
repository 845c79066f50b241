//! `cargo xtask test`: everything that has to pass.

use anyhow::Result;

use crate::workspace::{Run, Workspace};
use crate::{layers, snapshots};

/// Checks the layers, then runs the tests and doctests of every crate. No snapshot is written.
pub fn run(workspace: &Workspace) -> Result<()> {
    layers::run(workspace)?;
    snapshots::cargo_test(workspace, snapshots::Mode::Check).arg("--no-fail-fast").run()
}
