//! `cargo xtask dist`: the archive of the command and the wheel of the Python module, for this kind of machine.

mod archive;
mod notices;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::python::Environment;
use crate::workspace::{Run, Workspace};

/// The part of `cargo metadata` that the packages need.
#[derive(Deserialize)]
struct Metadata {
    packages: Vec<notices::Package>,
    target_directory: PathBuf,
}

/// Builds both packages into an empty `dist` under Cargo's target directory, and prints their paths.
pub fn run(workspace: &Workspace) -> Result<()> {
    let maturin = Environment::maturin(workspace)?;
    let compiler = Command::new("rustc").arg("-vV").read()?;
    let host =
        compiler.lines().find_map(|line| line.strip_prefix("host: ")).context("rustc names no host")?;
    let metadata: Metadata = workspace.metadata(&["--all-features", "--filter-platform", host])?;

    let folder = metadata.target_directory.join("dist");
    if folder.exists() {
        fs::remove_dir_all(&folder).with_context(|| format!("cannot empty {}", folder.display()))?;
    }
    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;

    let name = format!("hermitian-{}-{host}", env!("CARGO_PKG_VERSION"));
    archive::build(workspace, &notices::of(workspace, &metadata.packages, "hermitian-cli")?, &folder, &name)?;
    let notices = notices::of(workspace, &metadata.packages, "hermitian-python")?;
    wheel(workspace, maturin, &notices, &folder)?;
    for entry in fs::read_dir(&folder)? {
        println!("{}", entry?.path().display());
    }
    Ok(())
}

/// Runs maturin, which takes the platform tag from the symbols that the library needs.
fn wheel(workspace: &Workspace, mut maturin: Command, notices: &str, folder: &Path) -> Result<()> {
    // A wheel's licence files have to lie beside its pyproject.toml.
    let file = workspace.path("crates/hermitian-python").join(notices::FILE);
    fs::write(&file, notices).with_context(|| format!("cannot write {}", file.display()))?;
    let built = maturin.args(["build", "--release", "--strip", "--locked", "--out"]).arg(folder).run();
    fs::remove_file(&file).with_context(|| format!("cannot remove {}", file.display()))?;
    built
}
