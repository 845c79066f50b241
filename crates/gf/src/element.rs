//! Finite fields as types, for code that is generic over [`ff::Field`].
//!
//! An element is its [`Symbol`]. Every operation is a few look-ups in the tables of the run-time [`Field`].

use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use once_cell::race::OnceBox;
use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::{Error, Field, Symbol, Vector};

/// An element of the field with `ORDER` elements.
///
/// The arithmetic is **not constant-time**, although [`ff::Field`] is spelled with the types of [`subtle`].
/// The operator `/` panics on a zero divisor; [`invert`](ff::Field::invert) does not. All arithmetic panics if
/// the environment variable `GF_KERNEL` makes [`Field::new`] fail.
///
/// ```
/// use gf::{Element, Gf};
///
/// let alpha = Gf::<16>::from_symbol(2).unwrap();
/// assert_eq!((alpha * alpha * alpha * alpha).symbol(), 0b0011);
/// ```
///
/// A program that makes an element does not build unless `ORDER` is a prime power of at most 2^16:
///
/// ```compile_fail,E0080
/// let zero = gf::Gf::<12>::default();
/// ```
///
/// ```compile_fail,E0080
/// let zero = gf::Gf::<65537>::default();
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Gf<const ORDER: u32>(Symbol);

/// The link between a field as a type and the same [`Field`] at run time. Only [`Gf`] implements it.
pub trait Element: ff::Field + sealed::Sealed {
    /// The field of these elements.
    fn field() -> Field;

    /// The integer that names this element.
    fn symbol(self) -> Symbol;

    /// The element that `symbol` names, or `None` if it is not below the field's order.
    fn from_symbol(symbol: Symbol) -> Option<Self>;
}

mod sealed {
    pub trait Sealed {}
    impl<const ORDER: u32> Sealed for super::Gf<ORDER> {}
}

const fn is_supported(order: u32) -> bool {
    if order < 2 || order > Field::MAX_ORDER {
        return false;
    }
    let mut prime = 2;
    while !order.is_multiple_of(prime) {
        prime += 1;
    }
    prime.pow(order.ilog(prime)) == order
}

impl<const ORDER: u32> Gf<ORDER> {
    /// Every element is made here, so that no use of the type escapes the check of `ORDER`.
    #[inline]
    const fn wrap(symbol: Symbol) -> Self {
        const { assert!(is_supported(ORDER), "the order of a field must be a prime power of at most 65536") };
        Self(symbol)
    }
}

/// The field of a supported order, without a lock after the first use.
///
/// A static cannot be generic, so all types share this table. It has two levels to keep it small.
#[inline]
fn cached_field(order: u32) -> Field {
    type Page = [OnceBox<Field>; 256];
    static PAGES: [OnceBox<Page>; 256] = [const { OnceBox::new() }; 256];
    let slot = order as usize - 1;
    let page = PAGES[slot / 256].get_or_init(|| Box::new([const { OnceBox::new() }; 256]));
    *page[slot % 256].get_or_init(|| Box::new(Field::new(order).unwrap_or_else(|error| panic!("{error}"))))
}

impl<const ORDER: u32> Element for Gf<ORDER> {
    #[inline]
    fn field() -> Field {
        // Naming a constant of the type checks `ORDER`.
        let _ = <Self as ff::Field>::ZERO;
        cached_field(ORDER)
    }

    #[inline]
    fn symbol(self) -> Symbol {
        self.0
    }

    #[inline]
    fn from_symbol(symbol: Symbol) -> Option<Self> {
        (u32::from(symbol) < ORDER).then_some(Self::wrap(symbol))
    }
}

/// A square root of `a`, if there is one: in odd characteristic, the squares are the even powers of α.
fn square_root(field: Field, a: Symbol) -> Option<Symbol> {
    if a == 0 || field.characteristic() == 2 {
        return Some(field.pow(a, field.order() as usize / 2));
    }
    let log = field.log(a);
    log.is_multiple_of(2).then(|| field.pow(field.generator(), log / 2))
}

impl<const ORDER: u32> ff::Field for Gf<ORDER> {
    const ZERO: Self = Self::wrap(0);
    const ONE: Self = Self::wrap(1);

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        // Draws in the last, incomplete run of `ORDER` values would favour the small symbols.
        let limit = u32::MAX - u32::MAX % ORDER;
        loop {
            let draw = rng.try_next_u32()?;
            if draw < limit {
                return Ok(Self::wrap((draw % ORDER) as Symbol));
            }
        }
    }

    #[inline]
    fn is_zero_vartime(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    fn square(&self) -> Self {
        *self * self
    }

    #[inline]
    fn double(&self) -> Self {
        *self + self
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(Self::wrap(Self::field().inv(self.0).unwrap_or(0)), !self.is_zero())
    }

    /// The non-square G_S of this method's contract is α, the field's [`generator`](Field::generator).
    fn sqrt_ratio(numerator: &Self, divisor: &Self) -> (Choice, Self) {
        if divisor.0 == 0 {
            return (numerator.is_zero(), Self::ZERO);
        }
        let field = Self::field();
        let ratio = field.div(numerator.0, divisor.0);
        let root = square_root(field, ratio);
        let value = root.or_else(|| square_root(field, field.mul(field.generator(), ratio)));
        (u8::from(root.is_some()).into(), Self::wrap(value.expect("two non-squares multiply to a square")))
    }
}

macro_rules! operator {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident) => {
        impl<const ORDER: u32> $Operator for Gf<ORDER> {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                Self::wrap(Self::field().$method(self.0, other.0))
            }
        }

        impl<const ORDER: u32> $Operator<&Self> for Gf<ORDER> {
            type Output = Self;
            #[inline]
            fn $method(self, other: &Self) -> Self {
                self.$method(*other)
            }
        }

        impl<const ORDER: u32> $Assign for Gf<ORDER> {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }

        impl<const ORDER: u32> $Assign<&Self> for Gf<ORDER> {
            #[inline]
            fn $assign(&mut self, other: &Self) {
                *self = self.$method(*other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);
operator!(Div div, DivAssign div_assign);

macro_rules! fold {
    ($Fold:ident $method:ident, $start:literal, $step:path) => {
        impl<const ORDER: u32> $Fold for Gf<ORDER> {
            fn $method<I: Iterator<Item = Self>>(elements: I) -> Self {
                elements.fold(Self::wrap($start), $step)
            }
        }

        impl<'a, const ORDER: u32> $Fold<&'a Self> for Gf<ORDER> {
            fn $method<I: Iterator<Item = &'a Self>>(elements: I) -> Self {
                elements.copied().$method()
            }
        }
    };
}

fold!(Sum sum, 0, Add::add);
fold!(Product product, 1, Mul::mul);

impl<const ORDER: u32> Neg for Gf<ORDER> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::wrap(Self::field().neg(self.0))
    }
}

impl<const ORDER: u32> Default for Gf<ORDER> {
    fn default() -> Self {
        Self::wrap(0)
    }
}

impl<const ORDER: u32> ConstantTimeEq for Gf<ORDER> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const ORDER: u32> ConditionallySelectable for Gf<ORDER> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::wrap(Symbol::conditional_select(&a.0, &b.0, choice))
    }
}

/// Prints the symbol.
impl<const ORDER: u32> fmt::Display for Gf<ORDER> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const ORDER: u32> fmt::Debug for Gf<ORDER> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gf<{ORDER}>({})", self.0)
    }
}

impl Vector {
    /// The vector with these entries.
    pub fn from_elements<F: Element>(elements: &[F]) -> Self {
        Self::from_symbols(F::field(), &elements.iter().map(|a| a.symbol()).collect::<Vec<_>>())
    }

    /// All entries.
    ///
    /// # Errors
    /// If the vector is over another field than `F`.
    pub fn to_elements<F: Element>(&self) -> Result<Vec<F>, Error> {
        if !self.field().is_conway() {
            return Err(Error::NotConway(self.field().modulus_number()));
        }
        let is_same = self.field() == F::field();
        let elements = is_same.then(|| self.to_symbols().into_iter().map(F::from_symbol).collect()).flatten();
        elements.ok_or(Error::WrongField { expected: F::field().order(), found: self.field().order() })
    }
}
