//! The words that libfec, galois and SageMath wrote, as text and as bytes.

use itertools::Itertools;
use serde_json::{Value, from_value, json};

use crate::run::{json_lines, ok, ok_binary, rows, run};

type Rows = Vec<Vec<Option<u16>>>;

/// The flags of each code, and its cases.
fn codes() -> Vec<(String, Vec<Value>)> {
    let files = [
        include_str!("../../../hermitian/tests/vectors/standard-rs.jsonl"),
        include_str!("../../../hermitian/tests/vectors/reported-rs.jsonl"),
    ];
    let flag = |(name, value): (&String, &Value)| match value {
        Value::Bool(true) => format!("--{name}"),
        Value::String(text) => format!("--{name} {text}"),
        number => format!("--{name} {number}"),
    };
    let cases = json_lines(&files.concat());
    assert_eq!(cases.len(), 77);
    let flags = |case: &Value| case["flags"].as_object().unwrap().iter().map(flag).join(" ");
    cases.into_iter().into_group_map_by(flags).into_iter().collect()
}

fn block(case: &Value, key: &str) -> Rows {
    from_value(case[key].clone()).unwrap()
}

/// Column after column, with 1 in the place of an erased symbol.
fn bytes(case: &Value, key: &str) -> Vec<u8> {
    let (rows, size) = (block(case, key), if case["flags"]["field"].as_u64() > Some(256) { 2 } else { 1 });
    let symbols = (0..rows[0].len()).flat_map(|column| rows.iter().map(move |row| row[column].unwrap_or(1)));
    symbols.flat_map(|symbol| symbol.to_le_bytes().into_iter().take(size)).collect()
}

#[test]
fn the_vectors_hold_as_text() {
    for (code, cases) in codes() {
        let file = |key| cases.iter().map(|case| &case[key]).join("\n");
        let all = |key| json!(cases.iter().flat_map(|case| block(case, key)).collect_vec());
        assert_eq!(json!(rows(&ok(&format!("encode {code}"), file("message")))), all("codeword"), "{code}");
        assert_eq!(json!(rows(&ok(&format!("decode {code}"), file("received")))), all("message"), "{code}");
    }
}

#[test]
fn the_vectors_hold_as_bytes() {
    for (code, cases) in codes() {
        let file = |key| cases.iter().flat_map(|case| bytes(case, key)).collect_vec();
        assert_eq!(ok_binary(&format!("encode {code}"), &file("message")), file("codeword"), "{code}");
        for case in &cases {
            let rows = block(case, "received");
            let erased = (0..rows[0].len()).filter(|&at| rows.iter().any(|row| row[at].is_none())).join(",");
            let erased = if erased.is_empty() { erased } else { format!("--erased {erased}") };
            let decoded = ok_binary(&format!("decode {code} {erased}"), &bytes(case, "received"));
            assert_eq!(decoded, bytes(case, "message"), "{code} {erased}");
        }
    }
}

#[test]
fn a_dump_is_read_only_on_request() {
    // (x − 1)(x − α) = x² + 3x + 2, times 0x10 and times 0x1f.
    let code = "--code rs --field 256 --n 4 --k 2 --first-root 0";
    assert_eq!(ok(&format!("encode {code} --hex"), "0 10\n00 1F"), "00 10 30 20\n\n00 1f 21 3e\n");
    assert_eq!(ok(&format!("decode {code} --hex"), "ff 1f 21 3e"), "00 1f\n");
    assert_eq!(ok(&format!("decode {code}"), "0xff 0x1f 33 0x3E"), "0 31\n");
    for (input, flag) in [("00 1f 21 3e", "--hex"), ("de ad be ef", "--hex"), ("\0\x1f\x21\x3e", "--binary")]
    {
        let run = run(&format!("decode {code}"), input);
        assert!(run.status == 2 && run.stderr.contains(flag), "{run:?}");
    }
}
