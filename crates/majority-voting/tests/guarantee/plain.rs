//! Brute force, and the makers of codes and words that the tests share.

use itertools::Itertools;
use majority_voting::Decoder;
use majority_voting::codes::hermitian_ring::Curve;
use majority_voting::codes::{Code, Message, Word};
use majority_voting::gf::Symbol;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

/// Every message of a code of one row, with its codeword.
pub fn codewords(code: &Code) -> Vec<(Vec<Symbol>, Vec<Symbol>)> {
    let messages = (0..code.dimension(0)).map(|_| code.field().symbols()).multi_cartesian_product();
    let encode =
        |symbols: &Vec<_>| code.encode(&Message::new(vec![symbols.clone()])).unwrap().row(0).to_vec();
    messages.map(|symbols| (symbols.clone(), encode(&symbols))).collect()
}

/// The numbers below `count` in a random order.
pub fn shuffled(count: usize, rng: &mut impl Rng) -> Vec<usize> {
    let mut numbers = (0..count).collect_vec();
    numbers.shuffle(rng);
    numbers
}

/// Points in a random order: all of them, whole fibres, all but a few, or any.
pub fn random_points(curve: &Curve, rng: &mut impl Rng) -> Vec<usize> {
    let (count, rank) = (curve.points().len(), curve.rank());
    let mut points = shuffled(count, rng);
    match rng.random_range(0..4) {
        0 => {}
        1 => {
            let fibres = shuffled(count / rank, rng).split_off(rng.random_range(0..count / rank));
            points.retain(|point| fibres.contains(&(point / rank)));
        }
        2 => points.truncate(count - rng.random_range(1..=rank)),
        _ => points.truncate(rng.random_range(1..=count)),
    }
    points
}

pub fn random_nonzero(code: &Code, rng: &mut impl Rng) -> Symbol {
    rng.random_range(1..code.field().order()) as Symbol
}

/// A random codeword of a code of one row, to which patterns are added.
pub struct Sent {
    decoder: Decoder,
    message: Message,
    codeword: Word,
}

impl Sent {
    pub fn new(code: &Code, rng: &mut impl Rng) -> Self {
        let message = code.random_message(rng);
        Self { decoder: Decoder::new(code).unwrap(), codeword: code.encode(&message).unwrap(), message }
    }

    /// Asserts that these errors, each a position and a non-zero value, and these erasures are corrected.
    pub fn assert_corrects(&self, errors: &[(usize, Symbol)], erasures: &[usize]) {
        let (code, mut word) = (self.decoder.code(), self.codeword.clone());
        for &(position, value) in errors {
            word.set(0, position, code.field().add(word.row(0)[position], value));
        }
        erasures.iter().for_each(|&position| word.erase(0, position));
        let positions = errors.iter().map(|error| error.0).sorted().collect_vec();
        let decoded = self.decoder.decode(&word);
        let found = decoded.as_ref().map(|decoded| (decoded.message(), decoded.error_positions()));
        assert_eq!(found, Ok((&self.message, &positions[..])), "{code:?}: {errors:?}, erased {erasures:?}");
    }
}
