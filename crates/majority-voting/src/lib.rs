#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod basis;
mod bound;
mod decoder;
mod error;
mod interpolation;
mod vanishing;
mod voting;

pub use bound::order_bound;
pub use decoder::{Decoded, Decoder};
pub use error::{Error, Failure};
pub use {codes, gf};
