//! A result file that is whole at every moment.
//!
//! Each save writes a new file beside the old one, forces it to disk, and renames it over the old one. A run that
//! is killed or runs out of space thus leaves the last state that was saved. The trials after it are not in the
//! file, so the next run repeats them, with the same outcome.
//!
//! NFS renames over an open file in two steps: it moves the old file aside, and then the new one into its place. In
//! between, the results exist only in the new file, the *copy*. So readers try again where the file is missing, and
//! nobody deletes a copy that stands alone.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::{Lock, contents, is_transient, lock, open_locked, patiently, sync};
use crate::{Error, Point, Results, Tally, Trials, format};

/// [`Results`] with the file that keeps them. No other run can open the file while this value lives.
#[derive(Debug)]
pub struct ResultFile {
    /// The name that was given, for messages, and the file behind any symbolic links.
    path: PathBuf,
    target: PathBuf,
    locked: File,
    /// Where the file system has no locks: the contents as last read or written, to notice another writer by.
    expected: Option<Vec<u8>>,
    results: Results,
    is_saved: bool,
}

impl ResultFile {
    /// Opens the result file at `path`, or starts one if there is no file or an empty one.
    ///
    /// A last row that is cut off, as in a broken copy, is dropped: its trials count as missing. If a crash
    /// has left only the copy `.FILE.saving`, that becomes the file.
    ///
    /// # Errors
    /// If the file cannot be read, another run has it open, it is not a valid result file, or it has notes or
    /// columns that saving would lose.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let open = || {
            let (mut locked, lock) = open_locked(path)?;
            let target = fs::canonicalize(path)?;
            let mut bytes = contents(&locked)?;
            if bytes.is_empty()
                && let Some(recovered) = recover(&target)?
            {
                (locked, bytes) = recovered;
            }
            let results = if format::is_start_of_header(&bytes) {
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
            let expected = (lock == Lock::Unavailable).then_some(bytes);
            Ok(Self { path: path.into(), target, locked, expected, results, is_saved })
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
    /// If the new file cannot be written, or another run has written the file for want of locks. The old one is
    /// then unchanged.
    pub fn save(&mut self) -> Result<(), Error> {
        if !self.is_saved {
            self.write_through_copy().map_err(|error| error.in_file(&self.path))?;
            self.is_saved = true;
        }
        Ok(())
    }

    fn write_through_copy(&mut self) -> Result<(), Error> {
        let (copy, text) = (copy_of(&self.target), self.results.to_csv());
        if let Some(expected) = &self.expected
            && fs::read(&self.target).is_ok_and(|found| found != *expected)
        {
            return Err(Error::Locked);
        }
        // What an earlier save has left goes away, unless its rename took the file and stopped there.
        let _ = if self.target.exists() { fs::remove_file(&copy) } else { fs::rename(&copy, &self.target) };
        let mut file = File::create_new(&copy)?;
        let mut write = || -> Result<(), Error> {
            lock(&file)?;
            // Not every file system has permissions.
            let _ = self.locked.metadata().and_then(|old| file.set_permissions(old.permissions()));
            file.write_all(text.as_bytes())?;
            Ok(sync(&file)?)
        };
        write().inspect_err(|_| drop(fs::remove_file(&copy)))?;
        fs::rename(&copy, &self.target)?;
        self.locked = file;
        if let Some(expected) = &mut self.expected {
            *expected = text.into();
        }
        Ok(())
    }
}

/// [`Results::read`], without the path in its errors.
pub(crate) fn read(path: &Path) -> Result<Results, Error> {
    let found = patiently(|| contents(&File::open(path)?));
    if found.as_ref().map_or_else(is_transient, Vec::is_empty) {
        // A link to the missing file has no canonical form.
        let target = fs::read_link(path).map_or_else(|_| path.into(), |link| path.with_file_name(link));
        let copy = || Results::from_csv(&contents(&File::open(copy_of(&target))?)?);
        if let Ok(results) = copy() {
            return Ok(results);
        }
    }
    Results::from_csv(&found?)
}

/// Where the new contents of `target` are written. A fixed name is safe under the lock, and lets the next run find
/// what a killed one has left.
fn copy_of(target: &Path) -> PathBuf {
    let name = [".".as_ref(), target.file_name().unwrap_or_default(), ".saving".as_ref()];
    target.with_file_name(OsString::from_iter(name))
}

/// Puts the copy in the place of the empty file `target`, and returns it locked and with its contents.
///
/// A copy is on the disk before its rename begins. One that is no result file is therefore of a first save that
/// never got so far, and is passed over.
fn recover(target: &Path) -> Result<Option<(File, Vec<u8>)>, Error> {
    let copy = copy_of(target);
    let file = match File::options().read(true).append(true).open(&copy) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        file => file.map_err(|error| Error::from(error).in_file(&copy))?,
    };
    // A run that is alive between the two steps of its rename holds this lock.
    lock(&file)?;
    let bytes = contents(&file)?;
    if format::read(&bytes).is_err() {
        return Ok(None);
    }
    fs::rename(&copy, target)?;
    Ok(Some((file, bytes)))
}

#[test]
fn without_locks_a_second_writer_is_noticed() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("run.csv");
    let mut file = ResultFile::open(&path).unwrap();
    file.expected = Some(Vec::new());
    for _ in 0..2 {
        file.write_through_copy().unwrap();
    }
    fs::write(&path, "another's").unwrap();
    assert!(matches!(file.write_through_copy(), Err(Error::Locked)));
    assert_eq!(fs::read(&path).unwrap(), b"another's");
}
