//! Other programs that do the same work, timed in the same run.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context as _, Result};
use hermitian::{Decoder, Method, Options};
use serde::Deserialize;

use super::timing::once;
use super::workload::{Row, Workload};
use super::{Context, cells, duration, geometric_mean, print_header, print_row, ratio};
use crate::workspace::{Run, Workspace};

#[derive(Deserialize)]
struct SageTimes {
    median_seconds: f64,
    setup_seconds: Option<f64>,
}

/// Algorithm 1 and unique decoding in SageMath.
pub fn sage(context: &Context<'_>) -> Result<()> {
    if !context.options.peers {
        println!("Pass --peers to time SageMath.");
        return Ok(());
    }
    if !succeeds(Command::new("sage").arg("--version")) {
        println!("SageMath is missing. On Debian, install it with `apt-get install sagemath`.");
        return Ok(());
    }
    let run = |script: &str, arguments: &[usize]| -> Result<SageTimes> {
        let mut command = Command::new("sage");
        command.arg("-python").arg(context.workspace.path("xtask/peers").join(script));
        Ok(serde_json::from_str(&command.args(arguments.iter().map(usize::to_string)).read()?)?)
    };

    print_header(&cells!["(q, m, h, ℓ, s)", "errors", "SageMath", "here", "ratio"]);
    let mut ratios = Vec::new();
    for (row, words) in [
        ([4, 15, 1, 4, 2], 3),
        ([4, 15, 2, 3, 2], 1),
        ([5, 55, 1, 3, 2], 3),
        ([5, 20, 2, 3, 2], 1),
        ([7, 70, 1, 3, 2], 1),
    ] {
        let workload = Workload::new(Row(row), context.kernels[0])?;
        let theirs = run("sage_ipd.py", &[&row[..], &[workload.radius, words]].concat())?.median_seconds;
        let ours = workload.time_at_radius(context.timer)?;
        ratios.push(theirs / ours);
        print_row(&cells![Row(row), workload.radius, duration(theirs), duration(ours), ratio(theirs / ours)]);
    }
    println!("\nGeometric mean {}.\n", ratio(geometric_mean(&ratios)));

    let (workload, unique) =
        (Workload::new(Row([4, 15, 1, 1, 1]), context.kernels[0])?, Options::new(Method::Unique));
    let batch = workload.batch(24, 1)?;
    let (first, setup) = once(|| Decoder::new(&workload.code, &unique)?.decode(&batch.words[0]));
    first?;
    let (theirs, ours) =
        (run("sage_unique.py", &[4, 15, 24, 20])?, workload.time(unique, 24, context.timer)?);
    let (their_word, their_setup) = (theirs.median_seconds, theirs.setup_seconds.context("no set-up time")?);
    print_header(&cells!["unique decoding, q = 4, m = 15, 24 errors", "SageMath's `K`", "here", "ratio"]);
    print_row(&cells!["a word", duration(their_word), duration(ours), ratio(their_word / ours)]);
    print_row(&cells![
        "set-up and a first word, on a curve already in use",
        duration(their_setup),
        duration(setup),
        ratio(their_setup / setup)
    ]);
    Ok(())
}

/// A program that times ISA-L's `gf_vect_mad`.
pub struct Isal(PathBuf);

impl Isal {
    /// `None`, after saying what to install, if it cannot be built.
    pub fn build(workspace: &Workspace) -> Result<Option<Self>> {
        Ok(compile(workspace, "isal_mad", "ISA-L", "isal")?.map(Self))
    }

    /// Bytes a nanosecond on `len` bytes.
    pub fn rate(&self, len: usize) -> Result<f64> {
        Ok(Command::new(&self.0).arg(len.to_string()).read()?.trim().parse()?)
    }
}

/// A program that times libfec's Reed–Solomon routines.
pub struct Libfec(PathBuf);

impl Libfec {
    /// `None`, after saying what to install, if it cannot be built.
    pub fn build(workspace: &Workspace) -> Result<Option<Self>> {
        Ok(compile(workspace, "libfec_rs", "libfec", "fec")?.map(Self))
    }

    /// The seconds for a word. The numbers are the bits of a symbol, the modulus, n, k and the errors.
    pub fn time(&self, work: &str, numbers: [usize; 5]) -> Result<f64> {
        Ok(Command::new(&self.0)
            .arg(work)
            .args(numbers.map(|number| number.to_string()))
            .read()?
            .trim()
            .parse()?)
    }
}

/// Compiles a program of `xtask/peers` that needs the C `library` of a `peer`.
fn compile(workspace: &Workspace, name: &str, peer: &str, library: &str) -> Result<Option<PathBuf>> {
    let (program, source) = (std::env::current_exe()?.with_file_name(name), format!("xtask/peers/{name}.c"));
    let mut command = Command::new("cc");
    command.arg("-O2").arg(workspace.path(&source)).args([&format!("-l{library}"), "-o"]).arg(&program);
    if succeeds(&mut command) {
        return Ok(Some(program));
    }
    println!(
        "{peer} or a C compiler is missing. On Debian, install them with `apt-get install lib{library}-dev gcc`.\n"
    );
    Ok(None)
}

/// The yardstick's mean seconds for a word, from a run whose length suits our own time.
pub fn yardstick(program: &Path, row: Row, errors: usize, ours: f64) -> Result<f64> {
    let words = (0.005 / ours).ceil() as usize;
    let arguments = row.0.into_iter().chain([errors, words]).map(|value| value.to_string());
    let output = Command::new(program).arg("sim").args(arguments).read()?;
    let time = output.split_whitespace().find_map(|word| word.strip_prefix("us="));
    Ok(time.context("the yardstick printed no `us=`")?.parse::<f64>()? * 1e-6)
}

fn succeeds(command: &mut Command) -> bool {
    command.stdout(Stdio::null()).stderr(Stdio::null()).status().is_ok_and(|status| status.success())
}
