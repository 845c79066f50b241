//! Products of truncated power series, one symbol at a time.

use std::iter::zip;

use gf::{Field, Symbol};

/// Multiplies a truncated power series by another, in place.
pub(crate) fn multiply(field: Field, series: &mut [Symbol], factor: &[Symbol]) {
    for a in (0..series.len()).rev() {
        let terms = zip(series[..=a].iter().rev(), factor);
        series[a] = terms.fold(0, |sum, (&u, &v)| field.add(sum, field.mul(u, v)));
    }
}

/// Multiplies each of a list of series with `order` coefficients by its factor.
pub(crate) fn multiply_each(field: Field, series: &mut [Symbol], factors: &[Symbol], order: usize) {
    zip(series.chunks_mut(order), factors.chunks(order)).for_each(|(a, b)| multiply(field, a, b));
}
