#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod byte_encoder;
mod bytes;
mod channel;
mod code;
#[doc(hidden)]
pub mod columns;
mod distance;
mod dual;
mod dual_basis;
mod encoding;
mod erasures;
mod error;
mod generator;
mod information;
mod inverse;
mod matrices;
mod message;
mod notation;
mod parity;
mod random;
mod row;
mod support;
mod syndrome;
mod word;

pub use byte_encoder::ByteEncoder;
pub use channel::Channel;
pub use code::Code;
#[doc(hidden)]
pub use dual_basis::DualBasis;
pub use error::Error;
pub use generator::Generator;
pub use message::Message;
pub use random::{seeded, seeded_stream};
pub use word::Word;
pub use {gf, hermitian_ring, rand_core};
