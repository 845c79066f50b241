//! `auto` finds the codewords within its reach, and its budget bounds all of its work.

use hermitian::gf::{Field, count_operations};
use hermitian::ipd::{self, Cancellation};
use hermitian::{Channel, Code, Decoder, Error, Failure, Method, Options, Outcome, Word, seeded};
use serde_json::{Value, from_value};

use crate::{hermitian, transmit};

fn auto(code: &Code) -> Decoder {
    Decoder::new(code, &Options::default()).unwrap()
}

/// The lines of this kind, each with its code and its word.
fn hard_words(kind: &str) -> Vec<(Value, Code, Word)> {
    let lines = include_str!("../vectors/hard-words.jsonl").lines();
    let cases = lines.map(|line| serde_json::from_str::<Value>(line).unwrap());
    let read = |case: Value| {
        let number = |name: &str| case["flags"][name].as_u64().unwrap_or(1) as usize;
        let degrees = case["flags"]["m"].to_string();
        let degrees: Vec<usize> = degrees.trim_matches('"').split(',').map(|m| m.parse().unwrap()).collect();
        let row = hermitian(number("q") as u32, 0, 1);
        let code = Code::new(row.curve(), row.points(), &degrees.repeat(number("h"))).unwrap();
        let word = Word::with_erasures(from_value(case["received"].clone()).unwrap()).unwrap();
        (case, code, word)
    };
    cases.filter(|case| case["kind"] == kind).map(read).collect()
}

/// The outcome, and the multiply-adds that the kernels really did for it.
fn counted(decoder: &Decoder, word: &Word) -> (Outcome, f64) {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (outcome, count) = one_thread.install(|| count_operations(|| decoder.decode(word).unwrap()));
    (outcome, count as f64)
}

#[test]
fn the_missed_words_decode() {
    let words = hard_words("missed");
    assert_eq!(words.len(), 2);
    for (case, code, word) in words {
        let outcome = auto(&code).decode(&word).unwrap();
        let errors = word.differences(&code.encode(outcome.message().unwrap()).unwrap()).len();
        assert!(errors as u64 <= case["within"].as_u64().unwrap(), "{code:?}");
    }
}

#[test]
fn no_codeword_at_the_reach_is_missed() {
    let line = |order: u16, dimension, rows| {
        let code =
            Code::reed_solomon(Field::new(order.into()).unwrap(), dimension, &Vec::from_iter(0..order));
        code.unwrap().interleaved(rows).unwrap()
    };
    for (code, reach) in [
        // False locators have more zeros than the true one.
        (hermitian(4, 53, 1), 6),
        (hermitian(4, 56, 2), 7),
        // The zeros of the true locator leave a space of codewords of dimension 4 to 6.
        (hermitian(5, 107, 8), 21),
        // The only locator vanishes everywhere, and an error may be zero in three combinations of the rows.
        (hermitian(3, 0, 8), 25),
        // The errors have a low rank by chance, or voting answers with a codeword beyond the reach.
        (hermitian(3, 23, 2), 2),
        (hermitian(2, 3, 3), 3),
        (line(16, 12, 3), 3),
    ] {
        let (default, mut rng) = (auto(&code), seeded(1));
        let limited = Decoder::new(&code, &Options::default().with_reach(reach)).unwrap();
        for (decoder, errors) in [(&default, default.reach()), (&limited, reach)] {
            for _ in 0..if code.length() > 16 { 40 } else { 300 } {
                let (_, word) = transmit(&code, &Channel::bursts(errors), &mut rng);
                let found = decoder.decode(&word).unwrap().answer().map(|a| a.error_positions().len()).ok();
                assert!(
                    found.is_some_and(|found| found <= errors),
                    "{code:?}: {found:?} for {errors} errors"
                );
            }
        }
    }
}

#[test]
fn a_failure_names_the_reach_and_how_far_a_low_rank_was_searched() {
    let (code, mut rng) = (hermitian(3, 23, 2), seeded(2));
    let decoder = auto(&code);
    let words = (0..30).map(|_| transmit(&code, &Channel::low_rank(9, 1), &mut rng).1);
    let failures: Vec<_> =
        words.filter_map(|word| decoder.decode(&word).unwrap().answer().err().cloned()).collect();
    assert!(!failures.is_empty());
    assert!(failures.iter().all(|failure| failure.to_string() == "no codeword was found within 2 errors"));

    let code = hermitian(4, 50, 3);
    let (decoder, (_, word)) = (auto(&code), transmit(&code, &Channel::low_rank(20, 1), &mut rng));
    let outcome = decoder.decode(&word).unwrap();
    let Err(&Failure::LowRank { rank, searched, reach, .. }) = outcome.answer() else {
        panic!("{outcome:?}")
    };
    assert_eq!((rank, searched, reach), (1, auto(&code.row_code(0)).reach(), decoder.reach()));
}

#[test]
fn the_slow_words_take_no_more_than_the_budget() {
    let words = hard_words("slow");
    assert_eq!(words.len(), 3);
    for (_, code, word) in words {
        let (outcome, operations) = counted(&auto(&code), &word);
        assert!(operations <= 40.0 * Options::DEFAULT_WORK, "{code:?}: {operations:e}");
        // Most of the work of these words is scalar, which the kernels do not count. But each round that they go
        // through ends in decoding a row with erasures, which takes as long as 10⁶ multiply-adds.
        if let Err(&Failure::Power(ipd::Failure::BudgetExhausted { budget, rounds, .. })) = outcome.answer() {
            assert!(rounds * 1_000_000 <= budget, "{code:?}: {rounds} rounds");
        }
    }
}

#[test]
fn one_budget_pays_for_the_kernels_of_all_stages() {
    let (budget, mut rng) = (100_000_000, seeded(3));
    for (code, channel) in [
        (hermitian(4, 53, 1), Channel::bursts(8).with_erased_columns(6)),
        (hermitian(4, 49, 3), Channel::bursts(20).with_erased_columns(4).with_erased_symbols(16)),
        (hermitian(4, 40, 8), Channel::low_rank(26, 3).with_erased_columns(7)),
        (hermitian(7, 320, 2), Channel::bursts(40).with_erased_columns(4)),
        (hermitian(5, 20, 3), Channel::bursts(100)),
    ] {
        let with = |budget| Decoder::new(&code, &Options::default().with_budget(budget)).unwrap();
        let (_, word) = transmit(&code, &channel, &mut rng);
        let ((_, fixed), (outcome, all)) = (counted(&with(0), &word), counted(&with(budget), &word));
        assert!(
            outcome.answer().is_err() && all - fixed <= budget as f64,
            "{code:?}: {all:e} against {fixed:e}"
        );
    }
}

#[test]
fn a_cancelled_search_stops() {
    let code = hermitian(5, 55, 2);
    let (_, word) = transmit(&code, &Channel::bursts(70), &mut seeded(4));
    for method in [Method::Auto, Method::Power] {
        // To give up on this word would take hours.
        let options = Options::new(method).with_parameters(ipd::Parameters::new(3, 2).unwrap());
        let decoder = Decoder::new(&code, &options.with_reach(56).with_budget(u64::MAX)).unwrap();
        let cancellation = Cancellation::default();
        let decoder = decoder.with_cancellation(&cancellation);
        let result = std::thread::scope(|scope| {
            let decoding = scope.spawn(|| decoder.decode(&word));
            std::thread::sleep(std::time::Duration::from_millis(50));
            cancellation.cancel();
            decoding.join().unwrap()
        });
        assert_eq!(result, Err(Error::Cancelled));
    }
}
