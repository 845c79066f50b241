//! Evaluation, interpolation and local expansions.

use hermitian_ring::gf::Symbol;
use hermitian_ring::{Curve, Function};
use itertools::Itertools;

use crate::plain::{self, Random, hermitian, line, series_product, small_curves, terms};

/// Curves whose fields are large enough for Fourier transforms.
fn large_curves() -> impl Iterator<Item = Curve> {
    [hermitian(17), hermitian(32), line(343), line(1024)].into_iter()
}

/// All points of a small curve, or a sample with the first and last ones.
fn sample(curve: &Curve, random: &mut Random, count: usize) -> Vec<usize> {
    let n = curve.points().len();
    if n <= count {
        (0..n).collect()
    } else {
        (0..count).map(|_| random.below(n)).chain([0, 1, n - 1]).collect()
    }
}

#[test]
fn values_are_the_sums_of_the_terms() {
    let mut random = Random::new(1);
    for curve in small_curves().chain([hermitian(13), hermitian(16)]).chain(large_curves()) {
        let n = curve.points().len();
        for count in [0, 1, 2, 3, 11, n / 3, n, 3 * n.min(5000) + 1] {
            let function = random.function(&curve, count);
            let (values, terms) = (curve.evaluate(&function), terms(&function));
            assert_eq!(values.len(), n);
            for at in sample(&curve, &mut random, if n < 1000 { 130 } else { 5 }) {
                assert_eq!(values[at], plain::value(curve.field(), &terms, curve.points()[at]), "{curve:?}");
            }
        }
        assert_eq!(curve.vanishing().degree(), Some(n));
        assert_eq!(curve.evaluate(&curve.vanishing()), vec![0; n]);
    }
}

#[test]
fn interpolants_take_the_values_at_a_low_degree() {
    let mut random = Random::new(2);
    for curve in small_curves().chain([hermitian(16)]).chain(large_curves()) {
        let (field, q) = (curve.field(), curve.rank());
        let order = field.order() as usize;
        let mut xs: Vec<Symbol> = field.symbols().collect();
        for _ in 0..2 {
            for count in [0, 1, 2, order / 3, order * 9 / 10, order - 1, order] {
                let values = random.symbols(field, count * q);
                let function = curve.interpolate_fibres(&xs[..count], &values).unwrap();
                assert!(terms(&function).keys().all(|&(_, i)| i < count));
                let all = curve.evaluate(&function);
                let found = xs[..count].iter().flat_map(|&x| &all[usize::from(x) * q..][..q]);
                assert!(found.eq(&values), "{count} fibres of {curve:?}");
            }
            (1..order).for_each(|i| xs.swap(i, random.below(i + 1)));
        }
    }
}

#[test]
fn the_series_of_y_satisfies_the_equation_of_the_curve() {
    let mut random = Random::new(3);
    for q in [2, 3, 4, 5] {
        let (curve, order) = (hermitian(q as u32), q * q * (q + 1) + 3);
        let field = curve.field();
        let power = |series: &Vec<_>, exponent| {
            (1..exponent).fold(series.clone(), |power, _| series_product(field, &power, series))
        };
        for at in sample(&curve, &mut random, 8) {
            let (mut x, y) = (vec![0; order], curve.expand_y(at, order));
            (x[0], x[1]) = (curve.points()[at].x(), 1);
            assert_eq!(y[0], curve.points()[at].y());
            let trace: Vec<_> = power(&y, q).iter().zip(&y).map(|(&a, &b)| field.add(a, b)).collect();
            assert_eq!(trace, power(&x, q + 1));
        }
    }
}

#[test]
fn expansion_at_a_point_is_a_ring_homomorphism() {
    let mut random = Random::new(4);
    for curve in small_curves() {
        let (field, order) = (curve.field(), 2 * curve.rank() + 5);
        for at in sample(&curve, &mut random, 8) {
            let expand = |function: &Function| curve.expand_at(function, at, order);
            let (a, b) = (random.function_below(&curve, 60), random.function_below(&curve, 60));
            assert_eq!(expand(&(&a * &b)), series_product(field, &expand(&a), &expand(&b)));
            assert_eq!(expand(&Function::monomial(&curve, 0, 1)), curve.expand_y(at, order));
            assert_eq!(expand(&Function::monomial(&curve, 1, 0))[..3], [curve.points()[at].x(), 1, 0]);
        }
    }
}

#[test]
fn expansions_at_all_points_are_those_at_each() {
    let mut random = Random::new(5);
    for curve in small_curves().chain([hermitian(17), line(512)]) {
        let (n, q) = (curve.points().len(), curve.rank());
        let highest = if q <= 5 { q * (q + 1) + 4 } else { q + 3 };
        for (order, count) in itertools::iproduct!(
            [0, 1, 2, 3, 4, highest],
            [0, 1, 3, 20, n.min(600) + 30, 4 * n.min(600) - curve.genus(), 4 * n.min(600) + 1]
        ) {
            let function = random.function(&curve, count);
            let all = curve.expand(&function, order);
            assert_eq!(all.len(), order * n);
            for at in sample(&curve, &mut random, 8) {
                let found: Vec<_> = (0..order).map(|a| all.get(a * n + at)).collect();
                assert_eq!(found, curve.expand_at(&function, at, order), "{function} on {curve:?}");
            }
        }
    }
}

#[test]
fn values_and_zeros_at_some_points_are_those_at_all() {
    let mut random = Random::new(6);
    for curve in [hermitian(3), line(16), line(343), line(1024)] {
        let n = curve.points().len();
        for (count, len, order) in itertools::iproduct!([0, 1, 12, 200], [0, 1, 9, 200], 0..4) {
            let points: Vec<_> = (0..count).map(|_| random.below(n)).collect();
            // Zeros of the orders 1, 2 and 3 at the first points.
            let function = (1..4).fold(random.function(&curve, len), |function, first| {
                let zeros: Vec<_> = points.iter().copied().take(first).unique().collect();
                &function * &curve.locator(&zeros, 1).unwrap()
            });
            let (all, points) = (curve.expand(&function, 3), points.iter().copied());
            assert!(curve.evaluate_at(&function, points.clone()).eq(points.clone().map(|at| all.get(at))));
            let vanishes = points.clone().map(|at| (0..order).all(|a| all.get(a * n + at) == 0));
            assert!(curve.vanishes_at(&function, order, points).eq(vanishes), "{function} on {curve:?}");
        }
    }
}

#[test]
fn some_hundred_points_of_a_long_line_are_interpolated() {
    let (curve, mut random) = (line(1 << 14), Random::new(7));
    for step in [1, 37] {
        let xs: Vec<Symbol> = (0..300).map(|i| i * step).collect();
        let function = random.function(&curve, xs.len());
        let all = curve.evaluate(&function);
        let values: Vec<_> = xs.iter().map(|&x| all[usize::from(x)]).collect();
        assert_eq!(curve.interpolate_fibres(&xs, &values), Ok(function));
    }
}
