//! Files as people save them give the same blocks as clean ones.

use std::fs;

use crate::{Block, read, utf16};

/// Ways to write [`two_blocks`].
pub const FORMS: &[&str] = &[
    "1 2 3\n4 5 6\n\n0 10 15\n7 8 9\n",
    "1 2 3\n4 5 6\n0 10 15\n7 8 9",
    "\n\n  1  2  3 \n\n4 5 6\n\n0 10 15\n\n7 8 9\n\n\n",
    "1 2 3\n4 5 6\n\n0 10 15\n\n7 8 9\n",
    "1,2,3\r\n4,5,6\r\n,,\r\n0,10,15\r\n7,8,9\r\n",
    "1;2;3;\r4; 5; 6;;\r;;;\r0 ;10 ;15\r7;8;9;\r",
    "1\t2\t3\t\n\t4\t5\t6\n\t\t\n0\t\t10\t15\n7,\t8,\t9\n",
    "\"1\",\"2\",\"3\"\n'4','5','6'\n\"\",\"\"\n\"0,10,15\"\n\"[7, 8, 9]\"\n",
    "# 9 9 9\n1 2 3 # [first\n4 5 6#\n#\n0 10 15\n7 8 9 # end",
    "+1 02 3.\n4.0 5.00e+00 60e-1\n-0.0 1.000000000000000000e+01 1.5E1\n7 8 0000009\n",
    "\u{feff}1\u{a0}2 3\u{a0}\n4 5 6\n\u{feff}0 10 15\n7 8 9\n",
    "```text\n1 2 3\n4 5 6\n0 10 15\n7 8 9\n```\n",
    "0x1 0x02 0X3\n4 0x5 6\n\n['0x0', '0xa', '0xF']\n0x7,0x8,0x0009\n",
    "RS 15, modulus 0x13 and root 0x2\n1 2 3\n4 5 6\n0 10 15\n7 8 9\n",
    "(1, 2, 3)\n(4, 5, 6)\n(0, 10, 15)\n(7, 8, 9)\n",
    "[1 2 3]\n[4 5 6]\n\n[ 0 10 15]\n[ 7  8  9]\n",
    "[[1,2,3],[4,5,6]]\n[[0,10,15],[7,8,9]]\n",
    "[[1 2 3] [4 5 6]] [[0 10 15] [7 8 9]]",
    "[\n  [1, 2, 3], [4, 5, 6],\n  [0, 10, 15], [7, 8, 9,],\n]",
    "[\n[1 2 3]  [ 0 10 15]\n[4 5 6], [ 7  8  9]\n]\n",
    "(\n[1 2 3]\n[4 5 6],\n\n[ 0 10 15]\n[ 7  8  9]\n)\n",
    "array([[1, 2, 3],\n [4, 5, 6]],\n shape=(2, 3), dtype=uint8)\nnp.array([[0, 10, 15], [7, 8, 9]], dtype='int')",
    "[GF([1, 2, 3], order=2^4), GF([4, 5, 6], order=16), vector((0, 10, 15)), array([7, 8, 9])]",
    ",0,1,2\n0,1,2,3\n1,4,5,6\n2,0,10,15\n30,7,8,9\n",
    "\t0\t1\t2\n0\t1\t2\t3\n1\t4\t5\t6\n2\t0\t10\t15\n3\t7\t8\t9\n",
    "\"\",\"V1\",\"V2\",\"V3\"\n\"a\",1,2,3\n\"b\",4,5,6\n\"c\",0,10,15\n\"d\",7,8,9\n",
    "Received words 2026\n=====\n\nc0,c1,c2\n1,2,3\n4,5,6\n0,10,15\n7,8,9\n",
];

pub fn two_blocks() -> Vec<Block> {
    vec![vec![vec![1, 2, 3], vec![4, 5, 6]], vec![vec![0, 10, 15], vec![7, 8, 9]]]
}

#[track_caller]
fn assert_reads(input: &[u8], lengths: &[usize], expected: &[Block]) {
    let (blocks, error) = read(input, 16, lengths);
    assert!(error.is_none() && blocks == expected, "{}: {blocks:?}, {error:?}", input.escape_ascii());
}

#[test]
fn every_form_in_every_encoding() {
    for form in FORMS {
        let marked = format!("\u{feff}{form}");
        let windows = form.replace('\n', "\r\n");
        for input in [
            form.as_bytes(),
            marked.as_bytes(),
            windows.as_bytes(),
            &utf16(&marked, u16::to_le_bytes),
            &utf16(&marked, u16::to_be_bytes),
            &utf16(form, u16::to_le_bytes),
            &utf16(form, u16::to_be_bytes),
        ] {
            assert_reads(input, &[3, 3], &two_blocks());
        }
    }
}

#[test]
fn titles_and_headers() {
    let long = "x".repeat(300);
    for title in [
        &b"Received words 2026"[..],
        b"c0,c1,c2",
        b"sep=;",
        b"Run 3,,",
        b"q=4 m=15 h=2",
        b"Table 1: words of the code (q = 4, m = 15)",
        b"Words over GF(2^4) from Anna's run, 2026-01-05 10:00",
        b"100 words received on Monday",
        b"Empfangene W\xf6rter\n# gr\xf6\xdfer",
        b"\xd1\xeb\xee\xe2\xe0",
        "受信語".as_bytes(),
        long.as_bytes(),
    ] {
        assert_reads(&[title, b"\n", FORMS[0].as_bytes()].concat(), &[3, 3], &two_blocks());
    }
}

#[test]
fn output_of_other_programs() {
    let row = |word: u16, row: u16| (0..27).map(|i| (5 * word + 3 * row + i * i + i / 3) % 16).collect();
    let expected: Vec<Block> = (0..2).map(|word| vec![row(word, 0), row(word, 1)]).collect();
    let mut files = 0;
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors/text")).unwrap() {
        let path = entry.unwrap().path();
        if !path.ends_with("README.md") {
            assert_reads(&fs::read(path).unwrap(), &[27, 27], &expected);
            files += 1;
        }
    }
    assert_eq!(files, 15);
}

#[test]
fn sage_matrices_side_by_side_in_several_bands() {
    let input = b"[\n[0 0]  [1 1]  [2 2]\n[0 1]  [1 2]  [2 3]\n[0 2], [1 3], [2 4],\n\n\
                  [3 3]  [4 4]\n[3 4]  [4 5]\n[3 5], [4 6]\n]\n";
    let expected: Vec<Block> =
        (0..5).map(|word| (0..3).map(|row| vec![word, word + row]).collect()).collect();
    assert_reads(input, &[2, 2, 2], &expected);
}

#[test]
fn rows_of_different_lengths() {
    let expected = [vec![vec![1], vec![2, 3, 4]], vec![vec![5], vec![6, 7, 8]]];
    assert_reads(b"1\n2 3 4\n\n5\n6 7 8\n", &[1, 3], &expected);
    assert_reads(b"[[[1],[2,3,4]],[[5],[6,7,8]]]", &[1, 3], &expected);
}

#[test]
fn a_counting_row_inside_the_field_is_data() {
    assert_reads(b"0,1,2\n3,4,5\n", &[3], &[vec![vec![0, 1, 2]], vec![vec![3, 4, 5]]]);
}

#[test]
fn the_largest_symbol_and_rows_longer_than_the_buffer() {
    let row: Vec<u16> = (0..100_000).map(|i| !(i as u16)).collect();
    let (blocks, error) = read(format!("{row:?}\n{row:?}"), 1 << 16, &[row.len()]);
    assert!(error.is_none() && blocks == [[row.clone()], [row]], "{error:?}");
}
