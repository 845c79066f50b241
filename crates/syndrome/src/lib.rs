#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod curve;
mod decoder;
mod erasures;
mod errata;
mod key_equation;
mod line;
mod product;
mod reading;

pub use codes;
pub use decoder::{Decoded, Decoder, Failure};
#[doc(hidden)]
pub use reading::{Attempt, Reading, Workspace};
