//! The licence notices of the third-party crates in a package.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::workspace::{Run, Workspace};

/// The name of the file with the notices.
pub const FILE: &str = "LICENSE-THIRD-PARTY";

/// How the names of licence files begin.
const PREFIXES: [&str; 6] = ["LICENSE", "LICENCE", "UNLICENSE", "COPYING", "COPYRIGHT", "NOTICE"];

/// A crate, as `cargo metadata` describes it.
#[derive(Deserialize)]
pub struct Package {
    name: String,
    version: String,
    license: Option<String>,
    authors: Vec<String>,
    /// None for a crate of the workspace.
    source: Option<String>,
    manifest_path: PathBuf,
}

/// The notices for the workspace's crate `root`, from the descriptions of all `packages`.
pub fn of(workspace: &Workspace, packages: &[Package], root: &str) -> Result<String> {
    // The metadata's own graph has the features of all crates and their tests together, and so holds too much.
    let mut tree = workspace.cargo("tree");
    tree.args(["--package", root, "--all-features", "--edges", "normal,no-proc-macro", "--prefix", "none"]);
    let tree = tree.read()?;
    let linked: BTreeSet<_> = tree.lines().map(|line| line.split(' ').take(2).collect::<Vec<_>>()).collect();
    let is_linked =
        |package: &&Package| linked.contains(&vec![&*package.name, &format!("v{}", package.version)]);
    render(packages.iter().filter(is_linked).filter(|package| package.source.is_some()))
}

/// A list of the crates, then each distinct licence text below the crates that have it.
fn render<'a>(packages: impl Iterator<Item = &'a Package>) -> Result<String> {
    let mut notices =
        "This package contains Rust's standard library (MIT OR Apache-2.0), and code of these crates.\n\n"
            .to_owned();
    let mut owners = BTreeMap::<String, Vec<&str>>::new();
    for package @ Package { name, version, .. } in packages {
        let licence = package.license.as_ref().with_context(|| format!("`{name}` names no licence"))?;
        let folder = package.manifest_path.parent().context("a manifest is in no folder")?;
        let mut texts =
            licence_texts(folder).with_context(|| format!("cannot read the licences of `{name}`"))?;
        notices += &format!("{name} {version}: {licence}\n");
        if texts.is_empty() {
            texts.insert(mit_text(package)?);
        }
        texts.into_iter().for_each(|text| owners.entry(text).or_default().push(name));
    }
    let rule = "=".repeat(80);
    for (text, names) in owners {
        notices += &format!("\n{rule}\n{}\n{rule}\n\n{text}\n", names.join(", "));
    }
    Ok(notices)
}

fn licence_texts(folder: &Path) -> Result<BTreeSet<String>> {
    let mut texts = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        if PREFIXES.iter().any(|prefix| name.starts_with(prefix)) && entry.path().is_file() {
            texts.insert(String::from_utf8_lossy(&fs::read(entry.path())?).trim_end().to_owned());
        }
    }
    // Some crates are published with the target of a symbolic link in place of the text.
    texts.retain(|text| !text.starts_with("../"));
    Ok(texts)
}

/// The MIT licence in the name of the authors, for a crate that names it and comes without its text.
fn mit_text(Package { name, license, authors, .. }: &Package) -> Result<String> {
    ensure!(license.as_deref() == Some("MIT") && !authors.is_empty(), "`{name}` has no licence text");
    let ours = include_str!("../../../LICENSE-MIT");
    let terms = &ours[ours.find("Permission").context("LICENSE-MIT has no terms")?..];
    Ok(format!("MIT License\n\nCopyright (c) {}\n\n{}", authors.join(", "), terms.trim_end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The notices of crates with these names, licences, and contents of a file `LICENSE`.
    fn notices(crates: &[(&str, &str, &str)]) -> Result<String> {
        let root = tempfile::tempdir().unwrap();
        let package = |&(name, licence, text): &(&str, &str, &str)| {
            let folder = root.path().join(name);
            fs::create_dir(&folder).unwrap();
            fs::write(folder.join("LICENSE"), text).unwrap();
            let json = serde_json::json!({
                "name": name, "version": "1.0.0", "license": licence,
                "authors": [format!("the authors of {name}")], "manifest_path": folder.join("Cargo.toml"),
            });
            serde_json::from_value(json).unwrap()
        };
        render(crates.iter().map(package).collect::<Vec<Package>>().iter())
    }

    #[test]
    fn each_text_stands_once_below_its_crates() {
        let text = notices(&[("a", "ISC", "shared"), ("b", "Zlib", "own"), ("c", "ISC", "shared")]).unwrap();
        assert!(text.contains("a 1.0.0: ISC\nb 1.0.0: Zlib\nc 1.0.0: ISC\n"), "{text}");
        assert!(text.contains("=\na, c\n=") && text.contains("=\n\nown\n"), "{text}");
        assert_eq!(text.matches("shared").count(), 1);
    }

    #[test]
    fn a_missing_text_is_supplied_only_for_mit() {
        let text = notices(&[("a", "MIT", "../LICENSE")]).unwrap();
        assert!(text.contains("Copyright (c) the authors of a\n\nPermission is hereby granted"), "{text}");
        let error = notices(&[("a", "ISC", "../LICENSE")]).unwrap_err();
        assert_eq!(error.to_string(), "`a` has no licence text");
    }
}
