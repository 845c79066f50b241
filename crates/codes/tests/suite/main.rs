//! Codes, words and channels against SageMath, plain arithmetic, exhaustion and statistics.

mod channel;
mod deployed;
mod distance;
mod encoding;
mod linear_algebra;
mod plain;
mod refusals;
mod words;
