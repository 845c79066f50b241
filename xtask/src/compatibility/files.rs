//! Files that the released command writes, in the hands of today's.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Codes and channels of every kind that the release has, at numbers of errors where some words fail.
const STUDIES: [(&str, &str); 8] = [
    ("--q 2 --m 3", "--errors 2..4"),
    ("--q 3 --m 8 --h 2", "--errors 9,12..14"),
    ("--q 4 --m 52", "--errors 5..7 --seed 18446744073709551615"),
    ("--q 3 --m 5,8 --points 26,0..20 --systematic", "--errors 5..9 --erasures 2 --symbol-erasures 1"),
    ("--q 3 --m 8 --h 3", "--errors 9..13 --rank 1"),
    ("--code rs --field 16 --k 4 --h 2", "--probability 0.4,0.123456789"),
    ("--q 2 --m 1 --h 8", "--errors 5..8"),
    ("--code rs --field 8 --k 4", "--errors 2,3"),
];

const DECODERS: [&str; 7] = [
    "--decoder unique",
    "--decoder list --ell 2 --s 1",
    "--decoder power --ell 1 --s 1",
    "--decoder power --ell 3 --s 2",
    "--decoder power --ell 1 --s 1 --reach 3 --budget 1e6",
    "--decoder auto --budget 1e6",
    "--decoder power",
];

/// The trials of each point. The default (ℓ, s) are large, so that decoder gets few.
const TRIALS: u64 = 100;
const COSTLY_TRIALS: u64 = 2;

/// A version of the command, at work in a folder.
struct Program<'a> {
    path: &'a Path,
    folder: &'a Path,
}

impl Program<'_> {
    /// The standard output and standard error of a run. That a word does not decode is no fault.
    fn run(&self, line: &str) -> Result<(String, String)> {
        let output =
            Command::new(self.path).current_dir(self.folder).args(line.split_whitespace()).output()?;
        let (printed, said) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
        let is_undecoded = line.starts_with("decode") && output.status.code() == Some(1);
        ensure!(output.status.success() || is_undecoded, "`{} {line}` failed: {said}", self.path.display());
        Ok((printed, said))
    }

    /// The lines of JSON that a run prints, without their times, and its standard error.
    fn points(&self, line: &str) -> Result<(Vec<Value>, String)> {
        let (printed, said) = self.run(&format!("{line} --json"))?;
        let mut points: Vec<Value> = printed.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
        points.iter_mut().for_each(|point| point["seconds_per_word"] = Value::Null);
        Ok((points, said))
    }
}

/// Checks every study with every decoder, each in a folder of its own below `folder`.
pub fn check(released: &Path, today: &Path, folder: &Path) -> Result<()> {
    let cases = STUDIES.iter().flat_map(|study| DECODERS.map(|decoder| (study, decoder)));
    let (mut resumed, mut faults) = (0, 0);
    for (index, ((code, channel), decoder)) in cases.enumerate() {
        let folder = &folder.join(index.to_string());
        fs::create_dir(folder)?;
        let [released, today] = [released, today].map(|path| Program { path, folder });
        match check_case(&released, &today, &format!("{code} {decoder}"), channel) {
            Ok(is_resumed) => resumed += usize::from(is_resumed),
            Err(error) => {
                eprintln!("{}: {code} {decoder} {channel}: {error:#}", folder.display());
                faults += 1;
            }
        }
    }
    let total = STUDIES.len() * DECODERS.len();
    ensure!(faults == 0, "{faults} of {total} released files are not treated as they should be");
    println!(
        "Of {total} released result files, {resumed} resume; the others have points of changed decoders, which are kept apart."
    );
    Ok(())
}

/// Returns whether the decoder is still the same, so that the whole file resumes.
fn check_case(released: &Program, today: &Program, decoding: &str, channel: &str) -> Result<bool> {
    let trials = if decoding.ends_with("power") { COSTLY_TRIALS } else { TRIALS };
    let simulate = |trials| format!("simulate {decoding} {channel} --trials {trials}");
    let read =
        |name| fs::read_to_string(today.folder.join(name)).with_context(|| format!("cannot read {name}"));
    let files = "--out run.csv --save-failures failed.txt";
    let old = released.points(&format!("{} {files}", simulate(trials)))?.0;
    let (table, words) = (read("run.csv")?, read("failed.txt")?);

    ensure!(today.run("merge run.csv")?.0 == table, "the result file is not read whole");
    ensure!(today.run("plot run.csv")?.0.contains("</svg>"), "the result file is not plotted");
    let failed = words.matches("# trial").count();
    if failed > 0 {
        let decoded = today.run(&format!("decode {decoding} --json failed.txt"))?.0.lines().count();
        ensure!(decoded == failed, "{decoded} of {failed} failed words are read");
    }

    let (resumed, said) = today.points(&format!("{} {files}", simulate(2 * trials)))?;
    ensure!(resumed == today.points(&simulate(2 * trials))?.0, "resuming gives other counts than a new run");
    ensure!(read("failed.txt")?.starts_with(&words), "failed words were lost");
    let (kept, longer) = (today.points("merge run.csv")?.0, released.points(&simulate(2 * trials))?.0);
    ensure!(!old.is_empty() && resumed.len() == old.len(), "the sweep has other points");
    let decoder =
        |point: &Value| (point["revision"].as_u64().unwrap_or(1), point["ell"].as_u64(), point["s"].as_u64());
    let mut changed = 0;
    for (index, point) in resumed.iter().enumerate() {
        if decoder(point) == decoder(&old[index]) {
            ensure!(
                agree(&longer[index], point),
                "the decoder's outcomes have changed: raise its revision in crates/simulation/src/revision.rs"
            );
        } else {
            ensure!(kept.get(index).is_some_and(|kept| agree(&old[index], kept)), "old counts were lost");
            changed += 1;
        }
    }
    ensure!(kept.len() == old.len() + changed, "the old counts are not kept apart");
    ensure!(said.contains("kept apart") == (changed > 0), "the warnings are wrong: {said:?}");
    if changed == 0 {
        released.run("merge run.csv")?;
    }
    Ok(changed == 0)
}

/// Whether today's point has all that the released one has. The ends of an interval are rounded.
fn agree(released: &Value, today: &Value) -> bool {
    let mut entries = released.as_object().into_iter().flatten();
    entries.all(|(key, old)| today.get(key).is_some_and(|new| new == old || key.ends_with("_interval")))
}
