//! Algorithm 1 at its radius with both solvers, and the search one error further.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use ipd::codes::{Channel, Code, Word, seeded};
use ipd::{Decoder, Parameters, Search, Solver, radius};

/// An endless supply of words with this many errors.
fn words(code: &Code, errors: usize) -> impl Iterator<Item = Word> + use<> {
    let mut rng = seeded(1);
    let word = |_| {
        let codeword = code.encode(&code.random_message(&mut rng)).unwrap();
        Channel::bursts(errors).transmit(code, &codeword, &mut rng).unwrap()
    };
    (0..32).map(word).collect::<Vec<_>>().into_iter().cycle()
}

fn decoding(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("decoding");
    group.sample_size(20).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    for (q, m, h, ell, s) in
        [(4, 15, 1, 4, 2), (4, 15, 2, 3, 2), (5, 20, 2, 3, 2), (7, 70, 1, 3, 2), (8, 128, 2, 3, 2)]
    {
        let code = Code::hermitian(q, m).unwrap().interleaved(h).unwrap();
        let parameters = Parameters::new(ell, s).unwrap();
        let errors = radius::attained(&code, parameters).unwrap();
        let name = format!("q={q},m={m},h={h},ell={ell},s={s}");
        for (label, solver) in [("fast", Solver::Fast), ("reference", Solver::Reference)] {
            group.bench_function(format!("{label}/{name}"), |bencher| {
                let decoder = Decoder::with_solver(&code, parameters, solver).unwrap();
                let mut words = words(&code, errors);
                bencher.iter(|| words.next().map(|word| decoder.decode(&word)));
            });
        }
        group.bench_function(format!("search/{name}"), |bencher| {
            let search = Search::new(&code, parameters, errors + 1).unwrap();
            let mut words = words(&code, errors + 1);
            bencher.iter(|| words.next().map(|word| search.decode(&word)));
        });
    }
    group.finish();
}

criterion_group!(benches, decoding);
criterion_main!(benches);
