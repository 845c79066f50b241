//! A result file that is whole at every moment.
//!
//! Each save writes a new file beside the old one, forces it to disk, and renames it over the old one. A run that
//! is killed or runs out of space thus leaves the last state that was saved. The trials after it are not in the
//! file, so the next run repeats them, with the same outcome.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::{contents, lock, open_locked};
use crate::{Error, Point, Results, Tally, Trials, format};

/// [`Results`] with the file that keeps them. No other run can open the file while this value lives.
#[derive(Debug)]
pub struct ResultFile {
    /// The name that was given, for messages, and the file behind any symbolic links.
    path: PathBuf,
    target: PathBuf,
    locked: File,
    results: Results,
    is_saved: bool,
}

impl ResultFile {
    /// Opens the result file at `path`, or starts one if there is no file or an empty one.
    ///
    /// A last row that is cut off, as in a broken copy, is dropped: its trials count as missing.
    ///
    /// # Errors
    /// If the file cannot be read, another run has it open, it is not a valid result file, or it has notes or
    /// columns that saving would lose.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let open = || {
            let locked = open_locked(path)?;
            let bytes = contents(&locked)?;
            let results = if Results::default().to_csv().as_bytes().starts_with(&bytes) {
                Results::default()
            } else {
                let file = format::read(&bytes)?;
                if file.has_additions {
                    return Err(Error::Foreign(
                        "a run would drop the notes or columns that were added to it (merge it into a new file)",
                    ));
                }
                file.results
            };
            let is_saved = results.rows().next().is_some();
            Ok(Self { path: path.into(), target: fs::canonicalize(path)?, locked, results, is_saved })
        };
        open().map_err(|error| error.in_file(path))
    }

    /// The path that it was opened with.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The results, saved or not.
    pub fn results(&self) -> &Results {
        &self.results
    }

    /// [`Results::record`]. The file changes at the next [`save`](Self::save).
    ///
    /// # Errors
    /// Those of [`Results::record`].
    pub fn record(&mut self, point: &Point, trials: Trials, tally: Tally) -> Result<(), Error> {
        self.is_saved = false;
        self.results.record(point, trials, tally).map_err(|error| error.in_file(&self.path))
    }

    /// Puts `results` in the place of those that it has. The file changes at the next [`save`](Self::save).
    ///
    /// # Errors
    /// If a trial that it has is not among `results`, and would be lost.
    pub fn replace(&mut self, results: Results) -> Result<(), Error> {
        if !self.results.rows().all(|(point, trials, _)| results.count_among(point, trials) == trials.count())
        {
            return Err(Error::Foreign("it holds trials that the new results lack").in_file(&self.path));
        }
        (self.results, self.is_saved) = (results, false);
        Ok(())
    }

    /// Brings the file up to date, in one step.
    ///
    /// # Errors
    /// If the new file cannot be written. The old one is then unchanged.
    pub fn save(&mut self) -> Result<(), Error> {
        if self.is_saved {
            return Ok(());
        }
        // A fixed name is safe under the lock, and lets the next run clear away what a killed one has left.
        let name = [".".as_ref(), self.target.file_name().unwrap_or_default(), ".saving".as_ref()];
        let temporary = self.target.with_file_name(OsString::from_iter(name));
        let _ = fs::remove_file(&temporary);
        self.locked = self.write_through(&temporary).map_err(|error| {
            let _ = fs::remove_file(&temporary);
            error.in_file(&self.path)
        })?;
        self.is_saved = true;
        Ok(())
    }

    fn write_through(&self, temporary: &Path) -> Result<File, Error> {
        let mut file = File::create_new(temporary)?;
        lock(&file)?;
        // Not every file system has permissions.
        let _ = file.set_permissions(self.locked.metadata()?.permissions());
        file.write_all(self.results.to_csv().as_bytes())?;
        file.sync_all()?;
        fs::rename(temporary, &self.target)?;
        Ok(file)
    }
}
