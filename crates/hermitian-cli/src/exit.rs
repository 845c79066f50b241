//! How a run ends, and its messages on standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// The status when some word did not decode.
pub const UNDECODED: u8 = 1;

/// The status for bad usage, bad input, or output that cannot be written.
const REFUSED: u8 = 2;

/// The context of an error on standard output.
pub const CANNOT_WRITE: &str = "cannot write to standard output";

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// Reports an error. That the reader of the output has left, as `head` does, is none.
pub fn of_error(error: &anyhow::Error) -> ExitCode {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    if causes.any(|cause| cause.kind() == ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    say(format_args!("error: {error:#}"));
    ExitCode::from(REFUSED)
}

/// Prints what clap has to say: help, the version, or a fault in the arguments.
pub fn of_usage(usage: &clap::Error) -> ExitCode {
    match usage.print() {
        _ if usage.use_stderr() => ExitCode::from(REFUSED),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => of_error(&anyhow::Error::new(error).context(CANNOT_WRITE)),
    }
}
