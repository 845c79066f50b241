//! The ring GF(p)\[X\] / (modulus), computed digit by digit. It is slow, and serves only to build a field's tables.

use crate::Error;

/// Elements and polynomials are lists of coefficients, constant first.
pub(crate) struct Quotient {
    pub(crate) prime: u32,
    /// Monic.
    pub(crate) modulus: Vec<u32>,
}

impl Quotient {
    /// The field of order `prime`^`degree` whose modulus has the base-p digits of `modulus` as its coefficients.
    pub(crate) fn field(prime: u32, degree: u32, modulus: u32) -> Result<Self, Error> {
        let order = prime.pow(degree);
        if modulus / order != 1 {
            return Err(Error::ModulusDegree { modulus, order, degree });
        }
        // A reducible polynomial has a monic factor of at most half its degree: there are at most 2^9 to try.
        let candidates = (1..=degree / 2).flat_map(|d| prime.pow(d)..2 * prime.pow(d));
        let ring = |modulus| Self { prime, modulus: digits(prime, modulus) };
        let is_factor = |&factor: &u32| ring(factor).is_root(&digits(prime, modulus), &[0, 1]);
        match candidates.into_iter().find(is_factor) {
            Some(factor) => Err(Error::ReducibleModulus { modulus, factor }),
            None => Ok(ring(modulus)),
        }
    }

    pub(crate) fn degree(&self) -> u32 {
        self.modulus.len() as u32 - 1
    }

    /// The integer Σ cᵢpⁱ.
    pub(crate) fn number(&self, coefficients: &[u32]) -> u32 {
        coefficients.iter().rev().fold(0, |sum, digit| sum * self.prime + digit)
    }

    /// An element of a field whose powers are all non-zero elements: X if that is one, and else the least.
    pub(crate) fn primitive_element(&self) -> Vec<u32> {
        let mut candidates = [self.prime].into_iter().chain(1..).map(|number| digits(self.prime, number));
        candidates.find(|element| self.is_primitive(element)).expect("the units of a field are cyclic")
    }

    /// Whether `element` has the order p^k − 1. The ring is then a field.
    pub(crate) fn is_primitive(&self, element: &[u32]) -> bool {
        let units = self.prime.pow(self.degree()) - 1;
        let is_one = |exponent| self.number(&self.power(element, exponent)) == 1;
        is_one(units) && !prime_factors(units).iter().any(|factor| is_one(units / factor))
    }

    /// Sets `product` to `element` · `polynomial`(X), by Horner's rule.
    pub(crate) fn multiply(&self, product: &mut [u32], element: &[u32], polynomial: &[u32]) {
        product.fill(0);
        for factor in polynomial.iter().rev() {
            product.rotate_right(1);
            let top = std::mem::take(&mut product[0]);
            for ((digit, coefficient), term) in product.iter_mut().zip(&self.modulus).zip(element) {
                let sum = u64::from(top * (self.prime - coefficient)) + u64::from(*digit + factor * term);
                *digit = (sum % u64::from(self.prime)) as u32;
            }
        }
    }

    fn product(&self, element: &[u32], polynomial: &[u32]) -> Vec<u32> {
        let mut product = vec![0; element.len()];
        self.multiply(&mut product, element, polynomial);
        product
    }

    pub(crate) fn power(&self, base: &[u32], exponent: u32) -> Vec<u32> {
        let mut power = vec![0; self.degree() as usize];
        power[0] = 1;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base);
            }
        }
        power
    }

    pub(crate) fn is_root(&self, polynomial: &[u32], element: &[u32]) -> bool {
        let mut value = vec![0; self.degree() as usize];
        for coefficient in polynomial.iter().rev() {
            value = self.product(&value, element);
            value[0] = (value[0] + coefficient) % self.prime;
        }
        value.iter().all(|&digit| digit == 0)
    }
}

/// The base-`prime` digits of a positive number, the lowest first.
fn digits(prime: u32, number: u32) -> Vec<u32> {
    (0..=number.ilog(prime)).map(|i| number / prime.pow(i) % prime).collect()
}

/// The distinct prime factors, in rising order.
pub(crate) fn prime_factors(mut number: u32) -> Vec<u32> {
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
