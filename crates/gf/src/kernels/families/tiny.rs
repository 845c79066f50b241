//! GF(2^k) and GF(p) up to order 16: a product with a scalar is one table look-up.

use std::array;

use super::{Arithmetic, Block, Encoding, MAX_GROUP, Register, small_logarithms};

pub struct Tiny<V: Register, const BINARY: bool> {
    cpu: V::Cpu,
    /// The multiples of each factor.
    products: [[u8; 16]; 256],
    log: V,
    exp: V,
    units: V,
    prime: V,
    /// The residues of a low and of a high nibble.
    residues: [V; 2],
    capacity: usize,
}

impl<V: Register, const BINARY: bool> Tiny<V, BINARY> {
    pub fn new(cpu: V::Cpu, encoding: &Encoding) -> Self {
        let (order, prime) = (encoding.field.order as u16, encoding.field.characteristic as u16);
        let (log, exp) = small_logarithms(cpu, encoding, order);
        Self {
            cpu,
            products: array::from_fn(|a| array::from_fn(|b| encoding.mul(a as u16, b as u16) as u8)),
            log,
            exp,
            units: V::splat(cpu, order - 1),
            prime: V::splat(cpu, prime),
            residues: [1, 16].map(|weight| V::tabulate(cpu, |i| weight * i % prime)),
            capacity: if BINARY { usize::MAX } else { usize::from(255 / (prime - 1) - 1) },
        }
    }

    #[inline(always)]
    fn add_lazily(a: V, b: V) -> V {
        if BINARY { a.xor(b) } else { a.add8(b) }
    }

    /// Reduces bytes below 2p.
    #[inline(always)]
    fn reduce(&self, a: V) -> V {
        if BINARY { a } else { a.min8(a.sub8(self.prime)) }
    }
}

impl<V: Register, const BINARY: bool> Arithmetic for Tiny<V, BINARY> {
    type Block = V;
    type Factor = V;
    type Operand = V;
    type Sources = V;
    type Sum = V;

    #[inline(always)]
    fn cpu(&self) -> V::Cpu {
        self.cpu
    }

    #[inline(always)]
    fn add(&self, a: V, b: V) -> V {
        self.reduce(Self::add_lazily(a, b))
    }

    #[inline(always)]
    fn neg(&self, a: V) -> V {
        if BINARY { a } else { self.reduce(self.prime.sub8(a)) }
    }

    #[inline(always)]
    fn factor(&self, entry: u16) -> V {
        V::table(self.cpu, &self.products[usize::from(entry as u8)])
    }

    #[inline(always)]
    fn mul_add(&self, factor: V, block: V, addend: V) -> V {
        self.add(factor.lookup(block), addend)
    }

    #[inline(always)]
    fn operand(&self, block: V) -> V {
        self.log.lookup(block)
    }

    #[inline(always)]
    fn mul(&self, operand: &V, block: V) -> V {
        let log = operand.add8(self.log.lookup(block));
        self.exp.lookup(log.min8(log.sub8(self.units)))
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    fn split(&self, blocks: [V; MAX_GROUP]) -> V {
        blocks[0]
    }

    #[inline(always)]
    fn start(&self, _: usize) -> V {
        V::zero(self.cpu)
    }

    #[inline(always)]
    fn accumulate(&self, sum: V, factors: [u16; MAX_GROUP], sources: &V) -> V {
        Self::add_lazily(sum, self.factor(factors[0]).lookup(*sources))
    }

    #[inline(always)]
    fn finish(&self, sum: V, addend: V) -> V {
        let sum = Self::add_lazily(sum, addend);
        if BINARY {
            return sum;
        }
        let [low, high] = sum.nibbles(self.cpu);
        self.add(self.residues[0].lookup(low), self.residues[1].lookup(high))
    }
}
