//! The patterns that random errors never hit: on fibres, on lines, and half-way to another codeword.

use itertools::Itertools;
use majority_voting::codes::hermitian_ring::Curve;
use majority_voting::codes::{Code, Message, seeded};
use majority_voting::gf::Symbol;
use majority_voting::order_bound;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use crate::plain::{Sent, random_nonzero, shuffled};

/// Erases the first positions of `pattern`, and applies as many of the following errors as `bound` allows.
fn assert_corrects_to_the_limit(sent: &Sent, bound: usize, pattern: &[(usize, Symbol)], rng: &mut impl Rng) {
    for count in [0, 1, rng.random_range(0..bound), bound - 1].into_iter().filter(|&count| count < bound) {
        let erasures = pattern[..count].iter().map(|error| error.0).collect_vec();
        sent.assert_corrects(&pattern[count..][..(bound - 1 - count) / 2], &erasures);
    }
}

/// All points, fibre by fibre if there is no `slope`, and else by the lines Y = `slope` · X + c.
fn by_lines(curve: &Curve, slope: Option<Symbol>, rng: &mut impl Rng) -> Vec<usize> {
    let field = curve.field();
    let order = shuffled(field.order() as usize, rng);
    let line = |&point: &usize| {
        let (x, y) = (curve.points()[point].x(), curve.points()[point].y());
        order[usize::from(slope.map_or(x, |slope| field.sub(y, field.mul(slope, x))))]
    };
    (0..curve.points().len()).sorted_by_key(line).collect()
}

#[test]
fn errors_on_whole_fibres_and_on_lines_are_corrected_up_to_the_true_distance() {
    let mut rng = seeded(1);
    for (q, degree) in [3, 4, 5].into_iter().flat_map(|q: u32| (0..q.pow(3)).map(move |m| (q, m as usize))) {
        let code = Code::hermitian(q, degree).unwrap();
        let sent = Sent::new(&code, &mut rng);
        for (slope, is_constant) in [None, Some(0), Some(2)].into_iter().cartesian_product([false, true]) {
            let positions = by_lines(code.curve(), slope, &mut rng);
            let mut value = || if is_constant { 1 } else { random_nonzero(&code, &mut rng) };
            let pattern = positions.into_iter().map(|position| (position, value())).collect_vec();
            assert_corrects_to_the_limit(&sent, code.minimum_distance().unwrap(), &pattern, &mut rng);
        }
    }
}

/// The positions and values of a codeword of the least weight.
///
/// It is sought among the rows of reduced generator matrices, whose pivots are taken along fibres and lines.
fn lightest_codeword(code: &Code, rng: &mut impl Rng) -> Vec<(usize, Symbol)> {
    let (curve, distance) = (code.curve(), code.minimum_distance().unwrap());
    for _ in 0..2000 {
        let slope = rng.random_bool(0.7).then(|| rng.random_range(0..curve.field().order()) as Symbol);
        let mut points = by_lines(curve, slope, rng);
        points[rng.random_range(0..code.length())..].shuffle(rng);
        let permuted = Code::new(curve, &points, code.degrees()).unwrap().systematic().unwrap();
        for unit in 0..code.dimension(0) {
            let symbols = (0..code.dimension(0)).map(|index| Symbol::from(index == unit)).collect();
            let word = permuted.encode(&Message::new(vec![symbols])).unwrap();
            let entries = points.iter().copied().zip(word.row(0).iter().copied());
            let support = entries.filter(|entry| entry.1 != 0).collect_vec();
            if support.len() == distance {
                return support;
            }
        }
    }
    panic!("no codeword of weight {distance} was found in {code:?}");
}

#[test]
fn halves_of_the_lightest_codewords_are_corrected() {
    let mut rng = seeded(2);
    for (q, degree) in [3, 4].into_iter().flat_map(|q: u32| (0..q.pow(3)).map(move |m| (q, m as usize))) {
        let code = Code::hermitian(q, degree).unwrap();
        let (sent, mut pattern) = (Sent::new(&code, &mut rng), lightest_codeword(&code, &mut rng));
        for _ in 0..10 {
            assert_corrects_to_the_limit(&sent, pattern.len(), &pattern, &mut rng);
            pattern.shuffle(&mut rng);
        }
    }
}

#[test]
fn the_order_bound_holds_with_erasures_where_it_passes_the_designed_distance() {
    let (mut rng, mut tried) = (seeded(3), 0);
    for (q, missing) in [4, 5, 7, 8].into_iter().cartesian_product([0, 1, 7, 30]) {
        let curve = Curve::hermitian(q).unwrap();
        let points = shuffled(curve.points().len(), &mut rng).split_off(missing);
        for degree in (points.len() - 2 * curve.genus()..points.len()).step_by(q as usize - 3) {
            let code = Code::new(&curve, &points, &[degree]).unwrap();
            let bound = order_bound(&code, 0);
            if bound > code.designed_distance() {
                let positions = shuffled(code.length(), &mut rng).into_iter();
                let pattern = positions.map(|at| (at, random_nonzero(&code, &mut rng))).collect_vec();
                assert_corrects_to_the_limit(&Sent::new(&code, &mut rng), bound, &pattern, &mut rng);
                tried += 1;
            }
        }
    }
    assert!(tried > 50, "{tried}");
}

#[test]
fn long_codes_are_corrected_to_the_limit() {
    let mut rng = seeded(4);
    let line = |order| Curve::line(majority_voting::gf::Field::new(order).unwrap());
    let hermitian = |q| Curve::hermitian(q).unwrap();
    let codes = [
        (hermitian(9), 729, 200),
        (hermitian(16), 4096, 3000),
        (hermitian(17), 400, 300),
        (hermitian(64), 100, 70),
        (line(256), 255, 222),
        (line(1009), 1009, 500),
        (line(65536), 600, 99),
    ];
    for (curve, length, degree) in codes {
        let code = Code::new(&curve, &shuffled(curve.points().len(), &mut rng)[..length], &[degree]).unwrap();
        let pattern = (0..length).map(|at| (at, random_nonzero(&code, &mut rng))).collect_vec();
        assert_corrects_to_the_limit(&Sent::new(&code, &mut rng), order_bound(&code, 0), &pattern, &mut rng);
    }
}
