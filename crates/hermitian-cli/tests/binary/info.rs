//! `info`, against the figures of the paper.

use serde_json::{Value, json};

use crate::run::{SAMPLE_CODE, json_lines, ok, run};

fn info(arguments: &str) -> Value {
    json_lines(&ok(&format!("info {arguments} --json"), "")).remove(0)
}

#[test]
fn the_figures_are_the_papers() {
    let facts = info(&format!("{SAMPLE_CODE} --ell 3 --s 2"));
    let expected = json!({
        "n": 64, "k": 10, "m": 15, "h": 2, "genus": 6, "designed_distance": 49, "minimum_distance": 49,
        "dual_m": 59, "guaranteed_radius": 24, "ell": 3, "s": 2, "t_new": 35, "attained_radius": 35,
        "kampf_radius": 32, "kampf_radius_exact": "98/3", "asymptotic_radius": 39, "refused": null,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(facts.get(key), Some(value), "{key}");
    }
    assert_eq!(facts["past_radius"][1]["errors"], 36);
    assert!(ok(&format!("info {SAMPLE_CODE} --ell 3 --s 2"), "").contains("t_new              35 (exactly "));
    assert_eq!(info("--q 4 --m 15,22")["k"], json!([10, 17]));
}

#[test]
fn errors_choose_the_cheapest_parameters() {
    let choice = |errors| {
        let facts = info(&format!("{SAMPLE_CODE} --errors {errors}"));
        json!([facts["ell"], facts["s"], facts["target"]["needs_search"]])
    };
    assert_eq!(choice(32), json!([1, 1, false]));
    assert_eq!(choice(35), json!([3, 2, false]));
    // Past the asymptotic radius.
    assert_eq!(choice(40)[2], true);
    let hopeless = run(&format!("info {SAMPLE_CODE} --errors 60"), "");
    assert_eq!((hopeless.status, hopeless.stderr.contains("reaches 60 errors")), (2, true));
}

#[test]
fn the_default_parameters_are_those_of_decode() {
    let word = vec!["0"; 27].join(" ");
    let decoded = &json_lines(&ok("decode --q 3 --m 7 --decoder power --json", word))[0];
    let facts = info("--q 3 --m 7");
    assert_eq!((&facts["ell"], &facts["s"]), (&decoded["ell"], &decoded["s"]));
}

#[test]
fn the_kernel_can_be_chosen_before_or_after_the_command() {
    assert_eq!(info("--code rs --field 13 --k 3 --kernel portable")["kernel"], "portable");
    assert!(ok("--kernel portable info --q 2 --m 3", "").contains("Kernel: portable"));
}

#[test]
fn deployed_codes_show_their_modulus_and_roots() {
    let facts = |code: &str, keys: &[&str]| {
        let line = &json_lines(&ok(&format!("info {code} --json"), ""))[0];
        keys.iter().map(|&key| line[key].clone()).collect::<serde_json::Value>()
    };
    let keys = ["code", "modulus", "first_root", "root_step", "alpha", "dual_m"];
    assert_eq!(facts("--code ccsds --k 4 --n 20", &keys), json!(["ccsds", 391, 120, 11, 2, null]));
    // The dual of the cyclic code with the roots α¹ … α⁴ has the roots α⁰ … α²: another first root.
    assert_eq!(facts("--code rs --field 8 --k 3 --first-root 1", &keys), json!(["rs", 11, 1, 1, 2, null]));
    // On all of GF(5) the dual's multipliers are the inverses, and 4 is its own.
    let dual =
        |multipliers| facts(&format!("--code rs --field 5 --k 2 --multipliers {multipliers}"), &["dual_m"]);
    assert_eq!((dual("1,1,4,4,1"), dual("1,1,1,1,2")), (json!([2]), json!([null])));
}

#[test]
fn a_million_rows_have_their_radii() {
    let run = run("info --code rs --field 256 --n 14 --k 10 --first-root 0 --h 1e6 --json", "");
    // The asymptotic radius tends to n − m = 5 from below.
    let facts = &json_lines(&run.stdout)[0];
    assert_eq!((&facts["asymptotic_radius"], &facts["auto"]["reach"]), (&json!(4), &json!(3)));
}

#[test]
fn errors_get_a_predicted_failure_rate_for_given_parameters() {
    // t_new is exactly 32, where simulation gives 5.9%.
    let flags = "--q 4 --m 15 --h 2 --ell 1 --s 1 --errors";
    let [at, past] = [32, 33].map(|errors| info(&format!("{flags} {errors}"))["target"].clone());
    assert!((0.05..0.07).contains(&at["failure_probability"].as_f64().unwrap()), "{at}");
    assert!(past["failure_probability"].as_f64().unwrap() > 0.9, "{past}");
    assert_eq!([&at["needs_search"], &past["needs_search"]], [false, true]);
    let page = run(&format!("info {flags} 32"), "").stdout;
    assert!(page.contains("Algorithm 1 fails  with the probability 6.2e-2 (a heuristic)"), "{page}");
}
