#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arithmetic;
mod components;
mod curve;
mod division;
mod error;
mod evaluation;
mod expansion;
mod fibres;
mod fractions;
mod function;
mod interpolation;
mod locator;
pub mod multiplicity;
mod pointwise;
mod product;
mod series;
mod subsets;
mod tabulated;

pub use curve::{Curve, Point};
pub use error::Error;
pub use function::Function;
pub use gf;
pub use polymat;
