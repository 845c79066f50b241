//! The words that libfec, galois and SageMath wrote.

use hermitian::codes::Generator;
use hermitian::gf::Field;
use hermitian::{Code, Decoder, Message, Method, Options, Word};
use serde_json::{Value, from_value};

struct Case {
    kind: String,
    code: Code,
    message: Message,
    codeword: Word,
    received: Word,
}

fn code_of(flags: &Value) -> Code {
    let number = |name: &str| flags[name].as_u64().map(|number| number as usize);
    let list = |name: &str| -> Option<Vec<u16>> {
        Some(flags[name].as_str()?.split(',').map(|item| item.parse().unwrap()).collect())
    };
    let field = || match (number("field").unwrap() as u32, number("modulus")) {
        (order, Some(modulus)) => Field::with_modulus(order, modulus as u32).unwrap(),
        (order, None) => Field::new(order).unwrap(),
    };
    let dimension = number("k").unwrap();
    let mut code = match (number("n"), number("first-root")) {
        (Some(length), Some(first)) => {
            let generator = Generator::new(first).with_root_step(number("root-step").unwrap_or(1));
            Code::from_generator(field(), generator, length, &[dimension]).unwrap()
        }
        (Some(length), None) => Code::ccsds(length, dimension).unwrap(),
        (None, _) => Code::reed_solomon(field(), dimension, &list("points").unwrap()).unwrap(),
    };
    if let Some(multipliers) = list("multipliers") {
        code = code.with_multipliers(&multipliers).unwrap();
    }
    if flags["systematic"] == true {
        code = code.systematic().unwrap();
    }
    code.interleaved(number("h").unwrap()).unwrap()
}

fn cases() -> impl Iterator<Item = Case> {
    let files = [include_str!("../vectors/standard-rs.jsonl"), include_str!("../vectors/reported-rs.jsonl")];
    files.into_iter().flat_map(str::lines).map(|line| {
        let mut case: Value = serde_json::from_str(line).unwrap();
        Case {
            kind: case["kind"].to_string(),
            code: code_of(&case["flags"]),
            message: Message::new(from_value(case["message"].take()).unwrap()),
            codeword: Word::new(from_value(case["codeword"].take()).unwrap()).unwrap(),
            received: Word::with_erasures(from_value(case["received"].take()).unwrap()).unwrap(),
        }
    })
}

#[test]
fn the_vectors_encode_and_decode_by_default() {
    assert_eq!(cases().count(), 77);
    for Case { kind, code, message, codeword, received } in cases() {
        assert_eq!(code.encode(&message).unwrap(), codeword, "{kind}");
        let outcome = Decoder::new(&code, &Options::default()).unwrap().decode(&received).unwrap();
        assert_eq!(outcome.message(), Some(&message), "{kind}");
        assert_eq!(outcome.answer().unwrap().error_positions(), received.differences(&codeword), "{kind}");
    }
}

#[test]
fn every_decoder_takes_the_deployed_codes() {
    for Case { kind, code, message, codeword, received } in cases() {
        let errors = received.differences(&codeword).len();
        let power = Options::new(Method::Power).with_parameters(hermitian::Parameters::COLLABORATIVE);
        let mut options = vec![power, power.with_reach(errors)];
        if 2 * errors + received.columns_with_erasures() < code.designed_distance() {
            options.extend([Options::new(Method::Unique), Options::new(Method::List).with_reach(errors)]);
        }
        for options in options {
            let outcome = Decoder::new(&code, &options).unwrap().decode(&received).unwrap();
            assert_eq!(outcome.message(), Some(&message), "{kind}, {options:?}");
        }
    }
}
