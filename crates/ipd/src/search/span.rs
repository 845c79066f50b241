//! The span of the code and of a word's rows. It holds the rows of the error.

use codes::rand_core::Rng;
use codes::{Code, Word};
use gf::{Rows, Symbol, Vector};

use super::ambiguity::Patterns;
use super::meter::{Exhausted, Meter};
use super::work;

/// A matrix with the rows of a generator matrix, and below them the rows of a word or combinations of them.
pub(super) struct Span {
    pub(super) values: Vector,
    pub(super) generators: usize,
    rows: usize,
}

impl Span {
    /// The columns at `positions`, unless the generator matrix is too large.
    ///
    /// The span takes the first `taken` rows of the word, and adds a random combination of the others to each.
    pub(super) fn new(
        code: &Code,
        received: &Word,
        taken: usize,
        positions: &[usize],
        meter: &mut Meter,
    ) -> Result<Self, Exhausted> {
        let (field, generators) = (code.field(), code.dimension(widest_row(code)));
        let mixing = work::scalar(taken * (1 + code.rows() - taken) * code.length());
        meter.spend(work::code_matrix(code, generators) + mixing)?;
        let mut rows = code.generator_matrix(widest_row(code)).map_err(|_| Exhausted)?;
        let mut rng = codes::seeded(0);
        for first in 0..taken {
            let mut sum = received.row(first).to_vec();
            for row in taken..code.rows() {
                let factor = (1 + rng.next_u32() % (field.order() - 1)) as Symbol;
                for (entry, &symbol) in sum.iter_mut().zip(received.row(row)) {
                    *entry = field.add(*entry, field.mul(factor, symbol));
                }
            }
            rows.push(sum);
        }
        let symbols: Vec<Symbol> = itertools::iproduct!(&rows, positions).map(|(row, &at)| row[at]).collect();
        Ok(Self { values: Vector::from_symbols(field, &symbols), generators, rows: rows.len() })
    }
}

/// The patterns of errors on the `suspects`, if there are any, where the `trusted` positions have none.
pub(super) fn patterns(
    code: &Code,
    received: &Word,
    trusted: &[usize],
    suspects: &[usize],
    meter: &mut Meter,
) -> Result<Option<Patterns>, Exhausted> {
    let positions = [trusted, suspects].concat();
    let Span { mut values, generators, rows } = Span::new(code, received, code.rows(), &positions, meter)?;
    let (len, mut pivots) = (positions.len(), Vec::new());
    meter.spend(work::elimination(rows, trusted.len(), len))?;
    values.eliminate(Rows::strided(0, len, rows), len, trusted.len(), &mut pivots);
    Ok(Patterns::new(values, &pivots, generators, suspects))
}

/// The row of the largest degree, whose code holds those of all rows.
pub(super) fn widest_row(code: &Code) -> usize {
    (0..code.rows()).max_by_key(|&row| code.degrees()[row]).unwrap_or(0)
}
