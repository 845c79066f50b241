//! What a measure finds, and how that is judged and printed.

use super::trials::Tally;

/// The factor by which an estimated probability may be off.
const FACTOR: f64 = 3.0;

/// The events that a simulation must see to judge a probability. Their number is then known to about a quarter.
pub const ENOUGH: usize = 20;

/// One point of a measure.
pub struct Finding {
    /// The point, as flags of the command line, with what was claimed and seen.
    pub text: String,
    /// How far off the claim is. Above 1 it is wrong.
    pub badness: f64,
}

impl Finding {
    /// Compares an estimated probability with a simulation, unless that has too few events to tell.
    ///
    /// An estimate also counts, as wrong, if it expects many times more events than [`ENOUGH`] and they do not come.
    pub fn of_probability(point: &str, estimate: f64, Tally { events, words }: Tally) -> Option<Self> {
        let ratio = estimate * words as f64 / (events as f64).max(1.0);
        (events >= ENOUGH || estimate * words as f64 > FACTOR * ENOUGH as f64).then(|| Self {
            text: format!("{point}: estimated {estimate:.1e}, seen {events} in {words}"),
            badness: ratio.max(ratio.recip()) / FACTOR,
        })
    }
}

/// The findings of a measure, the worst first.
pub struct Score {
    findings: Vec<Finding>,
    claim: &'static str,
    goal: f64,
}

impl Score {
    pub fn new(mut findings: Vec<Finding>, (claim, goal): (&'static str, f64)) -> Self {
        findings.sort_by(|a, b| b.badness.total_cmp(&a.badness));
        Self { findings, claim, goal }
    }

    pub fn points(&self) -> usize {
        self.findings.len()
    }

    fn wrong(&self) -> usize {
        self.findings.partition_point(|finding| finding.badness > 1.0)
    }

    pub fn meets_goal(&self) -> bool {
        (self.points() - self.wrong()) as f64 >= self.goal * self.points() as f64
    }

    /// Prints the score and up to `worst` of the wrong points, or else the point that is nearest to being wrong.
    pub fn print(&self, worst: usize) {
        let (right, points) = (self.points() - self.wrong(), self.points());
        let percent = 100.0 * right as f64 / points.max(1) as f64;
        println!("\n{}: {right} of {points}, {percent:.1}% (goal {:.0}%)", self.claim, 100.0 * self.goal);
        self.findings[..self.wrong().min(worst)].iter().for_each(|finding| println!("  {}", finding.text));
        if let Some(nearest) = self.findings.first().filter(|first| first.badness > 0.0 && right == points) {
            println!("  at worst {}", nearest.text);
        }
    }
}
