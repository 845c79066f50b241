//! Every pattern of errors and erasures within the guarantee, for q = 2.

use itertools::Itertools;
use majority_voting::codes::hermitian_ring::Curve;
use majority_voting::codes::{Code, seeded};
use majority_voting::order_bound;

use crate::plain::Sent;

/// Tries every pattern with 2t + e below `bound`, and returns their number.
fn try_all(code: &Code, bound: usize) -> usize {
    let (sent, mut count) = (Sent::new(code, &mut seeded(bound as u64)), 0);
    for erasures in (0..code.length()).powerset().take_while(|erasures| erasures.len() < bound) {
        let left = (0..code.length()).filter(|position| !erasures.contains(position));
        for positions in left.powerset().take_while(|errors| 2 * errors.len() + erasures.len() < bound) {
            let choices = positions.into_iter().map(|position| (1..4).map(move |value| (position, value)));
            for errors in choices.multi_cartesian_product() {
                sent.assert_corrects(&errors, &erasures);
                count += 1;
            }
        }
    }
    count
}

#[test]
fn every_pattern_below_the_true_distance_is_corrected_for_every_degree() {
    let distances = [8, 8, 6, 5, 4, 3, 2, 2];
    for (degree, distance) in distances.into_iter().enumerate() {
        assert!(try_all(&Code::hermitian(2, degree).unwrap(), distance) > 8);
    }
}

#[test]
fn every_pattern_below_the_order_bound_is_corrected_on_every_subset() {
    let (curve, mut count) = (Curve::hermitian(2).unwrap(), 0);
    for points in (0..8).powerset().filter(|points| points.len() < 8) {
        for degree in 0..points.len() {
            let code = Code::new(&curve, &points, &[degree]).unwrap();
            count += try_all(&code, order_bound(&code, 0));
        }
    }
    assert!(count > 100_000, "{count}");
}
