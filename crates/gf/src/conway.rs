//! Conway polynomials, found from their definition.
//!
//! C(p, k) is the first monic primitive polynomial of degree k over GF(p) whose root α is compatible with every
//! subfield: α^((p^k − 1)/(p^d − 1)) is a root of C(p, d) for each d that divides k. "First" refers to the
//! lexicographic order of (a₁, …, a_k) in X^k − a₁X^(k−1) + a₂X^(k−2) − ….

use crate::quotient::{Quotient, prime_factors};

/// Splits `order` into (p, k) with `order` = p^k, if it is a prime power.
pub(crate) fn prime_power(order: u32) -> Option<(u32, u32)> {
    match prime_factors(order)[..] {
        [prime] => Some((prime, order.ilog(prime))),
        _ => None,
    }
}

/// The field modulo C(`prime`, `degree`).
pub(crate) fn field(prime: u32, degree: u32) -> Quotient {
    let units = prime.pow(degree) - 1;
    let subfields: Vec<_> = (1..degree)
        .filter(|&d| degree.is_multiple_of(d))
        .map(|d| (units / (prime.pow(d) - 1), field(prime, d).modulus))
        .collect();
    let x = [0, 1];
    (1..=units)
        .map(|rank| candidate(prime, degree, rank))
        .find(|ring| {
            subfields.iter().all(|(exponent, modulus)| ring.is_root(modulus, &ring.power(&x, *exponent)))
                && ring.is_primitive(&x)
        })
        .expect("a Conway polynomial exists for every prime and degree")
}

/// The polynomial at `rank` in Conway's order.
fn candidate(prime: u32, degree: u32, rank: u32) -> Quotient {
    let coefficient = |i: u32| {
        let digit = rank / prime.pow(i) % prime;
        if (degree - i).is_multiple_of(2) { digit } else { (prime - digit) % prime }
    };
    Quotient { prime, modulus: (0..degree).map(coefficient).chain([1]).collect() }
}
