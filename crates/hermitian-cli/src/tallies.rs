//! Prints the counts of simulated points, as a table or as lines of JSON.

use hermitian::Parameters;
use serde::Serialize;
use simulation::{Point, Tally};

/// Makes the lines of one point at a time, so that they can be printed as soon as it is finished.
pub struct Table {
    is_json: bool,
    decoder_width: usize,
    has_header: bool,
}

/// What does not apply is left out; a rate without trials is `null`.
#[derive(Serialize)]
struct Line {
    #[serde(skip_serializing_if = "Option::is_none")]
    errors: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
    trials: u64,
    failures: u64,
    miscorrections: u64,
    failure_rate: Option<f64>,
    failure_interval: (f64, f64),
    miscorrection_interval: (f64, f64),
    seconds_per_word: Option<f64>,
    decoder: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    ell: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    s: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reach: Option<usize>,
    seed: u64,
    revision: u32,
}

impl Table {
    /// A table that is wide enough for `points`.
    pub fn new<'a>(points: impl IntoIterator<Item = &'a Point>, is_json: bool) -> Self {
        let widths = points.into_iter().map(|point| point.decoder_name().chars().count());
        Self { is_json, decoder_width: widths.fold("decoder".len(), usize::max), has_header: false }
    }

    /// The line of a point, after the header if it is the first.
    pub fn lines(&mut self, point: &Point, tally: Tally) -> String {
        let line = Line::new(point, tally);
        if self.is_json {
            return serde_json::to_string(&line).expect("numbers and text serialise") + "\n";
        }
        let (name, value) = match line.probability {
            Some(probability) => ("p", probability.to_string()),
            None => ("t", line.errors.unwrap_or(0).to_string()),
        };
        let header =
            ["decoder", name, "trials", "failures", "miscorrected", "rate", "95% interval", "a word"];
        let cells = [
            point.decoder_name(),
            value,
            line.trials.to_string(),
            line.failures.to_string(),
            line.miscorrections.to_string(),
            line.failure_rate.map_or("-".into(), probability),
            format!("{} to {}", probability(line.failure_interval.0), probability(line.failure_interval.1)),
            line.seconds_per_word.map_or("-".into(), time),
        ];
        let header =
            if std::mem::replace(&mut self.has_header, true) { String::new() } else { self.row(header) };
        header + &self.row(cells.each_ref().map(String::as_str))
    }

    fn row(&self, [decoder, errors, trials, failures, wrong, rate, interval, time]: [&str; 8]) -> String {
        let width = self.decoder_width;
        format!(
            "{decoder:width$} {errors:>5} {trials:>10} {failures:>9} {wrong:>12} {rate:>8}  {interval:18} {time:>8}\n"
        )
    }
}

impl Line {
    fn new(point: &Point, tally: Tally) -> Self {
        let options = point.options();
        Self {
            errors: point.channel().errors(),
            probability: point.channel().probability(),
            trials: tally.trials(),
            failures: tally.failures(),
            miscorrections: tally.miscorrections(),
            failure_rate: tally.failure_rate(),
            failure_interval: tally.failure_interval(),
            miscorrection_interval: tally.miscorrection_interval(),
            seconds_per_word: tally.seconds_per_word(),
            decoder: options.method().to_string(),
            ell: options.parameters().map(Parameters::powering),
            s: options.parameters().map(Parameters::multiplicity),
            reach: options.reach(),
            seed: point.seed(),
            revision: point.revision(),
        }
    }
}

fn probability(value: f64) -> String {
    match value {
        0.0 | 1.0 => value.to_string(),
        0.01.. => format!("{value:.4}"),
        _ => format!("{value:.2e}"),
    }
}

fn time(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{seconds:.2} s"),
        1e-3.. => format!("{:.2} ms", seconds * 1e3),
        _ => format!("{:.1} µs", seconds * 1e6),
    }
}
