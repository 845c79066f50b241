//! Finding the zeros of a row. A branch for each entry would be mispredicted at every zero, so a block becomes a mask.

use super::{Arithmetic, Block, EntryOf, Operation};
use crate::kernels::Buffer;
use crate::kernels::register::Bits;

pub struct FindZeros<'a> {
    pub source: &'a Buffer,
    pub at: usize,
    pub len: usize,
    pub places: &'a mut Vec<u32>,
}

impl Operation for FindZeros<'_> {
    #[inline(always)]
    fn run<A: Arithmetic>(&mut self, field: &A) {
        let (cpu, row, size) =
            (field.cpu(), self.source.reader().part(self.at, self.len), size_of::<EntryOf<A>>());
        let mut at = 0;
        while at < self.len {
            let zeros =
                row.load::<A::Block>(cpu, at).zero_lanes(cpu).and(Block::first_lanes(cpu, self.len - at));
            let mut bytes = zeros.nonzero_bytes();
            while bytes != 0 {
                self.places.push((at + bytes.trailing_zeros() as usize / size) as u32);
                for _ in 0..size {
                    bytes &= bytes - 1;
                }
            }
            at += A::Block::LANES;
        }
    }
}
