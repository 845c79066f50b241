//! GF(2)-linear maps from bytes to bytes. In characteristic 2, a product with a scalar is made of these.

use std::array;

use super::{Affine, Register};

/// A way to store and apply a linear map. Its loaded form is linear in the map.
pub trait ByteMap<V: Register>: Send + Sync + 'static {
    /// Bytes, ready for many maps.
    type Input: Copy;

    fn new(image: impl Fn(u16) -> u8) -> Self;
    /// The map in registers. Most maps ignore the second.
    fn load(&self, cpu: V::Cpu) -> [V; 2];
    fn split(cpu: V::Cpu, bytes: V) -> Self::Input;
    fn apply(map: [V; 2], input: Self::Input) -> V;
}

/// On bytes below 16: one look-up.
pub struct FourBits([u8; 16]);

impl<V: Register> ByteMap<V> for FourBits {
    type Input = V;

    fn new(image: impl Fn(u16) -> u8) -> Self {
        Self(array::from_fn(|i| image(i as u16)))
    }

    #[inline(always)]
    fn load(&self, cpu: V::Cpu) -> [V; 2] {
        [V::table(cpu, &self.0); 2]
    }

    #[inline(always)]
    fn split(_: V::Cpu, bytes: V) -> V {
        bytes
    }

    #[inline(always)]
    fn apply(map: [V; 2], input: V) -> V {
        map[0].lookup(input)
    }
}

/// On bytes below 64: two look-ups of three bits, in the halves of one table.
pub struct SixBits([u8; 16]);

impl<V: Register> ByteMap<V> for SixBits {
    type Input = [V; 2];

    fn new(image: impl Fn(u16) -> u8) -> Self {
        Self(array::from_fn(|i| image((i as u16 % 8) << (i / 8 * 3))))
    }

    #[inline(always)]
    fn load(&self, cpu: V::Cpu) -> [V; 2] {
        [V::table(cpu, &self.0); 2]
    }

    #[inline(always)]
    fn split(cpu: V::Cpu, bytes: V) -> [V; 2] {
        let low = V::splat8(cpu, 7);
        [bytes.and(low), bytes.shift_right16(3).and(low).or(V::splat8(cpu, 8))]
    }

    #[inline(always)]
    fn apply(map: [V; 2], input: [V; 2]) -> V {
        map[0].lookup(input[0]).xor(map[0].lookup(input[1]))
    }
}

/// A look-up for each nibble.
pub struct EightBits([[u8; 16]; 2]);

impl<V: Register> ByteMap<V> for EightBits {
    type Input = [V; 2];

    fn new(image: impl Fn(u16) -> u8) -> Self {
        Self([0, 4].map(|shift| array::from_fn(|i| image((i as u16) << shift))))
    }

    #[inline(always)]
    fn load(&self, cpu: V::Cpu) -> [V; 2] {
        [V::table(cpu, &self.0[0]), V::table(cpu, &self.0[1])]
    }

    #[inline(always)]
    fn split(cpu: V::Cpu, bytes: V) -> [V; 2] {
        bytes.nibbles(cpu)
    }

    #[inline(always)]
    fn apply(map: [V; 2], input: [V; 2]) -> V {
        map[0].lookup(input[0]).xor(map[1].lookup(input[1]))
    }
}

/// One GFNI instruction.
pub struct BitMatrix(u64);

impl<V: Affine> ByteMap<V> for BitMatrix {
    type Input = V;

    fn new(image: impl Fn(u16) -> u8) -> Self {
        let columns: [u8; 8] = array::from_fn(|j| image(1 << j));
        Self(u64::from_be_bytes(array::from_fn(|i| (0..8).map(|j| (columns[j] >> i & 1) << j).sum())))
    }

    #[inline(always)]
    fn load(&self, cpu: V::Cpu) -> [V; 2] {
        [V::splat64(cpu, self.0); 2]
    }

    #[inline(always)]
    fn split(_: V::Cpu, bytes: V) -> V {
        bytes
    }

    #[inline(always)]
    fn apply(map: [V; 2], input: V) -> V {
        input.affine(map[0])
    }
}
