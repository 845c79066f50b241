//! The vector operations, for each family of fields on each kernel. An element is a multiply-add.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use gf::{Factors, Field, Kernel, Rows, Update, Vector, count_operations};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn random(field: Field, len: usize) -> Vector {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(len as u64);
    let symbols: Vec<_> = (0..len).map(|_| rng.random_range(0..field.order()) as u16).collect();
    Vector::from_symbols(field, &symbols)
}

/// Measures the work that `prepare` sets up over each field.
fn measure<W: FnMut()>(criterion: &mut Criterion, name: &str, orders: &[u32], prepare: impl Fn(Field) -> W) {
    let mut group = criterion.benchmark_group(format!("kernels/{name}"));
    for &order in orders {
        for kernel in Kernel::available() {
            let field = Field::new(order).and_then(|field| field.with_kernel(kernel)).expect("a field");
            let mut work = prepare(field);
            group.throughput(Throughput::Elements(count_operations(&mut work).1));
            group.bench_function(format!("{field}/{kernel}"), |bencher| bencher.iter(&mut work));
        }
    }
}

fn kernels(criterion: &mut Criterion) {
    measure(criterion, "add_scaled", &[49, 251, 256, 4096], |field| {
        let (mut target, source) = (random(field, 4096), random(field, 4096));
        move || target.add_scaled(0, black_box(field.generator()), &source, 0..4096)
    });
    measure(criterion, "mul_matrix", &[7, 16, 25, 49, 64, 81, 169, 251, 256, 4096], |field| {
        let (height, count, len) = (100, 20, 512);
        let (mut target, source) = (random(field, height * len), random(field, count * len));
        let scalars = random(field, height * count);
        move || {
            let (targets, sources) = (Rows::strided(0, len, height), Rows::strided(0, len, count));
            let factors = Factors::new(&scalars, 0, 1, height);
            target.mul_matrix(Update::Subtract, targets, factors, (&source, sources), len);
        }
    });
    measure(criterion, "eliminate", &[16, 49], |field| {
        let (count, len) = (20, 64);
        let matrix = random(field, count * len);
        let (mut copy, mut pivots) = (matrix.clone(), Vec::new());
        move || {
            copy.copy_from(0, &matrix, 0..count * len);
            copy.eliminate(Rows::strided(0, len, count), len, len, &mut pivots);
        }
    });
}

criterion_group!(benches, kernels);
criterion_main!(benches);
