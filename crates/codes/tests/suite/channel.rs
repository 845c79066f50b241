//! What the channels do, how often, and that a seed always gives the same.

use std::collections::HashMap;
use std::hash::Hash;

use codes::gf::{Field, Symbol};
use codes::rand_core::Rng;
use codes::{Channel, Code, Word, seeded, seeded_stream};
use itertools::Itertools;

use crate::plain;

fn zero_word(order: u32, rows: usize, length: Symbol) -> (Code, Word) {
    let points: Vec<_> = (0..length).collect();
    let code = Code::reed_solomon(Field::new(order).unwrap(), 1, &points).unwrap().interleaved(rows).unwrap();
    (code, Word::new(vec![vec![0; length.into()]; rows]).unwrap())
}

/// Exactly `outcomes` outcomes occur, and Pearson's χ² is within five standard deviations of its mean.
#[track_caller]
fn assert_distribution<T: Hash + Eq>(
    outcomes: usize,
    mut draw: impl FnMut() -> T,
    chance: impl Fn(&T) -> f64,
) {
    let (trials, mut counts) = (100 * outcomes, HashMap::new());
    (0..trials).for_each(|_| *counts.entry(draw()).or_insert(0.0) += 1.0);
    assert_eq!(counts.len(), outcomes);
    let terms = counts.iter().map(|(outcome, count)| (count, trials as f64 * chance(outcome)));
    let chi_squared: f64 = terms.map(|(count, expected)| (count - expected).powi(2) / expected).sum();
    let freedom = outcomes as f64 - 1.0;
    assert!(
        (chi_squared - freedom).abs() < 5.0 * (2.0 * freedom).sqrt(),
        "χ² = {chi_squared} for {outcomes}"
    );
}

#[track_caller]
fn assert_uniform<T: Hash + Eq>(outcomes: usize, draw: impl FnMut() -> T) {
    assert_distribution(outcomes, draw, |_| 1.0 / outcomes as f64);
}

#[test]
fn every_error_pattern_is_equally_likely() {
    let rng = &mut seeded(1);
    let mut uniform = |channel: Channel, (code, zero): (Code, Word), outcomes| {
        assert_uniform(outcomes, || channel.transmit(&code, &zero, rng).unwrap());
    };
    // The positions, then the columns.
    uniform(Channel::bursts(2), zero_word(3, 2, 3), 3 * 8 * 8);
    uniform(Channel::bursts(3), zero_word(5, 1, 5), 10 * 4 * 4 * 4);
    // The positions, the first column, and its multiple or a column independent of it.
    uniform(Channel::low_rank(2, 1), zero_word(3, 2, 3), 3 * 8 * 2);
    uniform(Channel::low_rank(2, 9), zero_word(3, 2, 3), 3 * 8 * 6);
    // All triples of non-zero columns but those of rank 1.
    uniform(Channel::low_rank(3, 2), zero_word(3, 2, 3), 8 * 8 * 8 - 8 * 2 * 2);
    // The burst, the erased column, and two of the other four symbols, which may form a second erased column.
    let erasing = Channel::bursts(1).with_erased_columns(1).with_erased_symbols(2);
    let (code, zero) = zero_word(4, 2, 4);
    let ways =
        |word: &Word| (0..4).filter(|&at| word.is_erased(0, at) && word.is_erased(1, at)).count() as f64;
    let draw = || erasing.transmit(&code, &zero, rng).unwrap();
    assert_distribution(4 * 15 * (3 * 4 + 3), draw, |word| ways(word) / f64::from(4 * 15 * 3 * 6));
}

#[test]
fn memoryless_bursts_are_independent() {
    let ((code, zero), rng) = (zero_word(4, 1, 4), &mut seeded(2));
    let chance =
        |word: &Word| word.row(0).iter().map(|&symbol| if symbol == 0 { 0.4 } else { 0.2 }).product();
    assert_distribution(256, || Channel::memoryless(0.6).transmit(&code, &zero, rng).unwrap(), chance);
    assert_eq!(Channel::memoryless(0.0).transmit(&code, &zero, rng).unwrap(), zero);
    let certain = Channel::memoryless(1.0).with_erased_columns(1).with_erased_symbols(1);
    assert_eq!(certain.transmit(&code, &zero, rng).unwrap().differences(&zero).len(), 2);
}

#[test]
fn messages_are_uniform() {
    let rng = &mut seeded(3);
    for (order, rows, outcomes) in [(3, 5, 243), (25, 2, 625), (6561, 1, 6561)] {
        let (code, _) = zero_word(order, rows, 1);
        assert_uniform(outcomes, || code.random_message(rng));
    }
}

#[test]
fn errors_and_erasures_have_their_counts_and_rank() {
    let rng = &mut seeded(4);
    for code in plain::assorted_codes().iter().map(|code| code.interleaved(2).unwrap()) {
        let (field, length) = (code.field(), code.length());
        let errors = plain::below(rng, length + 1);
        let columns = plain::below(rng, length - errors + 1);
        let (symbols, rank) =
            (plain::below(rng, 6 * (length - errors - columns) + 1), 1 + plain::below(rng, 8));
        let channel =
            Channel::low_rank(errors, rank).with_erased_columns(columns).with_erased_symbols(symbols);
        let sent = code.encode(&code.random_message(rng)).unwrap();
        let received = channel.transmit(&code, &sent, rng).unwrap();

        let erased = |at| (0..6).filter(|&row| received.is_erased(row, at)).count();
        assert_eq!((0..length).map(erased).sum::<usize>(), 6 * columns + symbols);
        assert!((0..length).filter(|&at| erased(at) == 6).count() >= columns);
        let positions = received.differences(&sent);
        assert!(positions.len() == errors && positions.iter().all(|&at| erased(at) == 0));
        let burst =
            |&at: &usize| (0..6).map(|row| field.sub(received.row(row)[at], sent.row(row)[at])).collect();
        assert_eq!(
            plain::pivots(field, positions.iter().map(burst).collect()).len(),
            rank.min(errors).min(6)
        );

        let again = Channel::bursts(length).transmit(&code, &received, rng).unwrap();
        for (row, at) in (0..6).flat_map(|row| (0..length).map(move |at| (row, at))) {
            assert_eq!(again.is_erased(row, at), received.is_erased(row, at));
            assert_eq!(again.get(row, at).unwrap_or(0), again.row(row)[at]);
        }
    }
}

#[test]
fn streams_of_neighbouring_keys_are_independent() {
    let start = |keys: &[u64]| seeded_stream(keys).next_u64();
    let mut trials = 0..;
    assert_uniform(256, || {
        let trial = trials.next().unwrap();
        [[0, trial], [1, trial], [trial, 1 << 40], [trial, 1 << 41]].map(|keys| start(&keys) >> 62)
    });
    let lists: [&[u64]; 6] = [&[], &[0], &[0, 0], &[1], &[0, 1], &[1, 0]];
    assert!(lists.into_iter().map(start).all_unique());
}

/// Saved results depend on these values. They come from a separate implementation of the same steps in Python.
#[test]
fn a_seed_gives_the_same_values_in_every_release() {
    assert_eq!(seeded(42).next_u64(), 0xd0764d4f4476689f);
    assert_eq!(seeded_stream(&[42, 7, 1]).next_u64(), 0x9f934da65c46589b);
    for (order, message) in [(11, [4, 2, 3, 8, 2]), (65521, [17522, 53354, 22378, 20889, 3108])] {
        let code = Code::reed_solomon(Field::new(order).unwrap(), 5, &[0, 1, 2, 3, 4]).unwrap();
        assert_eq!(code.random_message(&mut seeded(42)).row(0), message);
    }
    let (code, zero) = zero_word(11, 2, 8);
    for (channel, expected) in [
        (
            Channel::bursts(3).with_erased_columns(1).with_erased_symbols(2),
            "5 0 10 2 0 0 0 ? / 10 0 0 3 ? ? 0 ?",
        ),
        (Channel::memoryless(0.5), "0 8 0 0 0 0 10 0 / 0 10 0 0 0 0 2 0"),
        (Channel::low_rank(3, 1), "2 0 5 2 0 0 0 0 / 6 0 4 6 0 0 0 0"),
    ] {
        let word = channel.transmit(&code, &zero, &mut seeded(42)).unwrap();
        let symbol = |row, at| word.get(row, at).map_or("?".into(), |symbol| symbol.to_string());
        assert_eq!((0..2).map(|row| (0..8).map(|at| symbol(row, at)).join(" ")).join(" / "), expected);
    }
}
