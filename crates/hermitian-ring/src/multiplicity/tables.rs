//! The parts of the conditions' values that do not depend on the received word.

use std::collections::HashMap;
use std::iter;

use gf::{Rows, Symbol, Vector};
use polymat::Poly;

use super::layout::Layout;
use super::{Exponent, Shape, Unknown};
use crate::Function;
use crate::series::multiply_each;

/// Tables with an entry for each condition. Their rows are as far apart as those of the values.
#[derive(Clone, Debug)]
pub(super) struct Tables {
    /// The length of a row in the table of the powers r^k.
    pub(super) power_stride: usize,
    /// For each exponent of size 2 or more, two earlier ones that add up to it.
    pub(super) power_factors: Vec<(usize, usize)>,
    /// For each exponent k, where r_P^(k−j) stands in the table of powers.
    pub(super) power_places: Vec<u32>,
    /// For each exponent k, C(k, j).
    pub(super) binomials: Vector,
    /// For each e, a row for each generator Y^c, with the local expansion of Y^c·G_K^e.
    expansions: Vec<Vector>,
    /// G_K^e for e = 0, …, s, where G_K vanishes on the re-encoded fibres. Empty without re-encoding.
    pub(super) vanishing: Vec<Function>,
}

impl Tables {
    pub(super) fn new(shape: Shape<'_>, exponents: &[Exponent], layout: &Layout) -> Self {
        let (field, stride) = (shape.curve.field(), layout.conditions.stride());
        let power_stride = layout.open.len().max(1).next_multiple_of(Vector::lanes(field));
        let index: HashMap<&Exponent, usize> = exponents.iter().zip(0..).collect();
        let composite = exponents.iter().filter(|k| k.size() > 1).filter_map(Exponent::split_last);
        let power_factors = composite.map(|(row, rest)| (1 + row, index[&rest])).collect();

        let used = layout.blocks.iter().map(|block| block.exponent + 1).max().unwrap_or(0);
        let (mut power_places, mut binomials) = (Vec::new(), Vec::new());
        for k in exponents {
            let term = |j| k.minus(j).map_or((0, 0), |rest| (index[&rest], k.binomial(j, field)));
            let terms: Vec<(usize, Symbol)> = exponents[..used].iter().map(term).collect();
            let end = binomials.len() + stride;
            for block in &layout.blocks {
                let (power, binomial) = terms[block.exponent];
                power_places.extend(iter::repeat_n((power * power_stride + block.place) as u32, block.order));
                binomials.extend(iter::repeat_n(binomial, block.order));
            }
            power_places.resize(end, 0);
            binomials.resize(end, 0);
        }

        let vanishing = Poly::from_roots(field, &layout.reencoded_xs);
        let powers = if layout.reencoded_xs.is_empty() { 0..0 } else { 0..shape.multiplicity + 1 };
        Self {
            power_stride,
            power_factors,
            power_places,
            binomials: Vector::from_symbols(field, &binomials),
            expansions: expansions(shape, layout, &vanishing, powers.len().max(1)),
            vanishing: powers.map(|e| Function::from_poly(shape.curve, &vanishing.pow(e))).collect(),
        }
    }

    /// The expansions of Y^c·G_K^`power`.
    pub(super) fn expansions(&self, power: usize) -> &Vector {
        &self.expansions[power.min(self.expansions.len() - 1)]
    }
}

/// The expansions of Y^c·G_K^e for the first `count` values of e, where G_K is `reencoded`.
fn expansions(shape: Shape<'_>, layout: &Layout, reencoded: &Poly, count: usize) -> Vec<Vector> {
    let (curve, order) = (shape.curve, shape.multiplicity);
    let (field, rank, stride) = (curve.field(), curve.rank(), layout.conditions.stride());
    let places: Vec<u32> =
        layout.blocks.iter().flat_map(|b| (0..b.order).map(move |a| (b.place * order + a) as u32)).collect();
    let ys: Vec<Symbol> = layout.open.iter().flat_map(|place| curve.expand_y(place.point, order)).collect();
    let one: Vec<Symbol> = (0..order).map(|a| Symbol::from(a == 0)).collect();
    // The a-th coefficient of G_K at a point is the value of its a-th Hasse derivative.
    let mut vanishing = vec![0; layout.open.len() * order];
    for a in 0..order {
        let terms = reencoded.coefficients().iter().enumerate().skip(a);
        let terms: Vec<Symbol> = terms.map(|(i, &term)| field.mul(field.binomial(i, a), term)).collect();
        let derivative = Poly::new(field, &terms).expect("the coefficients are in the field");
        let derivative = Function::from_poly(curve, &derivative);
        let points = layout.open.iter().map(|place| place.point);
        let values = curve.evaluate_at(&derivative, points);
        vanishing.chunks_mut(order).zip(values).for_each(|(series, value)| series[a] = value);
    }

    let mut start = one.repeat(layout.open.len());
    let table = |_| {
        let mut table = Vector::zeros(field, rank * stride);
        let mut series = start.clone();
        for power in 0..rank {
            let target = Rows::single(shape.unknown.y_power(curve, power) * stride);
            table.gather(
                target,
                &Vector::from_symbols(field, &series),
                Rows::listed(0, 1, &places),
                Rows::single(0),
            );
            multiply_each(field, &mut series, &ys, order);
        }
        if shape.unknown == Unknown::Locator && rank > 1 {
            table.add_scaled_within(0, 1, (rank - 1) * stride..rank * stride);
        }
        multiply_each(field, &mut start, &vanishing, order);
        table
    };
    (0..count).map(table).collect()
}
