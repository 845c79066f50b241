use hermitian::{Channel, Decoder, Error, Method, Options, Parameters, Stage, Word, ipd, seeded};

use crate::{hermitian, transmit};

#[test]
fn methods_parse_from_their_names() {
    for method in [Method::Auto, Method::Power, Method::List, Method::Unique] {
        assert_eq!(method.to_string().parse(), Ok(method));
    }
    assert_eq!("fast".parse::<Method>(), Err(Error::UnknownMethod("fast".into())));
}

#[test]
fn options_without_an_effect_are_refused() {
    let code = hermitian(3, 8, 1);
    for options in [
        Options::new(Method::Unique).with_parameters(Parameters::COLLABORATIVE),
        Options::new(Method::List).with_budget(1),
        Options::new(Method::Power).with_budget(1),
    ] {
        assert!(matches!(Decoder::new(&code, &options), Err(Error::UnusedOption { .. })));
    }
    let error = Decoder::new(&code, &Options::default().with_reach(28)).unwrap_err();
    assert_eq!(error, Error::Reach { reach: 28, length: 27 });
}

#[test]
fn huge_parameters_are_refused_by_every_method() {
    for method in [Method::Auto, Method::Power, Method::List] {
        let options = Options::new(method).with_parameters(Parameters::new(1000, 500).unwrap());
        for options in [options, options.with_reach(20)] {
            let error = Decoder::new(&hermitian(4, 15, 50), &options).unwrap_err();
            assert!(error.to_string().contains("limit"), "{error}");
        }
    }
}

#[test]
fn power_without_a_reach_is_exactly_algorithm_1() {
    let (code, parameters, mut rng) = (hermitian(4, 15, 2), Parameters::new(3, 2).unwrap(), seeded(1));
    let decoder = Decoder::new(&code, &Options::new(Method::Power).with_parameters(parameters)).unwrap();
    let algorithm_1 = ipd::Decoder::new(&code, parameters).unwrap();
    let words: Vec<Word> =
        (0..60).map(|i| transmit(&code, &Channel::bursts(35 + i % 2), &mut rng).1).collect();
    for (word, outcome) in words.iter().zip(decoder.decode_batch(&words)) {
        let (outcome, expected) = (outcome.unwrap(), algorithm_1.decode(word));
        assert_eq!(outcome.message(), expected.as_ref().ok().map(ipd::Decoded::message));
        assert_eq!(
            outcome.locator_degree(),
            expected.map_or_else(|f| f.locator_degree(), |d| Some(d.locator_degree()))
        );
        assert_eq!(outcome.stage(), Stage::Power(parameters));
    }
}

#[test]
fn a_word_of_another_code_is_an_error_for_every_method() {
    for method in [Method::Auto, Method::Power, Method::List, Method::Unique] {
        let decoder = Decoder::new(&hermitian(2, 3, 1), &Options::new(method)).unwrap();
        assert!(decoder.decode(&Word::new(vec![vec![4; 8]]).unwrap()).is_err());
    }
}
