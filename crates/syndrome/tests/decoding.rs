//! The decoder against planted errors and against trying every codeword.

use itertools::{Itertools, iproduct};
use rand::RngExt;
use rand::seq::SliceRandom;
use syndrome::codes::gf::Field;
use syndrome::codes::hermitian_ring::Curve;
use syndrome::codes::rand_core::Rng;
use syndrome::codes::{Channel, Code, Generator, Message, Word, seeded};
use syndrome::{Decoder, Failure};

fn cyclic(order: u32, length: usize, dimensions: &[usize]) -> Code {
    Code::from_generator(Field::new(order).unwrap(), Generator::new(1), length, dimensions).unwrap()
}

fn transmit(code: &Code, channel: Channel, rng: &mut impl Rng) -> (Message, Word, Word) {
    let message = code.random_message(rng);
    let sent = code.encode(&message).unwrap();
    (message, channel.transmit(code, &sent, rng).unwrap(), sent)
}

/// Gives each row its own errors and erasures, as `counts` says.
fn damage_rows(
    code: &Code,
    word: &mut Word,
    rng: &mut impl Rng,
    mut counts: impl FnMut(usize) -> (usize, usize),
) {
    for row in 0..code.rows() {
        let ((errors, erasures), mut positions) = (counts(row), (0..code.length()).collect_vec());
        positions.shuffle(rng);
        for &at in &positions[..errors] {
            word.set(
                row,
                at,
                code.field().add(word.row(row)[at], rng.random_range(1..code.field().order()) as u16),
            );
        }
        positions[errors..errors + erasures].iter().for_each(|&at| word.erase(row, at));
    }
}

fn assert_decodes(decoder: &Decoder, channel: Channel, rng: &mut impl Rng) {
    let (message, received, sent) = transmit(decoder.code(), channel, rng);
    let decoded = decoder.decode(&received).unwrap_or_else(|failure| panic!("{failure}: {channel:?}"));
    assert!(decoded.message() == &message, "{channel:?}");
    assert_eq!(decoded.error_positions(), received.differences(&sent));
}

#[test]
fn a_single_row_decodes_just_if_it_is_within_the_guarantee_of_a_codeword() {
    let (mut rng, mut decoded) = (seeded(1), 0);
    for (order, dimension) in iproduct!([2, 3, 5, 8, 9], 1..=2) {
        for length in dimension..=order as usize {
            let points = (0..order as u16).rev().cycle().skip(1).take(length).collect_vec();
            let code = Code::reed_solomon(Field::new(order).unwrap(), dimension, &points).unwrap();
            let messages = (0..dimension).map(|_| 0..order as u16).multi_cartesian_product();
            let messages = messages.map(|row| Message::new(vec![row])).collect_vec();
            let decoder = Decoder::new(&code);
            for _ in 0..30 {
                let erased = rng.random_range(0..=length) * rng.random_range(0..2);
                let channel =
                    Channel::bursts(rng.random_range(0..=length - erased)).with_erased_columns(erased);
                let (_, word, _) = transmit(&code, channel, &mut rng);
                let distance = |message| word.differences(&code.encode(message).unwrap()).len();
                let expected =
                    messages.iter().find(|message| 2 * distance(message) + erased + dimension <= length);
                let found = decoder.decode(&word);
                assert_eq!(found.as_ref().ok().map(|found| found.message()), expected, "{code:?}, {word:?}");
                assert_eq!(
                    matches!(found, Err(Failure::TooManyErasures { .. })),
                    erased + dimension > length
                );
                decoded += usize::from(found.is_ok());
            }
        }
    }
    assert!(decoded > 500, "{decoded}");
}

#[test]
fn rows_within_their_guarantee_decode_whatever_the_other_rows_hold() {
    let mut rng = seeded(2);
    let codes = [Code::ccsds(255, 223).unwrap().interleaved(8).unwrap(), cyclic(929, 40, &[20, 31, 39, 40])];
    for (code, round) in iproduct!(&codes, 0..300) {
        let (message, mut word, sent) = transmit(code, Channel::bursts(0), &mut rng);
        let mut draw = seeded(round);
        damage_rows(code, &mut word, &mut rng, |row| {
            let checks = code.length() - code.dimension(row);
            let erasures = draw.random_range(0..=checks) * usize::from(round % 3 == 0);
            // With 24 errors in the other rows, 4 more columns often explain the 16 errors of the first.
            let errors =
                if round % 3 == 1 { [16, 4, 4, 4, 3, 3, 3, 3][row] } else { draw.random_range(0..20) };
            (errors.min((checks - erasures) / 2), erasures)
        });
        let decoded = Decoder::new(code).decode(&word).unwrap();
        assert!(decoded.message() == &message, "round {round}");
        assert_eq!(decoded.error_positions(), word.differences(&sent));
    }
}

#[test]
fn bursts_decode_up_to_the_radius_where_that_is_safe() {
    let mut rng = seeded(3);
    // ⌊h/(h + 1) · (n − k)⌋, except for RS(255,249): there 4 errors fit one noise in 25.
    for (code, depth, reach) in [
        (Code::ccsds(255, 223).unwrap(), 5, 26),
        (Code::ccsds(255, 239).unwrap(), 40, 15),
        (cyclic(256, 255, &[249]), 2, 3),
        (cyclic(256, 255, &[251]), 8, 3),
        (cyclic(256, 14, &[10]), 5000, 3),
        (cyclic(625, 100, &[60, 70]), 2, 28),
    ] {
        let decoder = Decoder::new(&code.interleaved(depth).unwrap());
        assert_eq!(decoder.reach(), reach);
        (0..=reach).for_each(|errors| assert_decodes(&decoder, Channel::bursts(errors), &mut rng));
        if reach > 3 {
            assert_decodes(
                &decoder,
                Channel::bursts(reach - 4).with_erased_columns(2).with_erased_symbols(3),
                &mut rng,
            );
        }
    }
}

#[test]
fn noise_of_any_rank_is_rarely_accepted_past_the_guarantee() {
    let (mut rng, code) = (seeded(4), cyclic(64, 63, &[57]).interleaved(4).unwrap());
    let decoder = Decoder::new(&code);
    for rank in 2..=4 {
        let is_accepted =
            |_: &_| decoder.decode(&transmit(&code, Channel::low_rank(30, rank), &mut rng).1).is_ok();
        // Two rows have a unique locator of degree 4, which has four zeros once in 28 times.
        assert!((0..500).filter(is_accepted).count() <= 2, "rank {rank}");
    }
}

#[test]
fn a_lost_row_is_not_explained_by_a_few_columns_of_its_own() {
    let (mut rng, code) = (seeded(7), Code::ccsds(255, 223).unwrap().interleaved(8).unwrap());
    let decoder = Decoder::new(&code);
    for _ in 0..300 {
        // The other rows fix about 24 columns. The 8 checks that are left in the first fit 4 more once in 37 times.
        let (_, mut word, _) = transmit(&code, Channel::bursts(0), &mut rng);
        damage_rows(&code, &mut word, &mut rng, |row| ([99, 4, 4, 4, 4, 3, 3, 3][row], 0));
        assert_eq!(decoder.decode(&word), Err(Failure::TooManyErrors));
    }
}

#[test]
fn lost_rows_do_not_hide_behind_bursts_past_the_guarantee() {
    // With the frames of ITU-T G.709, 14 bursts leave two checks in a lost row, which nearly always fit one more column.
    let (mut rng, otn, ccsds) = (seeded(8), cyclic(256, 255, &[239]), Code::ccsds(255, 223).unwrap());
    for (code, depth, bursts, lost) in
        [(&otn, 16, 14, 1), (&otn, 16, 12, 1), (&otn, 16, 13, 2), (&ccsds, 8, 24, 1)]
    {
        let code = code.interleaved(depth).unwrap();
        let decoder = Decoder::new(&code);
        let is_accepted = |_: &_| {
            let (_, mut word, _) = transmit(&code, Channel::bursts(bursts), &mut rng);
            damage_rows(&code, &mut word, &mut rng, |row| (99 * usize::from(row < lost), 0));
            decoder.decode(&word).is_ok()
        };
        let accepted = (0..200).filter(is_accepted).count();
        assert!(accepted <= 2, "{accepted} with {bursts} bursts and {lost} lost rows of {depth}");
    }
    // A stray error beside the bursts is believed as long as two checks confirm it.
    let code = otn.interleaved(16).unwrap();
    let (message, mut word, _) = transmit(&code, Channel::bursts(13), &mut rng);
    damage_rows(&code, &mut word, &mut rng, |row| (usize::from(row == 5), 0));
    let decoded = Decoder::new(&code).decode(&word).unwrap();
    assert!(decoded.message() == &message && decoded.error_positions().len() == 14);
}

#[test]
fn a_row_without_a_check_to_spare_is_believed_only_among_very_many() {
    for (depth, decodes) in [(50, false), (5000, true)] {
        let code = cyclic(256, 14, &[10]).interleaved(depth).unwrap();
        let (message, mut word, sent) = transmit(&code, Channel::bursts(3), &mut seeded(8));
        word.erase(7, (0..).find(|at| !word.differences(&sent).contains(at)).unwrap());
        assert_eq!(Decoder::new(&code).decode(&word).is_ok_and(|found| found.message() == &message), decodes);
    }
}

#[test]
fn long_codes_decode_few_errors_and_many() {
    let mut rng = seeded(5);
    let whole = Code::reed_solomon(Field::new(16384).unwrap(), 400, &(0..16384).collect_vec()).unwrap();
    for code in [whole, cyclic(3001, 3000, &[300, 300, 300]), Code::hermitian(17, 3500).unwrap()] {
        let decoder = Decoder::new(&code);
        for (errors, erased) in [(0, 0), (9, 0), (decoder.reach() - 2, 0), (100, decoder.reach())] {
            assert_decodes(&decoder, Channel::bursts(errors).with_erased_columns(erased), &mut rng);
        }
    }
}

#[test]
fn hermitian_codes_decode_on_any_points_with_multipliers_and_erasures() {
    let (mut rng, mut tried) = (seeded(6), 0);
    for (q, round) in iproduct!([3, 4, 5, 7, 8, 9], 0..24) {
        let curve = Curve::hermitian(q).unwrap();
        let mut points = (0..curve.points().len()).collect_vec();
        if round % 2 == 1 {
            points.truncate(points.len() - q as usize);
            points.shuffle(&mut rng);
            points.truncate(points.len() - round % 3);
        }
        let degree = rng.random_range(0..points.len() - 3 * q as usize);
        let degrees = (0..=round % 3).map(|row| degree + row * (round / 6 % 2)).collect_vec();
        let mut code = Code::new(&curve, &points, &degrees).unwrap();
        if round % 4 > 1 {
            let multipliers = points.iter().map(|_| rng.random_range(1..q * q) as u16).collect_vec();
            code = code.with_multipliers(&multipliers).unwrap().systematic().unwrap();
        }
        // Up to (d − g − 1)/2 errors, every least solution is a locator (the bound of the basic algorithm).
        let Some(room) = code.designed_distance().checked_sub(curve.genus() + 1) else { continue };
        let decoder = Decoder::new(&code);
        assert_decodes(&decoder, Channel::bursts(room / 2), &mut rng);
        if let Some(room) = room.checked_sub(curve.genus() + 4) {
            assert_decodes(
                &decoder,
                Channel::bursts(room / 4).with_erased_columns(room / 2).with_erased_symbols(1),
                &mut rng,
            );
            tried += 1;
        }
    }
    assert!(tried > 80, "{tried}");
}
