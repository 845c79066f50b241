//! Words and messages.

use codes::gf::{Field, Gf};
use codes::{Code, Error, Message, Word};

#[test]
fn erasures_come_and_go() {
    let clean = Word::new(vec![vec![1, 2, 3], vec![4, 5, 6]]).unwrap();
    let mut word = clean.clone();
    word.erase(1, 0);
    word.erase(1, 0);
    let expected = vec![vec![Some(1), Some(2), Some(3)], vec![None, Some(5), Some(6)]];
    assert_eq!(word, Word::with_erasures(expected).unwrap());
    assert_eq!((word.get(1, 0), word.get(0, 0), word.row(1)), (None, Some(1), &[0, 5, 6][..]));
    word.set(0, 0, 1);
    assert!(word.has_erasures() && word.is_erased(1, 0));
    word.set(1, 0, 4);
    assert!(!word.has_erasures() && word == clean);
}

#[test]
fn differences_skip_erased_symbols_but_not_their_columns() {
    let a = Word::new(vec![vec![1, 1, 1, 1, 1], vec![2, 2, 2, 2, 2]]).unwrap();
    let mut b = Word::new(vec![vec![0, 1, 7, 7, 1], vec![0, 2, 2, 7, 7]]).unwrap();
    assert_eq!(a.differences(&b), [0, 2, 3, 4]);
    b.erase(0, 2);
    b.erase(0, 3);
    assert_eq!([a.differences(&b), b.differences(&a)], [[0, 3, 4]; 2]);
}

#[test]
#[should_panic(expected = "no symbol (0, 2) in a 2 × 2 word")]
fn a_position_past_the_end_does_not_reach_the_next_row() {
    Word::new(vec![vec![1, 2], vec![3, 4]]).unwrap().get(0, 2);
}

#[test]
fn typed_elements_convert_both_ways() {
    let message = Message::new(vec![vec![3, 6]]);
    let typed = message.to_elements::<Gf<7>>().unwrap();
    assert_eq!(Message::from_elements(&typed), message);
    let outside = Error::SymbolOutsideField { row: 0, position: 1, symbol: 6, order: 5 };
    assert_eq!(message.to_elements::<Gf<5>>(), Err(outside));

    let mut word = Code::reed_solomon(Field::new(7).unwrap(), 2, &[0, 1]).unwrap().encode(&message).unwrap();
    let values = [[typed[0][0], typed[0][0] + typed[0][1]]];
    assert_eq!(word.to_elements::<Gf<7>>().unwrap(), values);
    assert_eq!(Word::from_elements(&values).unwrap(), word);
    word.erase(0, 1);
    assert_eq!(word.columns_with_erasures(), 1);
    assert_eq!(word.to_elements::<Gf<7>>(), Err(Error::Erased { row: 0, position: 1 }));
}
