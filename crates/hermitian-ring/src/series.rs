//! Products of truncated power series, one symbol at a time.

use std::iter::zip;

use gf::{Field, Symbol};

/// Multiplies a truncated power series by another, in place.
pub(crate) fn multiply(field: Field, series: &mut [Symbol], factor: &[Symbol]) {
    multiply_by_terms(field, series, factor.iter().copied().enumerate());
}

/// The same, in time proportional to the terms of `factor` that are not zero.
pub(crate) fn multiply_sparse(field: Field, series: &mut [Symbol], factor: &[Symbol]) {
    let terms: Vec<_> = factor.iter().copied().enumerate().filter(|&(_, term)| term != 0).collect();
    multiply_by_terms(field, series, terms.iter().copied());
}

/// `terms` are pairs of a power and its coefficient, by rising power.
fn multiply_by_terms(
    field: Field,
    series: &mut [Symbol],
    terms: impl Iterator<Item = (usize, Symbol)> + Clone,
) {
    for a in (0..series.len()).rev() {
        let terms = terms.clone().take_while(|&(power, _)| power <= a);
        series[a] = terms.fold(0, |sum, (power, term)| field.add(sum, field.mul(series[a - power], term)));
    }
}

/// The first `order` coefficients at `x` of the product of X − r over the `roots` r.
pub(crate) fn vanishing(field: Field, roots: &[Symbol], x: Symbol, order: usize) -> Vec<Symbol> {
    let mut series: Vec<Symbol> = (0..order).map(|a| Symbol::from(a == 0)).collect();
    for &root in roots {
        multiply(field, &mut series, &[field.sub(x, root), 1]);
    }
    series
}

/// Multiplies each of a list of series with `order` coefficients by its factor.
pub(crate) fn multiply_each(field: Field, series: &mut [Symbol], factors: &[Symbol], order: usize) {
    zip(series.chunks_mut(order), factors.chunks(order)).for_each(|(a, b)| multiply(field, a, b));
}
