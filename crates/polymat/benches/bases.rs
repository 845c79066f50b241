//! Approximant bases, weak Popov forms and division, from and to the public types.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use polymat::gf::Field;
use polymat::{Matrix, Poly, Shift};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn random(order: u32, rows: usize, columns: usize, len: usize) -> Matrix {
    let field = Field::new(order).unwrap();
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(len as u64);
    Matrix::from_fn(field, rows, columns, |_, _| {
        let symbols: Vec<_> = (0..len).map(|_| rng.random_range(0..order) as u16).collect();
        Poly::new(field, &symbols).unwrap()
    })
}

fn bases(criterion: &mut Criterion) {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let mut group = criterion.benchmark_group("bases");
    group.sample_size(10).sampling_mode(SamplingMode::Flat).warm_up_time(Duration::from_millis(300));
    for order in [7, 251, 256] {
        for (rows, columns, len) in [(64, 32, 1024), (16, 8, 1024), (2, 1, 16384)] {
            let name = format!("approximant/GF({order})/{rows}x{columns}/order {len}");
            group.bench_function(name, |bencher| {
                let matrix = random(order, rows, columns, len);
                let (orders, shift) = (vec![len; columns], Shift::new(&vec![0; rows]));
                bencher.iter(|| one_thread.install(|| matrix.approximant_basis(&orders, &shift).unwrap()));
            });
        }
    }
    for order in [49, 64] {
        group.bench_function(format!("weak Popov/GF({order})/80x80/degree 130"), |bencher| {
            // A unimodular multiple of a reduced matrix, so that the degrees have far to fall.
            let noise = random(order, 80, 80, 65);
            let triangle = Matrix::from_fn(noise.field(), 80, 80, |i, j| {
                if i > j { noise[(i, j)].clone() } else { Poly::monomial(noise.field(), (i == j).into(), 0) }
            });
            let matrix = &(&triangle * &triangle.transpose()) * &random(order, 80, 80, 3);
            bencher.iter(|| matrix.weak_popov(&Shift::new(&[0; 80])).unwrap());
        });
        group.bench_function(format!("division/GF({order})/65536 by 32768"), |bencher| {
            let (dividend, divisor) = (random(order, 1, 1, 65536), random(order, 1, 1, 32768));
            bencher.iter(|| one_thread.install(|| dividend[(0, 0)].div_rem(&divisor[(0, 0)]).unwrap()));
        });
    }
    group.finish();
}

criterion_group!(benches, bases);
criterion_main!(benches);
