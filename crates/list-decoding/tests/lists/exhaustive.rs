//! Arbitrary small codes, parameters and words, against trying every codeword.

use codes::{Code, Message, Word};
use gf::{Field, Symbol};
use hermitian_ring::Curve;
use itertools::Itertools;
use list_decoding::{Decoder, Failure};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A code with at most 5000 codewords, on all points or on some, in any order.
fn small_code(curves: &[Curve], rng: &mut Xoshiro256PlusPlus) -> Code {
    loop {
        let curve = &curves[rng.random_range(0..curves.len())];
        let mut points = (0..curve.points().len()).collect_vec();
        if rng.random() {
            points.shuffle(rng);
            points.truncate(rng.random_range(1..=points.len()));
        }
        let rows = rng.random_range(1..=2);
        let degrees = (0..rows).map(|_| rng.random_range(0..points.len().min(8))).collect_vec();
        let code = Code::new(curve, &points, &degrees).unwrap();
        let dimension: usize = (0..rows).map(|row| code.dimension(row)).sum();
        if f64::from(code.field().order()).powi(dimension as i32) <= 5000.0 {
            return if rng.random() { code } else { code.systematic().unwrap() };
        }
    }
}

fn codebook(code: &Code) -> Vec<(Message, Word)> {
    let row = |row| (0..code.dimension(row)).map(|_| code.field().symbols()).multi_cartesian_product();
    let messages = (0..code.rows()).map(row).multi_cartesian_product().map(Message::new);
    messages.map(|message| (message.clone(), code.encode(&message).unwrap())).collect()
}

/// A patchwork of a few codewords, with some noise and erasures.
fn word(code: &Code, codebook: &[(Message, Word)], rng: &mut Xoshiro256PlusPlus) -> Word {
    let count = rng.random_range(1..=3);
    let sources = (0..count).map(|_| &codebook[rng.random_range(0..codebook.len())].1).collect_vec();
    let [noise, erasures] = [(); 2].map(|()| [0.0, 0.0, 0.1, 0.6][rng.random_range(0..4)]);
    let mut word = sources[0].clone();
    for (position, row) in (0..code.length()).cartesian_product(0..code.rows()) {
        word.set(row, position, sources[position % count].row(row)[position]);
        if rng.random_bool(noise) {
            word.set(row, position, rng.random_range(0..code.field().order()) as Symbol);
        }
        if rng.random_bool(erasures) {
            word.erase(row, position);
        }
    }
    word
}

#[test]
fn complete_lists_hold_exactly_the_codewords_within_reach_and_others_some_of_them() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let lines = [2, 5, 8, 9, 13, 16].map(|order| Curve::line(Field::new(order).unwrap()));
    let curves = [2, 2, 3, 3, 4].map(|q| Curve::hermitian(q).unwrap()).into_iter().chain(lines).collect_vec();
    let (mut several, mut erased, mut interleaved, mut beyond) = (0, 0, 0, 0);
    for _ in 0..400 {
        let code = small_code(&curves, &mut rng);
        let codebook = codebook(&code);
        let list_size = rng.random_range(1..=8);
        let decoder = Decoder::new(&code, list_size, rng.random_range(1..=list_size.min(4))).unwrap();
        let radius = decoder.guaranteed_radius();
        for reach in [0, radius / 2, radius.saturating_sub(1), radius, radius, radius, radius + 1, usize::MAX]
        {
            let received = word(&code, &codebook, &mut rng);
            let list = match decoder.clone().with_reach(reach).decode(&received) {
                Err(Failure::TooManyErasures { row }) => {
                    assert_eq!(code.undetermined_row(&received), Ok(Some(row)));
                    continue;
                }
                list => list.unwrap(),
            };
            let near = codebook.iter().map(|(message, codeword)| (message, received.differences(codeword)));
            let near = near.filter(|(_, errors)| errors.len() <= reach);
            let mut expected = near.sorted_by_key(|(message, errors)| (errors.len(), *message)).collect_vec();
            let found =
                list.candidates().iter().map(|c| (c.message(), c.error_positions().to_vec())).collect_vec();
            if list.is_complete() {
                several += usize::from(found.len() > 1);
                erased += usize::from(received.has_erasures() && !found.is_empty());
                interleaved += usize::from(code.rows() > 1 && found.len() > 1);
            } else {
                expected.retain(|entry| found.contains(entry));
                beyond += found.len();
            }
            assert_eq!(found, expected, "{code:?}, {received:?}");
            assert!(!list.is_complete() || reach <= radius);
            assert!(list.is_complete() || reach > radius || received.has_erasures());
        }
    }
    assert!([several, erased, interleaved, beyond].iter().all(|&count| count > 20));
}
