//! Entries as bytes: one for a symbol up to the order 256, and else two, the low one first.

use std::ops::Range;

use crate::Vector;

impl Vector {
    /// Sets the entries from `at` on.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn write_bytes(&mut self, at: usize, bytes: &[u8]) {
        match self.field.order() {
            256 => self.buffer.entries_mut()[at..][..bytes.len()].copy_from_slice(bytes),
            ..256 => self.write_converted(at, bytes, |&byte| byte.into()),
            _ => self.write_converted(at, bytes.as_chunks().0, |&pair| u16::from_le_bytes(pair)),
        }
    }

    /// Copies the entries from `at` on into `bytes`.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn read_bytes(&self, at: usize, bytes: &mut [u8]) {
        match self.field.order() {
            256 => bytes.copy_from_slice(&self.buffer.entries()[at..][..bytes.len()]),
            ..256 => self.read_converted(at, bytes, |symbol| symbol as u8),
            _ => self.read_converted(at, bytes.as_chunks_mut().0, u16::to_le_bytes),
        }
    }

    /// Appends the places of the zeros in `range`, counted from its start.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn find_zeros(&self, range: Range<usize>, places: &mut Vec<u32>) {
        let bytes = self.bytes(range);
        if self.is_wide() { find_zeros::<2>(bytes, places) } else { find_zeros::<1>(bytes, places) }
    }

    fn write_converted<T>(&mut self, at: usize, items: &[T], symbol: impl Fn(&T) -> u16) {
        let mut symbols = [0; CHUNK];
        for (items, at) in items.chunks(CHUNK).zip((at..).step_by(CHUNK)) {
            symbols.iter_mut().zip(items).for_each(|(target, item)| *target = symbol(item));
            self.write(at, &symbols[..items.len()]);
        }
    }

    fn read_converted<T>(&self, at: usize, items: &mut [T], item: impl Fn(u16) -> T) {
        let mut symbols = [0; CHUNK];
        for (items, at) in items.chunks_mut(CHUNK).zip((at..).step_by(CHUNK)) {
            self.read(at, &mut symbols[..items.len()]);
            items.iter_mut().zip(&symbols).for_each(|(target, &symbol)| *target = item(symbol));
        }
    }
}

/// The symbols that are converted at a time, on the stack.
const CHUNK: usize = 256;

/// A branch for each entry would be mispredicted at every zero. So 64 bytes at a time become a mask of bits.
#[inline]
fn find_zeros<const SIZE: usize>(bytes: &[u8], places: &mut Vec<u32>) {
    let (chunks, rest) = bytes.as_chunks::<64>();
    let mut last = [u8::MAX; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (index, chunk) in chunks.iter().chain([&last]).enumerate() {
        let mut mask = 0;
        for (i, &word) in chunk.as_chunks::<8>().0.iter().enumerate() {
            const LOW: u64 = u64::from_le_bytes([0x7f; 8]);
            // The sum carries into the top bit of each byte that has a lower one set. The product gathers those bits.
            let word = u64::from_le_bytes(word);
            let zeros = !(((word & LOW) + LOW) | word | LOW);
            mask |= ((zeros >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * i);
        }
        if SIZE == 2 {
            mask &= mask >> 1 & 0x5555_5555_5555_5555;
        }
        while mask != 0 {
            places.push((64 * index as u32 + mask.trailing_zeros()) / SIZE as u32);
            mask &= mask - 1;
        }
    }
}
