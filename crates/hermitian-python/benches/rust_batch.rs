//! The Rust side of `speed.py`: `rust-batch Q M H ELL S THREADS FILE` decodes the words of the file as one batch for
//! each line of input, and prints the time in seconds and the number of words that decoded.

use std::error::Error;
use std::fs::File;
use std::time::Instant;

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

    for line in std::io::stdin().lines() {
        line?;
        let start = Instant::now();
        let outcomes = decoder.decode_batch(&words);
        let seconds = start.elapsed().as_secs_f64();
        println!(
            "{seconds} {}",
            outcomes.iter().flatten().filter(|outcome| outcome.answer().is_ok()).count()
        );
    }
    Ok(())
}
