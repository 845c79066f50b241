//! Snapshots of the decoder's intermediate matrices. Copy one of these tests to snapshot your own.

use ipd::codes::{Code, Word};
use ipd::{Decoder, Parameters};

#[test]
fn q2_interleaved_with_multiplicity() {
    let code = Code::hermitian(2, 3).unwrap().interleaved(2).unwrap();
    let word = Word::new(vec![vec![1, 1, 1, 1, 3, 1, 1, 1], vec![0, 0, 1, 1, 0, 2, 3, 3]]).unwrap();
    let decoder = Decoder::new(&code, Parameters::new(2, 2).unwrap()).unwrap();
    let trace = decoder.trace(&word).unwrap();
    assert_eq!(trace.locator().degree(), Some(decoder.decode(&word).unwrap().locator_degree()));
    insta::assert_snapshot!(trace);
}

#[test]
fn q3_classical() {
    let code = Code::hermitian(3, 5).unwrap();
    let row = [[4; 9], [4, 0, 4, 4, 7, 4, 1, 4, 4], [4, 4, 2, 4, 4, 8, 4, 3, 4]].concat();
    let word = Word::new(vec![row]).unwrap();
    let trace = Decoder::new(&code, Parameters::classical(2).unwrap()).unwrap().trace(&word).unwrap();
    assert_eq!(trace.locator(), code.curve().locator(&[10, 13, 15, 20, 23, 25], 1).unwrap());
    insta::assert_snapshot!(trace);
}

#[test]
fn a_single_matrix() {
    let code = Code::hermitian(2, 1).unwrap();
    let word = Word::new(vec![vec![0, 0, 0, 1, 0, 0, 0, 0]]).unwrap();
    let trace = Decoder::new(&code, Parameters::COLLABORATIVE).unwrap().trace(&word).unwrap();
    insta::assert_snapshot!(trace.reduced());
}
