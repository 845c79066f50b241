//! Conway polynomials, found from their definition.
//!
//! C(p, k) is the first monic primitive polynomial of degree k over GF(p) whose root α is compatible with every
//! subfield: α^((p^k − 1)/(p^d − 1)) is a root of C(p, d) for each d that divides k. "First" refers to the
//! lexicographic order of (a₁, …, a_k) in X^k − a₁X^(k−1) + a₂X^(k−2) − ….

/// Splits `order` into (p, k) with `order` = p^k, if it is a prime power.
pub(crate) fn prime_power(order: u32) -> Option<(u32, u32)> {
    match prime_factors(order)[..] {
        [prime] => Some((prime, order.ilog(prime))),
        _ => None,
    }
}

/// The coefficients of C(`prime`, `degree`), constant first.
pub(crate) fn polynomial(prime: u32, degree: u32) -> Vec<u32> {
    let units = prime.pow(degree) - 1;
    let factors = prime_factors(units);
    let subfields: Vec<_> = (1..degree)
        .filter(|&d| degree.is_multiple_of(d))
        .map(|d| (units / (prime.pow(d) - 1), polynomial(prime, d)))
        .collect();
    (1..=units)
        .map(|rank| Quotient::candidate(prime, degree, rank))
        .find(|ring| {
            let one = ring.power_of_x(0);
            subfields.iter().all(|(exponent, modulus)| ring.is_root(modulus, &ring.power_of_x(*exponent)))
                && ring.power_of_x(units) == one
                && factors.iter().all(|factor| ring.power_of_x(units / factor) != one)
        })
        .expect("a Conway polynomial exists for every prime and degree")
        .modulus
}

/// The distinct prime factors, in rising order.
fn prime_factors(mut number: u32) -> Vec<u32> {
    let mut factors = Vec::new();
    let mut divisor = 2;
    while divisor <= number / divisor {
        if number.is_multiple_of(divisor) {
            factors.push(divisor);
            while number.is_multiple_of(divisor) {
                number /= divisor;
            }
        }
        divisor += 1;
    }
    factors.extend((number > 1).then_some(number));
    factors
}

/// The ring GF(p)\[X\] / (modulus). Its elements are coefficient lists, constant first.
pub(crate) struct Quotient {
    pub(crate) prime: u32,
    pub(crate) modulus: Vec<u32>,
}

impl Quotient {
    /// The polynomial at `rank` in Conway's order.
    fn candidate(prime: u32, degree: u32, rank: u32) -> Self {
        let coefficient = |i: u32| {
            let digit = rank / prime.pow(i) % prime;
            if (degree - i).is_multiple_of(2) { digit } else { (prime - digit) % prime }
        };
        Self { prime, modulus: (0..degree).map(coefficient).chain([1]).collect() }
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// Multiplies `element` by X in place.
    pub(crate) fn times_x(&self, element: &mut [u32]) {
        element.rotate_right(1);
        let top = std::mem::take(&mut element[0]);
        for (digit, coefficient) in element.iter_mut().zip(&self.modulus) {
            *digit = (*digit + top * (self.prime - coefficient)) % self.prime;
        }
    }

    fn product(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let mut sum = vec![0; self.degree()];
        for factor in b.iter().rev() {
            self.times_x(&mut sum);
            for (digit, term) in sum.iter_mut().zip(a) {
                *digit = (*digit + factor * term) % self.prime;
            }
        }
        sum
    }

    pub(crate) fn power_of_x(&self, exponent: u32) -> Vec<u32> {
        let mut power = vec![0; self.degree()];
        power[0] = 1;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power);
            if exponent >> bit & 1 == 1 {
                self.times_x(&mut power);
            }
        }
        power
    }

    fn is_root(&self, polynomial: &[u32], element: &[u32]) -> bool {
        let mut value = vec![0; self.degree()];
        for coefficient in polynomial.iter().rev() {
            value = self.product(&value, element);
            value[0] = (value[0] + coefficient) % self.prime;
        }
        value.iter().all(|&digit| digit == 0)
    }
}
