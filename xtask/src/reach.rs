//! `cargo xtask reach`: how far past the radius the search decodes, and at what cost.
//!
//! Times are those of the thread's CPU clock, so other load on the machine matters little.

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;
use ipd::codes::{Channel, Word, seeded_stream};
use ipd::gf::Field;
use ipd::{Decoded, Decoder, Failure, Search, radius};

use crate::figures::{PAPER_ROWS, Row, Workload};

#[derive(clap::Args)]
pub struct Options {
    /// Take a tenth of the words, and with --furthest a tenth of a second a word
    #[arg(long)]
    quick: bool,
    /// Find the most errors with at most 1% failures at a mean of one second a word (about 40 minutes)
    #[arg(long)]
    furthest: bool,
    /// Measure only these rows, counted from 1
    #[arg(long, value_delimiter = ',', value_name = "A,B,…")]
    rows: Vec<usize>,
}

/// What became of some words.
#[derive(Clone, Copy, Default)]
struct Tally {
    words: usize,
    /// The words whose message did not come back, and those of them where another did.
    failures: usize,
    miscorrections: usize,
    rounds: u64,
    seconds: f64,
}

/// Prints the table that `options` ask for.
pub fn run(options: &Options) -> Result<()> {
    let count = PAPER_ROWS.len();
    ensure!(options.rows.iter().all(|row| (1..=count).contains(row)), "the rows are 1 to {count}");
    let kernel = Field::new(2)?.kernel();
    let chosen =
        (1..).zip(PAPER_ROWS).filter(|(number, _)| options.rows.is_empty() || options.rows.contains(number));
    let rows = chosen.map(|(_, row)| Ok((row, Workload::new(row, kernel)?))).collect::<Result<Vec<_>>>()?;
    let scale = if options.quick { 10 } else { 1 };
    // The clock of one thread must see all of the work.
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    one_thread
        .install(|| if options.furthest { print_furthest(&rows, scale) } else { print_near(&rows, scale) })
}

/// One and two errors past the radius.
fn print_near(rows: &[(Row, Workload)], scale: usize) -> Result<()> {
    println!(
        "| (q, m, h, ℓ, s) | t_new | Algorithm 1 at t_new | t_new + 1 | ratio | failed (miscorrected) | t_new + 2 \
         | failed (miscorrected) |\n|---|---|---|---|---|---|---|---|"
    );
    let mut log_ratios = 0.0;
    for (name, row) in rows {
        let decoder = Decoder::new(&row.code, row.parameters)?;
        let [first, second] = [1, 2].map(|more| Search::new(&row.code, row.parameters, row.radius + more));
        let (first, second) = (first?, second?);
        let is_done = |tally: &Tally| tally.words >= if tally.mean() > 0.02 { 200 } else { 1000 } / scale;
        // The two sides of the ratio take turns, so that they see the same state of the machine.
        let [mut at, mut one, mut two] = [Tally::default(); 3];
        while !is_done(&one) {
            row.try_word(row.radius, &mut at, |word| decoder.decode(word))?;
            row.try_word(row.radius + 1, &mut one, |word| first.decode(word))?;
        }
        while !is_done(&two) {
            row.try_word(row.radius + 2, &mut two, |word| second.decode(word))?;
        }
        let ratio = one.mean() / at.mean();
        log_ratios += ratio.ln();
        let ([at, first, second], [one, two]) =
            ([at, one, two].map(Tally::time), [one, two].map(Tally::outcome));
        println!("| {name} | {} | {at} | {first} | {ratio:.2} | {one} | {second} | {two} |", row.radius);
    }
    println!("\nGeometric mean of the ratios: {:.2}", (log_ratios / rows.len() as f64).exp());
    Ok(())
}

/// The most errors that take a second a word.
fn print_furthest(rows: &[(Row, Workload)], scale: usize) -> Result<()> {
    println!(
        "| (q, m, h, ℓ, s) | t_new | furthest t | guesses | rounds | time | failed (miscorrected) | rivals |\n\
         |---|---|---|---|---|---|---|---|"
    );
    for (name, row) in rows {
        let (errors, tally) = row.furthest(1.0 / scale as f64)?;
        let guesses = Search::estimate(&row.code, row.parameters, errors)?.guesses();
        let (rounds, rivals) = (tally.rounds as f64 / tally.words as f64, radius::rivals(&row.code, errors));
        let (time, outcome) = (tally.time(), tally.outcome());
        println!(
            "| {name} | {} | {errors} | {guesses} | {rounds:.1e} | {time} | {outcome} | {rivals:.0e} |",
            row.radius
        );
    }
    Ok(())
}

impl Workload {
    /// Decodes the next word of the seeded sequence with so many errors.
    fn try_word(
        &self,
        errors: usize,
        tally: &mut Tally,
        decode: impl Fn(&Word) -> Result<Decoded, Failure>,
    ) -> Result<()> {
        let mut rng = seeded_stream(&[errors as u64, tally.words as u64]);
        let message = self.code.random_message(&mut rng);
        let received =
            Channel::bursts(errors).transmit(&self.code, &self.code.encode(&message)?, &mut rng)?;
        let start = ThreadTime::now();
        let decoded = decode(&received).ok();
        tally.seconds += start.elapsed().as_secs_f64();
        let is_sent = decoded.as_ref().map(|decoded| decoded.message() == &message);
        tally.words += 1;
        tally.failures += usize::from(is_sent != Some(true));
        tally.miscorrections += usize::from(is_sent == Some(false));
        tally.rounds += decoded.map_or(0, |decoded| decoded.rounds());
        Ok(())
    }

    /// Decodes words until the tally is enough. The budget does not end a word before some ten times the mean.
    fn try_until(&self, errors: usize, is_enough: impl Fn(&Tally) -> bool) -> Result<Tally> {
        let search =
            Search::new(&self.code, self.parameters, errors)?.with_budget(4 * Search::DEFAULT_BUDGET);
        let mut tally = Tally::default();
        while !is_enough(&tally) {
            self.try_word(errors, &mut tally, |word| search.decode(word))?;
        }
        Ok(tally)
    }

    /// The most errors at which 100 words take a mean of at most `seconds`, and at most one fails.
    fn furthest(&self, seconds: f64) -> Result<(usize, Tally)> {
        let work =
            |errors| Ok::<_, ipd::Error>(Search::estimate(&self.code, self.parameters, errors)?.operations());
        // Climb while a short run, scaled by the estimates, gives one more error a chance.
        let mut errors = self.radius + 1;
        loop {
            let pilot = self.try_until(errors, |tally| tally.words == 20 || tally.seconds > 2.0 * seconds)?;
            if pilot.failures > 1 || pilot.mean() * work(errors + 1)? / work(errors)? > 2.0 * seconds {
                break;
            }
            errors += 1;
        }
        loop {
            // The time of a word is about exponential: stop at three standard deviations above the aim.
            let allowance = |words: f64| (words + 3.0 * words.sqrt()).min(100.0) * seconds;
            let has_failed =
                |tally: &Tally| tally.failures > 1 || tally.seconds > allowance(tally.words as f64);
            let tally = self.try_until(errors, |tally| tally.words == 100 || has_failed(tally))?;
            if !has_failed(&tally) || errors == 0 {
                return Ok((errors, tally));
            }
            errors -= 1;
        }
    }
}

impl Tally {
    fn mean(&self) -> f64 {
        self.seconds / self.words as f64
    }

    fn time(self) -> String {
        match self.mean() * 1e3 {
            milliseconds if milliseconds < 1.0 => format!("{:.0} µs", milliseconds * 1e3),
            milliseconds if milliseconds < 10.0 => format!("{milliseconds:.1} ms"),
            milliseconds => format!("{milliseconds:.0} ms"),
        }
    }

    fn outcome(self) -> String {
        format!("{} ({}) of {}", self.failures, self.miscorrections, self.words)
    }
}
