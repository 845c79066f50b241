//! The statements of the released tests and examples that no longer hold, each with its reason.
//!
//! There are two good reasons: the release asserted a result that was wrong, or a refusal that has been lifted. An
//! exception rewrites just that statement, so the rest of its test still counts.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

pub struct Exception {
    /// The path in the released commit.
    file: &'static str,
    /// What the release says, wherever it stands in the file, and what holds today.
    old: &'static str,
    new: &'static str,
    reason: &'static str,
}

pub const LIST: &[Exception] = &[];

/// Rewrites a copy of the release, and prints the reasons.
pub fn apply(copy: &Path) -> Result<()> {
    for Exception { file, old, new, reason } in LIST {
        println!("exception in {file}: {reason}");
        replace(&copy.join(file), old, new)?;
    }
    Ok(())
}

/// Replaces `old`, which must be there, throughout a file.
pub fn replace(path: &Path, old: &str, new: &str) -> Result<()> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(text.contains(old), "{} does not have {old:?}", path.display());
    Ok(fs::write(path, text.replace(old, new))?)
}
