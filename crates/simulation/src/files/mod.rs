//! The files that a run keeps up to date, and what they share: one writer at a time, and only ordinary files.

mod failure_file;
mod result_file;

use std::fs::{self, File, TryLockError};
use std::io::{ErrorKind, Read};
use std::path::Path;

pub(crate) use failure_file::FailureFile;
pub use result_file::ResultFile;
use same_file::Handle;

use crate::Error;

/// A result file of this size has about a million rows.
const MAX_BYTES: u64 = 1 << 27;

/// Opens or creates an ordinary file for reading and appending, and locks it.
fn open_locked(path: &Path) -> Result<File, Error> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(Error::Foreign("this is not an ordinary file"));
    }
    let file = File::options().read(true).append(true).create(true).open(path)?;
    lock(&file)?;
    // Between opening and locking, a running simulation may have put a new file in its place.
    if Handle::from_file(file.try_clone()?)? != Handle::from_path(path)? {
        return Err(Error::Locked);
    }
    Ok(file)
}

/// Locks `file` until it is closed or the process dies. Some cluster file systems have no locks, and go without.
fn lock(file: &File) -> Result<(), Error> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(Error::Locked),
        Err(TryLockError::Error(error)) if error.kind() != ErrorKind::Unsupported => Err(error.into()),
        _ => Ok(()),
    }
}

/// All bytes of a result file.
pub(crate) fn contents(file: &File) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    if file.metadata()?.len() > MAX_BYTES
        || file.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES
    {
        return Err(Error::Foreign("this is larger than the 128 MiB that a result file may have"));
    }
    Ok(bytes)
}
