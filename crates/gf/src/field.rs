//! A finite field chosen at run time, and the arithmetic of single symbols.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::kernels::{self, Engine};
use crate::logarithms::Logarithms;
use crate::quotient::Quotient;
use crate::registry::Registry;
use crate::{Error, Kernel, conway};

/// A field element as an integer: Σ cᵢαⁱ is Σ cᵢpⁱ, where α is a root of the field's modulus.
pub type Symbol = u16;

/// The field GF(p^k). A handle that is free to copy: each field's tables are built once in a process.
///
/// The arithmetic takes symbols below [`order`](Self::order), and may panic on others. It looks up tables, so
/// it is not constant-time. Fields of one order and modulus are equal, whatever their [`Kernel`].
#[derive(Clone, Copy)]
pub struct Field(&'static Engine);

impl Field {
    /// The largest order.
    pub const MAX_ORDER: u32 = 1 << 16;

    /// The field with `order` elements and the Conway polynomial as its modulus, on the best [`Kernel`] or the one
    /// that the environment variable `GF_KERNEL` names.
    ///
    /// # Errors
    /// If `order` is not a prime power, or is above [`MAX_ORDER`](Self::MAX_ORDER); or if `GF_KERNEL` names no
    /// kernel that this CPU can run.
    pub fn new(order: u32) -> Result<Self, Error> {
        let (prime, degree) = conway::prime_power(order).ok_or(Error::NotPrimePower(order))?;
        if order > Self::MAX_ORDER {
            return Err(Error::OrderTooLarge(order));
        }
        let tables = || Logarithms::new(&conway::field(prime, degree), true);
        Ok(Self::cached(order, None, Kernel::chosen()?, tables))
    }

    /// The field with `order` elements and another modulus: the polynomial Σ cᵢXⁱ, given as the integer Σ cᵢpⁱ with
    /// its leading term. It must be irreducible, but need not be primitive.
    ///
    /// ```
    /// let aes = gf::Field::with_modulus(256, 0x11b)?;
    /// assert_eq!(aes.mul(0x57, 0x83), 0xc1);
    /// assert_eq!((aes.root(), aes.generator()), (2, 3));
    /// assert_eq!(gf::Field::with_modulus(256, 0x11d)?, gf::Field::new(256)?);
    /// # Ok::<(), gf::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and if `modulus` is not monic of degree k or not irreducible.
    pub fn with_modulus(order: u32, modulus: u32) -> Result<Self, Error> {
        let conway = Self::new(order)?;
        if modulus == conway.modulus_number() {
            return Ok(conway);
        }
        let ring = Quotient::field(conway.characteristic(), conway.degree(), modulus)?;
        Ok(Self::cached(order, Some(modulus), conway.kernel(), || Logarithms::new(&ring, false)))
    }

    /// The same field on another kernel. An operation on several vectors uses the kernel of the one it changes.
    ///
    /// # Errors
    /// If this CPU cannot run `kernel`.
    pub fn with_kernel(self, kernel: Kernel) -> Result<Self, Error> {
        if !kernels::is_available(kernel) {
            return Err(Error::KernelUnavailable(kernel));
        }
        Ok(Self::cached(self.order(), self.own_modulus(), kernel, || *self.tables()))
    }

    fn cached(order: u32, modulus: Option<u32>, kernel: Kernel, tables: impl Fn() -> Logarithms) -> Self {
        /// Enough lists to keep each short, even with all 6,635 orders in use.
        const LISTS: usize = 251;
        static FIELDS: [Registry<Field>; LISTS] = [const { Registry::new() }; LISTS];
        let is_wanted =
            |field: &Self| (field.order(), field.own_modulus(), field.kernel()) == (order, modulus, kernel);
        *FIELDS[order as usize % LISTS].get(is_wanted, || Self::leak(Engine::new(tables(), kernel)))
    }

    /// The modulus, unless it is Conway's.
    fn own_modulus(self) -> Option<u32> {
        (!self.is_conway()).then(|| self.modulus_number())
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

    /// The polynomial that defines the field, constant coefficient first.
    pub fn modulus(self) -> &'static [Symbol] {
        self.tables().modulus
    }

    /// The [`modulus`](Self::modulus) Σ cᵢXⁱ as the integer Σ cᵢpⁱ.
    #[inline]
    pub fn modulus_number(self) -> u32 {
        self.tables().modulus_number
    }

    /// Whether the modulus is the Conway polynomial, as in [`new`](Self::new).
    pub fn is_conway(self) -> bool {
        self.tables().is_conway
    }

    /// The root α of the modulus: the symbol p, except in a prime field. There Conway's is the least primitive root.
    pub fn root(self) -> Symbol {
        if self.degree() == 1 { self.neg(self.modulus()[0]) } else { self.characteristic() as Symbol }
    }

    /// An element whose powers are all non-zero elements: α if the modulus is primitive, as Conway's is, and else the
    /// least such symbol.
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
        std::ptr::eq(self.0, other.0)
            || (self.order(), self.modulus_number()) == (other.order(), other.modulus_number())
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.order(), self.modulus_number()).hash(state);
    }
}

// The tables never change, which the compiler cannot see behind the table of operations.
impl UnwindSafe for Field {}
impl RefUnwindSafe for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())?;
        self.own_modulus().map_or(Ok(()), |modulus| write!(f, " modulo {modulus}"))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
