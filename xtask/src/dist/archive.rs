//! The archive with the binary.

use std::env::consts::EXE_SUFFIX;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Deserialize;

use super::notices;
use crate::workspace::{Run, Workspace};

/// The files that come from the checkout, with their names in the archive.
const COPIES: [(&str, &str); 5] = [
    ("xtask/src/dist/archive-readme.md", "README.md"),
    ("LICENSE-APACHE", "LICENSE-APACHE"),
    ("LICENSE-MIT", "LICENSE-MIT"),
    ("crates/hermitian-cli/samples/received.txt", "samples/received.txt"),
    ("crates/hermitian-cli/samples/sent.txt", "samples/sent.txt"),
];

/// The shells, with the names under which they look for completions.
const COMPLETIONS: [(&str, &str); 3] =
    [("bash", "hermitian.bash"), ("zsh", "_hermitian"), ("fish", "hermitian.fish")];

struct Entry {
    path: String,
    mode: u32,
    contents: Vec<u8>,
}

/// Builds the binary, and writes `NAME.tar.gz` into `folder`. It unpacks to one folder `NAME`.
pub fn build(workspace: &Workspace, notices: &str, folder: &Path, name: &str) -> Result<()> {
    let read = |path: &Path| fs::read(path).with_context(|| format!("cannot read {}", path.display()));
    let entry = |path: &str, mode, contents| Entry { path: format!("{name}/{path}"), mode, contents };

    let binary = compile(workspace)?;
    let mut entries = vec![
        entry(&format!("hermitian{EXE_SUFFIX}"), 0o755, read(&binary)?),
        entry(notices::FILE, 0o644, notices.into()),
    ];
    for (source, path) in COPIES {
        entries.push(entry(path, 0o644, read(&workspace.path(source))?));
    }
    for (shell, file) in COMPLETIONS {
        let script = Command::new(&binary).args(["completions", shell]).read()?;
        entries.push(entry(&format!("completions/{file}"), 0o644, script.into()));
    }

    let path = folder.join(format!("{name}.tar.gz"));
    let written = File::create(&path).and_then(|file| pack(&entries, file));
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// Builds the binary. Cargo says where it is, since its settings can move it.
fn compile(workspace: &Workspace) -> Result<PathBuf> {
    #[derive(Deserialize)]
    struct Message {
        executable: Option<PathBuf>,
    }
    let arguments =
        ["--release", "--package", "hermitian-cli", "--message-format", "json-render-diagnostics"];
    let messages = workspace.cargo("build").args(arguments).read()?;
    let mut messages = messages.lines().filter_map(|line| serde_json::from_str::<Message>(line).ok());
    messages.find_map(|message| message.executable).context("Cargo built no binary")
}

fn pack(entries: &[Entry], output: impl Write) -> io::Result<()> {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    let mut archive = tar::Builder::new(GzEncoder::new(output, Compression::best()));
    for Entry { path, mode, contents } in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(contents.len() as u64);
        header.set_mode(*mode);
        header.set_uid(0);
        header.set_gid(0);
        header.set_mtime(now);
        archive.append_data(&mut header, path, contents.as_slice())?;
    }
    archive.into_inner()?.finish().map(drop)
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::GzDecoder;

    use super::*;

    #[test]
    fn a_packed_file_keeps_its_path_mode_and_contents() {
        let mut bytes = Vec::new();
        pack(&[Entry { path: "top/run".into(), mode: 0o755, contents: "text".into() }], &mut bytes).unwrap();

        let mut archive = tar::Archive::new(GzDecoder::new(bytes.as_slice()));
        let mut file = archive.entries().unwrap().next().unwrap().unwrap();
        let mut contents = String::new();
        file.read_to_string(&mut contents).unwrap();
        assert_eq!(file.path().unwrap(), Path::new("top/run"));
        assert_eq!((file.header().mode().unwrap(), contents.as_str()), (0o755, "text"));
    }

    #[test]
    fn the_copied_files_are_in_the_checkout() {
        let workspace = Workspace::locate(false).unwrap();
        for (source, _) in COPIES {
            assert!(workspace.path(source).is_file(), "{source}");
        }
    }
}
