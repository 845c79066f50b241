//! Bad parameters and bad words.

use codes::{Code, Word};
use gf::Field;
use list_decoding::{Decoder, Error, Failure, guaranteed_radius};

#[test]
fn parameters_out_of_range_are_named() {
    let code = Code::hermitian(4, 15).unwrap();
    for (list_size, multiplicity) in [(0, 0), (3, 0), (2, 3), (1025, 1), (usize::MAX, usize::MAX)] {
        let error = Error::Parameters { list_size, multiplicity };
        assert_eq!(Decoder::new(&code, list_size, multiplicity).err(), Some(error.clone()));
        assert_eq!(guaranteed_radius(&code, list_size, multiplicity), Err(error));
    }
    assert!(matches!(Decoder::for_radius(&code, usize::MAX), Err(Error::OutOfReach { .. })));
}

#[test]
fn too_much_work_is_refused_with_the_estimate_and_the_limit() {
    let error = Decoder::new(&Code::hermitian(8, 100).unwrap(), 1000, 500).unwrap_err();
    assert!(matches!(error, Error::TooLarge { list_size: 1000, multiplicity: 500, .. }));
    assert!(error.to_string().contains("bytes, above the limit of 8.0e9"), "{error}");
}

#[test]
fn words_that_do_not_fit_or_say_too_little_are_refused() {
    let code = Code::reed_solomon(Field::new(7).unwrap(), 2, &[0, 1, 2]).unwrap().interleaved(2).unwrap();
    let decoder = Decoder::new(&code, 1, 1).unwrap();
    for rows in [vec![vec![0; 3]], vec![vec![0; 4]; 2], vec![vec![7; 3]; 2]] {
        assert!(matches!(decoder.decode(&Word::new(rows).unwrap()), Err(Failure::Refused(Error::Code(_)))));
    }
    let word = Word::with_erasures(vec![vec![Some(1); 3], vec![None, Some(1), None]]).unwrap();
    assert_eq!(decoder.decode(&word), Err(Failure::TooManyErasures { row: 1 }));
}

#[test]
fn rows_combine_only_as_far_as_the_reach_and_the_limit_allow() {
    let code = Code::reed_solomon(Field::new(7).unwrap(), 1, &[0, 1, 2, 3]).unwrap().interleaved(64).unwrap();
    let word = Word::new(vec![vec![1, 1, 2, 2]; 64]).unwrap();
    let decoder = Decoder::for_radius(&code, 3).unwrap();
    assert_eq!(decoder.decode(&word).unwrap().candidates().len(), 2);
    let refusal = decoder.with_reach(4).decode(&word);
    assert!(matches!(
        refusal,
        Err(Failure::Refused(Error::ListTooLong { row: 12, reach: 4, limit: 4096, .. }))
    ));
}
