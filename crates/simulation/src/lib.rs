#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod digest;
mod error;
mod experiment;
mod files;
mod format;
mod interval;
mod names;
pub mod plot;
mod point;
mod results;
mod revision;
mod run;
mod stop;
mod tally;
mod trials;

pub use error::Error;
pub use experiment::{Batch, Experiment, Verdict};
pub use files::ResultFile;
pub use hermitian;
pub use point::Point;
pub use results::{Gap, Results};
pub use run::{Progress, Run};
pub use stop::Stop;
pub use tally::Tally;
pub use trials::{Shard, Trials};
