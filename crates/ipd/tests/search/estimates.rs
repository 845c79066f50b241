//! The expected cost, and the chance of other codewords.

use ipd::codes::{Channel, Code};
use ipd::gf::Field;
use ipd::{Parameters, Search, radius};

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
fn rivals_are_the_share_of_the_space_that_the_spheres_fill() {
    // The [7, 2] code over GF(7) has the distance 6. A sphere of radius 3 holds 1 + 7·6 + 21·36 + 35·216 words.
    let code = Code::reed_solomon(Field::new(7).unwrap(), 2, &[0, 1, 2, 3, 4, 5, 6]).unwrap();
    assert_eq!(radius::rivals(&code, 2), 0.0);
    assert!((radius::rivals(&code, 3) - 8359.0 / 16807.0).abs() < 1e-12);
    assert_eq!(radius::rivals(&code, usize::MAX), 1.0);
    // With two rows it holds 1 + 7·48 + 21·48² + 35·48³.
    assert!((radius::rivals(&code.interleaved(2).unwrap(), 3) - 3_919_441.0 / 282_475_249.0).abs() < 1e-12);
    // With 11 right positions left, a row is ambiguous about as often as a random 10 × 11 matrix lacks full rank.
    assert!(radius::rivals(&hermitian(4, 15, 64), 48) < 1e-30);
    assert!((0.004..0.0045).contains(&radius::rivals(&hermitian(4, 15, 64), 53)));
}
