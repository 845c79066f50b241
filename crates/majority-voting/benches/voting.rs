//! The time for a word at the limit of the guarantee, and for building a decoder.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use majority_voting::codes::{Channel, Code, seeded};
use majority_voting::gf::Field;
use majority_voting::{Decoder, order_bound};

/// Enough different words that the processor cannot learn their branches.
const WORDS: usize = 256;

fn decode(criterion: &mut Criterion, name: &str, code: &Code, erasures: usize) {
    let errors = (order_bound(code, 0) - 1 - erasures) / 2;
    let (channel, mut rng) = (Channel::bursts(errors).with_erased_columns(erasures), seeded(1));
    let mut word = || {
        let codeword = code.encode(&code.random_message(&mut rng)).unwrap();
        channel.transmit(code, &codeword, &mut rng).unwrap()
    };
    let words: Vec<_> = (0..WORDS).map(|_| word()).collect();
    let (decoder, mut words) = (Decoder::new(code).unwrap(), words.iter().cycle());
    criterion.bench_function(&format!("decode/{name}/t={errors},e={erasures}"), |bencher| {
        bencher.iter(|| decoder.decode(words.next().unwrap()).unwrap());
    });
}

fn voting(criterion: &mut Criterion) {
    criterion.bench_function("set-up/q=4,m=15", |bencher| {
        bencher.iter(|| Decoder::new(&Code::hermitian(4, black_box(15)).unwrap()).unwrap());
    });
    for (q, degree) in [(4, 15), (5, 55), (8, 128), (16, 2048)] {
        for erasures in [0, 4] {
            decode(criterion, &format!("q={q},m={degree}"), &Code::hermitian(q, degree).unwrap(), erasures);
        }
    }
    let points: Vec<_> = (1..=255).collect();
    let code = Code::reed_solomon(Field::new(256).unwrap(), 223, &points).unwrap();
    for erasures in [0, 4] {
        decode(criterion, "rs,n=255,k=223", &code, erasures);
    }
}

criterion_group!(benches, voting);
criterion_main!(benches);
