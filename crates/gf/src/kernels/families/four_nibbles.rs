//! GF(p³) and GF(p⁴) for p ≤ 7: a digit in each nibble of 16 bits.
//!
//! x · Σ cᵢαⁱ = Σ cᵢ · xαⁱ. The digits of each xαⁱ are spread to bytes, where a 16-bit product with cᵢ multiplies
//! two of them at once, and where the sums are kept.

use super::{Arithmetic, Block, Encoding, MAX_GROUP, Register};
use crate::kernels::block::Words;

/// The digits 0 and 2 of a register of entries, and the digits 1 and 3, in bytes.
type Spread<V> = [V; 2];

pub struct FourNibbles<V: Register> {
    cpu: V::Cpu,
    /// p in all nibbles.
    primes: V,
    /// The residue of a nibble, as the low and as the high nibble of a byte.
    residues: [V; 2],
    /// The residue of 16 times a nibble.
    high_residues: V,
    /// Where the last digit stands.
    top_shift: i32,
    /// The bits of all other digits.
    lower_digits: V,
    /// The low and the high byte of each digit times α^k.
    overflow: [V; 2],
    capacity: usize,
}

impl<V: Register> FourNibbles<V> {
    pub fn new(cpu: V::Cpu, encoding: &Encoding) -> Self {
        let (prime, degree) = (encoding.field.characteristic as u16, encoding.field.degree() as u16);
        let top_shift = 4 * (degree - 1);
        Self {
            cpu,
            primes: V::splat16(cpu, 0x1111 * prime),
            residues: [1, 16].map(|weight| V::tabulate(cpu, |i| i % prime * weight)),
            high_residues: V::tabulate(cpu, |i| 16 * i % prime),
            top_shift: top_shift.into(),
            lower_digits: V::splat16(cpu, (1 << top_shift) - 1),
            overflow: [0, 8].map(|shift| V::tabulate(cpu, |i| encoding.mul(i << top_shift, 0x10) >> shift)),
            capacity: usize::from(255 / (degree * (prime - 1).pow(2))),
        }
    }

    #[inline(always)]
    fn residues(&self, [low, high]: Spread<V>) -> V {
        self.residues[0].lookup(low).or(self.residues[1].lookup(high))
    }

    /// Reduces all nibbles.
    #[inline(always)]
    fn reduce(&self, a: V) -> V {
        self.residues(a.nibbles(self.cpu))
    }

    /// Turns whole bytes into nibbles with the same residues.
    #[inline(always)]
    fn fold(&self, totals: V) -> V {
        let [low, high] = totals.nibbles(self.cpu);
        self.residues[0].lookup(low).add8(self.high_residues.lookup(high))
    }

    /// The entries with these totals as digits.
    #[inline(always)]
    fn join(&self, totals: Spread<V>) -> V {
        self.residues([self.fold(totals[0]), self.fold(totals[1])])
    }

    /// The a · αⁱ.
    #[inline(always)]
    fn multiples(&self, mut a: V) -> [Spread<V>; 4] {
        let mut multiples = [a.nibbles(self.cpu); 4];
        for multiple in &mut multiples[1..] {
            let top = a.shift_right16(self.top_shift);
            let overflow = self.overflow[0].lookup(top).or(self.overflow[1].lookup(top).shift_left16(8));
            a = self.reduce(a.and(self.lower_digits).shift_left16(4).add8(overflow));
            *multiple = a.nibbles(self.cpu);
        }
        multiples
    }

    #[inline(always)]
    fn add_product(&self, mut sum: Spread<V>, multiples: &[Spread<V>; 4], b: V) -> Spread<V> {
        for (i, multiple) in multiples.iter().enumerate() {
            let digit = b.shift_right16(4 * i as i32).and(V::splat16(self.cpu, 0xf));
            sum = [sum[0].add8(digit.mul_low16(multiple[0])), sum[1].add8(digit.mul_low16(multiple[1]))];
        }
        sum
    }
}

impl<V: Register> Arithmetic for FourNibbles<V> {
    type Block = Words<V>;
    type Factor = Words<V>;
    type Operand = [[Spread<V>; 4]; 2];
    type Sources = Self::Operand;
    type Sum = [Spread<V>; 2];

    #[inline(always)]
    fn cpu(&self) -> V::Cpu {
        self.cpu
    }

    #[inline(always)]
    fn add(&self, a: Words<V>, b: Words<V>) -> Words<V> {
        Words(self.reduce(a.0.add8(b.0)), self.reduce(a.1.add8(b.1)))
    }

    #[inline(always)]
    fn neg(&self, a: Words<V>) -> Words<V> {
        Words(self.reduce(self.primes.sub8(a.0)), self.reduce(self.primes.sub8(a.1)))
    }

    #[inline(always)]
    fn factor(&self, entry: u16) -> Words<V> {
        Words::splat(self.cpu, entry)
    }

    #[inline(always)]
    fn mul_add(&self, factor: Words<V>, block: Words<V>, addend: Words<V>) -> Words<V> {
        self.add(self.mul(&self.operand(factor), block), addend)
    }

    #[inline(always)]
    fn operand(&self, block: Words<V>) -> Self::Operand {
        [self.multiples(block.0), self.multiples(block.1)]
    }

    #[inline(always)]
    fn mul(&self, operand: &Self::Operand, block: Words<V>) -> Words<V> {
        let zeros = [V::zero(self.cpu); 2];
        Words(
            self.join(self.add_product(zeros, &operand[0], block.0)),
            self.join(self.add_product(zeros, &operand[1], block.1)),
        )
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    fn split(&self, blocks: [Words<V>; MAX_GROUP]) -> Self::Sources {
        self.operand(blocks[0])
    }

    #[inline(always)]
    fn start(&self, _: usize) -> Self::Sum {
        [[V::zero(self.cpu); 2]; 2]
    }

    #[inline(always)]
    fn accumulate(&self, sum: Self::Sum, factors: [u16; MAX_GROUP], sources: &Self::Sources) -> Self::Sum {
        let factor = V::splat16(self.cpu, factors[0]);
        [self.add_product(sum[0], &sources[0], factor), self.add_product(sum[1], &sources[1], factor)]
    }

    #[inline(always)]
    fn finish(&self, sum: Self::Sum, addend: Words<V>) -> Words<V> {
        self.add(Words(self.join(sum[0]), self.join(sum[1])), addend)
    }
}
