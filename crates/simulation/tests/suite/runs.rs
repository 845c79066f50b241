use std::time::Duration;

use simulation::hermitian::{Channel, Code, Decoder, Method, Options, Parameters};
use simulation::{Experiment, Point, Results, Run, Shard, Stop};

use crate::{counts, points, power, simulate};

fn on_threads(threads: usize, points: &[Point], stop: Stop) -> Results {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| Run::new(points.into(), stop, Shard::default()).unwrap().finish().unwrap())
}

/// The counts from a plain loop over the trials.
fn plain(point: &Point, trials: u64, failures: u64) -> [u64; 3] {
    let (experiment, decoder) =
        (Experiment::new(point).unwrap(), Decoder::new(point.code(), point.options()).unwrap());
    let mut counts = [0; 3];
    while counts[0] < trials && counts[1] < failures {
        let (sent, received) = experiment.transmission(counts[0]);
        let outcome = decoder.decode(&received).unwrap();
        counts[0] += 1;
        counts[1] += u64::from(outcome.message() != Some(&sent));
        counts[2] += u64::from(outcome.message().is_some_and(|message| *message != sent));
    }
    counts
}

#[test]
fn the_counts_are_those_of_a_plain_loop_on_any_number_of_threads() {
    let points = points(&[1, 3, 5]);
    for failures in [u64::MAX, 1, 37] {
        let expected: Vec<_> = points.iter().map(|point| plain(point, 400, failures)).collect();
        assert!(failures == 1 || expected[2][2] > 0 && expected[2][1] > expected[2][2]);
        for threads in [1, 2, 5] {
            let stop = Stop::default().with_trials(400).with_failures(failures);
            assert_eq!(counts(&on_threads(threads, &points, stop)), expected);
        }
    }
}

#[test]
fn words_depend_on_the_seed_and_the_trial_but_not_on_the_decoder() {
    let code = Code::hermitian(3, 8).unwrap();
    let word = |options, seed, trial| {
        let point = Point::new(&code, &options, Channel::bursts(9), seed).unwrap();
        let (sent, received) = Experiment::new(&point).unwrap().transmission(trial);
        assert_eq!(code.encode(&sent).unwrap().differences(&received).len(), 9);
        received
    };
    assert_eq!(word(power(1, 1), 1, 2), word(Options::new(Method::Unique), 1, 2));
    assert_ne!(word(power(1, 1), 1, 2), word(power(1, 1), 2, 2));
    assert_ne!(word(power(1, 1), 1, 2), word(power(1, 1), 1, 3));
}

#[test]
fn a_list_decoder_reaches_to_t_and_succeeds_with_the_sent_message_anywhere_in_the_list() {
    let code = Code::hermitian(4, 15).unwrap();
    let list = Options::new(Method::List).with_parameters(Parameters::new(4, 2).unwrap());
    let guarantee = Decoder::new(&code, &list).unwrap().reach();
    let points = Point::sweep(&code, &[list], &[Channel::bursts(3), Channel::bursts(28)], 0).unwrap();
    let reaches: Vec<_> =
        points.iter().map(|point| Experiment::new(point).unwrap().decoder().reach()).collect();
    assert!(guarantee < 28);
    assert_eq!(reaches, [guarantee, 28]);
    // The paper's Table 1 has no failure in 10,000 words at t = 28.
    assert_eq!(counts(&simulate(&points, 20, "0/1")), [[20, 0, 0]; 2]);
}

#[test]
fn a_limit_on_the_time_ends_a_run_after_at_least_one_trial() {
    let results = on_threads(2, &points(&[1, 2]), Stop::default().with_time(Duration::from_nanos(1)));
    assert!(results.iter().map(|(_, tally)| tally.trials() >= 1).eq([true, true]));
}

#[test]
fn a_sweep_has_no_repeats_and_refuses_what_does_not_fit() {
    assert_eq!(points(&[2, 3, 2]), points(&[2, 3]));
    let code = Code::hermitian(2, 3).unwrap();
    assert!(Point::new(&code, &power(1, 1), Channel::bursts(9), 0).is_err());
    assert!(Point::new(&code, &power(1, 1), Channel::memoryless(f64::NAN), 0).is_err());
    assert!(Run::new(points(&[1]), Stop::default().with_trials(u64::MAX), Shard::default()).is_err());
}
