//! Products in R.
//!
//! With T = Y/X, the entry in row r and column j of a function is the coefficient of XʳTʲ. So two functions
//! multiply as polynomials in X and T, by one convolution of their rows spread to the width 2q − 1, and the
//! columns from q on are reduced by T^q = X − T/X^(q−1). The first term keeps its degree, and the second is
//! q² − 1 lower. The cost is that of a product of polynomials of twice the length. Products whose degree is a
//! little below n go through their values instead.

use std::ops::Mul;

use gf::Vector;

use crate::{Curve, Function};

impl Curve {
    /// The product of two non-empty vectors of coefficients by degree.
    ///
    /// They may have entries at the gaps, as elements of R\[1/X\]; terms of negative degree are then dropped.
    pub(crate) fn product(&self, left: &Vector, right: &Vector) -> Vector {
        let (field, q) = (self.field(), self.rank());
        if q == 1 {
            return polymat::convolve(left, right);
        }
        let width = 2 * q - 1;
        let spread = |vector: &Vector| {
            let last = vector.len() - 1;
            let mut wide = Vector::zeros(field, last / q * width + last % q + 1);
            for (row, start) in (0..vector.len()).step_by(q).enumerate() {
                wide.copy_from(row * width, vector, start..vector.len().min(start + q));
            }
            wide
        };
        let mut wide = polymat::convolve(&spread(left), &spread(right));
        let rows = wide.len().div_ceil(width);
        wide.resize(rows * width);
        let len = (rows + 1) * q;
        let (mut product, mut carried) = (Vector::zeros(field, len), Vector::zeros(field, len));
        for row in 0..rows {
            product.copy_from(row * q, &wide, row * width..row * width + q);
            carried.copy_from((row + 1) * q, &wide, row * width + q..(row + 1) * width);
        }
        product.add_scaled(0, 1, &carried, 0..len);
        product.add_scaled(0, field.neg(1), &carried, len.min(q * q - 1)..len);
        product.resize(left.len() + right.len() - 1);
        product
    }
}

impl Function {
    /// The power, with 0⁰ = 1.
    pub fn pow(&self, exponent: usize) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::one(self.curve()) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }
}

impl Mul for &Function {
    type Output = Function;

    fn mul(self, other: Self) -> Function {
        let curve = self.curve();
        curve.assert_owns(other);
        if self.is_zero() || other.is_zero() {
            return Function::zero(curve);
        }
        if curve.multiplies_pointwise(self.len(), other.len()) {
            return self.pointwise_product(other);
        }
        Function::new(curve, curve.product(self.by_degree(), other.by_degree()))
    }
}
