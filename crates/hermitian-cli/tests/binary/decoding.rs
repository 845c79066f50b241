//! What `decode` says beyond the messages.

use serde_json::json;

use crate::run::{RECEIVED, SAMPLE_CODE, SENT, json_lines, messages, ok, received, rows, run};

#[test]
fn a_failed_word_keeps_its_place() {
    let input = [RECEIVED, &received(1, "--errors 50 --seed 1"), RECEIVED].join("\n");
    let run = run(&format!("decode {SAMPLE_CODE} --ell 3 --s 2"), input);
    assert_eq!(run.status, 1);
    assert_eq!(run.stdout, [SENT, &"? ? ? ? ? ? ? ? ? ?\n".repeat(2), SENT].join("\n"));
    assert!(run.stderr.starts_with("word 3 (line 10) failed: the locator"), "{}", run.stderr);
    assert!(run.stderr.ends_with("\n1 of 5 words did not decode\n"), "{}", run.stderr);
}

#[test]
fn json_has_its_keys() {
    // The zero codeword with one error, whose locator X − x has the degree q = 2.
    let line = &json_lines(&ok("decode --q 2 --m 1 --ell 2 --s 1 --json", "0 0 0 0 0 0 0 3"))[0];
    let expected = json!({
        "status": "decoded", "message": [[0]], "error_positions": [7], "locator_degree": 2, "stage": "power",
        "ell": 2, "s": 1, "closest": true, "reason": null, "budget_exhausted": false, "risk": line["risk"],
    });
    assert_eq!(*line, expected);
    // 1 + 8 · 3 words are within one error of each of the 4 codewords, among 4^8.
    assert!((line["risk"].as_f64().unwrap() - 100.0 / 65536.0).abs() < 1e-9);

    let run = run("decode --code rs --field 7 --k 3 --json", "1 ? ? ? ? ? 1");
    let line = &json_lines(&run.stdout)[0];
    assert_eq!((run.status, &line["status"], &line["message"]), (1, &json!("failed"), &json!(null)));
    assert!(line["reason"].as_str().unwrap().starts_with("too many erasures"));
}

#[test]
fn a_default_reach_past_the_safe_one_is_named_once() {
    let (code, words) = ("--code rs --field 64 --k 61 --h 2", "0 ".repeat(64).trim().to_owned() + "\n");
    let words = format!("{words}{words}\n{words}{words}");
    let warned = run(&format!("decode {code}"), &words);
    assert_eq!((warned.status, warned.stderr.lines().count()), (0, 1));
    assert!(warned.stderr.contains("4.9e-1 of being wrong; --reach 1 is safer"), "{}", warned.stderr);
    assert_eq!(run(&format!("decode {code} --reach 2"), &words).stderr, "");
    let auto = &json_lines(&ok(&format!("info {code} --json"), ""))[0]["auto"];
    assert_eq!((&auto["reach"], &auto["safe_reach"]), (&json!(2), &json!(1)));
}

#[test]
fn the_search_passes_the_radius_unless_its_budget_runs_out() {
    let (words, decode) =
        (received(1, "--errors 37 --seed 1"), format!("decode {SAMPLE_CODE} --ell 3 --s 2"));
    assert_eq!(run(&decode, &words).status, 1);
    assert_eq!(ok(&format!("{decode} --reach 37 --budget 1e10"), &words), messages(1, &[10, 10], 16));

    let starved = run(&format!("{decode} --reach 37 --budget 1 --json"), &words);
    assert_eq!((starved.status, &json_lines(&starved.stdout)[0]["budget_exhausted"]), (1, &json!(true)));
    assert!(starved.stderr.contains("a larger --budget"), "{}", starved.stderr);
}

#[test]
fn a_list_past_the_guarantee_is_said_to_be_incomplete_once() {
    let run = run(
        "decode --q 2 --m 3 --decoder list --ell 1 --s 1 --reach 4 --json",
        "0 0 0 0 0 0 0 0\n".repeat(3),
    );
    assert_eq!((run.status, run.stderr.matches("may be incomplete").count()), (0, 1));
    assert_eq!(json_lines(&run.stdout)[2]["complete"], false);
}

#[test]
fn the_trace_comes_before_the_result() {
    let (decode, word) = ("decode --q 2 --m 1 --ell 2 --s 1 --trace", "3 3 3 3 3 3 3 0");
    let text = ok(decode, word);
    let (trace, result) = text.split_once("\n\n# Result\n").unwrap();
    assert!(trace.starts_with("# R\n") && trace.contains("# Reduced basis") && trace.contains("psi_(2)"));
    assert_eq!(result, "3\n");
    assert_eq!(json_lines(&ok(&format!("{decode} --json"), word))[0]["trace"], trace);
    assert!(!ok("decode --q 2 --m 1 --trace", word).contains("psi_(2)"));
}

#[test]
fn a_syndrome_gives_the_error_pattern() {
    let code = "--q 3 --m 7,9";
    let zero = (vec!["0"; 27].join(" ") + "\n").repeat(4);
    // The channel adds the same errors to any word.
    let corrupt = |words: &str, errors| ok(&format!("corrupt {code} --errors {errors} --seed 3"), words);
    let codewords = ok(&format!("encode {code}"), messages(2, &[5, 7], 9));
    let syndromes = ok(&format!("syndrome {code}"), corrupt(&codewords, 8));
    assert_eq!(ok(&format!("decode {code} --syndromes"), &syndromes), corrupt(&zero, 8));
    let line = &json_lines(&ok(&format!("decode {code} --syndromes --json"), &syndromes))[0];
    assert_eq!(line["error_pattern"], json!(rows(&corrupt(&zero, 8))[..2]));

    let hopeless = ok(&format!("syndrome {code}"), corrupt(&codewords, 20));
    let run = run(&format!("decode {code} --syndromes --reach 9"), hopeless);
    assert_eq!((run.status, rows(&run.stdout)), (1, vec![vec![None; 27]; 4]));
}
