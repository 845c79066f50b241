//! `--binary`.

use std::io::{Read, Write};
use std::sync::mpsc;
use std::thread;

use itertools::Itertools;
use serde_json::json;

use crate::pipes::PATIENCE;
use crate::run::{binary, command, json_lines, ok, ok_binary, rows};

const CODE: &str = "--code rs --field 256 --n 20 --k 12 --first-root 0";

fn noise(count: usize) -> Vec<u8> {
    (1..=count as u64).map(|i| (i.pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8).collect()
}

#[test]
fn frames_keep_their_order_and_a_lost_one_its_place() {
    let mut messages = noise(12 * 5000);
    let frames = ok_binary(&format!("encode {CODE}"), &messages);
    let mut frames = ok_binary(&format!("corrupt {CODE} --errors 4 --seed 1"), &frames);
    let lost = [0, 1234, 4999];
    for index in lost {
        frames[20 * index..][..20].copy_from_slice(&noise(20));
        messages[12 * index..][..12].copy_from_slice(&noise(12));
    }
    for threads in [1, 5] {
        let run = binary(&format!("decode {CODE} --threads {threads}"), &frames);
        assert!(run.status == 1 && run.stdout == messages, "{}", run.stderr);
        let lines = run.stderr.lines().collect_vec();
        for (line, index) in lines.iter().zip(lost) {
            assert!(
                line.starts_with(&format!("word {} (byte {}) failed: ", index + 1, 20 * index)),
                "{line}"
            );
        }
        assert_eq!(lines[3..], ["3 of 5000 words did not decode"]);
    }
    let run = binary("decode --code rs --field 256 --k 12 --points 0..19", &noise(20));
    assert_eq!((run.status, run.stdout), (1, vec![0; 12]));
}

#[test]
fn bytes_are_the_columns_of_the_text() {
    // Rows of 2 and 3 symbols over GF(257), whose symbols take two bytes.
    let code = "--code rs --field 257 --k 2,3 --points 0..7";
    let bytes = |text: &str| {
        let rows = rows(text);
        let symbols = (0..8).flat_map(|column| rows.iter().filter_map(move |row| *row.get(column)?));
        symbols.flat_map(|symbol| (symbol as u16).to_le_bytes()).collect_vec()
    };
    let mut text = String::from("256 1\n2 3 255\n");
    for name in ["encode", "corrupt --errors 2 --seed 7", "syndrome", "decode --syndromes"] {
        let (arguments, input) = (format!("{name} {code}"), bytes(&text));
        text = ok(&arguments, text);
        assert_eq!(ok_binary(&arguments, &input), bytes(&text), "{name}");
    }
}

#[test]
fn whole_frames_are_written_before_a_bad_one() {
    let code = "--code rs --field 16 --n 10 --k 6 --first-root 0";
    let outside = [&[0; 3003][..], &[16], &[0; 16]].concat();
    let cases = [
        ("decode", &[0; 3007][..], 1800, "byte 3000: frame 301 is cut off: it has 7 of 10 bytes"),
        ("encode", &[0; 13], 20, "byte 12: message 3 is cut off: it has 1 of 6 bytes"),
        (
            "decode",
            &outside,
            1800,
            "byte 3000: word 301: the symbol 16 in row 0 at position 3 is outside GF(16)",
        ),
        ("corrupt --errors 0", &outside, 3000, "byte 3000: word 301: the symbol 16"),
        ("encode", &outside, 5000, "byte 3000: word 501: the symbol 16"),
        ("decode", &[], 0, "the input is empty"),
    ];
    for (name, input, written, cause) in cases {
        let run = binary(&format!("{name} {code}"), input);
        assert!(run.stderr.starts_with(&format!("error: standard input: {cause}")), "{}", run.stderr);
        assert_eq!((run.status, run.stdout), (2, vec![0; written]), "{cause}");
    }
}

#[test]
fn a_frame_does_not_wait_for_the_next() {
    let mut child = command(&format!("decode {CODE} --binary")).spawn().unwrap();
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, messages) = mpsc::channel();
    thread::spawn(move || {
        let mut message = [1; 12];
        while stdout.read_exact(&mut message).is_ok() && sender.send(message).is_ok() {}
    });
    // Each write ends in the middle of a frame.
    stdin.write_all(&[0; 7]).unwrap();
    for _ in 0..20 {
        stdin.write_all(&[&[9][..], &[0; 19]].concat()).unwrap();
        assert_eq!(messages.recv_timeout(PATIENCE), Ok([0; 12]));
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn corrupt_shards_are_named() {
    const SHARD: usize = 1 << 16;
    let data = noise(10 * SHARD);
    for form in ["--n 14 --first-root 0", "--points 0..13 --systematic"] {
        let code = format!("--code rs --field 256 --k 10 --h {SHARD} {form}");
        let mut shards = ok_binary(&format!("encode {code}"), &data);
        assert!(shards.starts_with(&data));
        // Three corrupt shards are one more than each row could correct alone.
        shards[3 * SHARD..5 * SHARD].reverse();
        shards[11 * SHARD + 17] ^= 1;
        let run = binary(&format!("decode {code} --report"), &shards);
        assert_eq!((run.status, run.stderr.as_str()), (0, "word 1 (byte 0) corrected in columns 3,4,11\n"));
        assert!(run.stdout == data);
        let line = ok_binary(&format!("decode {code} --json --erased 4,3"), &shards);
        assert_eq!(json_lines(str::from_utf8(&line).unwrap())[0]["error_positions"], json!([11]));
        // On so many rows nothing searches, so no flag is suggested, and a budget would be ignored.
        shards[..SHARD].reverse();
        let run = binary(&format!("decode {code}"), &shards);
        assert_eq!(run.stderr, "word 1 (byte 0) failed: no codeword was found within 3 errors\n");
        let run = binary(&format!("decode {code} --reach 4 --budget 1e9"), &[]);
        assert!(run.status == 2 && run.stderr.contains("takes no budget"), "{}", run.stderr);
    }
}
