//! The Guruswami–Sudan column of the paper's Table 1: how often the sent message is not in the list.

use list_decoding::Decoder;
use list_decoding::codes::{Channel, Code, seeded};

/// q, m, ℓ, s, t_new and the number of trials.
const ROWS: [(u32, usize, usize, usize, usize, usize); 6] = [
    (4, 15, 4, 2, 29, 20_000),
    (5, 55, 3, 2, 36, 20_000),
    (5, 20, 5, 2, 68, 20_000),
    (7, 70, 3, 2, 161, 5_000),
    (7, 70, 4, 2, 169, 5_000),
    (7, 55, 4, 2, 184, 5_000),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("q,m,ell,s,t,trials,failures");
    for (q, degree, list_size, multiplicity, radius, trials) in ROWS {
        let code = Code::hermitian(q, degree)?;
        for errors in radius - 1..=radius + 1 {
            let decoder = Decoder::new(&code, list_size, multiplicity)?.with_reach(errors);
            let (mut rng, mut failures) = (seeded(errors as u64), 0);
            for _ in 0..trials {
                let message = code.random_message(&mut rng);
                let received = Channel::bursts(errors).transmit(&code, &code.encode(&message)?, &mut rng)?;
                let list = decoder.decode(&received)?;
                failures += usize::from(list.candidates().iter().all(|found| *found.message() != message));
            }
            println!("{q},{degree},{list_size},{multiplicity},{errors},{trials},{failures}");
        }
    }
    Ok(())
}
