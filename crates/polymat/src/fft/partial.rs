//! Interpolation at most elements of the field.
//!
//! The values at the other elements are filled in first. If Z vanishes at just those, then fZ is known everywhere, and
//! (fZ)′ = fZ′ at the roots of Z. That is three transforms, beside two for Z.

use gf::{Symbol, Vector};

use super::Fft;
use crate::Poly;

impl Fft {
    /// The `width` polynomials of degree below `xs.len()` that have row k of `given_values` at `xs[k]`, in the layout of
    /// [`interpolate`](Self::interpolate). The xs must be distinct.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn interpolate_at(&self, xs: &[Symbol], given_values: &Vector, width: usize) -> Vector {
        let (field, order) = (self.field, self.field.order() as usize);
        let mut values = Vector::zeros(field, order * width);
        let mut given = vec![false; order];
        for (k, x) in xs.iter().map(|&x| usize::from(x)).enumerate() {
            values.copy_from(x * width, given_values, k * width..(k + 1) * width);
            given[x] = true;
        }
        let others: Vec<_> = field.symbols().filter(|&x| !given[usize::from(x)]).collect();
        if !others.is_empty() {
            let mut vanishing = Poly::from_roots(field, &others).to_vector();
            vanishing.resize(order);
            let weights = self.evaluate(&vanishing, 1);
            let slopes = self.evaluate(&derivative(&vanishing, 1), 1);
            let mut weighted = Vector::zeros(field, order * width);
            for x in xs.iter().map(|&x| usize::from(x)) {
                weighted.add_scaled(x * width, weights.get(x), &values, x * width..(x + 1) * width);
            }
            let filled = self.evaluate(&derivative(&self.interpolate(&weighted, width), width), width);
            for x in others.into_iter().map(usize::from) {
                values.add_scaled(
                    x * width,
                    field.div(1, slopes.get(x)),
                    &filled,
                    x * width..(x + 1) * width,
                );
            }
        }
        self.interpolate(&values, width)
    }
}

/// The derivatives of `width` interleaved polynomials, at the same length.
fn derivative(polynomials: &Vector, width: usize) -> Vector {
    let field = polynomials.field();
    let mut derivative = Vector::zeros(field, polynomials.len());
    for i in 1..polynomials.len() / width {
        let factor = field.integer(i as i64);
        if factor != 0 {
            derivative.add_scaled((i - 1) * width, factor, polynomials, i * width..(i + 1) * width);
        }
    }
    derivative
}
