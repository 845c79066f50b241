//! `cargo xtask python`: the tests and the benchmark of the Python module.
//!
//! All of it stays in `python/` under Cargo's target directory: a virtual environment with pinned packages, and for
//! each profile a copy of the package with its compiled library. Cargo builds that library along with the Rust
//! tests, so that no crate is compiled twice.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{Run, Workspace};

const CRATE: &str = "crates/hermitian-python";
const MATURIN: &str = "maturin==1.16.0";

/// The interpreter on the path and in a virtual environment, and the file name of the compiled module.
const NAMES: (&str, &str, &str) = if cfg!(windows) {
    ("python", "Scripts/python.exe", "_native.pyd")
} else {
    ("python3", "bin/python", "_native.abi3.so")
};

#[derive(clap::Args)]
pub struct Options {
    /// Time a batch against Rust, and two Dask workers against one, in a release build
    #[arg(long, conflicts_with = "pytest")]
    bench: bool,
    /// Arguments for pytest, as in `-- -k cluster`
    #[arg(last = true)]
    pytest: Vec<String>,
}

/// A virtual environment that holds the packages of `tests/requirements.txt`.
pub struct Environment<'a> {
    workspace: &'a Workspace,
    target: PathBuf,
    interpreter: PathBuf,
}

/// Runs the tests or the benchmark.
pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let environment = Environment::prepare(workspace)?;
    if options.bench { environment.bench() } else { environment.test(&options.pytest) }
}

impl<'a> Environment<'a> {
    /// Creates the environment or brings it up to date. One that is current needs no network.
    pub fn prepare(workspace: &'a Workspace) -> Result<Self> {
        Self::with(workspace, ["--requirement".into(), workspace.path(CRATE).join("tests/requirements.txt")])
    }

    /// The command `maturin`, from an environment that may lack the packages of the tests.
    pub fn maturin(workspace: &'a Workspace) -> Result<Command> {
        let interpreter = Self::with(workspace, [MATURIN])?.interpreter;
        let mut command = Command::new(interpreter.with_file_name("maturin"));
        command.current_dir(workspace.path(CRATE));
        Ok(command)
    }

    /// The environment, after `pip install` with these arguments.
    fn with(workspace: &'a Workspace, packages: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<Self> {
        let target = workspace.target()?;
        let venv = target.join("python/venv");
        let interpreter = venv.join(NAMES.1);
        let pip = || {
            let mut command = Command::new(&interpreter);
            command.args(["-m", "pip", "--disable-pip-version-check"]);
            command
        };
        if !pip().arg("--version").output().is_ok_and(|output| output.status.success()) {
            Command::new(NAMES.0).args(["-m", "venv", "--clear"]).arg(&venv).run().context(
                "the Python module needs python3 with its venv module (on Debian: python3-venv); \
                 `cargo test --workspace` runs the Rust tests without it",
            )?;
        }
        pip().args(["install", "--quiet", "--no-compile"]).args(packages).run()?;
        Ok(Self { workspace, target, interpreter })
    }

    /// Makes a Cargo command compile the bindings. The feature changes how shared dependencies are built, so
    /// commands share their work only if all have it.
    pub fn enable<'c>(&self, cargo: &'c mut Command) -> &'c mut Command {
        cargo.args(["--features", "hermitian-python/python"]);
        cargo.env("PYO3_PYTHON", &self.interpreter).env("PYO3_BUILD_EXTENSION_MODULE", "1")
    }

    /// Builds the module and runs pytest on it.
    pub fn test(&self, arguments: &[String]) -> Result<()> {
        self.enable(self.workspace.cargo("build").args(["--workspace", "--lib", "--tests"])).run()?;
        self.pytest()?.args(arguments).run()
    }

    /// The command `pytest`, on the module as it was last built.
    pub fn pytest(&self) -> Result<Command> {
        let mut command = self.python("debug")?;
        command.args(["-m", "pytest", "-q", "-p", "no:cacheprovider"]);
        Ok(command)
    }

    fn bench(&self) -> Result<()> {
        let targets = ["--release", "--package", "hermitian-python", "--lib", "--example", "rust-batch"];
        self.enable(self.workspace.cargo("build").args(targets)).run()?;
        let baseline = self.target.join("release/examples/rust-batch");
        self.python("release")?.arg("benches/speed.py").arg(baseline).run()
    }

    /// The interpreter, set to import a new copy of the package with the library of this `profile`.
    fn python(&self, profile: &str) -> Result<Command> {
        let site = self.target.join("python").join(profile);
        let package = site.join("hermitian");
        let copy = || {
            if site.exists() {
                fs::remove_dir_all(&site)?;
            }
            fs::create_dir_all(&package)?;
            for entry in fs::read_dir(self.workspace.path(CRATE).join("python/hermitian"))? {
                let entry = entry?;
                if entry.file_type()?.is_file() {
                    fs::copy(entry.path(), package.join(entry.file_name()))?;
                }
            }
            let library = self.target.join(profile).join(format!("{DLL_PREFIX}hermitian_python{DLL_SUFFIX}"));
            fs::copy(library, package.join(NAMES.2))
        };
        copy().with_context(|| format!("cannot copy the package to {}", package.display()))?;
        let mut command = Command::new(&self.interpreter);
        command.current_dir(self.workspace.path(CRATE)).env("PYTHONPATH", site);
        // The packages are installed without bytecode, and the tests start many interpreters.
        command.env_remove("PYTHONDONTWRITEBYTECODE");
        Ok(command)
    }
}
