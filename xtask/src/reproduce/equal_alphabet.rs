//! The first row of Table 3 with real decoders: two \[512, 256\] codes whose columns have 2^18 values.

use anyhow::Result;
use hermitian::gf::Field;
use hermitian::{Channel, Code, Method, Parameters, radius};
use simulation::Point;

use super::{Options, SEED, heading};

/// ℓ, s, and the trials for each t. The Hermitian code gains its next error only with ℓ = 6 and s = 5.
const HERMITIAN_DECODERS: &[(usize, usize, u64)] = &[(1, 1, 2000), (2, 2, 200)];
const REED_SOLOMON_DECODERS: &[(usize, usize, u64)] = &[(1, 1, 2000), (5, 4, 60), (6, 5, 20)];

pub fn print(options: &Options) -> Result<()> {
    // For q = 8 the genus is 28, so that k = m + 1 − g = 256.
    let hermitian = Code::hermitian(8, 283)?.interleaved(3)?;
    let reed_solomon = Code::reed_solomon(Field::new(512)?, 256, &Vec::from_iter(0..512))?.interleaved(2)?;
    heading(
        "Hermitian against Reed–Solomon codes at n = 512, k = 256",
        "Both have an alphabet of 2¹⁸ symbols. Failures of the power decoder around its radius t₀, and its time \
         for a word at t₀. The limit is that of Table 3.",
        "code | ℓ | s | radius t₀ | limit | trials | t₀ − 1 | t₀ | t₀ + 1 | t₀ + 2 | ms a word",
    );
    for (name, code, decoders) in [
        ("3 × Hermitian over GF(64)", hermitian, HERMITIAN_DECODERS),
        ("2 × Reed–Solomon over GF(512)", reed_solomon, REED_SOLOMON_DECODERS),
    ] {
        for &(ell, s, trials) in decoders {
            let parameters = Parameters::new(ell, s)?;
            let (radius, limit) = (radius::attained(&code, parameters)?, radius::asymptotic(&code));
            let decoder = hermitian::Options::new(Method::Power).with_parameters(parameters);
            let channels = Vec::from_iter((radius - 1..=radius + 2).map(Channel::bursts));
            let points = Point::sweep(&code, &[decoder], &channels, SEED)?;
            let tallies =
                points.iter().map(|point| options.simulate(point, trials)).collect::<Result<Vec<_>>>()?;
            let failures =
                Vec::from_iter(tallies.iter().map(|tally| tally.failures().to_string())).join(" | ");
            let (trials, time) =
                (tallies[1].trials(), tallies[1].seconds_per_word().unwrap_or_default() * 1e3);
            println!("| {name} | {ell} | {s} | {radius} | {limit} | {trials} | {failures} | {time:.2} |");
        }
    }
    Ok(())
}
