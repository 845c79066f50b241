//! The reach, the budget, and what holds for any word.

use ipd::codes::{Channel, Code, Word, seeded};
use ipd::gf::{Field, Kernel};
use ipd::hermitian_ring::Curve;
use ipd::{Decoder, Failure, Parameters, Search};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::{assert_verified, hermitian, parameters, words};

#[test]
fn no_codeword_beyond_the_reach_is_returned() {
    let (code, parameters) = (hermitian(4, 15, 2), parameters(3, 2));
    for errors in [1, 20, 35, 36, 37] {
        let [short, enough] =
            [errors - 1, errors].map(|reach| Search::new(&code, parameters, reach).unwrap());
        for (message, received) in words(&code, Channel::bursts(errors), 5) {
            let failure = short.decode(&received).unwrap_err();
            assert!(
                matches!(failure, Failure::NoneWithinReach { reach, .. } if reach == errors - 1),
                "{failure}"
            );
            assert_eq!(enough.decode(&received).unwrap().message(), &message);
        }
    }
}

#[test]
fn within_the_radius_it_is_algorithm_1_and_needs_no_budget() {
    let (code, parameters) = (hermitian(4, 15, 2), parameters(3, 2));
    let search = Search::new(&code, parameters, usize::MAX).unwrap().with_budget(0);
    let decoder = Decoder::new(&code, parameters).unwrap();
    for (_, received) in [0, 10, 35].into_iter().flat_map(|errors| words(&code, Channel::bursts(errors), 5)) {
        assert_eq!(search.decode(&received).unwrap(), decoder.decode(&received).unwrap());
    }
    // One error later, Algorithm 1 still has luck with about one word in 16.
    let mut lucky = 0;
    for (_, received) in words(&code, Channel::bursts(36), 100) {
        assert_eq!(search.decode(&received).ok(), decoder.decode(&received).ok());
        lucky += usize::from(decoder.decode(&received).is_ok());
    }
    assert!(lucky > 0);
}

#[test]
fn a_small_budget_runs_out_and_a_larger_one_succeeds() {
    let code = hermitian(5, 55, 1);
    let search = Search::new(&code, parameters(3, 2), 39).unwrap();
    let (message, received) = words(&code, Channel::bursts(39), 1).remove(0);
    let decoded = search.decode(&received).unwrap();
    assert_eq!(decoded.message(), &message);
    let failure = search.with_budget(2_000_000).decode(&received).unwrap_err();
    let Failure::BudgetExhausted { locator_degree, budget, rounds, .. } = failure else {
        panic!("{failure}")
    };
    assert_eq!((locator_degree, budget), (decoded.locator_degree(), 2_000_000));
    assert!(rounds < decoded.rounds());
}

#[test]
fn the_outcome_depends_on_neither_the_kernel_nor_earlier_words() {
    let on = |field| {
        let code =
            Code::new(&Curve::hermitian_over(field).unwrap(), &(0..125).collect::<Vec<_>>(), &[55]).unwrap();
        Search::new(&code, parameters(3, 2), 39).unwrap().with_budget(30_000_000)
    };
    let (field, code) = (Field::new(25).unwrap(), hermitian(5, 55, 1));
    let words: Vec<_> = (37..=40).flat_map(|errors| words(&code, Channel::bursts(errors), 2)).collect();
    let search = on(field);
    for (_, received) in &words {
        assert_eq!(
            search.decode(received),
            on(field.with_kernel(Kernel::Portable).unwrap()).decode(received)
        );
    }
}

#[test]
fn words_that_do_not_fit_are_refused() {
    let search = Search::new(&hermitian(2, 3, 1), Parameters::COLLABORATIVE, 3).unwrap();
    for row in [vec![0; 7], vec![4; 8]] {
        assert!(matches!(search.decode(&Word::new(vec![row]).unwrap()), Err(Failure::Refused(_))));
    }
    let erased = Word::with_erasures(vec![vec![None; 8]]).unwrap();
    assert_eq!(search.decode(&erased), Err(Failure::TooManyErasures { row: 0 }));
    assert!(Search::new(&hermitian(4, 15, 50), parameters(1000, 2), 40).is_err());
}

#[test]
fn arbitrary_words_fail_or_give_a_verified_codeword() {
    let mut rng = seeded(1);
    let mut answers = 0;
    for _ in 0..600 {
        let curve = match rng.random_range(0..5) {
            index @ 0..3 => Curve::hermitian(2 + index).unwrap(),
            index => Curve::line(Field::new([2, 13][index as usize - 3]).unwrap()),
        };
        let mut points: Vec<usize> = (0..curve.points().len()).collect();
        points.shuffle(&mut rng);
        points.truncate(rng.random_range(1..2 * points.len()));
        let degrees: Vec<_> =
            (0..rng.random_range(1..5)).map(|_| rng.random_range(0..points.len())).collect();
        let code = Code::new(&curve, &points, &degrees).unwrap();
        let powering = rng.random_range(1..=if code.rows() > 2 { 2 } else { 3 });
        let parameters = parameters(powering, rng.random_range(1..=powering));

        let (alphabet, erasures) =
            (rng.random_range(1..=code.field().order()) as u16, rng.random_range(0..2));
        let mut symbol = |_| (rng.random_range(0..20) >= erasures).then(|| rng.random_range(0..alphabet));
        let received = (0..code.rows()).map(|_| (0..code.length()).map(&mut symbol).collect()).collect();
        let (received, reach) =
            (Word::with_erasures(received).unwrap(), rng.random_range(0..code.length() + 3));

        assert!(Search::estimate(&code, parameters, reach).unwrap().operations().is_finite());
        let search = Search::new(&code, parameters, reach).unwrap().with_budget(5_000_000);
        if let Ok(decoded) = search.decode(&received) {
            assert_verified(&code, &received, &decoded, reach);
            answers += 1;
        }
    }
    assert!(answers > 100, "{answers}");
}
