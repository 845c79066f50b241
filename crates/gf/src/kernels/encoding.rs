//! How the elements of a field are stored. This depends on the field alone, not on the instruction set.
//!
//! An entry holds the base-p digits of its symbol in bit fields of equal width, so that digits can be added in
//! parallel. In characteristic 2 and in prime fields that is the symbol itself.

use super::buffer::Entry;
use crate::Symbol;
use crate::logarithms::Logarithms;

/// The fields that share a storage and its arithmetic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// GF(2^k), k ≤ 8: a byte.
    BinaryByte,
    /// GF(2^k), k > 8: 16 bits.
    BinaryWord,
    /// GF(p), 3 ≤ p ≤ 13: a byte.
    PrimeByte,
    /// GF(p), 17 ≤ p < 2^15: 16 bits.
    PrimeWord,
    /// GF(p²), 3 ≤ p ≤ 7: two nibbles.
    TwoNibbles,
    /// GF(p²), 11 ≤ p ≤ 127: two bytes.
    TwoBytes,
    /// GF(p³) and GF(p⁴), 3 ≤ p ≤ 7: four nibbles.
    FourNibbles,
    /// All others: the symbol in 16 bits.
    Other,
}

/// The map between a field's symbols and its entries.
pub struct Encoding {
    pub field: Logarithms,
    pub family: Family,
    /// Whether an entry takes two bytes.
    pub is_wide: bool,
    /// The bits from one digit to the next, unless entries are symbols.
    pub digit_bits: Option<u32>,
    entries: Vec<u16>,
    symbols: Vec<Symbol>,
    /// The entry of 1/a at the entry of a.
    pub inverses: Vec<u16>,
}

impl Encoding {
    pub fn new(field: Logarithms) -> Self {
        let prime = field.characteristic;
        let (family, is_wide, digit_bits) = match (prime, field.degree()) {
            (2, ..=8) => (Family::BinaryByte, false, None),
            (2, _) => (Family::BinaryWord, true, None),
            (..=13, 1) => (Family::PrimeByte, false, None),
            (..0x8000, 1) => (Family::PrimeWord, true, None),
            (..=7, 2) => (Family::TwoNibbles, false, Some(4)),
            (..=127, 2) => (Family::TwoBytes, true, Some(8)),
            (..=7, ..=4) => (Family::FourNibbles, true, Some(4)),
            _ => (Family::Other, true, None),
        };
        let spread = |symbol: u32| match digit_bits {
            Some(bits) => (0..field.degree()).map(|i| (symbol / prime.pow(i) % prime) << (bits * i)).sum(),
            None => symbol,
        };
        let entries: Vec<u16> = (0..field.order).map(|symbol| spread(symbol) as u16).collect();
        let mut symbols = vec![0; spread(field.order - 1) as usize + 1];
        let mut inverses = symbols.clone();
        for (symbol, &entry) in entries.iter().enumerate().skip(1) {
            symbols[usize::from(entry)] = symbol as Symbol;
            inverses[usize::from(entry)] = entries[usize::from(field.div(1, symbol as Symbol))];
        }
        Self { field, family, is_wide, digit_bits, entries, symbols, inverses }
    }

    #[cold]
    #[inline(never)]
    fn not_a_symbol(&self) -> ! {
        panic!("a symbol is outside GF({})", self.field.order)
    }

    /// Panics if `symbol` is outside the field.
    #[inline]
    pub fn entry(&self, symbol: Symbol) -> u16 {
        *self.entries.get(usize::from(symbol)).unwrap_or_else(|| self.not_a_symbol())
    }

    #[inline]
    pub fn symbol(&self, entry: u16) -> Symbol {
        self.symbols[usize::from(entry)]
    }

    /// The product of two entries, for building tables. An integer that is no entry counts as zero.
    pub fn mul(&self, a: u16, b: u16) -> u16 {
        let symbol = |entry| self.symbols.get(usize::from(entry)).copied().unwrap_or(0);
        self.entry(self.field.mul(symbol(a), symbol(b)))
    }

    /// For two digits: the bits of a digit, and what the second digit weighs more in an entry than in a symbol.
    #[inline]
    fn two_digits(&self) -> Option<(u32, u16)> {
        let bits = self.digit_bits.filter(|_| self.family != Family::FourNibbles)?;
        Some((bits, (1 << bits) - self.field.characteristic as u16))
    }

    /// Converts a slice, in loops that the compiler vectorises. Panics, before writing, on a bad symbol.
    pub fn encode<E: Entry>(&self, symbols: &[Symbol], entries: &mut [E]) {
        let largest = (self.field.order - 1) as Symbol;
        if symbols.iter().fold(0, |excess, symbol| excess | symbol.saturating_sub(largest)) != 0 {
            self.not_a_symbol();
        }
        if self.digit_bits.is_none() {
            convert(symbols, entries, |symbol| symbol);
        } else if let Some((_, excess)) = self.two_digits().filter(|_| self.field.characteristic < 40) {
            // The rounded reciprocal gives exact quotients of all symbols as long as p³ < 2^16.
            let reciprocal = u16::MAX / self.field.characteristic as u16 + 1;
            let quotient = |symbol| ((u32::from(symbol) * u32::from(reciprocal)) >> 16) as u16;
            convert(symbols, entries, |symbol| symbol.wrapping_add(quotient(symbol).wrapping_mul(excess)));
        } else {
            convert(symbols, entries, |symbol| self.entry(symbol));
        }
    }

    /// The inverse of [`encode`](Self::encode).
    pub fn decode<E: Entry>(&self, entries: &[E], symbols: &mut [Symbol]) {
        if self.digit_bits.is_none() {
            convert(entries, symbols, |entry| entry);
        } else if let Some((bits, excess)) = self.two_digits() {
            convert(entries, symbols, |entry| entry.wrapping_sub((entry >> bits).wrapping_mul(excess)));
        } else {
            convert(entries, symbols, |entry| self.symbol(entry));
        }
    }
}

#[inline(always)]
fn convert<A: Entry, B: Entry>(from: &[A], to: &mut [B], map: impl Fn(u16) -> u16) {
    for (to, &from) in to.iter_mut().zip(from) {
        *to = B::truncate(map(from.into()));
    }
}
