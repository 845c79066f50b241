//! `cargo xtask test`: everything that has to pass.

use anyhow::Result;

use crate::workspace::{Run, Workspace};
use crate::{layers, python, snapshots};

/// Checks the layers, then runs the tests and doctests of every crate and of the Python module. No snapshot is
/// written. Without Python, the Rust tests still run before the task fails.
pub fn run(workspace: &Workspace) -> Result<()> {
    layers::run(workspace)?;
    let environment = python::Environment::prepare(workspace);
    let mut command = snapshots::cargo_test(workspace, snapshots::Mode::Check);
    if let Ok(environment) = &environment {
        environment.enable(&mut command);
    }
    let rust = command.arg("--no-fail-fast").run();
    let python = environment?.test(&[]);
    rust.and(python)
}
