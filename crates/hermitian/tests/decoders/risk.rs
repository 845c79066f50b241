//! The risk of an answer, against counts of the words that are accepted.

use hermitian::gf::Field;
use hermitian::{Channel, Code, Decoder, Method, Options, Word, seeded};
use rand::RngExt;
use serde_json::{Value, from_value};

use crate::{hermitian, transmit};

fn reed_solomon(order: u32, dimension: usize, rows: usize) -> Code {
    let points: Vec<_> = (0..order as u16).collect();
    Code::reed_solomon(Field::new(order).unwrap(), dimension, &points).unwrap().interleaved(rows).unwrap()
}

#[test]
fn the_risk_of_an_answer_is_the_share_of_noise_that_gets_one() {
    let mut rng = seeded(1);
    for (code, safe_reach) in
        [(reed_solomon(64, 61, 2), 1), (reed_solomon(16, 10, 1), 3), (reed_solomon(32, 26, 2), 3)]
    {
        let decoder = Decoder::new(&code, &Options::default()).unwrap();
        assert_eq!(decoder.safe_reach(), safe_reach);
        let mut risks = Vec::new();
        for _ in 0..1000 {
            let row =
                |_| (0..code.length()).map(|_| rng.random_range(0..code.field().order()) as u16).collect();
            let word = Word::new((0..code.rows()).map(row).collect()).unwrap();
            risks.extend(
                decoder
                    .decode(&word)
                    .unwrap()
                    .answer()
                    .ok()
                    .map(|answer| decoder.risk(&word, answer).unwrap()),
            );
        }
        risks.sort_by(f64::total_cmp);
        let (accepted, median) = (risks.len() as f64 / 1000.0, risks[risks.len() / 2]);
        assert!((0.5..2.0).contains(&(median / accepted)), "{median} against {accepted} for {code:?}");
    }
}

#[test]
fn dependent_errors_are_riskier_and_those_of_single_rows_count_there() {
    let (code, mut rng) = (hermitian(4, 50, 3), seeded(2));
    let decoder = Decoder::new(&code, &Options::default()).unwrap();
    let risk = |word: &Word| decoder.risk(word, decoder.decode(word).unwrap().answer().unwrap()).unwrap();
    let [independent, dependent] =
        [3, 1].map(|rank| risk(&transmit(&code, &Channel::low_rank(6, rank), &mut rng).1));
    // One row has 19 checks over GF(16): C(64, 6) · 15^6 / 16^19 = 1.1e-8.
    assert!(independent < 1e-30 && (1.0e-8..1.3e-8).contains(&dependent), "{independent}, {dependent}");

    // Six errors in each row are more columns than the distance.
    let (_, mut word) = transmit(&code, &Channel::bursts(0), &mut rng);
    (0..18).for_each(|at| word.set(at % 3, 3 * at, word.row(at % 3)[3 * at] ^ 1));
    assert_eq!(risk(&word), dependent);
}

#[test]
fn within_the_guarantee_of_each_row_auto_can_prefer_a_codeword_with_fewer_wrong_columns() {
    let line =
        include_str!("../vectors/hard-words.jsonl").lines().find(|line| line.contains("row guarantee"));
    let mut case: Value = serde_json::from_str(line.unwrap()).unwrap();
    let word = Word::with_erasures(from_value(case["received"].take()).unwrap()).unwrap();
    let line = reed_solomon(49, 1, 1);
    let code = Code::new(line.curve(), line.points(), &[9, 24, 14, 3]).unwrap();
    let [auto, unique] = [Method::Auto, Method::Unique].map(|method| {
        let outcome = Decoder::new(&code, &Options::new(method)).unwrap().decode(&word).unwrap();
        word.differences(&code.encode(outcome.message().unwrap()).unwrap()).len()
    });
    assert!(auto < unique, "{auto} and {unique} columns");
}
