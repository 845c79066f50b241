use ipd::codes::{Code, Message, Word};
use ipd::gf::Field;
use ipd::{Decoder, Failure, Parameters, Solver};
use serde_json::{Value, from_value};

use crate::{hermitian, parameters};

fn cases(text: &str) -> impl Iterator<Item = Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap())
}

fn number(case: &Value, key: &str) -> usize {
    case[key].as_u64().unwrap() as usize
}

fn words_from_sage(solver: Solver) {
    for (line, case) in (1..).zip(cases(include_str!("../vectors/decode.jsonl"))) {
        let [q, m, h, ell, s] = ["q", "m", "h", "ell", "s"].map(|key| number(&case, key));
        let code = hermitian(q as u32, m, h);
        let received = Word::new(from_value(case["received"].clone()).unwrap()).unwrap();
        let positions: Vec<usize> = from_value(case["error_positions"].clone()).unwrap();

        let result = Decoder::with_solver(&code, parameters(ell, s), solver).unwrap().decode(&received);
        let degree =
            result.as_ref().map_or_else(Failure::locator_degree, |decoded| Some(decoded.locator_degree()));
        assert_eq!(degree, Some(number(&case, "minimal_degree")), "line {line}");
        let locator = code.curve().locator(&positions, s).unwrap();
        assert_eq!(locator.degree(), Some(number(&case, "true_locator_degree")), "line {line}");
        if case["must_decode"] == true {
            let decoded = result.unwrap();
            assert_eq!(
                decoded.message(),
                &Message::new(from_value(case["sent"].clone()).unwrap()),
                "line {line}"
            );
            assert_eq!(decoded.error_positions(), positions, "line {line}");
        }
    }
}

#[test]
fn the_fast_solver_agrees_with_sage() {
    words_from_sage(Solver::Fast);
}

#[test]
fn the_reference_solver_agrees_with_sage() {
    words_from_sage(Solver::Reference);
}

#[test]
fn reed_solomon_words_within_half_the_distance_decode_and_no_others() {
    let unique = cases(include_str!("../vectors/reed-solomon.jsonl"));
    for case in unique.filter(|case| !case["kind"].as_str().unwrap().contains("list radius")) {
        let field = Field::new(number(&case, "field") as u32).unwrap();
        let points: Vec<u16> = from_value(case["points"].clone()).unwrap();
        let code = Code::reed_solomon(field, number(&case, "k"), &points).unwrap();
        let received = Word::with_erasures(vec![from_value(case["received"].clone()).unwrap()]).unwrap();
        let expected: Vec<Vec<u16>> = from_value(case["messages"].clone()).unwrap();
        for solver in [Solver::Fast, Solver::Reference] {
            let result =
                Decoder::with_solver(&code, Parameters::COLLABORATIVE, solver).unwrap().decode(&received);
            let found: Vec<_> = result.iter().map(|decoded| decoded.message().row(0).to_vec()).collect();
            assert_eq!(found, expected, "{}", case["kind"]);
        }
    }
}
