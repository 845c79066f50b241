#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
mod message;
mod word;

pub use error::Error;
pub use message::Message;
pub use word::Word;
pub use {gf, hermitian_ring};
