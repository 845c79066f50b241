//! A finite field chosen at run time, and the arithmetic of single symbols.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use crate::{Error, conway};

/// A field element as an integer: Σ cᵢαⁱ is Σ cᵢpⁱ, where α is a root of the Conway polynomial.
pub type Symbol = u16;

/// The field GF(p^k). A handle that is free to copy: each field's tables are built once in a process.
///
/// The arithmetic takes symbols below [`order`](Self::order), and may panic on others. It looks up tables, so
/// it is not constant-time.
#[derive(Clone, Copy)]
pub struct Field(&'static Tables);

struct Tables {
    order: u32,
    characteristic: u32,
    modulus: Vec<Symbol>,
    /// The logarithm to the base α. Zero gets one so large that sums with it land in the zeros of `exp`.
    log: Vec<u32>,
    /// Two periods of αⁱ, then zeros.
    exp: Vec<Symbol>,
    /// The logarithm of 1 + αⁱ, for two periods.
    zech: Vec<u32>,
}

impl Tables {
    fn new(prime: u32, degree: u32) -> Self {
        let order = prime.pow(degree);
        let units = order as usize - 1;
        let ring = conway::Quotient { prime, modulus: conway::polynomial(prime, degree) };
        let mut log = vec![2 * units as u32; units + 1];
        let mut exp = vec![0; 4 * units + 1];
        let mut power = ring.power_of_x(0);
        for i in 0..units {
            let symbol = power.iter().rev().fold(0, |sum, digit| sum * prime + digit) as Symbol;
            (exp[i], exp[i + units], log[usize::from(symbol)]) = (symbol, symbol, i as u32);
            ring.times_x(&mut power);
        }
        let plus_one = |a: u32| a - a % prime + (a + 1) % prime;
        let zech = exp[..2 * units].iter().map(|&a| log[plus_one(a.into()) as usize]).collect();
        let modulus = ring.modulus.iter().map(|&c| c as Symbol).collect();
        Self { order, characteristic: prime, modulus, log, exp, zech }
    }
}

impl Field {
    /// The largest order.
    pub const MAX_ORDER: u32 = 1 << 16;

    /// The field with `order` elements.
    ///
    /// # Errors
    /// If `order` is not a prime power, or is above [`MAX_ORDER`](Self::MAX_ORDER).
    pub fn new(order: u32) -> Result<Self, Error> {
        static FIELDS: Mutex<BTreeMap<u32, &'static Tables>> = Mutex::new(BTreeMap::new());
        let (prime, degree) = conway::prime_power(order).ok_or(Error::NotPrimePower(order))?;
        if order > Self::MAX_ORDER {
            return Err(Error::OrderTooLarge(order));
        }
        let mut fields = FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(Self(fields.entry(order).or_insert_with(|| Box::leak(Box::new(Tables::new(prime, degree))))))
    }

    /// The number of elements, p^k.
    #[inline]
    pub fn order(self) -> u32 {
        self.0.order
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(self) -> u32 {
        self.0.characteristic
    }

    /// The degree k over the prime field.
    pub fn degree(self) -> u32 {
        self.0.modulus.len() as u32 - 1
    }

    /// The Conway polynomial, constant coefficient first.
    pub fn modulus(self) -> &'static [Symbol] {
        &self.0.modulus
    }

    /// The root α of the Conway polynomial. It generates the non-zero elements.
    pub fn generator(self) -> Symbol {
        self.0.exp[1]
    }

    /// All symbols, in rising order.
    pub fn symbols(self) -> impl Iterator<Item = Symbol> + Clone {
        (0..self.order()).map(|a| a as Symbol)
    }

    /// Whether `symbol` names an element.
    #[inline]
    pub fn contains(self, symbol: Symbol) -> bool {
        u32::from(symbol) < self.order()
    }

    /// The sum of `count` ones.
    pub fn integer(self, count: i64) -> Symbol {
        count.rem_euclid(self.characteristic().into()) as Symbol
    }

    /// The binomial coefficient C(`n`, `k`) in this field, by Lucas' theorem.
    pub fn binomial(self, mut n: usize, mut k: usize) -> Symbol {
        let prime = self.characteristic() as usize;
        let mut product = 1;
        while k > 0 {
            let (top, bottom) = (n % prime, k % prime);
            if bottom > top {
                return 0;
            }
            for i in 0..bottom {
                product = self.mul(product, self.div((top - i) as Symbol, (i + 1) as Symbol));
            }
            (n, k) = (n / prime, k / prime);
        }
        product
    }

    #[inline]
    pub(crate) fn log(self, a: Symbol) -> usize {
        self.0.log[usize::from(a)] as usize
    }

    #[inline]
    fn units(self) -> usize {
        self.order() as usize - 1
    }

    /// a + b.
    #[inline]
    pub fn add(self, a: Symbol, b: Symbol) -> Symbol {
        if self.characteristic() == 2 || a == 0 || b == 0 {
            return a ^ b;
        }
        let (a, b) = (self.log(a), self.log(b));
        self.0.exp[a + self.0.zech[self.units() + b - a] as usize]
    }

    /// −a.
    #[inline]
    pub fn neg(self, a: Symbol) -> Symbol {
        if self.characteristic() == 2 { a } else { self.0.exp[self.log(a) + self.units() / 2] }
    }

    /// a − b.
    #[inline]
    pub fn sub(self, a: Symbol, b: Symbol) -> Symbol {
        self.add(a, self.neg(b))
    }

    /// a · b.
    #[inline]
    pub fn mul(self, a: Symbol, b: Symbol) -> Symbol {
        self.0.exp[self.log(a) + self.log(b)]
    }

    /// 1 / a, or `None` for zero.
    #[inline]
    pub fn inv(self, a: Symbol) -> Option<Symbol> {
        (a != 0).then(|| self.0.exp[self.units() - self.log(a)])
    }

    /// a / b.
    ///
    /// # Panics
    /// If `b` is zero.
    #[inline]
    pub fn div(self, a: Symbol, b: Symbol) -> Symbol {
        assert!(b != 0, "division by zero in {self}");
        self.0.exp[self.log(a) + self.units() - self.log(b)]
    }

    /// a to the power `exponent`, with 0⁰ = 1.
    pub fn pow(self, a: Symbol, exponent: usize) -> Symbol {
        match a {
            0 => Symbol::from(exponent == 0),
            _ => self.0.exp[self.log(a) * (exponent % self.units()) % self.units()],
        }
    }
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order()
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
