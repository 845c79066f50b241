//! The longest that `auto` takes on a word that it is likely to lose, against a search that just spends its budget.
//!
//! This is the one measure that depends on the machine. It is a ratio of CPU times within the run. The time of a word
//! includes the fixed stages, which take milliseconds at most on the grid.

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;
use hermitian::{Channel, Code, Decoder, Options, Outcome, Parameters, Word};
use ipd::codes::rand_core::Rng;
use ipd::codes::{seeded, seeded_stream};

use super::grid;
use super::score::Finding;

/// A word may take this many times as long as the yardstick.
const TOLERATED: f64 = 10.0;

/// The seconds that `--q 7 --m 70 --ell 3 --s 2 --reach 169 --budget 6e9` takes to give up: the median of three words.
pub fn yardstick() -> Result<f64> {
    let (code, mut rng) = (Code::hermitian(7, 70)?, seeded(1));
    let options = Options::default().with_parameters(Parameters::new(3, 2)?).with_reach(169);
    let decoder = Decoder::new(&code, &options.with_budget(6_000_000_000))?;
    let mut times = [0.0; 3];
    for time in &mut times {
        let sent = code.encode(&code.random_message(&mut rng))?;
        let (outcome, seconds) = timed(&decoder, &Channel::bursts(200).transmit(&code, &sent, &mut rng)?)?;
        ensure!(
            outcome.answer().is_err_and(|failure| failure.is_budget_exhausted()),
            "the yardstick did not give up"
        );
        *time = seconds;
    }
    times.sort_by(f64::total_cmp);
    Ok(times[1])
}

/// One word for each unit of `effort`, past the reach, and in half of the cases each with erased columns, with erased
/// symbols and of a random rank.
pub fn findings(code: &Code, effort: f64, yardstick: f64) -> Result<Vec<Finding>> {
    let decoder = Decoder::new(code, &Options::default())?;
    let (length, rows, distance) = (code.length(), code.rows(), code.designed_distance());
    let mut rng = seeded_stream(&[length, code.degrees()[0], rows].map(|key| key as u64));
    let sent = code.encode(&code.random_message(&mut rng))?;
    let finding = |_| {
        let mut perhaps_below = |end: usize| (rng.next_u32() as usize % (2 * end)).saturating_sub(end);
        let columns = perhaps_below(distance);
        let errors = (decoder.reach() + 1 + perhaps_below(distance)).min(length - columns);
        let symbols = perhaps_below(rows * (distance - columns)).min(rows * (length - columns - errors));
        let rank = rows - perhaps_below(rows);
        let channel =
            Channel::low_rank(errors, rank).with_erased_columns(columns).with_erased_symbols(symbols);
        let ratio = timed(&decoder, &channel.transmit(code, &sent, &mut rng)?)?.1 / yardstick;
        let word =
            format!("{errors} errors of rank {rank}, {columns} erased columns, {symbols} erased symbols");
        Ok(Finding {
            text: format!("{}, {word}: {ratio:.1} times", grid::flags(code)),
            badness: ratio / TOLERATED,
        })
    };
    (0..effort.ceil() as usize).map(finding).collect()
}

/// Decodes on a thread of its own, whose clock sees all of this work and no other.
fn timed(decoder: &Decoder, word: &Word) -> Result<(Outcome, f64)> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(|| {
        let start = ThreadTime::now();
        Ok((decoder.decode(word)?, start.elapsed().as_secs_f64()))
    })
}
