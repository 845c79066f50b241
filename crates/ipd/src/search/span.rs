//! The span of the code and of a word's rows. It holds the rows of the error.

use codes::rand_core::Rng;
use codes::{Code, Word};
use gf::{Symbol, Vector};

/// The span takes this many rows of a word, or combinations of its rows.
pub(super) const WITNESSES: usize = 3;

/// A matrix with the rows of a generator matrix, and below them the witnesses.
pub(super) struct Span {
    pub(super) values: Vector,
    pub(super) generators: usize,
    pub(super) rows: usize,
}

impl Span {
    /// The columns at `positions`, unless the generator matrix is too large.
    pub(super) fn new(code: &Code, received: &Word, positions: &[usize]) -> Option<Self> {
        let (field, mut rows) = (code.field(), code.generator_matrix(widest_row(code)).ok()?);
        let (generators, mut rng) = (rows.len(), codes::seeded(0));
        for witness in 0..code.rows().min(WITNESSES) {
            let mut sum = received.row(witness).to_vec();
            for row in WITNESSES..code.rows() {
                let factor = (1 + rng.next_u32() % (field.order() - 1)) as Symbol;
                for (entry, &symbol) in sum.iter_mut().zip(received.row(row)) {
                    *entry = field.add(*entry, field.mul(factor, symbol));
                }
            }
            rows.push(sum);
        }
        let symbols: Vec<Symbol> = itertools::iproduct!(&rows, positions).map(|(row, &at)| row[at]).collect();
        Some(Self { values: Vector::from_symbols(field, &symbols), generators, rows: rows.len() })
    }
}

/// The row of the largest degree, whose code holds those of all rows.
pub(super) fn widest_row(code: &Code) -> usize {
    (0..code.rows()).max_by_key(|&row| code.degrees()[row]).unwrap_or(0)
}
