//! The size of a product, and the ways to cut it into smaller ones.

use std::ops::Range;

use gf::Vector;

/// One of the three polynomial matrices in a product. As an index, it picks from an array in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    Result,
}

impl Side {
    pub(super) const ALL: [Self; 3] = [Self::Left, Self::Right, Self::Result];

    pub(super) fn others(self) -> [Self; 2] {
        match self {
            Self::Left => [Self::Right, Self::Result],
            Self::Right => [Self::Left, Self::Result],
            Self::Result => [Self::Left, Self::Right],
        }
    }
}

/// A factor: its layers stand in `data` from `start` on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand<'a> {
    pub(super) data: &'a Vector,
    pub(super) start: usize,
}

impl Operand<'_> {
    pub(super) fn skip(self, entries: usize) -> Self {
        Self { start: self.start + entries, ..self }
    }
}

/// Asks for consecutive layers of the product of a `rows` × `inner` and an `inner` × `columns` matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Job {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) columns: usize,
    /// The number of layers on each side.
    pub(super) lens: [usize; 3],
    /// The degree of the first layer of the result.
    pub(super) first: usize,
}

/// A job inside another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub(super) job: Job,
    /// The entries of each side of the whole that come before the part.
    pub(super) offsets: [usize; 3],
}

impl Job {
    /// The number of layers.
    pub(super) fn len(&self, side: Side) -> usize {
        self.lens[side as usize]
    }

    /// The entries in a layer.
    pub(super) fn area(&self, side: Side) -> usize {
        match side {
            Side::Left => self.rows * self.inner,
            Side::Right => self.inner * self.columns,
            Side::Result => self.rows * self.columns,
        }
    }

    /// The entries in all layers.
    pub(super) fn size(&self, side: Side) -> usize {
        self.len(side) * self.area(side)
    }

    /// The side with the most layers: the result of a whole product, a factor of a middle product.
    pub(super) fn longest(&self) -> Side {
        Side::ALL.into_iter().max_by_key(|&side| self.len(side)).unwrap_or(Side::Result)
    }

    /// The number of products of two layers that reach the result.
    pub(super) fn pairs(&self) -> f64 {
        let [left, right, result] = self.lens;
        let triangle = |sum: usize, cut: usize| {
            let side = sum.saturating_sub(cut) as f64;
            side * (side + 1.0) / 2.0
        };
        let below =
            |sum| triangle(sum, 0) - triangle(sum, left) - triangle(sum, right) + triangle(sum, left + right);
        below(self.first + result) - below(self.first)
    }

    /// The part that involves these layers of one side, without the layers of any side that take no part in it.
    /// `None` if nothing is left.
    pub(super) fn part(&self, side: Side, layers: Range<usize>) -> Option<Part> {
        let mut ranges = self.lens.map(|len| 0..len);
        ranges[side as usize] = layers.start..layers.end.min(self.len(side));
        if ranges.iter().any(Range::is_empty) {
            return None;
        }
        let [left, right, result] = ranges;
        let degrees = (self.first + result.start).max(left.start + right.start)
            ..(self.first + result.end).min(left.end + right.end - 1);
        if degrees.is_empty() {
            return None;
        }
        let needed = |own: &Range<usize>, other: &Range<usize>| {
            own.start.max((degrees.start + 1).saturating_sub(other.end))
                ..own.end.min(degrees.end - other.start)
        };
        let (left, right) = (needed(&left, &right), needed(&right, &left));
        let lens = [left.len(), right.len(), degrees.len()];
        let starts = [left.start, right.start, degrees.start - self.first];
        Some(Part {
            job: Self { lens, first: degrees.start - left.start - right.start, ..*self },
            offsets: Side::ALL.map(|side| starts[side as usize] * self.area(side)),
        })
    }

    /// The parts with `step` layers of one side each. Their results add up to the whole.
    pub(super) fn slices(&self, side: Side, step: usize) -> impl Iterator<Item = Part> {
        (0..self.len(side)).step_by(step).filter_map(move |start| self.part(side, start..start + step))
    }

    /// The product of single pieces, when all sides are cut into pieces of `piece` layers. Pieces of the longest
    /// side overlap, and have 2 · `piece` − 1 layers.
    pub(super) fn of_pieces(&self, piece: usize) -> Self {
        let (longest, mut lens) = (self.longest(), [piece; 3]);
        lens[longest as usize] = 2 * piece - 1;
        Self { lens, first: if longest == Side::Result { 0 } else { piece - 1 }, ..*self }
    }

    /// The number of pieces on each side.
    pub(super) fn pieces(&self, piece: usize) -> [usize; 3] {
        let (longest, mut counts) = (self.longest(), self.lens.map(|len| len.div_ceil(piece)));
        let [a, b] = longest.others();
        counts[longest as usize] = counts[a as usize] + counts[b as usize] - 1;
        counts
    }
}
