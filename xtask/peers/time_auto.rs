//! Times the default decoder. `cargo xtask bench --against` builds this file in another commit too, so it uses only what
//! the first release had.
//!
//! Arguments: `Q ORDER N M H SYSTEMATIC ERRORS WORDS`. With Q = 1 the code is a Reed–Solomon code over GF(ORDER), on the
//! last N elements. It prints two times in seconds: for the decoder and its first word, and the least mean of later words.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use hermitian::gf::Field;
use hermitian::hermitian_ring::Curve;
use hermitian::{Channel, Code, Decoder, Options, seeded};

/// Passes over the words go on for this long, and at least twice.
const PATIENCE: Duration = Duration::from_millis(100);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<usize> =
        std::env::args().skip(1).map(|text| text.parse()).collect::<Result<_, _>>()?;
    let [q, order, length, degree, rows, systematic, errors, count] = arguments[..] else {
        return Err("there must be eight numbers".into());
    };
    let curve = if q == 1 { Curve::line(Field::new(order as u32)?) } else { Curve::hermitian(q as u32)? };
    let points: Vec<usize> = (curve.points().len() - length..curve.points().len()).collect();
    let code = Code::new(&curve, &points, &vec![degree; rows])?;
    let code = if systematic == 1 { code.systematic()? } else { code };
    let (mut rng, mut messages, mut words) = (seeded(1), Vec::new(), Vec::new());
    for _ in 0..count {
        let message = code.random_message(&mut rng);
        words.push(Channel::bursts(errors).transmit(&code, &code.encode(&message)?, &mut rng)?);
        messages.push(message);
    }

    let start = Instant::now();
    let decoder = Decoder::new(&code, &Options::default())?;
    decoder.decode(&words[0])?;
    let first = start.elapsed().as_secs_f64();

    let (start, mut best, mut passes) = (Instant::now(), f64::INFINITY, 0);
    while passes < 2 || start.elapsed() < PATIENCE {
        let pass = Instant::now();
        for (word, message) in words.iter().zip(&messages) {
            let outcome = black_box(decoder.decode(word)?);
            if passes == 0 && outcome.message() != Some(message) {
                return Err(format!("a word did not decode for {arguments:?}").into());
            }
        }
        (best, passes) = (best.min(pass.elapsed().as_secs_f64()), passes + 1);
    }
    println!("{first:e} {:e}", best / count as f64);
    Ok(())
}
