//! Gauss–Jordan elimination, in rank · rows · len multiply-adds.

use super::{Arithmetic, Block, Operation};
use crate::Rows;
use crate::kernels::Buffer;
use crate::kernels::register::Bits;
use crate::kernels::view::Span;

pub struct Eliminate<'a> {
    pub target: &'a mut Buffer,
    pub rows: Rows<'a>,
    pub len: usize,
    pub searched: usize,
    pub inverses: &'a [u16],
    /// One for each row.
    pub pivots: &'a mut [Option<u32>],
}

impl Operation for Eliminate<'_> {
    #[inline(always)]
    fn run<A: Arithmetic>(&mut self, field: &A) {
        let (cpu, lanes, len, searched) = (field.cpu(), A::Block::LANES, self.len, self.searched);
        let (rows, inverses) = (self.target.writer().matrix(self.rows, len), self.inverses);
        for (i, found) in self.pivots.iter_mut().enumerate() {
            let row = rows.row(i);
            let Some(pivot) = first_nonzero::<A::Block>(cpu, row.reader(), searched) else { continue };
            *found = Some(pivot as u32);
            let inverse = field.factor(inverses[usize::from(row.get(pivot))]);
            // The row is zero before its pivot. The pivot's block comes last, as it holds the factors.
            for block in (pivot / lanes..len.div_ceil(lanes)).rev() {
                let at = block * lanes;
                let inside = A::Block::first_lanes(cpu, len - at);
                let scaled = field.mul_add(inverse, inside.and(row.load(cpu, at)), Block::zero(cpu));
                let negated = field.neg(scaled);
                // This includes the row itself, which is cheaper than a branch.
                for j in 0..rows.count() {
                    let other = rows.row(j);
                    other.store(
                        at,
                        field.mul_add(field.factor(other.get(pivot)), negated, other.load(cpu, at)),
                    );
                }
                row.store(at, scaled.select(inside, row.load(cpu, at)));
            }
        }
    }
}

#[inline(always)]
fn first_nonzero<B: Block>(cpu: B::Cpu, row: Span<'_, B::Entry, false>, searched: usize) -> Option<usize> {
    let mut at = 0;
    while at < searched {
        if let Some(lane) = row.load::<B>(cpu, at).first_nonzero() {
            return (at + lane < searched).then_some(at + lane);
        }
        at += B::LANES;
    }
    None
}
