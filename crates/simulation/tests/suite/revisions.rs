//! Counts of the release beside those of today.

use std::fs;

use itertools::Itertools;
use simulation::hermitian::gf::Field;
use simulation::hermitian::{Channel, Code, Method, Options};
use simulation::{Error, Experiment, Point, ResultFile, Results, plot};

use crate::{counts, power, simulate, start};

const RELEASED: &str = include_str!("../vectors/first-revision.csv");

fn released() -> Results {
    Results::from_csv(RELEASED.as_bytes()).unwrap()
}

fn point(options: Options, errors: usize) -> Point {
    let code = Code::hermitian(3, 8).unwrap().interleaved(2).unwrap();
    Point::new(&code, &options, Channel::bursts(errors), 0).unwrap()
}

fn auto() -> Options {
    Options::default().with_parameters(power(2, 1).parameters().unwrap())
}

#[test]
fn a_decoder_keeps_its_counts_or_has_a_new_revision() {
    let stored = released();
    assert_eq!(stored.to_csv(), RELEASED);
    for (old, tally) in stored.iter() {
        let new = point(*old.options(), old.channel().errors().unwrap());
        let has_changed = old.options().method() == Method::Auto || old.options().reach().is_some();
        assert_eq!((old.revision(), new != *old), (1, has_changed), "{old}");
        if has_changed {
            assert!(matches!(Experiment::new(old), Err(Error::OtherRevision(_))));
        } else {
            assert_eq!(
                counts(&simulate(&[new], 40, "0/1")),
                [[40, tally.failures(), tally.miscorrections()]]
            );
        }
    }
}

#[test]
fn algorithm_1_has_a_new_revision_only_where_an_answer_can_be_undetermined() {
    let revision = |code: &Code, channel| Point::new(code, &power(4, 1), channel, 0).unwrap().revision();
    // The designed distance is 63, and the genus 6.
    let curve = Code::hermitian(4, 1).unwrap();
    let erasing = Channel::bursts(56).with_erased_columns(1);
    let channels = [Channel::bursts(56), Channel::bursts(57), erasing, Channel::memoryless(0.5)];
    assert_eq!(channels.map(|channel| revision(&curve, channel)), [1, 2, 2, 2]);
    let line = Code::reed_solomon(Field::new(64).unwrap(), 2, &(0..64).collect_vec()).unwrap();
    assert_eq!(channels.map(|channel| revision(&line, channel)), [1; 4]);

    let points = crate::points(&[3, 4]);
    assert_eq!([points[0].revision(), points[1].revision()], [1, 2]);
    assert!(simulate(&points, 1, "0/1").kept_apart(&points).is_empty());
}

#[test]
fn resuming_goes_on_with_unchanged_decoders_and_starts_the_others_anew() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("run.csv");
    fs::write(&path, RELEASED).unwrap();
    let stored = released();
    let points = stored.iter().map(|(point, _)| point.clone()).collect_vec();
    start(&points, 50, "0/1").with_result_file(ResultFile::open(&path).unwrap()).unwrap().finish().unwrap();

    let resumed = Results::read(&path).unwrap();
    let trials = counts(&resumed).iter().map(|counts| counts[0]).collect_vec();
    assert_eq!(trials, [40, 40, 50, 50, 50, 50, 50, 50, 40, 50, 50, 50]);
    assert_eq!(resumed.tally(&points[1]), stored.tally(&points[1]));
    assert_eq!(resumed.kept_apart(resumed.iter().map(|(point, _)| point)).len(), 2);

    // Without their revision, the new rows must not pass for old ones.
    let error = Results::from_csv(resumed.to_csv().replace("revision", "note").as_bytes()).unwrap_err();
    assert!(error.to_string().starts_with("line 11: the row does not match its checksum"), "{error}");
}

#[test]
fn merges_and_plots_keep_revisions_apart() {
    let (mut merged, new) = (released(), simulate(&[point(auto(), 9)], 40, "0/1"));
    let svg = plot::failure_rates(&[released(), new.clone()], None).unwrap();
    assert_eq!((svg.matches("auto, ℓ = 2, s = 1").count(), svg.matches("s = 1, revision 1").count()), (2, 1));
    assert!(merged.kept_apart(released().iter().map(|(point, _)| point)).is_empty());
    merged.merge(&new).unwrap();
    assert_eq!(counts(&merged), [counts(&released()), counts(&new)].concat());
}

#[test]
fn a_run_is_told_what_it_does_not_resume() {
    let said =
        |options: &[Options]| released().kept_apart(&options.iter().map(|&o| point(o, 9)).collect_vec());
    assert!(said(&[auto()])[0].starts_with("the counts of (auto, ℓ = 2, s = 1, revision 1) are kept apart"));
    assert!(said(&[Options::new(Method::Power)])[0].ends_with("default choice of ℓ and s in this version"));
    assert!(said(&[power(3, 2), Options::new(Method::Unique), Options::default()]).is_empty());
    assert!(said(&[power(2, 1), Options::new(Method::Power)]).is_empty());
}

#[test]
fn a_column_of_the_user_may_have_the_name_of_an_optional_one() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("run.csv");
    for results in [released(), simulate(&[point(auto(), 9)], 5, "0/1")] {
        let text = results.to_csv();
        for cells in [",27,0.05\n", ",27,\n", ",,mine\n"] {
            fs::write(&path, text.replace('\n', cells).replacen(cells, ",n,alpha\n", 1)).unwrap();
            assert_eq!(Results::read(&path).unwrap().to_csv(), text);
            assert!(ResultFile::open(&path).unwrap_err().to_string().contains("notes or columns"));
        }
    }
}
