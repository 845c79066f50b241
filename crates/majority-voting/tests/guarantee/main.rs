//! The guarantee, checked against outside vectors, exhaustion and brute force.

mod arbitrary;
mod bound;
mod exhaustive;
mod plain;
mod refusals;
mod structured;
mod vectors;
