//! The list decoder, against recorded lists, every codeword of small codes, and the paper.

mod exhaustive;
mod planted;
mod radii;
mod refusals;
mod vectors;
