//! The default decoder at high rates and on long codes, beside that of another commit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result};

use super::{Context, cells, duration, geometric_mean, print_header, print_row, ratio};
use crate::workspace::{Run, Workspace};

/// A code, with the numbers that `time_auto` takes for it, and the errors and words to time it on.
type Case = (&'static str, [usize; 6], [usize; 2]);

/// Groups of cases. A group of several gets a mean.
const CASES: [&[Case]; 5] = [
    &[
        ("systematic Hermitian (4, 52)", [4, 0, 64, 52, 1, 1], [0, 200]),
        ("systematic Hermitian (8, 436)", [8, 0, 512, 436, 1, 1], [0, 50]),
        ("systematic Hermitian (16, 3719)", [16, 0, 4096, 3719, 1, 1], [0, 10]),
    ],
    &[
        ("systematic Hermitian (4, 52)", [4, 0, 64, 52, 1, 1], [5, 200]),
        ("systematic Hermitian (8, 436)", [8, 0, 512, 436, 1, 1], [37, 50]),
        ("systematic Hermitian (16, 3719)", [16, 0, 4096, 3719, 1, 1], [188, 10]),
    ],
    &[("[65536, 60000] over GF(2¹⁶)", [1, 65536, 65536, 59999, 1, 0], [2700, 1])],
    &[("12 rows of [16383, 12700] over GF(2¹⁴)", [1, 16384, 16383, 12699, 12, 0], [3300, 1])],
    // At low rates the syndromes are nearly as many as the symbols, so these show what the first stage costs at worst.
    &[
        ("2 rows of Hermitian (4, 15)", [4, 0, 64, 15, 2, 0], [4, 100]),
        ("2 rows of Hermitian (4, 15)", [4, 0, 64, 15, 2, 0], [30, 100]),
        ("2 rows of Hermitian (8, 128)", [8, 0, 512, 128, 2, 0], [29, 20]),
        ("2 rows of Hermitian (8, 128)", [8, 0, 512, 128, 2, 0], [250, 20]),
        ("2 rows of Hermitian (16, 2167)", [16, 0, 4096, 2167, 2, 0], [1280, 2]),
        ("2 rows of Hermitian (32, 16879)", [32, 0, 32768, 16879, 2, 0], [10590, 1]),
    ],
];

/// The time of a word here and, with `--against`, in that commit. Each is taken in a process of its own, since tables
/// that are built for the first word stay for the life of a process.
pub fn syndromes(context: &Context<'_>) -> Result<()> {
    let commit = context.options.against.as_deref();
    let other = commit.map(|commit| build(context.workspace, commit)).transpose()?;
    let mut command = context.workspace.cargo("build");
    command.args(["--quiet", "--release", "--package", "xtask", "--example", "time_auto"]).run()?;
    let own = std::env::current_exe()?.with_file_name("time_auto");
    let mut header = cells!["code", "errors", "a word"];
    header.extend(commit.iter().flat_map(|commit| cells![format!("in {commit}"), "ratio"]));
    header.push("set-up and a first word".into());
    header.extend(commit.iter().flat_map(|commit| cells![format!("in {commit}"), "ratio"]));
    print_header(&header);
    for group in CASES {
        let mut ratios = Vec::new();
        for case in group {
            let [first, later, their_first, their_later] = context.timer.rounds(|| {
                let ([a, b], theirs) = (time(&own, case)?, other.as_ref().map(|other| time(other, case)));
                let [c, d] = theirs.unwrap_or(Ok([f64::NAN; 2]))?;
                Ok([a, b, c, d])
            })?;
            let mut cells = cells![case.0, case.2[0]];
            for (ours, theirs) in [(later, their_later), (first, their_first)] {
                cells.push(duration(ours));
                cells.extend(other.iter().flat_map(|_| [duration(theirs), ratio(theirs / ours)]));
            }
            print_row(&cells);
            ratios.push(their_later / later);
        }
        if other.is_some() && group.len() > 1 {
            print_row(&cells!["geometric mean", "", "", "", ratio(geometric_mean(&ratios)), "", "", ""]);
        }
    }
    Ok(())
}

/// The two times that `time_auto` prints.
fn time(program: &Path, (_, code, words): &Case) -> Result<[f64; 2]> {
    let mut command = Command::new(program);
    let output =
        command.args(code.iter().chain(words).map(usize::to_string)).env("RAYON_NUM_THREADS", "1").read()?;
    let (first, later) = output.trim().split_once(' ').context("time_auto must print two times")?;
    Ok([first.parse()?, later.parse()?])
}

/// Builds `time_auto` as an example of the crate `hermitian` in `commit`, below `target/against`.
fn build(workspace: &Workspace, commit: &str) -> Result<PathBuf> {
    let git = || {
        let mut command = Command::new("git");
        command.current_dir(workspace.path(""));
        command
    };
    let hash =
        git().args(["rev-parse", "--verify", "--end-of-options", &format!("{commit}^{{commit}}")]).read()?;
    let root = workspace.path("target/against").join(hash.trim());
    if !root.join("Cargo.toml").exists() {
        let archive = git().args(["archive", hash.trim()]).output()?;
        anyhow::ensure!(archive.status.success(), "git cannot export {commit}");
        tar::Archive::new(&archive.stdout[..]).unpack(&root)?;
    }
    let (example, source) =
        (root.join("crates/hermitian/examples/time_auto.rs"), include_str!("../../peers/time_auto.rs"));
    if fs::read_to_string(&example).ok().as_deref() != Some(source) {
        fs::create_dir_all(root.join("crates/hermitian/examples"))?;
        fs::write(&example, source)?;
    }
    let mut command = workspace.cargo("build");
    command.current_dir(&root).args([
        "--quiet",
        "--release",
        "--package",
        "hermitian",
        "--example",
        "time_auto",
    ]);
    command.arg("--target-dir").arg(root.join("target")).run()?;
    Ok(root.join("target/release/examples/time_auto"))
}
