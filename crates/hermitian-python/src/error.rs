//! The Python exception for each error of the library.

use std::fmt::Display;
use std::io;

use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

/// A `ValueError`: the library refuses a parameter or a word.
pub fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// An `OSError` if a file cannot be used, and otherwise a `ValueError`.
pub fn of_simulation(error: simulation::Error) -> PyErr {
    let mut cause = &error;
    while let simulation::Error::File { error, .. } = cause {
        cause = error;
    }
    match cause {
        simulation::Error::Io(cause) => io::Error::new(cause.kind(), error.to_string()).into(),
        simulation::Error::Locked => io::Error::new(io::ErrorKind::WouldBlock, error.to_string()).into(),
        _ => refused(error),
    }
}
