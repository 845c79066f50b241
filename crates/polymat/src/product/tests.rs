//! Every method against the definition of the product.

use gf::{Field, Symbol, Vector};
use itertools::iproduct;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::job::{Job, Operand, Side};
use super::plan::Plan;
use super::planner::{Method, Planner};
use super::{Layers, Pool, convolve};

const ORDERS: [u32; 16] = [2, 3, 4, 7, 9, 16, 25, 32, 81, 169, 251, 256, 1024, 4096, 65521, 65536];

fn random_layers(random: &mut Random, field: Field, rows: usize, columns: usize, len: usize) -> Layers {
    let symbols: Vec<_> =
        (0..rows * columns * len).map(|_| random.random_range(0..field.order()) as Symbol).collect();
    Layers { rows, columns, len, data: Vector::from_symbols(field, &symbols) }
}

fn random_factors(random: &mut Random, field: Field, job: &Job) -> (Layers, Layers) {
    let left = random_layers(random, field, job.rows, job.inner, job.lens[0]);
    (left, random_layers(random, field, job.inner, job.columns, job.lens[1]))
}

/// A whole product half of the time, and otherwise any range, also past the degree.
fn random_job(random: &mut Random, size: usize, len: usize) -> Job {
    let [rows, inner, columns] = [(); 3].map(|()| random.random_range(0..=size));
    let [left, right] = [(); 2].map(|()| random.random_range(0..=len));
    let (first, result) = match random.random() {
        true => (0, (left + right).saturating_sub(1)),
        false => (random.random_range(0..=left + right), random.random_range(0..=len)),
    };
    Job { rows, inner, columns, lens: [left, right, result], first }
}

fn entry_by_definition(left: &Layers, right: &Layers, (degree, i, j): (usize, usize, usize)) -> Symbol {
    let field = left.data.field();
    let layers = (degree + 1).saturating_sub(right.len)..left.len.min(degree + 1);
    iproduct!(layers, 0..left.columns).fold(0, |sum, (d, k)| {
        let a = left.data.get((d * left.rows + i) * left.columns + k);
        field.add(sum, field.mul(a, right.data.get(((degree - d) * right.rows + k) * right.columns + j)))
    })
}

fn by_definition(job: &Job, left: &Layers, right: &Layers) -> Vec<Symbol> {
    let places = iproduct!(job.first..job.first + job.lens[2], 0..job.rows, 0..job.columns);
    places.map(|place| entry_by_definition(left, right, place)).collect()
}

#[test]
fn every_method_matches_the_definition() {
    let mut random = Random::seed_from_u64(1);
    for order in ORDERS {
        let field = Field::new(order).unwrap();
        // One pool for all, so that the methods get vectors with stale entries.
        let (mut planner, mut pool) = (Planner::new(field), Pool::new(field));
        for round in 0..60 {
            let job = random_job(&mut random, 3, if round % 3 == 0 { 40 } else { 9 });
            let Some(part) = job.part(Side::Result, 0..job.lens[2]) else { continue };
            let job = part.job;
            if job.rows * job.inner * job.columns == 0 {
                continue;
            }
            let mut methods = vec![Method::ByLayers, Method::ByLines];
            methods.extend(Side::ALL.map(|side| Method::Slices { side, step: random.random_range(1..12) }));
            for piece in [1, 2, 3, 7] {
                let choices = planner.groups.choices(job.pieces(piece)[job.longest() as usize]);
                methods.extend(choices.map(|cosets| Method::Toom { piece, cosets }));
            }
            let (left, right) = random_factors(&mut random, field, &job);
            let expected = by_definition(&job, &left, &right);
            for method in methods {
                let plan = Plan { job, cost: 0.0, algorithm: planner.build(job, method) };
                let [left, right] = [&left, &right].map(|factor| Operand { data: &factor.data, start: 0 });
                let result = plan.run(left, right, &mut pool);
                assert_eq!(result.to_symbols(), expected, "{field}, {job:?}, {method:?}");
            }
        }
    }
}

#[test]
fn any_shape_and_range_matches_the_definition() {
    let mut random = Random::seed_from_u64(2);
    for (order, (size, len), _) in iproduct!(ORDERS, [(2, 2), (2, 300), (5, 40), (20, 8)], 0..8) {
        let (field, job) = (Field::new(order).unwrap(), random_job(&mut random, size, len));
        let (left, right) = random_factors(&mut random, field, &job);
        let product = left.mul_range(&right, job.first..job.first + job.lens[2]);
        assert_eq!((product.rows, product.columns, product.len), (job.rows, job.columns, job.lens[2]));
        assert_eq!(product.data.to_symbols(), by_definition(&job, &left, &right), "{field}, {job:?}");
    }
}

#[test]
fn large_products_match_at_random_places_on_any_number_of_threads() {
    let mut random = Random::seed_from_u64(3);
    let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for (order, [rows, inner, columns], lens, first) in [
        (7, [32, 32, 32], [65, 65, 129], 0),
        (7, [32, 32, 16], [33, 128, 64], 64),
        (251, [20, 24, 33], [257, 129, 385], 0),
        (256, [24, 24, 24], [300, 90, 150], 100),
        (4096, [17, 16, 32], [200, 210, 409], 0),
        (2, [2, 2, 2], [3000, 2500, 5499], 0),
        (169, [3, 1, 2], [7, 9000, 9006], 0),
    ] {
        let (field, job) = (Field::new(order).unwrap(), Job { rows, inner, columns, lens, first });
        let (left, right) = random_factors(&mut random, field, &job);
        let [alone, shared] =
            [0, 1].map(|i| pools[i].install(|| left.mul_range(&right, first..first + lens[2])));
        assert!(alone == shared, "{field}, {job:?}");
        for d in 0..lens[2] {
            let (i, j) = (random.random_range(0..rows), random.random_range(0..columns));
            let expected = entry_by_definition(&left, &right, (first + d, i, j));
            assert_eq!(alone.data.get((d * rows + i) * columns + j), expected, "{field}, {job:?}");
        }
    }
}

#[test]
fn long_convolutions_match_at_random_places() {
    let mut random = Random::seed_from_u64(4);
    for (order, (a, b)) in iproduct!(ORDERS, [(1, 1), (20_000, 3), (300, 9000), (4097, 4097)]) {
        let field = Field::new(order).unwrap();
        let [left, right] = [a, b].map(|len| random_layers(&mut random, field, 1, 1, len));
        let product = convolve(&left.data, &right.data);
        assert_eq!(product.len(), a + b - 1);
        for degree in (0..40).map(|_| random.random_range(0..a + b - 1)).chain([0, a + b - 2]) {
            assert_eq!(
                product.get(degree),
                entry_by_definition(&left, &right, (degree, 0, 0)),
                "{field}, {a}, {b}"
            );
        }
        assert!(convolve(&left.data, &Vector::zeros(field, 0)).is_empty());
    }
}
