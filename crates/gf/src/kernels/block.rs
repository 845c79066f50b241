//! A block: the consecutive entries that a kernel handles at once.
//!
//! It is one register of bytes, two registers of 16-bit entries, or a plain array.

use super::buffer::{Entry, SLACK};
use super::cpu::{Cpu, Portable};
use super::register::{Bits, Register};

/// [`LANES`](Self::LANES) entries.
///
/// # Safety
/// The type consists of just these entries, at most [`SLACK`] bytes, and every bit pattern is a value.
pub unsafe trait Block: Bits {
    type Cpu: Cpu;
    type Entry: Entry;
    const LANES: usize = size_of::<Self>() / size_of::<Self::Entry>();

    fn splat(cpu: Self::Cpu, entry: u16) -> Self;
    /// All ones in the lanes that are zero.
    fn zero_lanes(self, cpu: Self::Cpu) -> Self;
    fn first_nonzero(self) -> Option<usize>;
    /// A bit for each byte: whether it is not zero.
    fn nonzero_bytes(self) -> u128;

    #[inline(always)]
    fn zero(cpu: Self::Cpu) -> Self {
        Self::splat(cpu, 0)
    }

    /// All ones in the lanes below `count`.
    #[inline(always)]
    fn first_lanes(_cpu: Self::Cpu, count: usize) -> Self {
        static ONES_THEN_ZEROS: [[u8; SLACK]; 2] = [[0xff; SLACK], [0; SLACK]];
        let start = SLACK - count.min(Self::LANES) * size_of::<Self::Entry>();
        // SAFETY: at most `SLACK` bytes are read from at most `SLACK` on, and any bytes are a block.
        unsafe { ONES_THEN_ZEROS.as_ptr().cast::<u8>().add(start).cast::<Self>().read_unaligned() }
    }
}

// SAFETY: by the contract of `Register`.
unsafe impl<V: Register> Block for V {
    type Cpu = V::Cpu;
    type Entry = u8;

    #[inline(always)]
    fn splat(cpu: V::Cpu, entry: u16) -> Self {
        V::splat8(cpu, entry as u8)
    }

    #[inline(always)]
    fn zero_lanes(self, cpu: V::Cpu) -> Self {
        self.equal8(V::zero(cpu))
    }

    #[inline(always)]
    fn first_nonzero(self) -> Option<usize> {
        let bytes = self.nonzero_mask();
        (bytes != 0).then_some(bytes.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn nonzero_bytes(self) -> u128 {
        self.nonzero_mask().into()
    }
}

/// Two registers of 16-bit entries.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Words<V>(pub V, pub V);

/// Sixteen entries without vector instructions.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array<E>(pub [E; 16]);

impl<E: Entry> Array<E> {
    /// Combines two arrays entry by entry.
    #[inline(always)]
    pub fn zip(mut self, other: Self, combine: impl Fn(u16, u16) -> u16) -> Self {
        for (a, b) in self.0.iter_mut().zip(other.0) {
            *a = E::truncate(combine((*a).into(), b.into()));
        }
        self
    }
}

macro_rules! bits {
    ($($name:ident: $combine:expr),*) => {
        impl<V: Register> Bits for Words<V> {
            $(#[inline(always)]
            fn $name(self, other: Self) -> Self {
                Self(self.0.$name(other.0), self.1.$name(other.1))
            })*
        }

        impl<E: Entry> Bits for Array<E> {
            $(#[inline(always)]
            fn $name(self, other: Self) -> Self {
                self.zip(other, $combine)
            })*
        }
    };
}

bits!(and: |a, b| a & b, or: |a, b| a | b, xor: |a, b| a ^ b, without: |a, b| a & !b);

// SAFETY: two registers of at most 64 bytes, with nothing between them.
unsafe impl<V: Register> Block for Words<V> {
    type Cpu = V::Cpu;
    type Entry = u16;

    #[inline(always)]
    fn splat(cpu: V::Cpu, entry: u16) -> Self {
        Self(V::splat16(cpu, entry), V::splat16(cpu, entry))
    }

    #[inline(always)]
    fn zero_lanes(self, cpu: V::Cpu) -> Self {
        Self(self.0.equal16(V::zero(cpu)), self.1.equal16(V::zero(cpu)))
    }

    #[inline(always)]
    fn first_nonzero(self) -> Option<usize> {
        let bytes = self.nonzero_bytes();
        (bytes != 0).then_some(bytes.trailing_zeros() as usize / 2)
    }

    #[inline(always)]
    fn nonzero_bytes(self) -> u128 {
        self.0.nonzero_bytes() | self.1.nonzero_bytes() << size_of::<V>()
    }
}

// SAFETY: sixteen integers of at most two bytes.
unsafe impl<E: Entry> Block for Array<E> {
    type Cpu = Portable;
    type Entry = E;

    #[inline(always)]
    fn splat(_: Portable, entry: u16) -> Self {
        Self([E::truncate(entry); 16])
    }

    #[inline(always)]
    fn zero_lanes(self, _: Portable) -> Self {
        self.zip(self, |a, _| if a == 0 { u16::MAX } else { 0 })
    }

    #[inline(always)]
    fn first_nonzero(self) -> Option<usize> {
        self.0.iter().position(|&a| a.into() != 0)
    }

    #[inline(always)]
    fn nonzero_bytes(self) -> u128 {
        let bytes =
            self.0.into_iter().flat_map(|entry| entry.into().to_le_bytes().into_iter().take(size_of::<E>()));
        bytes.enumerate().fold(0, |mask, (at, byte)| mask | u128::from(byte != 0) << at)
    }
}
