//! The groups of arguments that several commands share, and the parsers of their values.

mod channel;
mod code;
mod decoder;
mod numbers;
mod threads;

pub use channel::ChannelArguments;
pub use code::CodeArguments;
pub use decoder::{DecoderArguments, ParameterArguments};
pub use numbers::{List, whole};
pub use threads::ThreadArguments;
