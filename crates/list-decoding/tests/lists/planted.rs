//! Codes too large to search, where re-encoding is at work: the codewords that a word was made of come back.

use codes::{Channel, Code, Message, Word};
use gf::Field;
use hermitian_ring::Curve;
use itertools::Itertools;
use list_decoding::{Decoder, List, guaranteed_radius};

fn holds(list: &List, message: &Message) -> bool {
    list.candidates().iter().any(|candidate| candidate.message() == message)
}

fn reed_solomon(order: u32, length: u16, dimension: usize) -> Code {
    Code::reed_solomon(Field::new(order).unwrap(), dimension, &(0..length).rev().collect_vec()).unwrap()
}

/// Codes, with ℓ and s.
fn cases() -> Vec<(Code, usize, usize)> {
    let curve = Curve::hermitian(5).unwrap();
    let ragged = (0..125).filter(|point| point % 17 != 3).collect_vec();
    vec![
        (Code::hermitian(4, 15).unwrap(), 4, 2),
        (Code::hermitian(4, 30).unwrap(), 5, 4),
        (Code::hermitian(5, 55).unwrap().systematic().unwrap(), 3, 2),
        (Code::hermitian(7, 70).unwrap(), 4, 2),
        (Code::hermitian(8, 300).unwrap(), 1, 1),
        (Code::hermitian(9, 150).unwrap(), 2, 1),
        (Code::new(&curve, &ragged, &[40, 22, 40]).unwrap(), 4, 3),
        (reed_solomon(256, 255, 60), 6, 3),
        (reed_solomon(257, 200, 100).interleaved(3).unwrap(), 4, 3),
        (reed_solomon(1024, 700, 300), 3, 2),
        (reed_solomon(65536, 40, 8), 5, 2),
    ]
}

#[test]
fn the_sent_codeword_is_listed_up_to_the_guaranteed_radius() {
    let mut rng = codes::seeded(1);
    for (code, list_size, multiplicity) in cases() {
        let decoder = Decoder::new(&code, list_size, multiplicity).unwrap();
        let radius = decoder.guaranteed_radius();
        for errors in [0, 1, 2, radius / 2, radius - 1, radius, radius, radius] {
            let message = code.random_message(&mut rng);
            let sent = code.encode(&message).unwrap();
            let received = Channel::bursts(errors).transmit(&code, &sent, &mut rng).unwrap();
            let list = decoder.decode(&received).unwrap();
            assert!(list.is_complete() && holds(&list, &message), "{code:?}, {errors} errors");
        }
    }
}

#[test]
fn erasures_leave_the_radius_of_the_punctured_code() {
    let mut rng = codes::seeded(2);
    for ((code, list_size, multiplicity), erased) in cases().into_iter().cartesian_product([1, 5, 20]) {
        let punctured = Code::new(code.curve(), &code.points()[erased..], code.degrees()).unwrap();
        let radius = guaranteed_radius(&punctured, list_size, multiplicity).unwrap();
        let decoder = Decoder::new(&code, list_size, multiplicity).unwrap().with_reach(radius);
        let message = code.random_message(&mut rng);
        let channel = Channel::bursts(radius).with_erased_columns(erased);
        let received = channel.transmit(&code, &code.encode(&message).unwrap(), &mut rng).unwrap();
        let list = decoder.decode(&received).unwrap();
        assert!(list.is_complete() && holds(&list, &message), "{code:?}, {erased} erasures");
        assert!(!decoder.with_reach(radius + 1).decode(&received).unwrap().is_complete());
    }
}

#[test]
fn a_word_made_of_three_codewords_gives_all_three() {
    let mut rng = codes::seeded(3);
    for code in [Code::hermitian(8, 30).unwrap(), reed_solomon(256, 240, 20).interleaved(2).unwrap()] {
        let decoder = Decoder::for_radius(&code, code.length() - code.length() / 3).unwrap();
        let messages = [(); 3].map(|()| code.random_message(&mut rng));
        let codewords = messages.each_ref().map(|message| code.encode(message).unwrap());
        let row = |row| (0..code.length()).map(|at| codewords[at % 3].row(row)[at]).collect();
        let list = decoder.decode(&Word::new((0..code.rows()).map(row).collect()).unwrap()).unwrap();
        assert!(messages.iter().all(|message| holds(&list, message)));
    }
}

/// The rows of Table 1, as (q, m, ℓ, s, t_new), and whether the paper finds most words decoded at t_new + 1.
#[test]
fn past_the_guarantee_it_decodes_as_far_as_in_table_1() {
    let mut rng = codes::seeded(4);
    for (q, degree, list_size, multiplicity, radius, one_more) in [
        (4, 15, 4, 2, 29, false),
        (5, 55, 3, 2, 36, false),
        (5, 20, 5, 2, 68, false),
        (7, 70, 3, 2, 161, false),
        (7, 70, 4, 2, 169, true),
        (7, 55, 4, 2, 184, true),
    ] {
        let code = Code::hermitian(q, degree).unwrap();
        for (errors, decodes) in [(radius, true), (radius + 1, one_more)] {
            let decoder = Decoder::new(&code, list_size, multiplicity).unwrap().with_reach(errors);
            let is_listed = |_: &usize| {
                let message = code.random_message(&mut rng);
                let sent = code.encode(&message).unwrap();
                let list = decoder.decode(&Channel::bursts(errors).transmit(&code, &sent, &mut rng).unwrap());
                list.is_ok_and(|list| !list.is_complete() && holds(&list, &message))
            };
            let listed = (0..30).filter(is_listed).count();
            assert!(if decodes { listed >= 26 } else { listed <= 8 }, "{code:?}, {errors} errors: {listed}");
        }
    }
}
