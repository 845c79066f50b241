//! How the matrix operations of a [`Vector`] find their rows and factors in it.

use crate::Vector;

/// The places in a [`Vector`] where the rows of a matrix start.
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a> {
    pub(crate) start: usize,
    pub(crate) stride: usize,
    pub(crate) count: usize,
    pub(crate) indices: Option<&'a [u32]>,
}

impl<'a> Rows<'a> {
    /// `count` rows; row i starts at `start` + i · `stride`.
    #[inline]
    pub fn strided(start: usize, stride: usize, count: usize) -> Self {
        Self { start, stride, count, indices: None }
    }

    /// A row for each index; row i starts at `start` + `indices[i]` · `stride`.
    #[inline]
    pub fn listed(start: usize, stride: usize, indices: &'a [u32]) -> Self {
        Self { start, stride, count: indices.len(), indices: Some(indices) }
    }

    /// The one row at `start`.
    #[inline]
    pub fn single(start: usize) -> Self {
        Self::strided(start, 0, 1)
    }

    /// Panics on strided rows of `len` entries that overlap. Listed rows would cost too much to check.
    #[inline]
    pub(crate) fn assert_apart(self, len: usize) {
        assert!(self.stride >= len || self.count <= 1 || self.indices.is_some(), "the target rows overlap");
    }

    /// The largest start, or `None` if that overflows.
    #[inline(always)]
    pub(crate) fn last_start(self) -> Option<usize> {
        let index = match self.indices {
            Some(indices) => indices.iter().fold(0, |largest, &index| index.max(largest)) as usize,
            None => self.count.saturating_sub(1),
        };
        index.checked_mul(self.stride)?.checked_add(self.start)
    }

    /// The start of row `i`, which is right unless [`last_start`](Self::last_start) overflows.
    #[inline(always)]
    pub(crate) fn start_of(self, i: usize) -> usize {
        self.start.wrapping_add(self.stride.wrapping_mul(self.indices.map_or(i, |list| list[i] as usize)))
    }
}

/// A matrix of scalars inside a [`Vector`]: the left factor of a product.
#[derive(Clone, Copy, Debug)]
pub struct Factors<'a> {
    pub(crate) vector: &'a Vector,
    pub(crate) start: usize,
    pub(crate) per_target: usize,
    pub(crate) per_source: usize,
}

impl<'a> Factors<'a> {
    /// The factor of source j in target i stands at `start` + i · `per_target` + j · `per_source`.
    #[inline]
    pub fn new(vector: &'a Vector, start: usize, per_target: usize, per_source: usize) -> Self {
        Self { vector, start, per_target, per_source }
    }
}

/// What an operation does with its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Update {
    /// The target becomes the result.
    Assign,
    /// The result is added to the target.
    Add,
    /// The result is subtracted from the target.
    Subtract,
}
