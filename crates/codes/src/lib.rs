#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod channel;
mod code;
mod distance;
mod dual;
mod encoding;
mod erasures;
mod error;
mod information;
mod inverse;
mod matrices;
mod message;
mod random;
mod row;
mod support;
mod syndrome;
mod word;

pub use channel::Channel;
pub use code::Code;
pub use error::Error;
pub use message::Message;
pub use random::{seeded, seeded_stream};
pub use word::Word;
pub use {gf, hermitian_ring, rand_core};
