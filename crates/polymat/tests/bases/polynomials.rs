//! The ring F\[X\] against its textbook arithmetic.

use itertools::{Itertools, iproduct};
use polymat::gf::{Element, Gf};
use polymat::{Error, Poly};

use crate::plain::mul_add;
use crate::samples::Samples;

const LENGTHS: [usize; 6] = [0, 1, 2, 9, 40, 130];

#[test]
fn ring_operations() {
    for mut samples in Samples::of_each_field() {
        let (zero, one) = (Poly::zero(samples.field), Poly::one(samples.field));
        for (left, right) in iproduct!(LENGTHS, LENGTHS) {
            let (a, b) = (samples.poly(left), samples.poly(right));
            assert_eq!(&a * &b, mul_add(&zero, &a, &b));
            assert_eq!(&a + &b, mul_add(&a, &one, &b));
            assert_eq!(mul_add(&(&a - &b), &one, &b), a);
            assert_eq!(-&a + &a, zero);
        }
        let base = samples.poly(4);
        (0..9).fold(one, |power, exponent| {
            assert_eq!(base.pow(exponent), power);
            mul_add(&zero, &power, &base)
        });
    }
}

#[test]
fn division_with_remainder() {
    for mut samples in Samples::of_each_field() {
        for (len, degree) in iproduct!(LENGTHS, LENGTHS) {
            let top = 1 + samples.below(samples.field.order() as usize - 1) as u16;
            let divisor = samples.poly(degree) + Poly::monomial(samples.field, top, degree);
            let (quotient, remainder) = (samples.poly(len), samples.poly(degree));
            assert_eq!(mul_add(&remainder, &quotient, &divisor).div_rem(&divisor), Ok((quotient, remainder)));
        }
        assert_eq!(samples.poly(3).div_rem(&Poly::zero(samples.field)), Err(Error::DivisionByZero));
    }
}

#[test]
fn roots_and_common_divisors() {
    for mut samples in Samples::of_each_field() {
        let field = samples.field;
        for count in LENGTHS {
            let (left, right) = (samples.symbols(count), samples.symbols(40));
            let (a, b) = (Poly::from_roots(field, &left), Poly::from_roots(field, &right));
            for point in samples.symbols(5) {
                let value = left.iter().fold(1, |value, &root| field.mul(value, field.sub(point, root)));
                assert_eq!(a.evaluate(point), value);
            }
            let in_left = left.iter().counts();
            let shared = right.iter().counts().into_iter().flat_map(|(&root, times)| {
                std::iter::repeat_n(root, times.min(in_left.get(&root).copied().unwrap_or(0)))
            });
            assert_eq!(a.scaled(field.generator()).gcd(&b), Poly::from_roots(field, &shared.collect_vec()));
            assert_eq!(Poly::zero(field).gcd(&-&a), a);
        }
        assert!(Poly::zero(field).gcd(&Poly::zero(field)).is_zero());
    }
}

#[test]
fn construction_and_rendering() {
    let field = Samples::new(7).field;
    let render = |coefficients: &[u16]| Poly::new(field, coefficients).unwrap().to_string();
    assert_eq!(render(&[0, 0]), "0");
    assert_eq!(render(&[1, 1, 3, 0]), "3*X^2 + X + 1");
    assert_eq!(render(&[0, 6, 0, 1]), "X^3 + 6*X");
    assert_eq!(Poly::new(field, &[1, 7]), Err(Error::Coefficient { symbol: 7, degree: 1, field }));
    assert_eq!(Poly::monomial(field, 0, usize::MAX).degree(), None);
}

#[test]
fn typed_elements() {
    let elements = [3, 0, 8, 0].map(|symbol| Gf::<9>::from_symbol(symbol).unwrap());
    let poly = Poly::from_elements(&elements);
    assert_eq!(poly.coefficients(), [3, 0, 8]);
    assert_eq!(poly.to_elements::<Gf<9>>().unwrap(), elements[..3]);
    let error = Error::ElementField { found: Gf::<16>::field(), expected: Gf::<9>::field() };
    assert_eq!(poly.to_elements::<Gf<16>>(), Err(error));
}
