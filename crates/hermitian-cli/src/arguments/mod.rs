//! The groups of arguments that several commands share, and the parsers of their values.

mod channel;
mod code;
mod decoder;
mod format;
mod numbers;
mod parameter_lists;
mod threads;

pub use channel::ChannelArguments;
pub use code::CodeArguments;
pub use decoder::{DecoderArguments, ParameterArguments};
pub use format::FormatArguments;
pub use numbers::{List, whole};
pub use parameter_lists::ParameterLists;
pub use threads::ThreadArguments;
