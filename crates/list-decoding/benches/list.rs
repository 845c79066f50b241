//! The time for a word, on the rows of the paper's Table 1 at t_new and on longer codes at the guaranteed radius.

use criterion::{Criterion, criterion_group, criterion_main};
use list_decoding::Decoder;
use list_decoding::codes::{Channel, Code, seeded};
use list_decoding::gf::Field;

/// Enough different words that the processor cannot learn their branches.
const WORDS: usize = 64;

fn decode(criterion: &mut Criterion, name: &str, decoder: &Decoder) {
    let (code, errors, mut rng) = (decoder.code(), decoder.reach(), seeded(1));
    let mut word = || {
        let codeword = code.encode(&code.random_message(&mut rng)).unwrap();
        Channel::bursts(errors).transmit(code, &codeword, &mut rng).unwrap()
    };
    let words: Vec<_> = (0..WORDS).map(|_| word()).collect();
    let mut words = words.iter().cycle();
    let name = format!("list/{name},l={},s={},t={errors}", decoder.list_size(), decoder.multiplicity());
    criterion
        .bench_function(&name, |bencher| bencher.iter(|| decoder.decode(words.next().unwrap()).unwrap()));
}

fn list(criterion: &mut Criterion) {
    let table =
        [(4, 15, 4, 29), (5, 55, 3, 36), (5, 20, 5, 68), (7, 70, 3, 161), (7, 70, 4, 169), (7, 55, 4, 184)];
    for (q, degree, list_size, errors) in table {
        let decoder = Decoder::new(&Code::hermitian(q, degree).unwrap(), list_size, 2).unwrap();
        decode(criterion, &format!("q={q},m={degree}"), &decoder.with_reach(errors));
    }
    decode(criterion, "q=16,m=1024", &Decoder::new(&Code::hermitian(16, 1024).unwrap(), 2, 1).unwrap());
    let field = Field::new(512).unwrap();
    let code = Code::reed_solomon(field, 128, &field.symbols().collect::<Vec<_>>()).unwrap();
    decode(criterion, "rs,n=512,k=128", &Decoder::new(&code, 4, 2).unwrap());
}

criterion_group!(benches, list);
criterion_main!(benches);
