use ipd::radius::{self, Comparison};
use ipd::{Decoder, Error, Parameters};
use itertools::{Itertools, iproduct};

use crate::{hermitian, paper_rows, parameters, reed_solomon};

#[test]
fn the_radii_of_tables_1_and_2() {
    for (code, parameters, t_new, kampf) in paper_rows() {
        assert_eq!(radius::t_new(&code, parameters).floor(), t_new as i64);
        assert_eq!(radius::attained(&code, parameters).unwrap(), t_new, "{code:?}, {parameters}");
        assert!(kampf.is_none_or(|kampf| kampf == radius::kampf(&code).floor()));
    }
}

#[test]
fn table_3_and_the_example_for_q_13() {
    for (q, expected) in [
        (13usize, [644, 814, 823]),
        (8, [150, 190, 183]),
        (16, [1200, 1516, 1555]),
        (32, [9598, 12126, 12844]),
        (64, [76780, 97004, 104478]),
        (128, [614242, 776029, 842936]),
    ] {
        let radii = Comparison::new(q as u32, q.pow(3) / 2, 1).unwrap();
        assert_eq!(
            [radii.reed_solomon, radii.interleaved_reed_solomon, radii.interleaved_hermitian],
            expected
        );
    }
    assert_eq!(Comparison::new(4, 65, 1), Err(Error::Comparison { q: 4, dimension: 65, h: 1 }));
}

#[test]
fn delta_counts_variables_less_equations() {
    for (h, ell, s) in iproduct!(1..4, 1..5, 1..5).filter(|(_, ell, s)| s <= ell) {
        let (n, m, g, tau) = (64, 13, 6, 40);
        let sizes = (0..h).map(|_| 0..=ell).multi_cartesian_product().map(|j| j.iter().sum::<i64>());
        let surplus = |size: i64| match size < s {
            true => tau + size * (2 * g - 1) + 1 - g - size * (n + 2 * g - 1 - m),
            false => -(s * n - tau - size * m + g - 1),
        };
        let expected: i64 = sizes.filter(|&size| size <= ell).map(surplus).sum();
        let (code, parameters) = (hermitian(4, 13, h), parameters(ell as usize, s as usize));
        assert_eq!(radius::delta(&code, parameters, 40).to_string(), expected.to_string());

        let tau_max = radius::tau_max(&code, parameters).floor() as usize;
        assert!(radius::delta(&code, parameters, tau_max).floor() <= 1);
        assert!(radius::delta(&code, parameters, tau_max + 1).floor() > 1);
    }
}

#[test]
fn the_asymptotic_parameters_approach_the_asymptotic_radius() {
    // 512·(1 − (1/8)^(2/3)) is exactly 384, and γ is exactly 1/2.
    let code = hermitian(8, 64, 2);
    assert_eq!(radius::asymptotic(&code), 384);
    assert_eq!(Parameters::asymptotic(&code, 10).unwrap(), parameters(10, 6));
    let gap = |ell| 384.0 - radius::t_new(&code, Parameters::asymptotic(&code, ell).unwrap()).to_f64();
    assert!(gap(10) > gap(100) && gap(100) > gap(10_000) && (0.0..0.1).contains(&gap(10_000)));
}

#[test]
fn the_cheapest_parameters_are_those_of_an_exhaustive_search() {
    let code = hermitian(4, 15, 2);
    for errors in [0, 32, 33, 35, 36, 37] {
        let all = iproduct!(1..16, 1..16).filter_map(|(ell, s)| Parameters::new(ell, s).ok());
        let reaching = all.filter(|&p| radius::attained(&code, p).is_ok_and(|radius| radius >= errors));
        let cheapest = reaching.min_by_key(|p| p.size(&code).operations() as u64).unwrap();
        assert_eq!(Parameters::cheapest(&code, errors), Ok(cheapest));
    }
    assert!(matches!(
        Parameters::cheapest(&code, 45),
        Err(Error::OutOfReach { errors: 45, furthest: 37..40, .. })
    ));
}

#[test]
fn bad_and_huge_parameters_are_refused() {
    assert_eq!(Parameters::new(2, 3), Err(Error::Parameters { powering: 2, multiplicity: 3 }));
    assert!(Parameters::new(2, 0).is_err());
    for (h, ell, s) in [(50, 1000, 2), (1, usize::MAX, usize::MAX), (1024, usize::MAX, 1), (1, 80_000, 1)] {
        let error = Decoder::new(&hermitian(4, 15, h), parameters(ell, s)).unwrap_err();
        assert!(error.to_string().contains("above the limit of"), "{error}");
        assert!(radius::t_new(&hermitian(4, 15, h), parameters(ell, s)).floor() < 64);
    }
}

#[test]
fn the_memory_estimate_is_near_the_use() {
    // The peak resident memory of a process that decodes one word, in MB.
    for (m, h, ell, used) in [(1, 34, 4, 119.0), (15, 1, 2000, 140.0)] {
        let estimate = parameters(ell, 1).size(&hermitian(4, m, h)).bytes() / 1e6;
        assert!((used / 1.5..used * 3.0).contains(&estimate), "{estimate}");
    }
}

#[test]
fn millions_of_rows_take_no_powers_of_their_number() {
    for h in [1 << 16, 1 << 20] {
        // So many rows correct all that leave one check: n − k − 1 columns.
        let code = reed_solomon(256, 14, 10, h);
        assert_eq!(
            Vec::from_iter(Parameters::ladder(&code, f64::INFINITY)),
            [(Parameters::COLLABORATIVE, 3)]
        );
        assert_eq!(
            radius::t_new(&code, Parameters::COLLABORATIVE).to_string(),
            format!("{}/{}", 4 * h, h + 1)
        );
        assert_eq!((radius::asymptotic(&code), radius::kampf(&code).floor()), (4, 4));
        assert_eq!(Parameters::asymptotic(&code, 7).unwrap(), parameters(7, 7));
        assert_eq!((radius::rivals(&code, 3), radius::rivals(&code, 4)), (0.0, 1.0));
        assert!(radius::attained(&code, parameters(2, 1)).is_err());
        // For ℓ = s the formula tends to h/(h + 1)·(n − m).
        let t_new = radius::t_new(&code, parameters(1 << 30, 1 << 30)).to_f64();
        assert!((t_new - 5.0 * h as f64 / (h + 1) as f64).abs() < 1e-6, "{t_new}");
    }
}
