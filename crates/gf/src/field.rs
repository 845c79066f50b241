//! A finite field chosen at run time, and the arithmetic of single symbols.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Mutex, PoisonError};

use crate::kernels::{self, Engine};
use crate::logarithms::Logarithms;
use crate::{Error, Kernel, conway};

/// A field element as an integer: Σ cᵢαⁱ is Σ cᵢpⁱ, where α is a root of the Conway polynomial.
pub type Symbol = u16;

/// The field GF(p^k). A handle that is free to copy: each field's tables are built once in a process.
///
/// The arithmetic takes symbols below [`order`](Self::order), and may panic on others. It looks up tables, so
/// it is not constant-time. Fields of one order are equal, whatever their [`Kernel`].
#[derive(Clone, Copy)]
pub struct Field(&'static Engine);

impl Field {
    /// The largest order.
    pub const MAX_ORDER: u32 = 1 << 16;

    /// The field with `order` elements, on the best [`Kernel`] or the one that the environment variable
    /// `GF_KERNEL` names.
    ///
    /// # Errors
    /// If `order` is not a prime power, or is above [`MAX_ORDER`](Self::MAX_ORDER); or if `GF_KERNEL` names no
    /// kernel that this CPU can run.
    pub fn new(order: u32) -> Result<Self, Error> {
        let (prime, degree) = conway::prime_power(order).ok_or(Error::NotPrimePower(order))?;
        if order > Self::MAX_ORDER {
            return Err(Error::OrderTooLarge(order));
        }
        Ok(Self::cached(order, Kernel::chosen()?, || Logarithms::new(prime, degree)))
    }

    /// The same field on another kernel. An operation on several vectors uses the kernel of the one it changes.
    ///
    /// # Errors
    /// If this CPU cannot run `kernel`.
    pub fn with_kernel(self, kernel: Kernel) -> Result<Self, Error> {
        if !kernels::is_available(kernel) {
            return Err(Error::KernelUnavailable(kernel));
        }
        Ok(Self::cached(self.order(), kernel, || *self.tables()))
    }

    fn cached(order: u32, kernel: Kernel, tables: impl FnOnce() -> Logarithms) -> Self {
        static FIELDS: Mutex<BTreeMap<(u32, u8), Field>> = Mutex::new(BTreeMap::new());
        let mut fields = FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
        *fields.entry((order, kernel as u8)).or_insert_with(|| Self::leak(Engine::new(tables(), kernel)))
    }

    pub(crate) fn leak(engine: Engine) -> Self {
        Self(Box::leak(Box::new(engine)))
    }

    /// The kernel that vectors over this field compute with.
    pub fn kernel(self) -> Kernel {
        self.0.kernel
    }

    #[inline]
    pub(crate) fn engine(self) -> &'static Engine {
        self.0
    }

    #[inline]
    fn tables(self) -> &'static Logarithms {
        &self.0.encoding.field
    }

    /// The number of elements, p^k.
    #[inline]
    pub fn order(self) -> u32 {
        self.tables().order
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(self) -> u32 {
        self.tables().characteristic
    }

    /// The degree k over the prime field.
    pub fn degree(self) -> u32 {
        self.tables().degree()
    }

    /// The Conway polynomial, constant coefficient first.
    pub fn modulus(self) -> &'static [Symbol] {
        self.tables().modulus
    }

    /// The root α of the Conway polynomial. It generates the non-zero elements.
    pub fn generator(self) -> Symbol {
        self.tables().exp(1)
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

    /// The place of the first of `symbols` that names no element, if there is one.
    #[inline]
    pub fn first_outside(self, symbols: &[Symbol]) -> Option<usize> {
        // The maximum vectorises, which a search with an early exit does not.
        if self.contains(symbols.iter().fold(0, |largest, &symbol| symbol.max(largest))) {
            return None;
        }
        symbols.iter().position(|&symbol| !self.contains(symbol))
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
        self.tables().log(a)
    }

    /// a + b.
    #[inline]
    pub fn add(self, a: Symbol, b: Symbol) -> Symbol {
        self.tables().add(a, b)
    }

    /// −a.
    #[inline]
    pub fn neg(self, a: Symbol) -> Symbol {
        self.tables().neg(a)
    }

    /// a − b.
    #[inline]
    pub fn sub(self, a: Symbol, b: Symbol) -> Symbol {
        self.add(a, self.neg(b))
    }

    /// a · b.
    #[inline]
    pub fn mul(self, a: Symbol, b: Symbol) -> Symbol {
        self.tables().mul(a, b)
    }

    /// 1 / a, or `None` for zero.
    #[inline]
    pub fn inv(self, a: Symbol) -> Option<Symbol> {
        (a != 0).then(|| self.tables().exp(self.tables().units() - self.log(a)))
    }

    /// a / b.
    ///
    /// # Panics
    /// If `b` is zero.
    #[inline]
    pub fn div(self, a: Symbol, b: Symbol) -> Symbol {
        assert!(b != 0, "division by zero in {self}");
        self.tables().div(a, b)
    }

    /// a to the power `exponent`, with 0⁰ = 1.
    pub fn pow(self, a: Symbol, exponent: usize) -> Symbol {
        let units = self.tables().units();
        match a {
            0 => Symbol::from(exponent == 0),
            _ => self.tables().exp(self.log(a) * (exponent % units) % units),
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

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.order().hash(state);
    }
}

// The tables never change, which the compiler cannot see behind the table of operations.
impl UnwindSafe for Field {}
impl RefUnwindSafe for Field {}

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
