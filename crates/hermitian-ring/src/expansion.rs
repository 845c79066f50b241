//! Local expansions in t = X − x, which is a local parameter at every affine point (x, y).
//!
//! Solving the equation of the curve for Y gives Y = y + x^q t + w(t), where the series
//! w(t) = t^(q+1) − t^(q(q+1)) + t^(q²(q+1)) − ⋯ is the same at all points. So the coefficient of tᵃ in
//! XⁱYʲ = (x + t)ⁱ (y + x^q t + w)ʲ is a polynomial in x and y, and an expansion at all points is one evaluation
//! for each coefficient.

use gf::{Field, Symbol, Vector};

use crate::{Curve, Function};

/// A term `factor` · x^`x_power` · t^`order` of (Y − y)^`exponent`.
struct Term {
    exponent: usize,
    order: usize,
    x_power: usize,
    factor: Symbol,
}

impl Curve {
    /// The first `order` coefficients of `function` as a series in X − x, at all points.
    ///
    /// Coefficient a at point p stands at a · n + p, so the first n entries are the values.
    ///
    /// # Panics
    /// If `function` is on another curve, or `order` · n overflows.
    pub fn expand(&self, function: &Function, order: usize) -> Vector {
        self.assert_owns(function);
        let (field, q, n) = (self.field(), self.rank(), self.points().len());
        let mut expansions = Vector::zeros(field, order.checked_mul(n).expect("the order is too large"));
        if order == 0 || function.is_zero() {
            return expansions;
        }
        let grid = function.grid();
        let (coefficients, rows) = (grid.to_symbols(), grid.len() / q);
        self.evaluate_grid(grid, &mut expansions, 0);

        let terms = self.increment_powers(order);
        let size = rows.max(q);
        let binomials = pascal(field, size, order.min(size));
        for a in 1..order {
            let mut derivative = Vec::new();
            // The term takes `term.order` from Yʲ, and leaves `rest` to Xⁱ.
            for term in terms.iter().filter(|term| term.order <= a && a - term.order < rows) {
                let rest = a - term.order;
                derivative.resize(derivative.len().max((rows - rest + term.x_power) * q), 0);
                let in_y = &binomials[term.exponent * size..][term.exponent..q];
                for (i, &in_x) in
                    binomials[rest * size..][..rows].iter().enumerate().filter(|(_, c)| **c != 0)
                {
                    let factor = field.mul(in_x, term.factor);
                    let targets = &mut derivative[(i - rest + term.x_power) * q..];
                    let sources = &coefficients[i * q + term.exponent..];
                    for (target, &source, &in_y) in itertools::izip!(targets, sources, in_y) {
                        *target = field.add(*target, field.mul(field.mul(factor, in_y), source));
                    }
                }
            }
            self.evaluate_grid(Vector::from_symbols(field, &derivative), &mut expansions, a * n);
        }
        expansions
    }

    /// The first `order` coefficients of `function` as a series in X − x, at the point with this index.
    ///
    /// # Panics
    /// If `function` is on another curve, or there is no such point.
    pub fn expand_at(&self, function: &Function, point: usize, order: usize) -> Vec<Symbol> {
        self.assert_owns(function);
        let (field, q, x) = (self.field(), self.rank(), self.points()[point].x());
        let (by_degree, y) = (function.by_degree().to_symbols(), self.expand_y(point, order));
        let mut series = vec![0; order];
        for j in (0..q).rev() {
            series = series_product(field, &y, &series);
            // Each division of the component by X − x leaves its next Taylor coefficient.
            let mut component: Vec<_> = by_degree.iter().copied().skip(j * (q + 1)).step_by(q).collect();
            for (a, coefficient) in series.iter_mut().enumerate().take(component.len()) {
                for i in (a + 1..component.len()).rev() {
                    component[i - 1] = field.add(component[i - 1], field.mul(x, component[i]));
                }
                *coefficient = field.add(*coefficient, component[a]);
            }
        }
        series
    }

    /// The first `order` coefficients of Y as a series in X − x, at the point with this index.
    ///
    /// # Panics
    /// If there is no such point.
    pub fn expand_y(&self, point: usize, order: usize) -> Vec<Symbol> {
        let point = self.points()[point];
        if self.rank() == 1 {
            return vec![0; order];
        }
        let mut series = self.common_series(order);
        for (entry, coefficient) in
            series.iter_mut().zip([point.y(), self.field().pow(point.x(), self.rank())])
        {
            *entry = coefficient;
        }
        series
    }

    /// The first `order` coefficients of w(t), on a Hermitian curve.
    fn common_series(&self, order: usize) -> Vec<Symbol> {
        let mut series = vec![0; order];
        let (mut at, mut sign) = (self.rank() + 1, 1);
        while at < order {
            series[at] = sign;
            (at, sign) = (at * self.rank(), self.field().neg(sign));
        }
        series
    }

    /// The terms below t^`order` of (x^q t + w)ᵉ, for all e below the rank.
    fn increment_powers(&self, order: usize) -> Vec<Term> {
        let (field, q) = (self.field(), self.rank());
        let linear = |e| Term { exponent: e, order: e, x_power: q * e, factor: 1 };
        let mut terms: Vec<_> = (0..q.min(order)).map(linear).collect();
        if q == 1 || order <= q + 1 {
            return terms;
        }
        let common = self.common_series(order);
        let mut power = common.clone();
        for c in 1..q {
            for (at, &coefficient) in power.iter().enumerate().filter(|(_, c)| **c != 0) {
                terms.extend((c..q).map(|e| Term {
                    exponent: e,
                    order: at + e - c,
                    x_power: q * (e - c),
                    factor: field.mul(field.binomial(e, c), coefficient),
                }));
            }
            power = series_product(field, &common, &power);
        }
        terms.retain(|term| term.order < order && term.factor != 0);
        terms
    }
}

/// C(i, k) at k · `size` + i, for i below `size` and k below `count`.
fn pascal(field: Field, size: usize, count: usize) -> Vec<Symbol> {
    let mut binomials = vec![0; count * size];
    binomials[..size].fill(1);
    for k in 1..count {
        for at in k * size + k..(k + 1) * size {
            binomials[at] = field.add(binomials[at - 1], binomials[at - size - 1]);
        }
    }
    binomials
}

/// The product of two series of the same precision, in time proportional to the terms of `sparse`.
fn series_product(field: Field, sparse: &[Symbol], other: &[Symbol]) -> Vec<Symbol> {
    let mut product = vec![0; other.len()];
    for (at, &factor) in sparse.iter().enumerate().filter(|(_, factor)| **factor != 0) {
        for (target, &source) in product[at..].iter_mut().zip(other) {
            *target = field.add(*target, field.mul(factor, source));
        }
    }
    product
}
