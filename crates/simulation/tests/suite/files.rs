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
