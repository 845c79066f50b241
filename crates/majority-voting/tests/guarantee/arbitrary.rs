//! Arbitrary codes and words: the decoder answers exactly as its specification does.

use itertools::Itertools;
use majority_voting::codes::hermitian_ring::Curve;
use majority_voting::codes::{Code, Word, seeded};
use majority_voting::gf::{Field, Symbol};
use majority_voting::{Decoder, Failure, order_bound};
use rand::{Rng, RngExt};

use crate::plain::{codewords, random_nonzero, random_points, shuffled};

fn curves(qs: &[u32], orders: &[u32]) -> Vec<Curve> {
    let lines = orders.iter().map(|&order| Curve::line(Field::new(order).unwrap()));
    qs.iter().map(|&q| Curve::hermitian(q).unwrap()).chain(lines).collect()
}

/// A code on random points, with degrees below `limit`. It is systematic half of the time.
fn random_code(curve: &Curve, rows: usize, limit: usize, rng: &mut impl Rng) -> Code {
    let points = random_points(curve, rng);
    let degrees = (0..rows).map(|_| rng.random_range(0..limit.min(points.len()))).collect_vec();
    let code = Code::new(curve, &points, &degrees).unwrap();
    if rng.random() { code.systematic().unwrap() } else { code }
}

/// Erases and changes so many random symbols of a row, as far as there are symbols.
fn damage(code: &Code, word: &mut Word, row: usize, (errors, erasures): (usize, usize), rng: &mut impl Rng) {
    let mut positions = shuffled(code.length(), rng).into_iter();
    positions.by_ref().take(erasures).for_each(|position| word.erase(row, position));
    for position in positions.take(errors) {
        word.set(row, position, code.field().add(word.row(row)[position], random_nonzero(code, rng)));
    }
}

fn erasures(word: &Word, row: usize) -> usize {
    (0..word.length()).filter(|&position| word.is_erased(row, position)).count()
}

fn distance(word: &Word, row: usize, symbols: &[Symbol]) -> usize {
    (0..word.length()).filter(|&at| word.get(row, at).is_some_and(|symbol| symbol != symbols[at])).count()
}

/// The answer for a word of one row, by trying every codeword.
fn specified(code: &Code, all: &[(Vec<Symbol>, Vec<Symbol>)], word: &Word) -> Result<Vec<Symbol>, Failure> {
    let is_hidden =
        |symbols: &[Symbol]| (0..word.length()).all(|at| symbols[at] == 0 || word.is_erased(0, at));
    if all.iter().skip(1).any(|(_, symbols)| is_hidden(symbols)) {
        return Err(Failure::TooManyErasures { row: 0 });
    }
    let bound = order_bound(code, 0);
    let radius = (1..).take_while(|errors| 2 * errors + erasures(word, 0) < bound).count();
    let close = all.iter().filter(|(_, symbols)| distance(word, 0, symbols) <= radius).at_most_one();
    close.unwrap().map(|(message, _)| message.clone()).ok_or(Failure::TooManyErrors { row: 0, radius })
}

#[test]
fn small_codes_decode_as_brute_force_does() {
    let mut rng = seeded(1);
    let (mut decoded, mut past_the_bound, mut failed) = (0, 0, 0);
    for (curve, limit) in curves(&[2, 3, 4], &[2, 5, 8]).iter().zip([6, 6, 5, 2, 4, 3]) {
        for _ in 0..40 {
            let code = random_code(curve, 1, limit, &mut rng);
            let (decoder, all) = (Decoder::new(&code).unwrap(), codewords(&code));
            for _ in 0..60 {
                let mut word = code.encode(&code.random_message(&mut rng)).unwrap();
                let erased = if rng.random() { rng.random_range(0..=code.length()) } else { 0 };
                let errors = rng.random_range(0..=code.length() - erased);
                damage(&code, &mut word, 0, (errors, erased), &mut rng);
                let found = decoder.decode(&word).map(|decoded| decoded.message().row(0).to_vec());
                assert_eq!(found, specified(&code, &all, &word), "{code:?} on {:?}: {word:?}", code.points());
                decoded += usize::from(found.is_ok());
                past_the_bound += usize::from(found.is_ok() && erased >= order_bound(&code, 0));
                failed += usize::from(found.is_err());
            }
        }
    }
    assert!(decoded > 2000 && failed > 2000 && past_the_bound > 50, "{decoded}, {failed}, {past_the_bound}");
}

#[test]
fn each_row_is_corrected_to_its_own_limit() {
    let mut rng = seeded(2);
    for (curve, _) in curves(&[2, 3, 4, 5], &[2, 9, 31, 64]).iter().cartesian_product(0..150) {
        let code = random_code(curve, rng.random_range(1..=3), usize::MAX, &mut rng);
        let message = code.random_message(&mut rng);
        let codeword = code.encode(&message).unwrap();
        let mut word = codeword.clone();
        for row in 0..code.rows() {
            let bound = order_bound(&code, row);
            let erased = if rng.random() { rng.random_range(0..bound) } else { 0 };
            damage(&code, &mut word, row, ((bound - 1 - erased) / 2, erased), &mut rng);
        }
        let decoded = Decoder::new(&code).unwrap().decode(&word).unwrap();
        assert_eq!(decoded.message(), &message, "{code:?} on {:?}", code.points());
        assert_eq!(decoded.error_positions(), word.differences(&codeword));
    }
}

#[test]
fn past_the_guarantee_every_answer_is_within_it() {
    let (mut rng, mut miscorrected) = (seeded(3), 0);
    for (curve, _) in curves(&[2, 3, 4, 5], &[3, 16]).iter().cartesian_product(0..500) {
        let code = random_code(curve, rng.random_range(1..=2), usize::MAX, &mut rng);
        let message = code.random_message(&mut rng);
        let mut word = code.encode(&message).unwrap();
        for row in 0..code.rows() {
            let bound = order_bound(&code, row);
            let erased = if rng.random() { rng.random_range(0..=bound + curve.genus()) } else { 0 };
            let errors = bound.saturating_sub(erased) / 2 + rng.random_range(0..3);
            damage(&code, &mut word, row, (errors, erased), &mut rng);
        }
        let Ok(decoded) = Decoder::new(&code).unwrap().decode(&word) else { continue };
        let codeword = code.encode(decoded.message()).unwrap();
        assert_eq!(decoded.error_positions(), word.differences(&codeword));
        for row in 0..code.rows() {
            let errors = distance(&word, row, codeword.row(row));
            assert!(errors == 0 || 2 * errors + erasures(&word, row) < order_bound(&code, row), "{code:?}");
        }
        miscorrected += usize::from(decoded.message() != &message);
    }
    assert!(miscorrected > 50, "{miscorrected}");
}
