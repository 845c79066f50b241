//! The Rust side of `speed.py`: `rust-batch Q M H ELL S THREADS FILE` decodes the words of the file as one batch,
//! twice, and prints the shorter time in seconds and the number of words that decoded.

use std::error::Error;
use std::fs::File;
use std::time::{Duration, Instant};

use hermitian::text::Reader;
use hermitian::{Code, Decoder, Method, Options, Parameters};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [q, m, h, ell, s, threads, path] = &arguments[..] else {
        return Err("usage: rust-batch Q M H ELL S THREADS FILE".into());
    };
    rayon::ThreadPoolBuilder::new().num_threads(threads.parse()?).build_global()?;
    let code = Code::hermitian(q.parse()?, m.parse()?)?.interleaved(h.parse()?)?;
    let options = Options::new(Method::Power).with_parameters(Parameters::new(ell.parse()?, s.parse()?)?);
    let decoder = Decoder::new(&code, &options)?;
    let words = Reader::words(File::open(path)?, &code).collect::<Result<Vec<_>, _>>()?;

    let (mut shortest, mut decoded) = (Duration::MAX, 0);
    for _ in 0..2 {
        let start = Instant::now();
        let outcomes = decoder.decode_batch(&words);
        shortest = shortest.min(start.elapsed());
        decoded = outcomes.iter().flatten().filter(|outcome| outcome.answer().is_ok()).count();
    }
    println!("{} {decoded}", shortest.as_secs_f64());
    Ok(())
}
