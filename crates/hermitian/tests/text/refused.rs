//! Bad input ends in an error with the cause and the line, after the good words before it.

use hermitian::text::Error;

use crate::{read, utf16};

/// Checks that `input` gives `good` blocks of two rows of three symbols, and then an error that starts so.
#[track_caller]
fn assert_refused(input: impl AsRef<[u8]>, good: usize, start: &str) {
    let (blocks, error) = read(input, 16, &[3, 3]);
    let message = error.expect("the input was accepted").to_string();
    assert!(message.starts_with(start), "{message}");
    assert_eq!(blocks.len(), good, "{message}");
}

#[test]
fn bad_entries_on_the_first_line_and_later() {
    for (entry, cause) in [
        ("16", "16, outside the field, whose symbols are 0 to 15"),
        ("65537", "65537, outside the field"),
        ("4294967297", "4294967297, outside the field"),
        ("1e400", "1e400, outside the field"),
        ("-1", "-1, a negative number"),
        ("2.5", "2.5, a fractional number"),
        ("1.0000000000000000000001", "1.0000000000000000000001, a fractional number"),
        ("1e-400", "1e-400, a fractional number"),
        ("x", "\"x\", not a number"),
        ("1O", "\"1O\", not a number"),
        ("0x10", "0x10 = 16, outside the field"),
        ("0x100000001", "0x100000001, outside the field"),
        ("0x", "\"0x\", not a number"),
        ("0x+3", "\"0x+3\", not a number"),
        ("-0x3", "\"-0x3\", not a number"),
        ("0f", "\"0f\", not a number; symbols are decimal integers, or hexadecimal ones with the prefix 0x"),
        ("z4^2", "\"z4^2\", not a number"),
        ("nan", "\"nan\", not a number"),
        ("#N/A", "\"#N/A\", not a number"),
        ("?", "an erasure"),
        ("null", "an erasure"),
    ] {
        for place in 0..3 {
            let mut row = ["1", "2", "3"];
            row[place] = entry;
            let (row, place) = (row.join(","), place + 1);
            assert_refused(format!("{row}\n1,2,3\n"), 0, &format!("line 1: entry {place} is {cause}"));
            assert_refused(
                format!("1,2,3\r\n4,5,6\r\n\r\n{row}"),
                1,
                &format!("line 4: entry {place} is {cause}"),
            );
        }
    }
}

#[test]
fn a_bad_first_row_is_no_title() {
    for row in [
        "1 2x3",
        "a b 3",
        "nan nan nan",
        "word one: 1 2 3",
        "1 2 3 is the first row of all",
        "１ ２ ３",
        "[a b c]",
        "words = [",
    ] {
        assert_refused(format!("{row}\n1 2 3\n4 5 6\n"), 0, "line 1: entry");
    }
    assert_refused("1 2 3\n4 5 6\nA title\n1 2 3\n4 5 6\n", 1, "line 3: entry 1 is \"A\"");
}

#[test]
fn rows_of_the_wrong_length() {
    assert_refused("1 2\n", 0, "line 1: the row is too short: expected 3 symbols, found 2");
    assert_refused("1 2 3\r1 2 3\r1,2,", 1, "line 3: the row is too short");
    assert_refused("[[1,2,3],\n[1,\n2]]", 0, "line 2: the row is too short");
    assert_refused("[]", 0, "line 1: the row is too short: expected 3 symbols, found 0");
    assert_refused("1 2 3 4 5 6\n", 0, "line 1: the row is too long: expected 3 symbols, found 6");
    assert_refused(
        "0,1,2,3\n1,4,5,6\n",
        0,
        "line 1: the row is too long: expected 3 symbols, found 4 (if the",
    );
}

#[test]
fn cells() {
    assert_refused("1,,2,3\n", 0, "line 1: entry 2 is an empty cell");
    assert_refused(";1;2;3\n", 0, "line 1: entry 1 is an empty cell");
    assert_refused("\"1\",\"2\",\"\",\"3\"\n", 0, "line 1: entry 3 is an empty cell");
    assert_refused("1\t\t3\n", 0, "line 1: entry 2 is an empty cell");
    assert_refused("1,0;2\n", 0, "line 1: commas and semicolons are mixed before entry 3");
}

#[test]
fn an_index_column_is_never_taken_for_symbols() {
    assert_refused(",c0,c1\n0,1,2\n1,3,4\n", 0, "line 2: the row is too short");
    assert_refused(",0,1\n0,1,2\n1,3,4\n", 0, "line 1: entry 1 is an empty cell");
    let (_, error) = read("0,1,2\n1,2,3\n4,5,6\n", 16, &[3, 3]);
    assert!(
        error
            .unwrap()
            .to_string()
            .ends_with("line 1 (0, 1, 2, ...) was read as symbols, so remove it if it is a header")
    );
}

#[test]
fn columns_out_of_order() {
    assert_refused("c1,c10,c2\n1,2,3\n4,5,6\n", 0, "line 1: the header is out of order at entry 3");
}

#[test]
fn elisions() {
    assert_refused("[[1 ... 3]\n [4 ... 6]]", 0, "line 1: `...` stands for omitted symbols");
    assert_refused("array([[1, 2, 3],\n[1, 2, 3],\n...,\n[4, 5, 6]])", 1, "line 3: `...`");
}

#[test]
fn brackets() {
    assert_refused("[[1,2,3],\n[4,5,6]", 1, "line 1: unbalanced brackets: the `[` here is never closed");
    assert_refused("[[1,2,3],\n[4,5,1", 0, "line 2: unbalanced brackets: the `[` here is never closed");
    assert_refused("[1,2,3]\n[4,5,6]]", 1, "line 2: unbalanced brackets: `]` has no");
    assert_refused("[1,2,3)", 0, "line 1: unbalanced brackets: `)` has no");
    assert_refused("[1 2 3\n[4 5 6]", 0, "line 2: unbalanced brackets: symbols and lists");
    assert_refused("[[1,2,3],4,5,6]", 0, "line 1: unbalanced brackets: symbols and lists");
    assert_refused("array([[1,2,3],[4,5,6]], dtype=int\narray([[1,2,3],[4,5,6]])", 1, "line 1: unbalanced");
    assert_refused("[".repeat(100), 0, "line 1: brackets are nested more than 16 deep");
    assert_refused(
        "GF([[1,2,3],[4,5,6]], order=2^3)",
        0,
        "line 1: the array is over a field of order 2^3, not 16",
    );
}

#[test]
fn words_of_the_wrong_height() {
    let cut_off =
        |line| format!("line {line}: the word that starts here is cut off: expected 2 rows, found 1");
    assert_refused("1 2 3\n4 5 6\n\n1 2 3\n", 1, &cut_off(4));
    assert_refused("1 2 3\n4 5 6\n\n1 2 3\n\n1 2 3\n4 5 6\n", 1, &cut_off(4));
    assert_refused("[[1,2,3]]\n[[1,2,3],[4,5,6]]", 0, &cut_off(1));
    assert_refused("[1,2,3]\n[[1,2,3],[4,5,6]]", 0, &cut_off(1));
    assert_refused("[[[1,2,3],[4,5,6],\n[1,2,3],[4,5,6]]]", 1, "line 2: a matrix in this list");
    assert_refused(
        "[\n[1 2 3]  [1 2 3]\n[4 5 6]  [4 5 6]\n[7 8 9], [7 8 9]\n]",
        1,
        "line 3: a matrix in this list",
    );
}

#[test]
fn inputs_without_rows() {
    for input in ["", "\n", "\u{feff}", "# nothing\n", ",,,\r\n \t\n"] {
        assert_refused(input, 0, "the input is empty");
    }
    assert_refused("\nc0,c1,c2", 0, "line 2: this line is not a row of integers");
    assert!(matches!(read("1", 16, &[]).1, Some(Error::EmptyShape)));
    assert!(matches!(read("1", 16, &[1, 0]).1, Some(Error::EmptyShape)));
    assert!(matches!(read("1", 16, &[usize::MAX]).1, Some(Error::Line { line: 1, .. })));
}

#[test]
fn binary_input() {
    assert_refused(b"\x93NUMPY\x01\x00v\x00{'descr'", 0, "line 1: the byte 0x01 is not text");
    assert_refused(b"PK\x03\x04", 0, "line 1: the byte 0x03 is not text");
    assert_refused(b"1 2 3\n4 5 6\n# \0\0", 1, "line 3: the byte 0x00 is not text");
    let text = utf16("\u{feff}1 2 3\n4 5 12", u16::to_le_bytes);
    assert_refused(&text[..text.len() - 1], 0, "line 2: entry 3 is");
}
