//! The expected cost, and the chance of other codewords.

use ipd::codes::{Channel, Code, Word, seeded};
use ipd::gf::Field;
use ipd::{Parameters, Search, radius};
use rand::seq::SliceRandom;

use crate::{hermitian, parameters, words};

#[test]
fn guesses_start_past_the_radius_and_figures_stay_finite() {
    for (code, parameters) in
        [(hermitian(4, 15, 2), parameters(3, 2)), (hermitian(8, 128, 2), parameters(3, 2))]
    {
        let radius = radius::attained(&code, parameters).unwrap();
        for errors in (0..=code.length()).step_by(7).chain([radius, radius + 1, usize::MAX]) {
            let estimate = Search::estimate(&code, parameters, errors).unwrap();
            assert_eq!(estimate.guesses() > 0, errors > radius, "{errors}");
            assert!(estimate.rounds().is_finite() && estimate.operations().is_finite());
            assert!(estimate.operations() >= parameters.size(&code).operations());
        }
    }
    assert_eq!(Search::estimate(&hermitian(4, 15, 64), Parameters::COLLABORATIVE, 47).unwrap().guesses(), 0);
}

#[test]
fn the_estimated_rounds_are_those_that_words_take() {
    for (code, parameters, errors) in [
        (hermitian(7, 70, 1), parameters(3, 2), 165),
        (hermitian(5, 55, 1), parameters(3, 2), 39),
        (hermitian(4, 15, 1), parameters(1, 1), 33),
    ] {
        let search = Search::new(&code, parameters, errors).unwrap();
        let rounds = |(_, received): &(_, _)| search.decode(received).unwrap().rounds() as f64;
        let mean = words(&code, Channel::bursts(errors), 30).iter().map(rounds).sum::<f64>() / 30.0;
        let expected = Search::estimate(&code, parameters, errors).unwrap().rounds();
        assert!((expected / 3.0..expected * 4.0).contains(&mean), "{code:?}: {mean} against {expected}");
    }
}

#[test]
fn rivals_under_deep_interleaving_are_counted_by_rank() {
    // Another codeword is as close if the right positions, less one of them, do not determine a row.
    let (code, errors) = (hermitian(4, 30, 64), 36);
    let mut rng = seeded(1);
    let mut has_rival = || {
        let mut positions: Vec<usize> = (0..64).collect();
        positions.shuffle(&mut rng);
        let (wrong, right) = positions.split_at(errors);
        right.iter().any(|other| {
            let symbols = (0..64).map(|at| (at != *other && !wrong.contains(&at)).then_some(0)).collect();
            code.row_code(0).undetermined_row(&Word::with_erasures(vec![symbols]).unwrap()).unwrap().is_some()
        })
    };
    let rate = (0..2000).filter(|_| has_rival()).count() as f64 / 2000.0;
    assert!((rate / 3.0..rate * 3.0).contains(&radius::rivals(&code, errors)), "{rate}");
}

#[test]
fn rivals_differ_in_the_row_of_high_rate_alone() {
    // Where a burst is zero in the first row, the second has three erasures and an error: too many for d = 5.
    let line = Code::reed_solomon(Field::new(16).unwrap(), 2, &Vec::from_iter(0..16)).unwrap();
    let code = Code::new(line.curve(), line.points(), &[1, 11]).unwrap();
    assert!((radius::rivals(&code, 4) - (1.0 - (16.0_f64 / 17.0).powi(4))).abs() < 1e-12);
}
