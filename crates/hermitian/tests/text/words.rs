//! Words and messages of a code, read and written.

use codes::{Code, Message, Word};
use gf::Field;
use hermitian::text::{Error, Fault, Reader, Writer};

/// Two rows of length 3 and dimension 2 over GF(257).
fn code() -> Code {
    Code::reed_solomon(Field::new(257).unwrap(), 2, &[0, 1, 2]).unwrap().interleaved(2).unwrap()
}

#[test]
fn erasures_are_read_and_written() {
    let word = Word::with_erasures(vec![vec![None, Some(256), Some(0)], vec![Some(10), None, None]]).unwrap();
    for input in ["? 256 0\n10 ? ?\n", "[[null,256,0],[10,null,null]]", "[(None, 256, 0), (10, '?', None)]"] {
        let words: Result<Vec<_>, _> = Reader::words(input.as_bytes(), &code()).collect();
        assert_eq!(words.unwrap(), std::slice::from_ref(&word));
    }
    let mut writer = Writer::new(Vec::new());
    writer.word(&word).unwrap();
    writer.word(&word).unwrap();
    assert_eq!(writer.into_inner(), b"? 256 0\n10 ? ?\n\n? 256 0\n10 ? ?\n");
}

#[test]
fn a_failure_keeps_its_place_and_is_no_message() {
    let message = Message::new(vec![vec![1, 20], vec![0, 256]]);
    let mut writer = Writer::new(Vec::new());
    writer.message(&message).unwrap();
    writer.failure(&code()).unwrap();
    let text = writer.into_inner();
    assert_eq!(text, b"1 20\n0 256\n\n? ?\n? ?\n");

    let mut reader = Reader::messages(text.as_slice(), &code());
    assert_eq!(reader.next().unwrap().unwrap(), message);
    assert!(matches!(
        reader.next(),
        Some(Err(Error::Line { line: 4, fault: Fault::Erasure { entry: 1 }, .. }))
    ));
}
