//! Running the trials of one point.
//!
//! A trial draws a message and the channel's errors from a generator of its own, which is keyed by the seed, the
//! code, the channel and the trial's number. So it does not matter which thread or machine runs it, and all
//! decoders see the same words. Threads take the next trial from a shared counter: whenever they stop, the trials
//! done are the first of those asked for.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use hermitian::codes::seeded_stream;
use hermitian::{Decoder, Message, Method, Word};
use rayon::prelude::*;

use crate::{Error, Point, Tally, Trials};

/// A point with its decoder built.
#[derive(Clone, Debug)]
pub struct Experiment {
    point: Point,
    decoder: Decoder,
    stream_key: u64,
}

/// How a trial ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The sent message came back, or is in the list.
    Decoded,
    /// No message came back.
    Failed,
    /// Only other messages came back.
    Miscorrected,
}

/// The outcome of [`Experiment::batch`].
#[derive(Clone, Debug)]
pub struct Batch {
    trials: Trials,
    tally: Tally,
    failed: Vec<(u64, Verdict)>,
}

/// What one thread has seen of a batch.
#[derive(Default)]
struct Share {
    trials: u64,
    decoding_time: Duration,
    failed: Vec<(u64, Verdict)>,
}

impl Experiment {
    /// Builds the decoder of `point`.
    ///
    /// # Errors
    /// If the decoder cannot be built, or is of another [revision](Point::revision).
    pub fn new(point: &Point) -> Result<Self, Error> {
        if !point.is_current() {
            return Err(Error::OtherRevision(point.to_string()));
        }
        let (code, options) = (point.code(), point.options());
        let mut decoder = Decoder::new(code, options)?;
        let errors = point.channel().errors().unwrap_or(0);
        if options.method() == Method::List && options.reach().is_none() && errors > decoder.reach() {
            decoder = Decoder::new(code, &options.with_reach(errors))?;
        }
        Ok(Self { point: point.clone(), decoder, stream_key: point.stream_key() })
    }

    /// The experiment whose batches end with an error once `cancellation` is given, also in the middle of a search.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_cancellation(&self, cancellation: &hermitian::ipd::Cancellation) -> Self {
        Self { decoder: self.decoder.with_cancellation(cancellation), ..self.clone() }
    }

    /// The point.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The decoder.
    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    /// The message sent and the word received in the trial with this number.
    pub fn transmission(&self, trial: u64) -> (Message, Word) {
        let code = self.point.code();
        let mut rng = seeded_stream(&[self.point.seed(), self.stream_key, trial]);
        let message = code.random_message(&mut rng);
        let received =
            code.encode(&message).and_then(|sent| self.point.channel().transmit(code, &sent, &mut rng));
        (message, received.expect("a point's channel fits its code"))
    }

    /// Runs all of `trials` on the current rayon pool, in memory that does not grow with their number.
    ///
    /// # Errors
    /// If the decoder refuses a word, because it needs a stage past the size limits.
    pub fn run(&self, mut trials: Trials) -> Result<Tally, Error> {
        let mut tally = Tally::default();
        while trials.count() > 0 {
            let batch = self.batch(trials, u64::MAX, Duration::from_secs(5))?;
            trials = trials.split(batch.trials.count()).1;
            tally = tally.plus(batch.tally);
        }
        Ok(tally)
    }

    /// Runs the first of `trials` on the current rayon pool: at least one, and then until `time` has passed or
    /// the trial that brings the failures to `failures`. A caller that wants to cancel does so between batches.
    ///
    /// # Errors
    /// Those of [`run`](Self::run).
    pub fn batch(&self, trials: Trials, failures: u64, time: Duration) -> Result<Batch, Error> {
        let start = Instant::now();
        let (next, failures_seen) = (AtomicU64::new(0), AtomicU64::new(0));
        let work = |_| -> Result<Share, Error> {
            let mut share = Share::default();
            loop {
                // A trial that is taken is also run, which leaves no holes.
                let enough = start.elapsed() >= time || failures_seen.load(Relaxed) >= failures;
                if enough && next.load(Relaxed) > 0 {
                    return Ok(share);
                }
                let index = next.fetch_add(1, Relaxed);
                if index >= trials.count() {
                    return Ok(share);
                }
                let stop_others = |_: &Error| next.store(trials.count(), Relaxed);
                let (verdict, decoding_time) = self.trial(trials.number(index)).inspect_err(stop_others)?;
                share.trials += 1;
                share.decoding_time += decoding_time;
                if verdict != Verdict::Decoded {
                    failures_seen.fetch_add(1, Relaxed);
                    share.failed.push((trials.number(index), verdict));
                }
            }
        };
        let threads = (0..rayon::current_num_threads()).into_par_iter().with_max_len(1);
        let shares = threads.map(work).collect::<Result<_, _>>()?;
        Ok(Batch::new(trials, shares, failures, start.elapsed()))
    }

    fn trial(&self, number: u64) -> Result<(Verdict, Duration), Error> {
        let (sent, received) = self.transmission(number);
        let start = Instant::now();
        let outcome = self.decoder.decode(&received)?;
        let decoding_time = start.elapsed();
        let verdict = match outcome.answers() {
            [] => Verdict::Failed,
            answers if answers.iter().any(|answer| *answer.message() == sent) => Verdict::Decoded,
            _ => Verdict::Miscorrected,
        };
        Ok((verdict, decoding_time))
    }
}

impl Batch {
    /// Joins the threads' shares, and drops what they ran after the failure that completes `failures`.
    fn new(planned: Trials, shares: Vec<Share>, failures: u64, wall_time: Duration) -> Self {
        let mut count: u64 = shares.iter().map(|share| share.trials).sum();
        let mut decoding_time: Duration = shares.iter().map(|share| share.decoding_time).sum();
        let mut failed: Vec<_> = shares.into_iter().flat_map(|share| share.failed).collect();
        failed.sort_by_key(|&(number, _)| number);
        failed.truncate(usize::try_from(failures.max(1)).unwrap_or(usize::MAX));
        if let Some(&(last, _)) = failed.last().filter(|_| failed.len() as u64 >= failures) {
            let kept = planned.count_below(last + 1);
            decoding_time = decoding_time.mul_f64(kept as f64 / count as f64);
            count = kept;
        }
        let miscorrections =
            failed.iter().filter(|(_, verdict)| *verdict == Verdict::Miscorrected).count() as u64;
        let tally =
            Tally { trials: count, failures: failed.len() as u64, miscorrections, decoding_time, wall_time };
        Self { trials: planned.split(count).0, tally, failed }
    }

    /// The trials that it covers.
    pub fn trials(&self) -> Trials {
        self.trials
    }

    /// Their counts.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// The numbers of those that did not decode, in rising order.
    pub fn failed(&self) -> &[(u64, Verdict)] {
        &self.failed
    }
}
