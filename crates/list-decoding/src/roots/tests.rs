//! The root finder against planted roots and against trying every function.

use gf::{Field, Symbol};
use hermitian_ring::{Curve, Function};
use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::candidates;

/// A function of at most this degree. Half are sparse.
fn random(curve: &Curve, degree: usize, rng: &mut Xoshiro256PlusPlus) -> Function {
    let density = if rng.random() { 1.0 } else { 0.3 };
    let symbol =
        |_| rng.random_range(0..curve.field().order()) as Symbol * Symbol::from(rng.random_bool(density));
    Function::from_coefficients(curve, &(0..curve.dimension(degree)).map(symbol).collect_vec()).unwrap()
}

/// A non-zero polynomial with coefficients of unrelated degrees, some of them zero.
fn cofactor(curve: &Curve, degree: usize, rng: &mut Xoshiro256PlusPlus) -> Vec<Function> {
    loop {
        let len = rng.random_range(1..5);
        let polynomial = (0..len).map(|_| random(curve, rng.random_range(0..=degree), rng)).collect_vec();
        if polynomial.iter().any(|coefficient| !coefficient.is_zero()) {
            return polynomial;
        }
    }
}

fn times_linear(polynomial: &[Function], root: &Function) -> Vec<Function> {
    let zero = [Function::zero(root.curve())];
    zero.iter().chain(polynomial).zip(polynomial.iter().chain(&zero)).map(|(a, b)| a - &(b * root)).collect()
}

fn check(curve: &Curve, polynomial: &[Function], degree: usize, roots: &[Function]) {
    let found = candidates(curve, polynomial, degree);
    assert!(found.len() < polynomial.len());
    assert!(found.iter().all(|function| function.degree() <= Some(degree)));
    assert!(found.iter().array_combinations().all(|[a, b]| a != b));
    assert!(
        roots.iter().all(|root| found.contains(root)),
        "{curve:?}: {polynomial:?} has the roots {roots:?}"
    );
}

#[test]
fn planted_roots_are_found_also_when_repeated_or_close() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let lines = [2, 7, 27, 256, 257, 1024].map(|order| Curve::line(Field::new(order).unwrap()));
    for curve in [2, 3, 4, 5, 7, 8].map(|q| Curve::hermitian(q).unwrap()).into_iter().chain(lines) {
        for _ in 0..200 {
            let degree = rng.random_range(0..40 + 4 * curve.genus());
            let mut polynomial = cofactor(&curve, 3 * degree, &mut rng);
            let mut roots = vec![random(&curve, degree, &mut rng)];
            for _ in 0..rng.random_range(0..6) {
                let last = &roots[roots.len() - 1];
                let change = random(&curve, rng.random_range(0..=degree), &mut rng);
                roots.push(if rng.random() { last + &change } else { last.clone() });
            }
            for root in &roots {
                polynomial = times_linear(&polynomial, root);
            }
            check(&curve, &polynomial, degree, &roots);
        }
    }
}

#[test]
fn no_root_is_missed_among_all_functions() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut roots_seen = 0;
    for (curve, degree) in [(Curve::hermitian(2).unwrap(), 3), (Curve::line(Field::new(2).unwrap()), 4)] {
        let all = (0..curve.dimension(degree)).map(|_| curve.field().symbols()).multi_cartesian_product();
        let all = all.map(|symbols| Function::from_coefficients(&curve, &symbols).unwrap()).collect_vec();
        for _ in 0..300 {
            let polynomial = cofactor(&curve, 5, &mut rng);
            let value = |f| polynomial.iter().rfold(Function::zero(&curve), |sum, q| &(&sum * f) + q);
            let roots = all.iter().filter(|&f| value(f).is_zero()).cloned().collect_vec();
            roots_seen += roots.len();
            check(&curve, &polynomial, degree, &roots);
        }
    }
    assert!(roots_seen > 100);
}
