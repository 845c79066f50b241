#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod fft;
mod layers;
mod product;

pub use fft::Fft;
pub use product::convolve;
