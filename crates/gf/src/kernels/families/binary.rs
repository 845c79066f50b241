//! GF(2^k) for k > 4, with k ≤ `BITS`.
//!
//! A product with a scalar is a linear map of the bytes. A product of two blocks a · b is the sum of the a · αⁱ
//! for the bits i of b.

use std::array;

use super::byte_maps::ByteMap;
use super::{Arithmetic, Block, Encoding, MAX_GROUP, Register};
use crate::kernels::block::Words;
use crate::kernels::register::Bits;

/// The modulus, for the products of two blocks.
struct Modulus<B> {
    /// α^(k − 1).
    top_bit: B,
    /// α^k.
    overflow: B,
}

impl<B: Block> Modulus<B> {
    fn new(cpu: B::Cpu, encoding: &Encoding) -> Self {
        let top_bit = (encoding.field.order / 2) as u16;
        Self { top_bit: B::splat(cpu, top_bit), overflow: B::splat(cpu, encoding.mul(top_bit, 2)) }
    }
}

impl<B: Block + Double> Modulus<B> {
    /// The a · αⁱ.
    #[inline(always)]
    fn multiples<const BITS: usize>(&self, cpu: B::Cpu, a: B) -> [B; BITS] {
        let mut multiples = [a; BITS];
        for i in 1..BITS {
            let last = multiples[i - 1];
            let overflow = self.overflow.without(last.and(self.top_bit).zero_lanes(cpu));
            multiples[i] = last.without(self.top_bit).double().xor(overflow);
        }
        multiples
    }
}

#[inline(always)]
fn sum_by_bits<B: Block, const BITS: usize>(cpu: B::Cpu, multiples: &[B; BITS], b: B) -> B {
    let mut sum = B::zero(cpu);
    for (i, multiple) in multiples.iter().enumerate() {
        sum = sum.xor(multiple.without(b.and(B::splat(cpu, 1 << i)).zero_lanes(cpu)));
    }
    sum
}

trait Double {
    /// Twice each entry, as an integer.
    fn double(self) -> Self;
}

impl<V: Register> Double for V {
    #[inline(always)]
    fn double(self) -> Self {
        self.add8(self)
    }
}

impl<V: Register> Double for Words<V> {
    #[inline(always)]
    fn double(self) -> Self {
        Self(self.0.add16(self.0), self.1.add16(self.1))
    }
}

/// The methods that bytes and words share.
macro_rules! characteristic_two {
    () => {
        type Operand = [Self::Block; BITS];

        #[inline(always)]
        fn cpu(&self) -> V::Cpu {
            self.cpu
        }

        #[inline(always)]
        fn add(&self, a: Self::Block, b: Self::Block) -> Self::Block {
            a.xor(b)
        }

        #[inline(always)]
        fn neg(&self, a: Self::Block) -> Self::Block {
            a
        }

        #[inline(always)]
        fn operand(&self, block: Self::Block) -> Self::Operand {
            self.modulus.multiples(self.cpu, block)
        }

        #[inline(always)]
        fn mul(&self, operand: &Self::Operand, block: Self::Block) -> Self::Block {
            sum_by_bits(self.cpu, operand, block)
        }

        #[inline(always)]
        fn start(&self, _: usize) -> Self::Sum {
            Block::zero(self.cpu)
        }
    };
}

pub struct BinaryByte<V: Register, M, const BITS: usize> {
    cpu: V::Cpu,
    maps: [M; 256],
    modulus: Modulus<V>,
}

impl<V: Register, M: ByteMap<V>, const BITS: usize> BinaryByte<V, M, BITS> {
    pub fn new(cpu: V::Cpu, encoding: &Encoding) -> Self {
        let maps = array::from_fn(|a| M::new(|b| encoding.mul(a as u16, b) as u8));
        Self { cpu, maps, modulus: Modulus::new(cpu, encoding) }
    }
}

impl<V: Register, M: ByteMap<V>, const BITS: usize> Arithmetic for BinaryByte<V, M, BITS> {
    type Block = V;
    type Factor = [V; 2];
    type Sources = M::Input;
    type Sum = V;

    characteristic_two!();

    #[inline(always)]
    fn factor(&self, entry: u16) -> [V; 2] {
        self.maps[usize::from(entry as u8)].load(self.cpu)
    }

    #[inline(always)]
    fn mul_add(&self, factor: [V; 2], block: V, addend: V) -> V {
        M::apply(factor, M::split(self.cpu, block)).xor(addend)
    }

    #[inline(always)]
    fn split(&self, blocks: [V; MAX_GROUP]) -> M::Input {
        M::split(self.cpu, blocks[0])
    }

    #[inline(always)]
    fn accumulate(&self, sum: V, factors: [u16; MAX_GROUP], sources: &M::Input) -> V {
        sum.xor(M::apply(self.factor(factors[0]), *sources))
    }

    #[inline(always)]
    fn finish(&self, sum: V, addend: V) -> V {
        sum.xor(addend)
    }
}

/// Blocks are transposed into a register of low bytes, read by maps `L`, and one of high bytes, read by maps `H`.
pub struct BinaryWord<V: Register, L, H, const BITS: usize> {
    cpu: V::Cpu,
    /// The maps to the low and the high byte, for each half of a factor's bits. Adding the two halves costs less
    /// than the cache misses in a table of all factors.
    maps: [[([L; 2], [H; 2]); 256]; 2],
    modulus: Modulus<Words<V>>,
    degree: usize,
}

impl<V: Register, L: ByteMap<V>, H: ByteMap<V>, const BITS: usize> BinaryWord<V, L, H, BITS> {
    pub fn new(cpu: V::Cpu, encoding: &Encoding) -> Self {
        let maps_of = |a: u16| {
            let byte = |b: u16, i: usize| encoding.mul(a, b).to_le_bytes()[i];
            (array::from_fn(|i| L::new(|b| byte(b, i))), array::from_fn(|i| H::new(|b| byte(b << 8, i))))
        };
        let maps = [0, BITS / 2].map(|shift| array::from_fn(|a| maps_of((a as u16) << shift)));
        Self { cpu, maps, modulus: Modulus::new(cpu, encoding), degree: encoding.field.degree() as usize }
    }

    #[inline(always)]
    fn add_maps<M: ByteMap<V>>(&self, a: &M, b: &M) -> [V; 2] {
        let (a, b) = (a.load(self.cpu), b.load(self.cpu));
        [a[0].xor(b[0]), a[1].xor(b[1])]
    }

    /// The low and the high bytes of a product.
    #[inline(always)]
    fn product(factor: [[V; 2]; 4], (low, high): (L::Input, H::Input)) -> Words<V> {
        Words(
            L::apply(factor[0], low).xor(H::apply(factor[1], high)),
            L::apply(factor[2], low).xor(H::apply(factor[3], high)),
        )
    }
}

impl<V: Register, L: ByteMap<V>, H: ByteMap<V>, const BITS: usize> Arithmetic for BinaryWord<V, L, H, BITS> {
    type Block = Words<V>;
    type Factor = [[V; 2]; 4];
    type Sources = (L::Input, H::Input);
    type Sum = Words<V>;

    characteristic_two!();

    #[inline(always)]
    fn bucket_bits(&self) -> usize {
        self.degree
    }

    #[inline(always)]
    fn factor(&self, entry: u16) -> Self::Factor {
        let a = &self.maps[0][usize::from(entry) % (1 << (BITS / 2))];
        let b = &self.maps[1][usize::from(entry >> (BITS / 2)) % 256];
        [
            self.add_maps(&a.0[0], &b.0[0]),
            self.add_maps(&a.1[0], &b.1[0]),
            self.add_maps(&a.0[1], &b.0[1]),
            self.add_maps(&a.1[1], &b.1[1]),
        ]
    }

    #[inline(always)]
    fn mul_add(&self, factor: Self::Factor, block: Words<V>, addend: Words<V>) -> Words<V> {
        self.finish(Self::product(factor, self.split([block; MAX_GROUP])), addend)
    }

    #[inline(always)]
    fn split(&self, [block, ..]: [Words<V>; MAX_GROUP]) -> Self::Sources {
        let [low, high] = block.0.transpose8(self.cpu, block.1);
        (L::split(self.cpu, low), H::split(self.cpu, high))
    }

    #[inline(always)]
    fn accumulate(&self, sum: Words<V>, factors: [u16; MAX_GROUP], sources: &Self::Sources) -> Words<V> {
        sum.xor(Self::product(self.factor(factors[0]), *sources))
    }

    #[inline(always)]
    fn finish(&self, sum: Words<V>, addend: Words<V>) -> Words<V> {
        let [first, second] = sum.0.transpose8(self.cpu, sum.1);
        Words(first, second).xor(addend)
    }
}
