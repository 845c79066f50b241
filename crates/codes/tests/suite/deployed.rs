//! Multipliers, generator polynomials and bytes, against their definitions.

use codes::gf::{Field, Symbol};
use codes::{ByteEncoder, Channel, Code, Error, Generator, Message, Word, seeded};

fn dot(field: Field, a: &[Symbol], b: &[Symbol]) -> Symbol {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
}

#[test]
fn codewords_have_the_roots_of_the_generator_and_start_with_the_message() {
    let aes = Field::with_modulus(256, 0x11b).unwrap();
    let cases = [
        (Field::new(16).unwrap(), Generator::new(6), 10, 6),
        (Field::new(2).unwrap(), Generator::new(0), 1, 1),
        (Field::new(929).unwrap(), Generator::new(1), 928, 400),
        (Field::with_modulus(9, 10).unwrap(), Generator::new(3), 4, 1),
        (Field::new(81).unwrap(), Generator::new(1000).with_root_step(7), 80, 79),
        (aes, Generator::new(1), 51, 40),
        (aes, Generator::new(1).with_alpha(3), 255, 223),
    ];
    for (field, generator, length, dimension) in cases {
        let code = Code::from_generator(field, generator, length, &[dimension]).unwrap();
        let message = code.random_message(&mut seeded(1));
        let word = code.encode(&message).unwrap();
        assert_eq!(&word.row(0)[..dimension], message.row(0));
        assert_eq!(code.unencode(&word).unwrap(), message);
        for j in 0..length - dimension {
            let exponent = generator.root_step() * (generator.first_root() + j);
            let root = field.pow(generator.alpha().unwrap_or(field.root()), exponent);
            assert_eq!(
                word.row(0).iter().fold(0, |sum, &c| field.add(field.mul(sum, root), c)),
                0,
                "{code:?}"
            );
        }
    }
}

#[test]
fn multipliers_reach_every_map_and_matrix() {
    let mut rng = seeded(2);
    let line = Code::reed_solomon(Field::new(13).unwrap(), 4, &[5, 0, 3, 9, 1, 12, 7]).unwrap();
    for bare in [line, Code::hermitian(3, 11).unwrap(), Code::hermitian(3, 22).unwrap()] {
        let (field, length) = (bare.field(), bare.length());
        let multipliers: Vec<_> = (0..length).map(|at| 1 + (at * at % 8) as Symbol).collect();
        let scaled = bare.with_multipliers(&multipliers).unwrap();
        let message = bare.random_message(&mut rng);
        let values = bare.encode(&message).unwrap();
        let symbols: Vec<_> =
            values.row(0).iter().zip(&multipliers).map(|(&a, &b)| field.mul(a, b)).collect();
        assert_eq!(scaled.encode(&message).unwrap().row(0), symbols);

        for code in [scaled.systematic().unwrap(), scaled] {
            let word = code.encode(&message).unwrap();
            let (generator, checks) =
                (code.generator_matrix(0).unwrap(), code.parity_check_matrix(0).unwrap());
            let column = |at: usize| generator.iter().map(|row| row[at]).collect::<Vec<_>>();
            assert!((0..length).all(|at| dot(field, message.row(0), &column(at)) == word.row(0)[at]));
            let functions = code.functions(&message).unwrap();
            assert_eq!(code.evaluate(&functions).unwrap(), word);
            assert_eq!(code.message_of(&functions).unwrap(), message);
            assert_eq!(code.unencode(&word).unwrap(), message);

            let noisy = Channel::bursts(3).transmit(&code, &word, &mut rng).unwrap();
            let syndrome =
                vec![checks.iter().map(|check| dot(field, check, noisy.row(0))).collect::<Vec<_>>()];
            assert!(checks.iter().all(|check| dot(field, check, word.row(0)) == 0));
            assert_eq!(code.syndrome(&noisy).unwrap(), syndrome);
            assert_eq!(code.syndrome(&code.word_with_syndrome(&syndrome).unwrap()).unwrap(), syndrome);

            let (dual, factors) = code.dual().unwrap();
            let check =
                dual.with_multipliers(&factors).unwrap().encode(&dual.random_message(&mut rng)).unwrap();
            assert_eq!(dot(field, check.row(0), word.row(0)), 0);
        }
    }
}

#[test]
fn bytes_go_column_after_column_with_the_low_byte_first() {
    let code = Code::from_generator(Field::new(1024).unwrap(), Generator::new(0), 3, &[2, 1]).unwrap();
    let frame = [1, 0, 2, 0, 3, 1, 4, 2, 5, 3, 6, 0];
    let word = code.word_from_bytes(&frame).unwrap();
    assert_eq!(word, Word::new(vec![vec![1, 0x103, 0x305], vec![2, 0x204, 6]]).unwrap());
    let (mut written, mut bytes) = ([0; 12], [0; 6]);
    code.word_to_bytes(&word, &mut written).unwrap();
    assert_eq!(written, frame);

    code.uncorrected_message(&frame, &mut bytes).unwrap();
    assert_eq!(bytes, frame[..6]);
    let message = code.message_from_bytes(&bytes).unwrap();
    assert_eq!(message, Message::new(vec![vec![1, 0x103], vec![2]]));
    code.message_to_bytes(&message, &mut written[6..]).unwrap();
    assert_eq!(written[6..], bytes);

    written[7] = 4;
    let outside = Error::SymbolOutsideField { row: 1, position: 1, symbol: 0x401, order: 1024 };
    assert_eq!(code.word_from_bytes(&written), Err(outside));
    assert_eq!(
        code.word_from_bytes(&bytes).unwrap_err().to_string(),
        "a frame of this code has 12 bytes, not 6"
    );
}

#[test]
fn the_byte_encoder_agrees_with_the_encoder_of_words() {
    let cyclic = |order, n, dimensions: &[usize]| {
        Code::from_generator(Field::new(order).unwrap(), Generator::new(1), n, dimensions).unwrap()
    };
    let hermitian = Code::hermitian(3, 15).unwrap().with_multipliers(&[5; 27]).unwrap();
    let mut codes = vec![Code::ccsds(100, 84).unwrap(), hermitian.systematic().unwrap(), hermitian];
    codes.extend([
        cyclic(251, 99, &[9]),
        cyclic(929, 30, &[30]),
        cyclic(16, 15, &[3, 9]),
        cyclic(2048, 1100, &[550]),
    ]);
    for (code, depth) in codes.iter().flat_map(|code| [1, 3, 70].map(|depth| (code, depth))) {
        let code = code.interleaved(depth).unwrap();
        let (mut bytes, mut frame) = (vec![0; code.message_bytes()], vec![0; code.frame_bytes()]);
        let message = code.random_message(&mut seeded(3));
        code.message_to_bytes(&message, &mut bytes).unwrap();
        ByteEncoder::new(&code).encode(&bytes, &mut frame).unwrap();
        assert_eq!(code.word_from_bytes(&frame).unwrap(), code.encode(&message).unwrap());
    }
}

#[test]
fn what_names_no_code_is_refused_with_its_cause() {
    let (field, aes) = (Field::new(256).unwrap(), Field::with_modulus(256, 0x11b).unwrap());
    let short = Code::reed_solomon(field, 1, &[0, 1]).unwrap();
    let refusals = [
        (Code::from_generator(field, Generator::new(0), 256, &[1]), "allows n ≤ 255"),
        (Code::from_generator(field, Generator::new(0).with_root_step(3), 86, &[1]), "repeat after 85"),
        (Code::from_generator(aes, Generator::new(0), 255, &[1]), "after 51; those of alpha = 3"),
        (Code::from_generator(field, Generator::new(0).with_alpha(0), 9, &[1]), "from 1 to 255"),
        (Code::from_generator(field, Generator::new(0), 0, &[1]), "k = 1 must be"),
        (Code::ccsds(255, 224), "n − k = 32 or 16"),
        (Code::ccsds(32, 0), "k = 0 must be"),
        (Code::ccsds(255, 223).unwrap().dual().map(|dual| dual.0), "not linear"),
        (short.with_multipliers(&[1]), "1 multipliers were given"),
        (short.with_multipliers(&[1, 0]), "multiplier 0 at position 1"),
        (short.interleaved((1 << 25) + 1), "above the limit of 67108864"),
    ];
    for (result, cause) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
