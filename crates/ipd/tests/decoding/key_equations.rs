use ipd::KeyEquations;
use ipd::codes::{Channel, Code, seeded};
use ipd::gf::Field;
use ipd::hermitian_ring::Function;

use crate::{hermitian, parameters, transmit};

#[test]
fn the_key_equations_hold_as_identities() {
    let reed_solomon = Code::reed_solomon(Field::new(11).unwrap(), 3, &[7, 0, 9, 3, 1, 4, 10, 2]).unwrap();
    for (code, ell, s, errors) in [
        (hermitian(2, 3, 2), 3, 3, 3),
        (hermitian(3, 7, 1), 5, 4, 11),
        (hermitian(3, 8, 2), 3, 2, 20),
        (hermitian(4, 15, 3), 3, 2, 38),
        (hermitian(5, 20, 1), 2, 1, 0),
        (reed_solomon.interleaved(2).unwrap(), 3, 2, 4),
    ] {
        let (curve, genus) = (code.curve(), code.curve().genus());
        let (message, codeword, received) = transmit(&code, &Channel::bursts(errors), &mut seeded(7));
        let messages = code.functions(&message).unwrap();
        let equations = KeyEquations::new(&code, parameters(ell, s), &received).unwrap();

        // Lemma 3.
        for (row, function) in equations.received().iter().enumerate() {
            let values = curve.evaluate(function);
            assert!(code.points().iter().map(|&point| &values[point]).eq(received.row(row)));
            assert!(function.degree() < Some(code.length() + 2 * genus));
        }

        // Theorem 1.
        let points: Vec<usize> =
            received.differences(&codeword).iter().map(|&at| code.points()[at]).collect();
        let locator = curve.locator(&points, s).unwrap();
        let degree = locator.degree().unwrap();
        assert!((s * errors..=s * errors + genus).contains(&degree) && locator.leading_coefficient() == 1);
        assert!(points.iter().all(|&point| curve.expand_at(&locator, point, s) == vec![0; s]));

        // Lemma 4.
        let small = equations.small_exponents();
        let omegas: Vec<Function> =
            small.iter().map(|i| equations.omega(&locator, &messages, i).unwrap()).collect();
        for (i, omega) in small.iter().zip(&omegas) {
            assert!(omega.degree().is_none_or(|d| d + i.size() <= degree + i.size() * 2 * genus));
        }
        let unit = &equations.exponents()[0];
        assert_eq!(equations.omega(&Function::one(curve), &messages, unit).is_none(), errors > 0);

        // Theorem 2.
        for j in equations.exponents() {
            let left = j.factors().fold(locator.clone(), |product, row| &product * &messages[row]);
            let terms = small.iter().zip(&omegas).map(|(i, omega)| omega * &equations.coefficient(i, j));
            let difference = terms.fold(left, |rest, term| &rest - &term);
            let rest =
                if j.size() < s { difference } else { difference.rem_poly(&equations.vanishing().pow(s)) };
            assert!(rest.is_zero(), "{code:?}, j = {j:?}");
        }
    }
}
