//! Which conditions on Q there are, and in which order.

use gf::Symbol;
use polymat::Conditions;

use super::{Exponent, Shape, Unknown};
use crate::Error;

/// The conditions of a problem, fibre after fibre.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// The x of each fibre that re-encoding deals with.
    pub(super) reencoded_xs: Vec<Symbol>,
    /// The positions of those fibres' points in a word.
    pub(super) reencoded_positions: Vec<usize>,
    /// The points of the other fibres.
    pub(super) open: Vec<Place>,
    pub(super) blocks: Vec<Block>,
    pub(super) conditions: Conditions,
}

/// A point of the curve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) point: usize,
    /// Its position in a word, unless it is left out of the code or erased in every row.
    pub(super) position: Option<usize>,
}

/// The coefficient of (Z − r_P)^j in Q vanishes to `order` at P.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    /// The index of P among the open points.
    pub(super) place: usize,
    /// The index of j among the exponents.
    pub(super) exponent: usize,
    pub(super) order: usize,
}

impl Layout {
    pub(super) fn new(
        shape: Shape<'_>,
        exponents: &[Exponent],
        erased: impl Fn(usize, usize) -> bool,
    ) -> Result<Self, Error> {
        let (rank, rows, s) = (shape.curve.rank(), shape.degrees.len(), shape.multiplicity);
        let is_clean = |place: &Place| place.position.is_some_and(|at| (0..rows).all(|row| !erased(row, at)));
        let mut places: Vec<_> =
            (0..shape.curve.points().len()).map(|point| Place { point, position: None }).collect();
        let mut taken = vec![false; places.len()];
        for (position, &point) in shape.points.iter().enumerate() {
            if taken.get_mut(point).is_none_or(|taken| std::mem::replace(taken, true)) {
                return Err(Error::BadPoint { position, point });
            }
            places[point].position = (0..rows).any(|row| !erased(row, position)).then_some(position);
        }

        let (mut reencoded_xs, mut reencoded_positions) = (Vec::new(), Vec::new());
        let (mut open, mut blocks, mut count) = (Vec::new(), Vec::new(), 0);
        let reencoded = shape.reencoded_fibres();
        for (x, fibre) in places.chunks(rank).enumerate() {
            if fibre.iter().all(|place| place.position.is_none()) {
                continue;
            }
            if reencoded_xs.len() < reencoded && fibre.iter().all(is_clean) {
                reencoded_xs.push(x as Symbol);
                reencoded_positions.extend(fibre.iter().filter_map(|place| place.position));
                continue;
            }
            for (exponent, j) in exponents.iter().enumerate() {
                for (place, point) in (open.len()..).zip(fibre) {
                    let is_known =
                        || point.position.is_some_and(|at| j.factors().all(|row| !erased(row, at)));
                    let order = match shape.unknown {
                        Unknown::Polynomial if !is_clean(point) => 0,
                        Unknown::Locator if !is_known() => s,
                        _ => s.saturating_sub(j.size()),
                    };
                    blocks.extend((order > 0).then_some(Block { place, exponent, order }));
                    count += order;
                }
            }
            open.extend_from_slice(fibre);
            shape.size_with(count as f64).check()?;
        }

        let jordan: Vec<_> =
            blocks.iter().map(|b| ((open[b.place].point / rank) as Symbol, b.order)).collect();
        let conditions = Conditions::new(shape.curve.field(), &jordan).expect("the size has been checked");
        Ok(Self { reencoded_xs, reencoded_positions, open, blocks, conditions })
    }
}

impl Shape<'_> {
    /// The number K of whole fibres on which a codeword can take any values; 0 where too few to pay for themselves.
    pub(super) fn reencoded_fibres(&self) -> usize {
        let (curve, rank) = (self.curve, self.curve.rank());
        let degree = self.degrees.iter().min().copied().unwrap_or(0);
        let fibres = degree.checked_sub(curve.monomial_degree(0, rank - 1)).map_or(0, |room| room / rank + 1);
        if fibres < 3 { 0 } else { fibres }
    }
}
