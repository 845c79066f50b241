//! The arithmetic of each family of fields on whole blocks, and the choice among them.

mod binary;
mod byte_maps;
mod four_nibbles;
mod nibble_products;
pub mod portable;
mod prime;
mod tiny;
mod two_bytes;
mod two_nibbles;

use self::binary::{BinaryByte, BinaryWord};
use self::byte_maps::{BitMatrix, EightBits, FourBits, SixBits};
use self::four_nibbles::FourNibbles;
use self::nibble_products::{ByDigit, UpToSign, Whole};
use self::prime::Prime;
use self::tiny::Tiny;
use self::two_bytes::TwoBytes;
use self::two_nibbles::TwoNibbles;
use super::block::Block;
use super::encoding::{Encoding, Family};
use super::operations::Operations;
use super::register::{Affine, Permute, Register, Signs};

/// The most sources that a family multiplies in one step.
pub const MAX_GROUP: usize = 3;

/// A field's arithmetic on blocks. Blocks come and go fully reduced; scalars are entries.
pub trait Arithmetic: Send + Sync + 'static {
    type Block: Block;
    /// A scalar, ready to multiply blocks.
    type Factor: Copy;
    /// A block, ready to multiply blocks entry by entry.
    type Operand;
    /// A group of blocks, ready to be multiplied by many scalars.
    type Sources: Copy;
    /// A sum of products that is not reduced yet.
    type Sum: Copy;
    /// The blocks in a group. Arrays of [`MAX_GROUP`] are read this far.
    const GROUP: usize = 1;

    fn cpu(&self) -> <Self::Block as Block>::Cpu;
    fn add(&self, a: Self::Block, b: Self::Block) -> Self::Block;
    fn neg(&self, a: Self::Block) -> Self::Block;

    fn factor(&self, entry: u16) -> Self::Factor;
    /// `factor` · `block` + `addend`.
    fn mul_add(&self, factor: Self::Factor, block: Self::Block, addend: Self::Block) -> Self::Block;

    fn operand(&self, block: Self::Block) -> Self::Operand;
    fn mul(&self, operand: &Self::Operand, block: Self::Block) -> Self::Block;

    /// The k of GF(2^k), if a product with a new scalar costs several sums through memory; and else 0.
    #[inline(always)]
    fn bucket_bits(&self) -> usize {
        0
    }

    /// How many groups a sum can take: at least one.
    #[inline(always)]
    fn capacity(&self) -> usize {
        usize::MAX
    }
    /// −`block`, reduced only as far as [`split`](Self::split) needs it.
    #[inline(always)]
    fn neg_source(&self, block: Self::Block) -> Self::Block {
        self.neg(block)
    }
    fn split(&self, blocks: [Self::Block; MAX_GROUP]) -> Self::Sources;
    /// The start of a sum of exactly `groups` groups.
    fn start(&self, groups: usize) -> Self::Sum;
    /// `sum` + Σ `factors`\[i\] · `sources`\[i\].
    fn accumulate(&self, sum: Self::Sum, factors: [u16; MAX_GROUP], sources: &Self::Sources) -> Self::Sum;
    /// `sum` + `addend`.
    fn finish(&self, sum: Self::Sum, addend: Self::Block) -> Self::Block;
}

type Choice = Option<Box<dyn Operations>>;

/// The families for registers whose tables have 16 bytes.
pub fn narrow<V: Signs>(cpu: V::Cpu, encoding: &Encoding) -> Choice {
    Some(match (encoding.family, encoding.field.order) {
        (Family::BinaryByte, 32 | 64) => Box::new(BinaryByte::<V, SixBits, 6>::new(cpu, encoding)),
        (Family::BinaryByte, 128 | 256) => Box::new(BinaryByte::<V, EightBits, 8>::new(cpu, encoding)),
        (Family::BinaryWord, ..=4096) => {
            Box::new(BinaryWord::<V, EightBits, FourBits, 12>::new(cpu, encoding))
        }
        (Family::BinaryWord, _) => Box::new(BinaryWord::<V, EightBits, EightBits, 16>::new(cpu, encoding)),
        (Family::TwoNibbles, 49) => Box::new(TwoNibbles::<V, ByDigit, 1>::new(cpu, encoding)),
        (Family::TwoNibbles, _) => Box::new(TwoNibbles::<V, UpToSign<V>, 3>::new(cpu, encoding)),
        _ => return common::<V>(cpu, encoding),
    })
}

/// The families for registers with GFNI whose tables have 64 bytes.
pub fn wide<V: Affine + Permute>(cpu: V::Cpu, encoding: &Encoding) -> Choice {
    Some(match (encoding.family, encoding.field.order) {
        (Family::TwoNibbles, 49) => Box::new(TwoNibbles::<V, Whole<V>, 2>::new(cpu, encoding)),
        (Family::TwoNibbles, _) => Box::new(TwoNibbles::<V, Whole<V>, 3>::new(cpu, encoding)),
        _ => return affine::<V>(cpu, encoding).or_else(|| common::<V>(cpu, encoding)),
    })
}

/// The families that gain from GFNI.
pub fn affine<V: Affine>(cpu: V::Cpu, encoding: &Encoding) -> Choice {
    Some(match (encoding.family, encoding.field.order) {
        (Family::BinaryByte, 32 | 64) => Box::new(BinaryByte::<V, BitMatrix, 6>::new(cpu, encoding)),
        (Family::BinaryByte, 128 | 256) => Box::new(BinaryByte::<V, BitMatrix, 8>::new(cpu, encoding)),
        (Family::BinaryWord, _) => Box::new(BinaryWord::<V, BitMatrix, BitMatrix, 16>::new(cpu, encoding)),
        _ => return None,
    })
}

/// The families that are the same on all registers.
fn common<V: Register>(cpu: V::Cpu, encoding: &Encoding) -> Choice {
    Some(match (encoding.family, encoding.field.order) {
        (Family::BinaryByte, ..=16) => Box::new(Tiny::<V, true>::new(cpu, encoding)),
        (Family::PrimeByte, _) => Box::new(Tiny::<V, false>::new(cpu, encoding)),
        (Family::PrimeWord, _) => Box::new(Prime::<V>::new(cpu, encoding)),
        (Family::TwoBytes, _) => Box::new(TwoBytes::<V>::new(cpu, encoding)),
        (Family::FourNibbles, _) => Box::new(FourNibbles::<V>::new(cpu, encoding)),
        _ => return None,
    })
}

/// The logarithm of zero in a table of bytes. Sums with it keep their top bit, and so look up zero.
const LOG_OF_ZERO: u16 = 0xe0;

/// The tables of logarithms and powers of a subfield whose symbols are those below `order` ≤ 16.
fn small_logarithms<V: Register>(cpu: V::Cpu, encoding: &Encoding, order: u16) -> (V, V) {
    let field = encoding.field;
    let step = field.units() / usize::from(order - 1);
    let log = |a| if (1..order).contains(&a) { (field.log(a) / step) as u16 } else { LOG_OF_ZERO };
    (V::tabulate(cpu, log), V::tabulate(cpu, |i| field.exp(usize::from(i) * step % field.units())))
}
