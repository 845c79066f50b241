//! `encode | corrupt | decode`.

use crate::run::{RECEIVED, SAMPLE_CODE, SENT, json_lines, messages, ok, received, rows, run};

#[test]
fn the_samples_decode_at_the_papers_radius() {
    for decoder in ["", "--ell 3 --s 2", "--reach 35", "--kernel portable"] {
        assert_eq!(ok(&format!("decode {SAMPLE_CODE} {decoder} samples/received.txt"), ""), SENT);
    }
    for line in json_lines(&ok(&format!("decode {SAMPLE_CODE} --json -"), RECEIVED)) {
        assert_eq!(line["error_positions"].as_array().unwrap().len(), 35);
    }
}

#[test]
fn messages_come_back() {
    let cases: [(&str, &[usize], usize, &str, &str); 10] = [
        ("--q 2 --m 3", &[3], 4, "--errors 2", ""),
        ("--q 3 --m 7 --h 3", &[5, 5, 5], 9, "--errors 12", "--ell 2 --s 1"),
        ("--q 4 --m 15", &[10], 16, "--errors 24", "--decoder unique"),
        ("--q 4 --m 15", &[10], 16, "--errors 26", "--decoder list --reach 26"),
        ("--q 4 --m 15,22 --h 2", &[10, 17], 16, "--errors 28", ""),
        (
            "--q 4 --m 15 --h 2 --systematic",
            &[10, 10],
            16,
            "--errors 15 --erasures 10 --symbol-erasures 4",
            "",
        ),
        ("--q 4 --m 15 --h 8", &[10; 8], 16, "--errors 30 --rank 2", ""),
        ("--q 4 --m 15 --points 63,2..40", &[10], 16, "--errors 12", ""),
        ("--code rs --field 257 --k 5,9 --points 200..230,0", &[5, 9], 257, "--probability 0.1", ""),
        ("--code rs --field 7 --k 3", &[3], 7, "--erasures 4", ""),
    ];
    for (code, lengths, order, channel, decoder) in cases {
        let sent = messages(5, lengths, order);
        let codewords = ok(&format!("encode {code}"), &sent);
        let received = ok(&format!("corrupt {code} {channel} --seed 1"), &codewords);
        assert_ne!(received, codewords);
        assert_eq!(ok(&format!("decode {code} {decoder}"), received), sent, "{code} {channel} {decoder}");
    }
}

#[test]
fn the_order_is_kept_on_any_number_of_threads() {
    // More words than the window holds, so the reader has to wait for the printer.
    let sent = messages(20_000, &[3], 4);
    let codewords = ok("encode --q 2 --m 3 --threads 3", &sent);
    let received = ok("corrupt --q 2 --m 3 --errors 1 --seed 5 --threads 1", &codewords);
    assert_eq!(ok("corrupt --q 2 --m 3 --errors 1 --seed 5 --threads 4", &codewords), received);
    assert_eq!(ok("decode --q 2 --m 3 --threads 7", received), sent);
}

#[test]
fn corrupt_makes_exactly_the_errors_and_erasures_asked_for() {
    let zero = vec![vec!["0"; 64].join(" ") + "\n"; 6].concat();
    let words =
        rows(&ok(&format!("corrupt {SAMPLE_CODE} --errors 9 --erasures 4 --symbol-erasures 3"), zero));
    assert_ne!(words[0], words[2]);
    for word in words.chunks(2) {
        let columns = || word[0].iter().zip(&word[1]);
        assert_eq!(columns().filter(|(a, b)| (**a).max(**b) > Some(0)).count(), 9);
        assert_eq!(word.concat().iter().filter(|symbol| symbol.is_none()).count(), 2 * 4 + 3);
    }
}

#[test]
fn a_seed_fixes_each_word_and_none_is_fresh() {
    assert!(received(3, "--errors 9 --seed 1").starts_with(&received(2, "--errors 9 --seed 1")));
    assert_ne!(received(1, "--errors 9 --seed 1"), received(1, "--errors 9 --seed 2"));
    assert_ne!(received(1, "--errors 9"), received(1, "--errors 9"));
}

#[test]
fn files_are_read_as_people_save_them() {
    let table: Vec<_> = RECEIVED.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let csv = format!("\u{feff}Received words\r\n{}\r\n", table.join("\r\n").replace(' ', ";"));
    let utf16: Vec<u8> = csv.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let json = format!("[[{}]]", table.join("],\n[").replace(' ', ", "));
    for input in [csv.as_bytes(), &utf16, json.as_bytes()] {
        let run = run(&format!("decode {SAMPLE_CODE}"), input);
        assert_eq!((run.status, run.stdout.as_str()), (0, SENT));
    }
}
