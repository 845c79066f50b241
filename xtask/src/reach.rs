//! `cargo xtask reach`: how far past the radius the search decodes, and at what cost.
//!
//! Times are those of the thread's CPU clock, so other load on the machine matters little.

use std::env;

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;
use ipd::codes::{Channel, Code, seeded_stream};
use ipd::{Decoded, Decoder, Failure, Parameters, Search, radius};

use crate::workspace::{Run, Workspace};

#[derive(clap::Args)]
pub struct Options {
    /// Take a tenth of the words, and with --furthest a tenth of a second a word
    #[arg(long)]
    quick: bool,
    /// Find the most errors with at most 1% failures at a mean of one second a word (about 15 minutes)
    #[arg(long)]
    furthest: bool,
    /// Measure only these rows, counted from 1
    #[arg(long, value_delimiter = ',', value_name = "A,B,…")]
    rows: Vec<usize>,
}

/// (q, m, h, ℓ, s) in Tables 1 and 2 of the paper.
const ROWS: [(u32, usize, usize, usize, usize); 17] = [
    (4, 15, 1, 4, 2),
    (5, 55, 1, 3, 2),
    (5, 20, 1, 5, 2),
    (7, 70, 1, 3, 2),
    (7, 70, 1, 4, 2),
    (7, 55, 1, 4, 2),
    (4, 15, 2, 3, 2),
    (4, 15, 2, 5, 3),
    (4, 15, 3, 3, 2),
    (4, 15, 3, 4, 3),
    (4, 22, 2, 4, 3),
    (5, 20, 2, 3, 2),
    (5, 20, 2, 4, 2),
    (5, 20, 3, 3, 2),
    (5, 55, 2, 4, 3),
    (7, 90, 2, 3, 2),
    (8, 128, 2, 3, 2),
];

struct Row {
    name: String,
    code: Code,
    parameters: Parameters,
    radius: usize,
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
pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    ensure!(
        options.rows.iter().all(|row| (1..=ROWS.len()).contains(row)),
        "the rows are 1 to {}",
        ROWS.len()
    );
    if cfg!(debug_assertions) {
        let mut command = workspace.cargo("run");
        return command
            .args(["--quiet", "--release", "--package", "xtask", "--"])
            .args(env::args_os().skip(1))
            .run();
    }
    let chosen =
        (1..).zip(ROWS).filter(|(number, _)| options.rows.is_empty() || options.rows.contains(number));
    let rows = chosen.map(|(_, row)| Row::new(row)).collect::<Result<Vec<_>>>()?;
    let scale = if options.quick { 10 } else { 1 };
    if options.furthest { print_furthest(&rows, scale) } else { print_near(&rows, scale) }
}

/// One and two errors past the radius.
fn print_near(rows: &[Row], scale: usize) -> Result<()> {
    println!(
        "| (q, m, h, ℓ, s) | t_new | Algorithm 1 at t_new | t_new + 1 | ratio | failed (miscorrected) | t_new + 2 \
         | failed (miscorrected) |\n|---|---|---|---|---|---|---|---|"
    );
    let mut log_ratios = 0.0;
    for row in rows {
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
        println!(
            "| {} | {} | {at} | {first} | {ratio:.2} | {one} | {second} | {two} |",
            row.name, row.radius
        );
    }
    println!("\nGeometric mean of the ratios: {:.2}", (log_ratios / rows.len() as f64).exp());
    Ok(())
}

/// The most errors that take a second a word.
fn print_furthest(rows: &[Row], scale: usize) -> Result<()> {
    println!(
        "| (q, m, h, ℓ, s) | t_new | furthest t | guesses | rounds | time | failed (miscorrected) | rivals |\n\
         |---|---|---|---|---|---|---|---|"
    );
    for row in rows {
        let (errors, tally) = row.furthest(1.0 / scale as f64)?;
        let guesses = Search::estimate(&row.code, row.parameters, errors)?.guesses();
        let (rounds, rivals) = (tally.rounds as f64 / tally.words as f64, radius::rivals(&row.code, errors));
        let (time, outcome) = (tally.time(), tally.outcome());
        println!(
            "| {} | {} | {errors} | {guesses} | {rounds:.1e} | {time} | {outcome} | {rivals:.0e} |",
            row.name, row.radius
        );
    }
    Ok(())
}

impl Row {
    fn new((q, m, h, powering, multiplicity): (u32, usize, usize, usize, usize)) -> Result<Self> {
        let (code, parameters) =
            (Code::hermitian(q, m)?.interleaved(h)?, Parameters::new(powering, multiplicity)?);
        let radius = radius::t_new(&code, parameters).floor().try_into()?;
        Ok(Self { name: format!("({q}, {m}, {h}, {powering}, {multiplicity})"), code, parameters, radius })
    }

    /// Decodes the next word of the seeded sequence with so many errors.
    fn try_word(
        &self,
        errors: usize,
        tally: &mut Tally,
        decode: impl Fn(&ipd::codes::Word) -> Result<Decoded, Failure>,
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
