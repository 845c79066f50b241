//! The ring operations, and R as a module over F\[X\].

use hermitian_ring::Function;
use hermitian_ring::gf::Vector;
use hermitian_ring::polymat::{Matrix, Poly};

use crate::plain::{self, Random, hermitian, line, small_curves, terms};

#[test]
fn products_are_the_schoolbook_products() {
    let mut random = Random::new(1);
    for curve in small_curves().chain([hermitian(17)]) {
        for bound in [1, 3, 3, 8, 8, 30, 30, 30, 100, 100, 300] {
            let (a, b) = (random.function_below(&curve, bound), random.function_below(&curve, 200));
            assert_eq!(terms(&(&a * &b)), plain::product(&a, &b), "{curve:?}");
            assert_eq!(&a * &b, &b * &a);
        }
    }
}

#[test]
fn linear_operations_agree_with_products() {
    let mut random = Random::new(2);
    for curve in small_curves() {
        let field = curve.field();
        for count in [0, 1, 2, 5, 20, 70, 700] {
            let (a, b) = (random.function(&curve, count), random.function_below(&curve, 50));
            let constant = |c| Function::from_coefficients(&curve, &[c]).unwrap();
            assert_eq!(terms(&a.times_x(3)), plain::product(&a, &Function::monomial(&curve, 3, 0)));
            assert_eq!(terms(&a.times_y()), plain::product(&a, &Function::monomial(&curve, 0, 1)));
            assert_eq!(terms(&-&a), plain::product(&a, &constant(field.neg(1))));
            assert_eq!(a.monic().scaled(a.leading_coefficient()), a);
            assert_eq!(a.monic().leading_coefficient(), u16::from(count > 0));
            let pairs = a.coefficients(700).into_iter().zip(b.coefficients(700));
            assert_eq!((&a + &b).coefficients(700), pairs.map(|(a, b)| field.add(a, b)).collect::<Vec<_>>());
            assert_eq!(&(&a + &b) - &b, a);
            assert_eq!((&a - &a).degree(), None);
        }
        let a = random.function(&curve, 6);
        (0..7).fold(Function::one(&curve), |power, exponent| {
            assert_eq!(a.pow(exponent), power);
            &power * &a
        });
    }
}

#[test]
fn nu_of_a_product_is_nu_mu_xi() {
    let mut random = Random::new(3);
    for curve in small_curves() {
        let row = |function: &Function| {
            let nu = function.nu();
            Matrix::from_fn(curve.field(), 1, curve.rank(), |_, column| nu[column].clone())
        };
        for bound in [1, 5, 40, 100] {
            let (a, b) = (random.function_below(&curve, 100), random.function_below(&curve, bound));
            assert_eq!(&b.mu() * &curve.xi(), b.multiplication_matrix());
            assert_eq!(&row(&a) * &b.multiplication_matrix(), row(&(&a * &b)));
            assert_eq!(Function::from_nu(&curve, &a.nu()).unwrap(), a);
        }
    }
}

#[test]
fn components_are_read_at_any_start_and_stride() {
    let mut random = Random::new(4);
    for curve in small_curves().chain([hermitian(17)]) {
        for len in [0, 1, 2, 7, 17, 33, 70] {
            let (start, stride) = (random.below(9), len + random.below(9));
            let symbols = random.symbols(curve.field(), start + (curve.rank() - 1) * stride + len);
            let vector = Vector::from_symbols(curve.field(), &symbols);
            let places = itertools::iproduct!(0..curve.rank(), 0..len);
            let expected =
                places.map(|(j, i)| ((j, i), symbols[start + j * stride + i])).filter(|term| term.1 != 0);
            assert_eq!(
                terms(&Function::from_components(&curve, &vector, start, stride, len)),
                expected.collect()
            );
        }
    }
}

#[test]
fn a_remainder_loses_the_multiples_of_the_modulus() {
    let mut random = Random::new(5);
    for curve in small_curves() {
        let (field, q) = (curve.field(), curve.rank());
        let modulus = Poly::new(field, &[1, 1, 0, 1]).unwrap();
        let small = Vector::from_symbols(field, &random.symbols(field, 3 * q));
        let remainder = Function::from_components(&curve, &small, 0, 3, 3);
        let a = random.function(&curve, 80);
        let multiple = &(&a + &a.times_x(1)) + &a.times_x(3);
        assert_eq!((&multiple + &remainder).rem_poly(&modulus), remainder);
    }
}

#[test]
fn division_undoes_a_product_and_nothing_else() {
    let mut random = Random::new(6);
    for curve in small_curves() {
        let zero = Function::zero(&curve);
        for _ in 0..30 {
            let count = 2 + random.below(150);
            let (a, b) = (random.function_below(&curve, 150), random.function(&curve, count));
            let product = &a * &b;
            assert_eq!(product.div_exact(&b), Some(a.clone()));
            assert_eq!(a.div_exact(&Function::one(&curve)), Some(a.clone()));
            assert_eq!(a.div_exact(&zero), None);
            let count = 1 + random.below(count - 1);
            assert_eq!((&product + &random.function(&curve, count)).div_exact(&b), None);
        }
    }
}

#[test]
fn large_products_have_the_right_values_and_divide() {
    let mut random = Random::new(7);
    for (curve, count) in [
        (hermitian(16), 5000),
        (hermitian(17), 1500),
        (hermitian(32), 9000),
        (hermitian(13), 1200),
        (line(65521), 5000),
    ] {
        let field = curve.field();
        let (a, b) = (random.function(&curve, count + 500), random.function(&curve, count));
        let product = &a * &b;
        let all = [&a, &b, &product].map(terms);
        for _ in 0..5 {
            let point = curve.points()[random.below(curve.points().len())];
            let [a, b, product] = all.each_ref().map(|terms| plain::value(field, terms, point));
            assert_eq!(field.mul(a, b), product);
        }
        assert_eq!(product.div_exact(&b), Some(a));
        assert_eq!((&product + &Function::one(&curve)).div_exact(&b), None);
    }
}

#[test]
fn a_large_divisor_may_have_zeros_of_any_order() {
    let mut random = Random::new(8);
    let curve = hermitian(13);
    let (quotient, cofactor) = (random.function(&curve, 1200), random.function(&curve, 1200));
    for order in 0..9 {
        let divisor = cofactor.times_x(order);
        let product = &quotient * &divisor;
        assert_eq!(product.div_exact(&divisor).as_ref(), Some(&quotient));
        assert_eq!((&product + &curve.vanishing().times_x(order)).div_exact(&divisor), None);
    }
}
