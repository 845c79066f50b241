//! The order bound against its definition, and against true distances.

use itertools::Itertools;
use majority_voting::codes::hermitian_ring::Curve;
use majority_voting::codes::{Code, seeded};
use majority_voting::gf::{Rows, Vector};
use majority_voting::{Decoder, order_bound};

use crate::plain::{codewords, random_points};

/// The degrees of the monomials whose values at `points` do not depend on those of lower monomials.
fn footprint(curve: &Curve, points: &[usize]) -> Vec<usize> {
    let (field, length) = (curve.field(), points.len());
    let monomials = curve.monomials(length + 2 * curve.genus()).collect_vec();
    let value = |(&(i, j), &point): (&(usize, usize), &usize)| {
        field.mul(field.pow(curve.points()[point].x(), i), field.pow(curve.points()[point].y(), j))
    };
    let values = monomials.iter().cartesian_product(points).map(value).collect_vec();
    let (rows, mut pivots) = (Rows::strided(0, length, monomials.len()), Vec::new());
    Vector::from_symbols(field, &values).eliminate(rows, length, length, &mut pivots);
    monomials
        .iter()
        .zip(pivots)
        .filter_map(|(&(i, j), pivot)| pivot.map(|_| curve.monomial_degree(i, j)))
        .collect()
}

#[test]
fn it_is_the_least_number_of_multiples_in_the_footprint() {
    let mut rng = seeded(1);
    for (q, _) in [2, 3, 4, 5].into_iter().cartesian_product(0..25) {
        let curve = Curve::hermitian(q).unwrap();
        let points = random_points(&curve, &mut rng);
        let (footprint, mut least) = (footprint(&curve, &points), usize::MAX);
        assert_eq!(footprint.len(), points.len());
        for degree in 0..points.len() {
            if curve.monomial(degree).is_some() {
                let quotients = footprint.iter().filter_map(|multiple| multiple.checked_sub(degree));
                least = least.min(quotients.filter_map(|quotient| curve.monomial(quotient)).count());
            }
            let code = Code::new(&curve, &points, &[degree]).unwrap();
            assert_eq!(order_bound(&code, 0), least, "{code:?} on {points:?}");
            assert!(least >= code.designed_distance());
        }
    }
}

#[test]
fn it_is_the_true_distance_of_full_length_codes() {
    for q in [2, 3, 4, 5, 7, 8] {
        for degree in 0..q * q * q {
            let code = Code::hermitian(q, degree as usize).unwrap();
            assert_eq!(Some(order_bound(&code, 0)), code.minimum_distance(), "{code:?}");
        }
    }
}

#[test]
fn no_codeword_on_a_subset_is_lighter() {
    let curve = Curve::hermitian(2).unwrap();
    for (points, degree) in (0..8).powerset().cartesian_product(0..5).filter(|(points, m)| *m < points.len())
    {
        let code = Code::new(&curve, &points, &[degree]).unwrap();
        for (_, word) in codewords(&code).iter().skip(1) {
            assert!(
                word.iter().filter(|&&symbol| symbol != 0).count() >= order_bound(&code, 0),
                "{points:?}"
            );
        }
    }
}

#[test]
fn each_row_has_its_own_and_the_radius_follows_the_least() {
    let code = Code::new(&Curve::hermitian(4).unwrap(), &(0..64).collect_vec(), &[15, 22, 11]).unwrap();
    assert_eq!([0, 1, 2].map(|row| order_bound(&code, row)), [49, 42, 54]);
    assert_eq!(Decoder::new(&code).unwrap().guaranteed_radius(), 20);
}
