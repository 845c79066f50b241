//! Bad input gets an error that names its cause and place.

use codes::gf::Field;
use codes::hermitian_ring::{Curve, Function};
use codes::{Channel, Code, Error, Message, Word, seeded};

#[track_caller]
fn refused<T>(result: Result<T, Error>, cause: &str) {
    let message = result.err().expect("this must be refused").to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn impossible_codes() {
    let (field, curve) = (Field::new(7).unwrap(), Curve::hermitian(2).unwrap());
    refused(Code::hermitian(6, 1), "not a prime power");
    refused(Code::hermitian(1 << 31, 1), "above the limit");
    refused(Code::hermitian(2, 8), "m = 8 must be below the length n = 8");
    refused(Code::hermitian(2, usize::MAX), "must be below");
    refused(Code::reed_solomon(field, 2, &[1, 0, 3, 0]), "point 0 is repeated, at positions 1 and 3");
    refused(Code::reed_solomon(field, 1, &[1, 7]), "point 7 at position 1 does not exist");
    refused(Code::reed_solomon(field, 0, &[1, 2]), "k = 0");
    refused(Code::reed_solomon(field, 3, &[1, 2]), "k = 3");
    refused(Code::new(&curve, &[], &[0]), "at least one point");
    refused(Code::new(&curve, &[usize::MAX], &[0]), "the points are 0 to 7");
    refused(Code::new(&curve, &[0], &[]), "at least one row");
    let code = Code::new(&curve, &[0, 1], &[0, 1]).unwrap();
    refused(code.interleaved(0), "at least one row");
    refused(code.interleaved((1 << 24) + 1), "33554434 × 2 symbols");
    refused(code.interleaved(usize::MAX), "above the limit");
}

#[test]
fn work_past_the_limits() {
    let code = Code::hermitian(64, 100_000).unwrap();
    refused(code.interleaved(257), "257 × 262144");
    refused(code.generator_matrix(0), "matrix entries");
    refused(code.parity_check_matrix(0), "matrix entries");
    let scattered: Vec<_> = (0..code.length()).step_by(2).collect();
    let code = Code::new(code.curve(), &scattered, &[100_000]).unwrap();
    let word = Word::new(vec![vec![0; code.length()]]).unwrap();
    refused(code.systematic(), "matrix entries");
    refused(code.information_positions(0), "matrix entries");
    refused(code.unencode(&word), "matrix entries");
    refused(code.syndrome(&word), "matrix entries");
    refused(code.word_with_syndrome(&[vec![0; code.length() - code.dimension(0)]]), "matrix entries");
}

#[test]
fn input_that_does_not_fit_the_code() {
    let code = Code::hermitian(2, 2).unwrap().interleaved(2).unwrap();
    refused(Word::new(vec![]), "at least one row");
    refused(Word::with_erasures(vec![vec![None], vec![]]), "row 1 has 0 symbols, but must have 1");
    refused(code.encode(&Message::new(vec![vec![0, 0]])), "1 rows were given, but the code has h = 2");
    refused(code.encode(&Message::new(vec![vec![0; 2], vec![0; 3]])), "row 1 has 3 symbols, but must have 2");
    refused(code.functions(&Message::new(vec![vec![0, 4], vec![0, 0]])), "symbol 4 in row 0 at position 1");
    refused(code.check_word(&Word::new(vec![vec![]; 2]).unwrap()), "row 0 has 0 symbols, but must have 8");
    refused(code.word_with_syndrome(&[vec![0; 6], vec![0; 5]]), "row 1 has 5 symbols, but must have 6");
    refused(code.parity_check_matrix(2), "no row 2");

    let mut word = Word::new(vec![vec![0; 8]; 2]).unwrap();
    word.set(1, 5, 4);
    refused(Channel::bursts(1).transmit(&code, &word, &mut seeded(0)), "at position 5 is outside GF(4)");
    word.erase(1, 5);
    assert_eq!(code.check_word(&word), Ok(()));
    refused(code.unencode(&word), "row 1 at position 5 is erased");
    refused(code.syndrome(&word), "row 1 at position 5 is erased");

    let (one, y) = (Function::one(code.curve()), Function::monomial(code.curve(), 0, 1));
    refused(code.message_of(&[one.clone(), y]), "row 1 has the degree 3, above m = 2");
    refused(code.evaluate(&[Function::one(&Curve::line(code.field())), one]), "row 0 is on another curve");
}

#[test]
fn impossible_channels() {
    let code = Code::hermitian(2, 2).unwrap().interleaved(2).unwrap();
    let full = Channel::bursts(3).with_erased_columns(2).with_erased_symbols(6);
    assert_eq!(full.check(&code), Ok(()));
    refused(full.with_erased_symbols(7).check(&code), "7 erased symbols do not fit into the 6");
    refused(full.with_erased_columns(6).check(&code), "3 errors and 6 erased columns");
    refused(full.with_erased_columns(usize::MAX).check(&code), "do not fit");
    refused(Channel::low_rank(9, 1).check(&code), "9 errors");
    refused(Channel::low_rank(2, 0).check(&code), "rank");
    for probability in [f64::NAN, -0.1, 1.1, f64::INFINITY] {
        refused(Channel::memoryless(probability).check(&code), "not from 0 to 1");
    }
}
