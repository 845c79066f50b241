use ipd::codes::{Channel, Code, seeded};
use ipd::gf::Field;
use ipd::{Decoder, Parameters, radius};
use itertools::iproduct;

use crate::{hermitian, paper_rows, parameters, transmit};

/// How many of `trials` words with `errors` errors come back.
pub fn successes(code: &Code, parameters: Parameters, errors: usize, trials: usize) -> usize {
    let (decoder, mut rng) = (Decoder::new(code, parameters).unwrap(), seeded(errors as u64));
    let succeeds = |_: &usize| {
        let (message, _, received) = transmit(code, &Channel::bursts(errors), &mut rng);
        decoder.decode(&received).is_ok_and(|decoded| decoded.message() == &message)
    };
    (0..trials).filter(succeeds).count()
}

#[test]
fn every_row_decodes_at_its_radius_and_mostly_fails_one_error_later() {
    for (code, parameters, radius, _) in paper_rows() {
        assert!(successes(&code, parameters, radius, 100) >= 99, "{code:?}, {parameters}");
        assert!(successes(&code, parameters, radius + 1, 100) <= 20, "{code:?}, {parameters}");
    }
}

#[test]
fn long_codes_decode_at_their_radius() {
    // The paper's [2197, 1098] and [4096, 2048] codes, and two more that the solver halves.
    for (q, m, h, ell, s, errors) in [
        (13, 1175, 3, 1, 1, 765),
        (16, 2167, 3, 1, 1, 1446),
        (16, 1024, 1, 3, 2, 1791),
        (19, 3600, 2, 1, 1, 2171),
    ] {
        assert_eq!(successes(&hermitian(q, m, h), parameters(ell, s), errors, 1), 1, "q = {q}");
    }
}

#[test]
fn collaborative_decoding_reaches_kampfs_radius() {
    // h/(h + 1)·(n − m) is 36.75 and 78.75.
    for (code, kampf) in [(hermitian(4, 15, 3), 36), (hermitian(5, 20, 3), 78)] {
        assert_eq!(radius::kampf(&code).floor(), kampf as i64);
        assert!(successes(&code, Parameters::COLLABORATIVE, kampf, 100) >= 85);
        assert!(successes(&code, Parameters::COLLABORATIVE, kampf - 1, 100) >= 99);
        assert!(successes(&code, Parameters::COLLABORATIVE, kampf + 1, 100) <= 20);
    }
}

#[test]
fn classical_power_decoding_passes_half_the_distance() {
    // Schmidt, Sidorenko and Bossert's radius ℓ/(ℓ + 1)·(n − 1) − ℓ/2·(k − 1) is 145.5 for [255, 31] and ℓ = 3.
    let points: Vec<u16> = (1..256).collect();
    let code = Code::reed_solomon(Field::new(256).unwrap(), 31, &points).unwrap();
    let classical = Parameters::classical(3).unwrap();
    assert_eq!(radius::t_new(&code, classical).floor(), 254 * 3 / 4 - 45);
    assert!(successes(&code, classical, 145, 50) >= 49);
    assert_eq!(successes(&code, classical, 146, 50), 0);

    // Half the designed distance is 52.
    let (code, classical) = (hermitian(5, 20, 1), Parameters::classical(2).unwrap());
    assert!(successes(&code, classical, 62, 100) >= 99);
}

#[test]
fn the_attained_radius_is_reached_where_the_formula_does_not_apply() {
    for (q, m, h, ell, s) in [
        (4, 15, 1, 8, 1),
        (4, 40, 2, 4, 2),
        (4, 15, 8, 1, 1),
        (4, 15, 64, 1, 1),
        (4, 5, 3, 4, 1),
        (5, 90, 2, 4, 2),
        (4, 15, 2, 2, 1),
        (4, 15, 1, 2, 2),
        (4, 55, 1, 1, 1),
    ] {
        let (code, parameters) = (hermitian(q, m, h), parameters(ell, s));
        let radius = radius::attained(&code, parameters).unwrap();
        assert!(successes(&code, parameters, radius, 40) >= 34, "{code:?}, {parameters}, {radius}");
    }
}

#[test]
fn every_rung_of_the_ladder_reaches_its_radius() {
    for (m, h) in iproduct!((6..64).step_by(6), [1, 2, 3, 8]) {
        let code = hermitian(4, m, h);
        for (parameters, radius) in Parameters::ladder(&code, 5e6) {
            assert!(successes(&code, parameters, radius, 100) >= 85, "{code:?}, {parameters}, {radius}");
        }
    }
}

#[test]
fn rows_of_different_rates_have_the_radius_of_the_mean_rate() {
    let curve = hermitian(4, 0, 1).curve().clone();
    let code = Code::new(&curve, &(0..64).collect::<Vec<_>>(), &[15, 21]).unwrap();
    let radius = radius::t_new(&code, parameters(3, 2));
    assert_eq!(radius, radius::t_new(&hermitian(4, 18, 2), parameters(3, 2)));
    assert_eq!(radius::asymptotic(&code), 36, "64·(1 − (18/64)^(2/3)) is 36.5");
    assert!(successes(&code, parameters(3, 2), radius.floor() as usize, 100) >= 97);
    assert!(successes(&code, parameters(3, 2), radius.floor() as usize + 1, 100) <= 20);
}

#[test]
fn a_row_of_high_rate_ends_the_radius_before_that_of_the_mean_rate() {
    let curve = hermitian(4, 0, 1).curve().clone();
    for degrees in [&[15, 40][..], &[5, 50], &[40, 40, 15]] {
        let code = Code::new(&curve, &(0..64).collect::<Vec<_>>(), degrees).unwrap();
        let radius = radius::attained(&code, parameters(3, 2)).unwrap();
        assert!(successes(&code, parameters(3, 2), radius, 400) >= 368, "{degrees:?}");
        assert!(successes(&code, parameters(3, 2), radius + 1, 400) <= 380, "{degrees:?}");
    }
}
