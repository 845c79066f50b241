use std::fs;
use std::path::Path;

use simulation::{Point, ResultFile, Results};

use crate::{counts, points, simulate, start};

fn resume(points: &[Point], trials: u64, shard: &str, path: &Path) -> Results {
    let run = start(points, trials, shard).with_result_file(ResultFile::open(path).unwrap()).unwrap();
    run.with_failure_file(path.with_extension("words")).unwrap().finish().unwrap();
    Results::read(path).unwrap()
}

#[test]
fn a_run_and_its_shards_can_be_extended() {
    let (directory, points) = (tempfile::tempdir().unwrap(), points(&[3, 4]));
    let mut merged = Results::default();
    for (shard, name) in [("0/2", "a.csv"), ("1/2", "b.csv")] {
        let path = directory.path().join(name);
        for trials in [1, 50, 50] {
            resume(&points, trials, shard, &path);
        }
        merged.merge(&resume(&points, 121, shard, &path)).unwrap();
    }
    assert_eq!(counts(&merged), counts(&simulate(&points, 121, "0/1")));
}

#[test]
fn files_that_are_cut_anywhere_resume_to_the_same_counts_and_words() {
    let (directory, points) = (tempfile::tempdir().unwrap(), points(&[3, 4]));
    let (path, words) = (directory.path().join("run.csv"), directory.path().join("run.words"));
    let expected = counts(&resume(&points, 6, "0/1", &path));
    let (table, failed) = (fs::read(&path).unwrap(), fs::read_to_string(&words).unwrap());
    assert_eq!(failed.matches("# trial").count() as u64, expected[0][1] + expected[1][1]);
    for length in (0..table.len()).rev().step_by(11) {
        fs::write(&path, &table[..length]).unwrap();
        assert_eq!(counts(&resume(&points, 6, "0/1", &path)), expected, "{length}");
        assert_eq!(fs::read_to_string(&words).unwrap(), failed);
    }
    for length in (0..failed.len()).rev().step_by(3) {
        fs::write(&words, &failed.as_bytes()[..length]).unwrap();
        start(&points, 6, "0/1").with_failure_file(&words).unwrap().finish().unwrap();
        assert_eq!(fs::read_to_string(&words).unwrap(), failed, "{length}");
    }
}

#[test]
fn a_cancelled_run_keeps_what_it_has_done() {
    let (directory, points) = (tempfile::tempdir().unwrap(), points(&[3]));
    let path = directory.path().join("run.csv");
    let run = start(&points, 1 << 39, "0/1").with_result_file(ResultFile::open(&path).unwrap()).unwrap();
    let progress = run.take(2).last().unwrap().unwrap();
    assert!(!progress.is_finished);
    assert_eq!(Results::read(&path).unwrap().tally(&points[0]).trials(), progress.tally.trials());
}

#[test]
fn a_file_stays_locked_across_saves() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("run.csv");
    let mut file = ResultFile::open(&path).unwrap();
    for _ in 0..2 {
        assert!(ResultFile::open(&path).unwrap_err().to_string().contains("another run"));
        file.save().unwrap();
    }
    drop(file);
    assert!(ResultFile::open(&path).is_ok());
}

#[test]
fn nothing_that_a_file_holds_is_overwritten() {
    let (directory, points) = (tempfile::tempdir().unwrap(), points(&[3]));
    let path = directory.path().join("notes.csv");
    let ours = simulate(&points, 5, "0/1").to_csv();
    for contents in ["name,age\nx,3\n".into(), format!("My title\n{ours}"), ours.replace('\n', ",note\n")] {
        fs::write(&path, &contents).unwrap();
        assert!(ResultFile::open(&path).is_err());
        assert!(start(&points, 5, "0/1").with_failure_file(&path).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), contents);
    }
    assert!(ResultFile::open(directory.path()).is_err());

    fs::write(&path, ours).unwrap();
    let mut file = ResultFile::open(&path).unwrap();
    assert!(file.replace(simulate(&points, 4, "0/1")).is_err());
    assert!(file.replace(simulate(&points, 6, "0/1")).is_ok());
}

#[test]
fn a_copy_that_a_crash_has_left_alone_is_recovered() {
    let (directory, points) = (tempfile::tempdir().unwrap(), points(&[3]));
    let [path, copy] = ["run.csv", ".run.csv.saving"].map(|name| directory.path().join(name));
    let saved = simulate(&points, 50, "0/1").to_csv();
    // An empty file is what a second crash leaves, in the middle of the recovery.
    for has_empty_file in [false, true] {
        fs::write(&copy, &saved).unwrap();
        if has_empty_file {
            fs::write(&path, "").unwrap();
        }
        assert_eq!(Results::read(&path).unwrap().to_csv(), saved);
        let file = ResultFile::open(&path).unwrap();
        assert_eq!([file.results().to_csv(), fs::read_to_string(&path).unwrap()], [&*saved; 2]);
        assert!(!copy.exists() && ResultFile::open(&path).is_err());
        fs::remove_file(&path).unwrap();
    }
}

#[test]
fn a_copy_that_is_torn_or_in_use_is_not_taken() {
    let (directory, points) = (tempfile::tempdir().unwrap(), points(&[3]));
    let [path, copy] = ["run.csv", ".run.csv.saving"].map(|name| directory.path().join(name));
    fs::write(&copy, [0; 100]).unwrap();
    let expected = counts(&simulate(&points, 9, "0/1"));
    assert_eq!(counts(&resume(&points, 9, "0/1", &path)), expected);
    fs::write(&copy, simulate(&points, 4, "0/1").to_csv()).unwrap();

    let alive = ResultFile::open(&path).unwrap();
    assert_eq!(counts(alive.results()), expected);
    fs::rename(&path, &copy).unwrap();
    assert!(ResultFile::open(&path).unwrap_err().to_string().contains("another run"));
}

#[test]
fn a_reader_waits_for_a_file_that_is_being_replaced() {
    let directory = tempfile::tempdir().unwrap();
    let [path, aside] = ["run.csv", "aside"].map(|name| directory.path().join(name));
    let results = simulate(&points(&[3]), 5, "0/1");
    fs::write(&aside, results.to_csv()).unwrap();
    std::thread::scope(|scope| {
        let reader = scope.spawn(|| Results::read(&path));
        std::thread::sleep(std::time::Duration::from_millis(20));
        fs::rename(&aside, &path).unwrap();
        assert_eq!(counts(&reader.join().unwrap().unwrap()), counts(&results));
    });
}
