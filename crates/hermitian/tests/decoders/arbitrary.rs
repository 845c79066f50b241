//! Arbitrary words, codes and options for every method, against a search of all codewords.

use hermitian::gf::Field;
use hermitian::hermitian_ring::Curve;
use hermitian::{Channel, Code, Decoder, Message, Method, Options, Parameters, Word, seeded};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use crate::transmit;

/// A code with at most about 10,000 codewords.
fn small_code(rng: &mut impl Rng) -> Code {
    loop {
        let curve = match rng.random_range(0..5) {
            0 => Curve::line(Field::new(7).unwrap()),
            1 => Curve::line(Field::new(16).unwrap()),
            2 => Curve::hermitian(3).unwrap(),
            _ => Curve::hermitian(2).unwrap(),
        };
        let mut points: Vec<usize> = (0..curve.points().len()).collect();
        if rng.random_bool(0.5) {
            points.shuffle(rng);
            points.truncate(rng.random_range(1..=points.len()));
        }
        let degrees: Vec<usize> =
            (0..rng.random_range(1..=3)).map(|_| rng.random_range(0..points.len())).collect();
        let code = Code::new(&curve, &points, &degrees).unwrap();
        let symbols: usize = (0..code.rows()).map(|row| code.dimension(row)).sum();
        if f64::from(code.field().order()).powi(symbols as i32) < 1e4 {
            return if rng.random_bool(0.3) { code.systematic().unwrap() } else { code };
        }
    }
}

/// Every message, with the number of columns in which its codeword differs from `word`.
fn all_distances(code: &Code, word: &Word) -> Vec<(Message, usize)> {
    let order = code.field().order() as usize;
    let count = (0..code.rows()).map(|row| order.pow(code.dimension(row) as u32)).product();
    let entry = |index: usize| {
        let mut digits =
            std::iter::successors(Some(index), |rest| Some(rest / order)).map(|rest| (rest % order) as u16);
        let message = Message::new(
            (0..code.rows()).map(|row| digits.by_ref().take(code.dimension(row)).collect()).collect(),
        );
        let distance = word.differences(&code.encode(&message).unwrap()).len();
        (message, distance)
    };
    (0..count).map(entry).collect()
}

fn arbitrary_options(method: Method, length: usize, rng: &mut impl Rng) -> Options {
    let mut options = Options::new(method);
    if method == Method::List || method != Method::Unique && rng.random_bool(0.7) {
        let powering = rng.random_range(1..=4);
        options = options.with_parameters(Parameters::new(powering, rng.random_range(1..=powering)).unwrap());
    }
    if rng.random_bool(0.6) {
        options = options.with_reach(rng.random_range(0..=length));
        if matches!(method, Method::Auto | Method::Power) {
            options = options.with_budget(rng.random_range(0..3_000_000));
        }
    }
    options
}

#[test]
fn every_claim_of_every_decoder_is_true() {
    let (mut answers, mut closest) = (0, 0);
    for seed in 0..std::env::var("HERMITIAN_TEST_SEEDS").map_or(300, |count| count.parse().unwrap()) {
        let mut rng = seeded(seed);
        let code = small_code(&mut rng);
        let length = code.length();
        let errors = rng.random_range(0..=length) / rng.random_range(1..3);
        let erased = if rng.random_bool(0.4) {
            [0, 0].map(|_| rng.random_range(0..=(length - errors) / 2))
        } else {
            [0, 0]
        };
        let channel = Channel::bursts(errors).with_erased_columns(erased[0]).with_erased_symbols(erased[1]);
        let (_, word) = transmit(&code, &channel, &mut rng);
        let distances = all_distances(&code, &word);
        let least = distances.iter().map(|(_, distance)| *distance).min().unwrap();
        let voted = Decoder::new(&code, &Options::new(Method::Unique)).unwrap().decode(&word).unwrap();

        for method in [Method::Auto, Method::Power, Method::List, Method::Unique] {
            let options = arbitrary_options(method, length, &mut rng);
            let context = format!("seed {seed}, {options:?}");
            let decoder = Decoder::new(&code, &options).expect(&context);
            let outcome = decoder.decode(&word).expect(&context);
            for answer in outcome.answers() {
                let codeword = code.encode(answer.message()).unwrap();
                assert_eq!(word.differences(&codeword), answer.error_positions(), "{context}");
                assert!(answer.error_positions().len() <= options.reach().unwrap_or(length), "{context}");
                answers += 1;
            }
            if outcome.is_closest() {
                assert_eq!(outcome.answers()[0].error_positions().len(), least, "{context}");
                closest += 1;
            }
            if outcome.is_complete() == Some(true) {
                let within = distances.iter().filter(|(_, distance)| *distance <= decoder.reach());
                assert_eq!(outcome.answers().len(), within.count(), "{context}");
            }
            if let (Method::Auto, Ok(guaranteed)) = (method, voted.answer()) {
                let errors = guaranteed.error_positions().len();
                if errors <= options.reach().unwrap_or(length) {
                    assert!(outcome.answer().expect(&context).error_positions().len() <= errors, "{context}");
                    assert!(code.rows() > 1 || outcome.message() == voted.message(), "{context}");
                }
            }
        }
    }
    assert!(answers > 300 && closest > 200, "{answers} answers, {closest} of them certain");
}
