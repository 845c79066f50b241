//! The files that a run keeps up to date, and what they share: one writer at a time, and only ordinary files.

mod failure_file;
mod result_file;

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::thread;
use std::time::Duration;

pub(crate) use failure_file::FailureFile;
pub use result_file::ResultFile;
pub(crate) use result_file::read;
use same_file::Handle;

use crate::Error;

/// A result file of this size has about a million rows.
const MAX_BYTES: u64 = 1 << 27;

/// The milliseconds between the attempts on a file that another machine is replacing. That takes a few round trips
/// to the file server. A name that is simply wrong is reported after their sum, 0.6 s.
const PAUSES: [u64; 7] = [5, 10, 20, 40, 80, 160, 320];

/// Whether other runs are kept out of a file.
#[derive(Clone, Copy, PartialEq)]
enum Lock {
    Held,
    Unavailable,
}

/// Opens or creates an ordinary file for reading and appending, and locks it.
fn open_locked(path: &Path) -> Result<(File, Lock), Error> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(Error::Foreign("this is not an ordinary file"));
    }
    patiently(|| {
        let file = File::options().read(true).append(true).create(true).open(path)?;
        let lock = lock(&file)?;
        // Between opening and locking, a running simulation may have put a new file in its place.
        if Handle::from_file(file.try_clone()?)? != Handle::from_path(path)? {
            return Err(Error::Locked);
        }
        Ok((file, lock))
    })
}

/// Locks `file` until it is closed or the process dies.
///
/// File systems without locks say so in many ways: ENOLCK, ENOSYS, EOPNOTSUPP, or the kernel's own 524. So any
/// answer but "it is taken" means going without. If the file itself is at fault, reading or writing it will tell.
fn lock(file: &File) -> Result<Lock, Error> {
    match file.try_lock() {
        Ok(()) => Ok(Lock::Held),
        Err(TryLockError::WouldBlock) => Err(Error::Locked),
        Err(TryLockError::Error(_)) => Ok(Lock::Unavailable),
    }
}

/// Forces `file` to disk, unless its file system has no means to. Other errors here can mean lost data.
fn sync(file: &File) -> io::Result<()> {
    /// Linux's internal ENOTSUPP, which some network file systems pass on to programs.
    const NOT_SUPPORTED: i32 = 524;
    file.sync_all().or_else(|error| match error.kind() {
        ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
        _ if error.raw_os_error() == Some(NOT_SUPPORTED) => Ok(()),
        _ => Err(error),
    })
}

/// Whether this is what a file gives while it is being replaced on NFS: ENOENT or ESTALE.
fn is_transient(error: &Error) -> bool {
    matches!(error, Error::Io(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle))
}

/// Makes the `attempt` again after each of the [`PAUSES`], as long as its error [is transient](is_transient).
fn patiently<T>(attempt: impl Fn() -> Result<T, Error>) -> Result<T, Error> {
    for pause in PAUSES {
        match attempt() {
            Err(error) if is_transient(&error) => thread::sleep(Duration::from_millis(pause)),
            result => return result,
        }
    }
    attempt()
}

/// All bytes of a result file.
fn contents(file: &File) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    if file.metadata()?.len() > MAX_BYTES
        || file.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES
    {
        return Err(Error::Foreign("this is larger than the 128 MiB that a result file may have"));
    }
    Ok(bytes)
}
