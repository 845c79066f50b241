//! The fields, at run time and as types, against SageMath and the field laws.

use std::ops::Div;

use gf::{Element, Error, Field, Gf, Symbol, Vector};
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, from_value};
use subtle::Choice;

/// A field's order, its modulus, and cases of \[a, b, a + b, a · b, a / b\].
fn sage_fields() -> impl Iterator<Item = (u32, Vec<Symbol>, Vec<[Symbol; 5]>)> {
    include_str!("vectors/fields.jsonl").lines().map(|line| {
        let mut case: Value = serde_json::from_str(line).unwrap();
        let parts = ["order", "modulus", "a_b_sum_product_quotient"].map(|key| case[key].take());
        from_value(parts.into()).unwrap()
    })
}

#[test]
fn run_time_fields_match_sage() {
    assert_eq!(sage_fields().count(), 87);
    for (order, modulus, cases) in sage_fields() {
        let field = Field::new(order).unwrap();
        assert_eq!(field.modulus(), modulus, "{field}");
        for [a, b, sum, product, quotient] in cases {
            let found = [field.add(a, b), field.mul(a, b), field.div(a, b), field.sub(sum, b)];
            assert_eq!(found, [sum, product, quotient, a], "{a} and {b} in {field}");
        }
    }
}

#[test]
fn typed_fields_match_sage() {
    type Arithmetic = fn(Symbol, Symbol) -> [Symbol; 3];
    fn arithmetic<F: Element + Div<Output = F>>(a: Symbol, b: Symbol) -> [Symbol; 3] {
        let (a, b) = (F::from_symbol(a).unwrap(), F::from_symbol(b).unwrap());
        [(a + b).symbol(), (a * b).symbol(), (a / b).symbol()]
    }
    macro_rules! types {
        ($($order:literal)*) => { [$(($order, arithmetic::<Gf<$order>> as Arithmetic)),*] };
    }
    let types = types!(
        2 3 4 5 7 8 9 11 13 16 17 25 27 32 49 59 64 81 121 125 128 169 251 256 289 343 361 512 529 625 729 841
        961 1024 1369 1681 1849 2197 2209 2401 2809 3481 3721 4096 4489 5041 5329 6241 6561 6889 7921 9409 10201
        10609 11449 11881 12769 14641 15625 16129 16384 17161 18769 19321 22201 22801 24649 26569 27889 28561
        29929 32041 32761 36481 37249 38809 39601 44521 49729 51529 52441 54289 57121 58081 59049 63001 65536
    );
    for (order, _, cases) in sage_fields() {
        let (_, arithmetic) = types.iter().find(|(typed, _)| *typed == order).unwrap();
        for [a, b, results @ ..] in cases {
            assert_eq!(arithmetic(a, b), results, "{a} and {b} in GF({order})");
        }
    }
}

#[test]
fn every_extension_field_builds_with_a_primitive_root_of_its_modulus() {
    let mut count = 0;
    for prime in (2..256u32).filter(|&p| (2..p).all(|d| p % d != 0)) {
        for order in (2..).map(|degree| prime.pow(degree)).take_while(|&order| order <= Field::MAX_ORDER) {
            let field = Field::new(order).unwrap();
            let alpha = field.generator();
            assert_eq!(
                (field.characteristic(), prime.pow(field.degree()), alpha.into()),
                (prime, order, prime)
            );
            let value = field.modulus().iter().rfold(0, |sum, &c| field.add(field.mul(sum, alpha), c));
            assert_eq!(value, 0, "{field}");
            let powers = std::iter::successors(Some(alpha), |&power| Some(field.mul(power, alpha)));
            assert_eq!(powers.take(order as usize).position(|power| power == 1), Some(order as usize - 2));
            count += 1;
        }
    }
    assert_eq!(count, 93);
}

#[test]
fn other_orders_are_refused() {
    for order in [0, 1, 6, 100, 65535] {
        assert_eq!(Field::new(order), Err(Error::NotPrimePower(order)));
    }
    for order in [65537, 1 << 17, 1 << 31] {
        assert_eq!(Field::new(order), Err(Error::OrderTooLarge(order)));
    }
}

#[test]
fn elements_convert_and_print() {
    let elements = [0, 24, 7].map(|symbol| Gf::<25>::from_symbol(symbol).unwrap());
    let vector = Vector::from_elements(&elements);
    assert_eq!(vector.to_symbols(), [0, 24, 7]);
    assert_eq!(vector.to_elements::<Gf<25>>().unwrap(), elements);
    assert_eq!(vector.to_elements::<Gf<49>>(), Err(gf::Error::WrongField { expected: 49, found: 25 }));
    assert_eq!(Gf::<25>::from_symbol(25), None);
    assert_eq!(format!("{0:>3} {0:?}", elements[2]), "  7 Gf<25>(7)");
}

fn elements<F: Element>() -> impl Iterator<Item = F> {
    F::field().symbols().map(|symbol| F::from_symbol(symbol).unwrap())
}

fn arithmetic_laws<F: Element + Div<Output = F>>() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    assert!(F::default() == F::ZERO && bool::from(F::ZERO.invert().is_none()));
    for _ in 0..500 {
        let [a, b, c] = [(); 3].map(|()| F::random(&mut rng));
        assert!(a + b == b + a && (a + b) + c == a + (b + c) && a + F::ZERO == a && a + -a == F::ZERO);
        assert!(a * b == b * a && (a * b) * c == a * (b * c) && a * F::ONE == a);
        assert!(a * (b + c) == a * b + a * c && a - b == a + -b);
        assert!(a.double() == a + a && a.square() == a * a && a.cube() == a * a * a);
        assert!(a.pow([F::field().order().into()]) == a && a.pow_vartime([3]) == a.cube());
        assert!([a, b, c].iter().sum::<F>() == a + b + c && [a, b, c].iter().product::<F>() == a * b * c);
        assert!(b == F::ZERO || (b * b.invert().unwrap() == F::ONE && a / b * b == a));
        assert!(bool::from(a.ct_eq(&b)) == (a == b) && a.is_zero_vartime() == (a == F::ZERO));
        assert_eq!([0, 1].map(|bit| F::conditional_select(&a, &b, Choice::from(bit))), [a, b]);
        let mut assigned = a;
        assigned += &b;
        assigned *= &c;
        assigned -= &a;
        assert_eq!(assigned, (a + b) * c - a);
    }
}

/// The contract of `sqrt` and `sqrt_ratio`, for every element, against a table of all squares.
fn square_root_laws<F: Element>() {
    let mut is_square = vec![false; F::field().order() as usize];
    elements::<F>().for_each(|a| is_square[usize::from(a.square().symbol())] = true);
    let alpha = F::from_symbol(F::field().generator()).unwrap();
    for a in elements::<F>() {
        let expected = is_square[usize::from(a.symbol())];
        assert_eq!(a.sqrt().into_option().map(|root| root.square()), expected.then_some(a));
        let (flag, root) = F::sqrt_ratio(&(a * alpha), &alpha);
        assert_eq!((flag.into(), root.square()), (expected, if expected { a } else { alpha * a }));
        let (flag, root) = F::sqrt_ratio(&a, &F::ZERO);
        assert_eq!((flag.into(), root), (a == F::ZERO, F::ZERO));
    }
}

/// Pearson's χ² is within five standard deviations of its mean.
fn random_is_uniform<F: Element>() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut counts = vec![0.0f64; F::field().order() as usize];
    (0..20 * counts.len()).for_each(|_| counts[usize::from(F::random(&mut rng).symbol())] += 1.0);
    let chi_squared: f64 = counts.iter().map(|count| (count - 20.0).powi(2) / 20.0).sum();
    let freedom = counts.len() as f64 - 1.0;
    assert!((chi_squared - freedom).abs() < 5.0 * (2.0 * freedom).sqrt(), "χ² = {chi_squared}");
}

macro_rules! field_laws {
    ($($name:ident: $order:literal),*) => {$(
        #[test]
        fn $name() {
            assert_eq!(Gf::<$order>::field().order(), $order);
            arithmetic_laws::<Gf<$order>>();
            square_root_laws::<Gf<$order>>();
            random_is_uniform::<Gf<$order>>();
        }
    )*};
}

field_laws!(
    laws_of_2: 2, laws_of_3: 3, laws_of_4: 4, laws_of_9: 9, laws_of_16: 16, laws_of_25: 25, laws_of_49: 49,
    laws_of_256: 256, laws_of_257: 257, laws_of_2197: 2197, laws_of_59049: 59049, laws_of_65521: 65521,
    laws_of_65536: 65536
);

/// a · b modulo the monic polynomial `modulus`, all as integers in base `prime`, by long multiplication and division.
fn schoolbook(prime: u32, modulus: u32, a: u32, b: u32) -> u32 {
    let (degree, digit) = (modulus.ilog(prime), |number: u32, i: u32| number / prime.pow(i) % prime);
    let mut product = vec![0; 2 * degree as usize];
    for (i, j) in (0..degree).flat_map(|i| (0..degree).map(move |j| (i, j))) {
        product[(i + j) as usize] += digit(a, i) * digit(b, j);
    }
    for top in (degree..2 * degree).rev() {
        let factor = prime - product[top as usize] % prime;
        (0..=degree).for_each(|i| product[(top - degree + i) as usize] += factor * digit(modulus, i));
    }
    (0..degree).map(|i| product[i as usize] % prime * prime.pow(i)).sum()
}

#[test]
fn every_irreducible_modulus_gives_its_field() {
    // Gauss's count of the monic irreducible polynomials.
    for (order, irreducible) in
        [(2, 2), (7, 7), (4, 1), (16, 3), (64, 9), (256, 30), (9, 3), (81, 18), (49, 21)]
    {
        let fields: Vec<_> =
            (0..3 * order).filter_map(|modulus| Field::with_modulus(order, modulus).ok()).collect();
        assert_eq!(fields.len(), irreducible, "GF({order})");
        assert_eq!(fields.iter().filter(|&&field| field == Field::new(order).unwrap()).count(), 1);
        for field in fields {
            let (prime, modulus) = (field.characteristic(), field.modulus_number());
            for (a, b) in field.symbols().flat_map(|a| field.symbols().step_by(5).map(move |b| (a, b))) {
                assert_eq!(
                    u32::from(field.mul(a, b)),
                    schoolbook(prime, modulus, a.into(), b.into()),
                    "{field}"
                );
            }
            let at_root =
                field.modulus().iter().rfold(0, |sum, &c| field.add(field.mul(sum, field.root()), c));
            assert_eq!(at_root, 0, "{field}");
            assert!((1..order as usize - 1).all(|exponent| field.pow(field.generator(), exponent) != 1));
        }
    }
}

#[test]
fn a_bad_modulus_is_refused_with_its_cause() {
    let refusal = |modulus| Field::with_modulus(256, modulus).unwrap_err().to_string();
    assert!(refusal(0x1d).ends_with("is a number from 256 to 511"));
    assert!(refusal(0x101).ends_with("the polynomial 3 divides it"));
    let vector = Vector::zeros(Field::with_modulus(256, 391).unwrap(), 1);
    assert_eq!(vector.to_elements::<Gf<256>>(), Err(Error::NotConway(391)));
}
