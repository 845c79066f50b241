//! The tables of logarithms behind the arithmetic of single symbols.

use crate::{Symbol, conway};

/// A field's tables, which live as long as the process.
#[derive(Clone, Copy)]
pub(crate) struct Logarithms {
    pub order: u32,
    pub characteristic: u32,
    pub modulus: &'static [Symbol],
    /// The logarithm to the base α. Zero gets one so large that sums with it land in the zeros of `exp`.
    log: &'static [u32],
    /// Two periods of αⁱ, then zeros.
    exp: &'static [Symbol],
    /// The logarithm of 1 + αⁱ, for two periods.
    zech: &'static [u32],
}

impl Logarithms {
    pub fn new(prime: u32, degree: u32) -> Self {
        let order = prime.pow(degree);
        let units = order as usize - 1;
        let ring = conway::Quotient { prime, modulus: conway::polynomial(prime, degree) };
        let log = vec![2 * units as u32; units + 1].leak();
        let exp = vec![0; 4 * units + 1].leak();
        let mut power = ring.power_of_x(0);
        for i in 0..units {
            let symbol = power.iter().rev().fold(0, |sum, digit| sum * prime + digit) as Symbol;
            (exp[i], exp[i + units], log[usize::from(symbol)]) = (symbol, symbol, i as u32);
            ring.times_x(&mut power);
        }
        let plus_one = |a: u32| a - a % prime + (a + 1) % prime;
        let zech = Vec::leak(exp[..2 * units].iter().map(|&a| log[plus_one(a.into()) as usize]).collect());
        let modulus = Vec::leak(ring.modulus.iter().map(|&c| c as Symbol).collect());
        Self { order, characteristic: prime, modulus, log, exp, zech }
    }

    pub fn degree(&self) -> u32 {
        self.modulus.len() as u32 - 1
    }

    /// The number of non-zero elements.
    #[inline]
    pub fn units(&self) -> usize {
        self.order as usize - 1
    }

    #[inline]
    pub fn log(&self, a: Symbol) -> usize {
        self.log[usize::from(a)] as usize
    }

    /// The element at a sum of two logarithms.
    #[inline]
    pub fn exp(&self, logarithm: usize) -> Symbol {
        self.exp[logarithm]
    }

    #[inline]
    pub fn add(&self, a: Symbol, b: Symbol) -> Symbol {
        if self.characteristic == 2 || a == 0 || b == 0 {
            return a ^ b;
        }
        let (a, b) = (self.log(a), self.log(b));
        self.exp[a + self.zech[self.units() + b - a] as usize]
    }

    #[inline]
    pub fn neg(&self, a: Symbol) -> Symbol {
        if self.characteristic == 2 { a } else { self.exp[self.log(a) + self.units() / 2] }
    }

    #[inline]
    pub fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        self.exp[self.log(a) + self.log(b)]
    }

    /// a / b, for b ≠ 0.
    #[inline]
    pub fn div(&self, a: Symbol, b: Symbol) -> Symbol {
        self.exp[self.log(a) + self.units() - self.log(b)]
    }
}
