use std::collections::BTreeSet;

use simulation::hermitian::codes::rand_core::Rng;
use simulation::hermitian::{Channel, Code, seeded};
use simulation::{Error, Point, Results, Shard, Tally, Trials};

use crate::{counts, points, power, simulate};

fn numbers(trials: Trials) -> BTreeSet<u64> {
    (0..trials.count()).map(|index| trials.first() + index * trials.step()).collect()
}

#[test]
fn shards_merge_to_the_whole_run_whether_counted_from_0_or_1() {
    let points = points(&[3, 4]);
    for shards in [["2/3", "0/3", "1/3"], ["1/3", "2/3", "3/3"], ["0/2", "1/4", "3/4"]] {
        let mut merged = Results::default();
        for shard in shards {
            merged.merge(&simulate(&points, 100, shard)).unwrap();
        }
        assert_eq!(counts(&merged), counts(&simulate(&points, 100, "0/1")));
        assert_eq!((merged.gaps(), merged.to_csv().lines().count()), (vec![], 3));
    }
    for text in ["4/3", "0/0", "1", "-1/2", "1/2/3", "0/1000001"] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}

#[test]
fn a_missing_shard_is_a_gap() {
    let points = points(&[3]);
    let mut merged = simulate(&points, 30, "0/3");
    merged.merge(&simulate(&points, 30, "2/3")).unwrap();
    let gaps: Vec<_> = merged.gaps().into_iter().map(|gap| (gap.trials, gap.shards)).collect();
    assert_eq!(gaps, [(10, vec![Shard::new(1, 3).unwrap()])]);
}

#[test]
fn overlaps_and_mismatches_are_refused_and_change_nothing() {
    let ours = simulate(&points(&[3]), 20, "0/2");
    let refusal = |degree, options, channel, seed, shard| {
        let point = Point::new(&Code::hermitian(2, degree).unwrap(), &options, channel, seed).unwrap();
        let mut merged = ours.clone();
        let error = merged.merge(&simulate(&[point], 20, shard)).unwrap_err();
        assert_eq!(merged, ours);
        error.to_string()
    };
    let bursts = Channel::bursts(3);
    assert!(refusal(3, power(1, 1), bursts, 7, "1/3").starts_with("overlap: trial 4 "));
    assert!(refusal(4, power(1, 1), bursts, 7, "1/2").contains("the code differs"));
    assert!(refusal(3, power(1, 1), bursts, 8, "1/2").contains("the seed differs"));
    assert!(refusal(3, power(2, 1), bursts, 7, "1/2").contains("the decoder differs"));
    assert!(refusal(3, power(1, 1), bursts.with_erased_columns(1), 7, "1/2").contains("the channel differs"));
}

#[test]
fn the_bookkeeping_is_that_of_sets_of_numbers() {
    let (point, mut rng) = (&points(&[3])[0], seeded(1));
    let mut draw = || Trials::new(rng.next_u64() % 24, 1 + rng.next_u64() % 4, rng.next_u64() % 7).unwrap();
    for _ in 0..500 {
        let (mut results, mut done) = (Results::default(), BTreeSet::new());
        for _ in 0..12 {
            let trials = draw();
            match results.missing(point, trials) {
                Ok(missing) => assert!(missing.into_iter().flat_map(numbers).eq(&numbers(trials) - &done)),
                Err(error) => {
                    assert!(matches!(error, Error::OtherShards(_)) && !numbers(trials).is_disjoint(&done))
                }
            }
            let recorded = results.record(point, trials, Tally::new(trials.count(), 0, 0).unwrap());
            assert_eq!(recorded.is_ok(), numbers(trials).is_disjoint(&done));
            if recorded.is_ok() {
                done.extend(numbers(trials));
            }
            assert_eq!(results.tally(point).trials(), done.len() as u64);
        }
        assert_eq!(counts(&Results::from_csv(results.to_csv().as_bytes()).unwrap()), counts(&results));
    }
}
