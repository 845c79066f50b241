#![doc = include_str!("../README.md")]

mod conway;
mod element;
mod error;
mod field;
mod rows;
mod vector;

pub use element::{Element, Gf};
pub use error::Error;
pub use field::{Field, Symbol};
pub use rows::{Factors, Rows, Update};
pub use vector::Vector;
pub use {ff, subtle};
