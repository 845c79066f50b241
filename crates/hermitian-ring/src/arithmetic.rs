//! The operations of R that take linear time: sums, and multiples by constants, X and Y.
//!
//! Multiplying by X adds q to every degree, and multiplying by Y adds q + 1. A monomial XⁱY^(q−1) also *carries*:
//! as Y^q = X^(q+1) − Y, its multiple has a second term, q² − 1 degrees lower.

use std::ops::{Add, Neg, Range, Sub};

use gf::{Rows, Symbol, Update, Vector};

use crate::{Curve, Function};

/// The number of rows of q entries in the mask of the carrying monomials. It is a multiple of every lane count.
const MASK_ROWS: usize = 64;

impl Curve {
    /// Writes Y times the function in `vector[range]` to the zeros from `at` on, which do not overlap it.
    ///
    /// The curve is not the line. `scratch` is any vector over the field.
    pub(crate) fn times_y_within(
        &self,
        vector: &mut Vector,
        at: usize,
        range: Range<usize>,
        scratch: &mut Vector,
    ) {
        let q = self.rank();
        vector.copy_within(at + q + 1, range.clone());
        // The first monomial that carries is Y^(q−1), and its second term is −Y.
        let carrying = range.start + q * q - 1..range.end;
        if carrying.is_empty() {
            return;
        }
        let mask = self.tables().carries.get_or_init(|| {
            let mask: Vec<_> = (0..MASK_ROWS * q).map(|at| Symbol::from(at % q == 0)).collect();
            Vector::from_symbols(self.field(), &mask).into()
        });
        scratch.resize(carrying.len());
        scratch.copy_from(0, vector, carrying);
        for done in (0..scratch.len()).step_by(mask.len()) {
            vector.mul_entries(
                Update::Subtract,
                Rows::single(at + q + 1 + done),
                (scratch, Rows::single(done)),
                (mask, Rows::single(0)),
                mask.len().min(scratch.len() - done),
            );
        }
    }
}

impl Function {
    /// The multiple by a constant.
    ///
    /// # Panics
    /// If `factor` is outside the field.
    pub fn scaled(&self, factor: Symbol) -> Self {
        let field = self.curve().field();
        assert!(field.contains(factor), "the symbol {factor} is outside {field}");
        let mut by_degree = self.by_degree().clone();
        by_degree.scale(0..self.len(), factor);
        Self::new(self.curve(), by_degree)
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    pub fn monic(&self) -> Self {
        self.scaled(self.curve().field().inv(self.leading_coefficient()).unwrap_or(0))
    }

    /// The multiple by X^`power`.
    pub fn times_x(&self, power: usize) -> Self {
        let shift = self.curve().monomial_degree(power, 0);
        let mut by_degree = Vector::zeros(self.curve().field(), shift.saturating_add(self.len()));
        by_degree.copy_from(shift, self.by_degree(), 0..self.len());
        Self::new(self.curve(), by_degree)
    }

    /// The multiple by Y. On the line, that is zero.
    pub fn times_y(&self) -> Self {
        let curve = self.curve();
        if curve.rank() == 1 {
            return Self::zero(curve);
        }
        let len = self.len() + curve.rank() + 1;
        let mut both = Vector::zeros(curve.field(), len + self.len());
        both.copy_from(len, self.by_degree(), 0..self.len());
        curve.times_y_within(&mut both, 0, len..len + self.len(), &mut Vector::zeros(curve.field(), 0));
        both.resize(len);
        Self::new(curve, both)
    }

    fn plus_scaled(&self, factor: Symbol, other: &Self) -> Self {
        self.curve().assert_owns(other);
        let mut sum = Vector::zeros(self.curve().field(), self.len().max(other.len()));
        sum.copy_from(0, self.by_degree(), 0..self.len());
        sum.add_scaled(0, factor, other.by_degree(), 0..other.len());
        Self::new(self.curve(), sum)
    }
}

impl Add for &Function {
    type Output = Function;

    fn add(self, other: Self) -> Function {
        self.plus_scaled(1, other)
    }
}

impl Sub for &Function {
    type Output = Function;

    fn sub(self, other: Self) -> Function {
        self.plus_scaled(self.curve().field().neg(1), other)
    }
}

impl Neg for &Function {
    type Output = Function;

    fn neg(self) -> Function {
        self.scaled(self.curve().field().neg(1))
    }
}
