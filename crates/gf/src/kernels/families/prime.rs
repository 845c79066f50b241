//! GF(p) for 17 ≤ p < 2^15, by Montgomery's reduction with R = 2^16.
//!
//! Entries are plain residues. One side of each product is multiplied by R when it is prepared, and the reduction
//! divides by R again. Long sums take two sources at a time, in 32 bits.

use super::{Arithmetic, Block, Encoding, MAX_GROUP, Register};
use crate::kernels::block::Words;

pub struct Prime<V: Register> {
    cpu: V::Cpu,
    prime: V,
    /// 1/p modulo R.
    inverse: V,
    /// R² modulo p.
    radix_squared: V,
    capacity: usize,
}

impl<V: Register> Prime<V> {
    pub fn new(cpu: V::Cpu, encoding: &Encoding) -> Self {
        let prime = encoding.field.characteristic as u16;
        Self {
            cpu,
            prime: V::splat16(cpu, prime),
            // The odd residues modulo R form a group of exponent 2^14.
            inverse: V::splat16(cpu, prime.wrapping_pow((1 << 14) - 1)),
            radix_squared: V::splat16(cpu, ((1 << 32) % u64::from(prime)) as u16),
            capacity: (1 << 15) / usize::from(prime),
        }
    }

    /// Reduces lanes below 2p.
    #[inline(always)]
    fn reduce(&self, a: V) -> V {
        a.min16(a.sub16(self.prime))
    }

    /// (`low` + R · `high`) / R, for `high` < p.
    #[inline(always)]
    fn divide(&self, [low, high]: [V; 2]) -> V {
        let quotient = high.sub16(low.mul_low16(self.inverse).mul_high16(self.prime));
        quotient.min16(quotient.add16(self.prime))
    }

    /// a · b / R.
    #[inline(always)]
    fn product(&self, a: V, b: V) -> V {
        self.divide([a.mul_low16(b), a.mul_high16(b)])
    }
}

impl<V: Register> Arithmetic for Prime<V> {
    type Block = Words<V>;
    type Factor = Words<V>;
    type Operand = Words<V>;
    /// For each register, its even and its odd entries, each next to that of the second source.
    type Sources = [[V; 2]; 2];
    type Sum = [[V; 2]; 2];
    const GROUP: usize = 2;

    #[inline(always)]
    fn cpu(&self) -> V::Cpu {
        self.cpu
    }

    #[inline(always)]
    fn add(&self, a: Words<V>, b: Words<V>) -> Words<V> {
        Words(self.reduce(a.0.add16(b.0)), self.reduce(a.1.add16(b.1)))
    }

    #[inline(always)]
    fn neg(&self, a: Words<V>) -> Words<V> {
        Words(self.reduce(self.prime.sub16(a.0)), self.reduce(self.prime.sub16(a.1)))
    }

    #[inline(always)]
    fn factor(&self, entry: u16) -> Words<V> {
        self.operand(Words::splat(self.cpu, entry))
    }

    #[inline(always)]
    fn mul_add(&self, factor: Words<V>, block: Words<V>, addend: Words<V>) -> Words<V> {
        self.add(self.mul(&factor, block), addend)
    }

    #[inline(always)]
    fn operand(&self, block: Words<V>) -> Words<V> {
        self.mul(&Words(self.radix_squared, self.radix_squared), block)
    }

    #[inline(always)]
    fn mul(&self, operand: &Words<V>, block: Words<V>) -> Words<V> {
        Words(self.product(operand.0, block.0), self.product(operand.1, block.1))
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    fn split(&self, blocks: [Words<V>; MAX_GROUP]) -> Self::Sources {
        let (a, b) = (self.operand(blocks[0]), self.operand(blocks[1]));
        [a.0.transpose16(b.0), a.1.transpose16(b.1)]
    }

    #[inline(always)]
    fn start(&self, _: usize) -> Self::Sum {
        [[V::zero(self.cpu); 2]; 2]
    }

    #[inline(always)]
    fn accumulate(
        &self,
        mut sum: Self::Sum,
        factors: [u16; MAX_GROUP],
        sources: &Self::Sources,
    ) -> Self::Sum {
        let factors = V::splat32(self.cpu, u32::from(factors[0]) | u32::from(factors[1]) << 16);
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            sum[i][j] = sum[i][j].add32(factors.dot16(sources[i][j]));
        }
        sum
    }

    #[inline(always)]
    fn finish(&self, [a, b]: Self::Sum, addend: Words<V>) -> Words<V> {
        self.add(Words(self.divide(a[0].transpose16(a[1])), self.divide(b[0].transpose16(b[1]))), addend)
    }
}
