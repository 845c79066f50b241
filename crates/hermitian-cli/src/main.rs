//! The `hermitian` command.

fn main() {}
