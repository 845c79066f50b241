//! Whole-field transforms as one polynomial product, for fields whose characteristic is too large a radix.
//!
//! This is Bluestein's method. As ij = C(i + j, 2) − C(i, 2) − C(j, 2), the sums Σⱼ α^(ij) vⱼ are a middle
//! product with the sequence α^C(k, 2), between two scalings.

use gf::Vector;

use crate::layers::Layers;

/// The values at all symbols of polynomials with at least one and at most as many coefficients.
pub(super) fn evaluate(coefficients: &Vector, width: usize) -> Vector {
    let field = coefficients.field();
    let sums = power_sums(coefficients, width);
    let mut values = Vector::zeros(field, field.order() as usize * width);
    values.copy_from(0, coefficients, 0..width);
    for i in 0..field.order() as usize - 1 {
        let point = usize::from(field.pow(field.generator(), i));
        values.copy_from(point * width, &sums, i * width..(i + 1) * width);
    }
    values
}

/// The inverse of [`evaluate`]. For d > 0, coefficient d is −Σₓ x^(order − 1 − d) f(x), with 0⁰ = 1.
pub(super) fn interpolate(values: &Vector, width: usize) -> Vector {
    let field = values.field();
    let (units, minus_one) = (field.order() as usize - 1, field.neg(1));
    let mut by_logarithm = Vector::zeros(field, units * width);
    for j in 0..units {
        let point = usize::from(field.pow(field.generator(), j));
        by_logarithm.copy_from(j * width, values, point * width..(point + 1) * width);
    }
    let sums = power_sums(&by_logarithm, width);
    let mut coefficients = Vector::zeros(field, values.len());
    coefficients.copy_from(0, values, 0..width);
    coefficients.add_scaled(units * width, minus_one, values, 0..width);
    for i in 0..units {
        coefficients.add_scaled((units - i) * width, minus_one, &sums, i * width..(i + 1) * width);
    }
    coefficients
}

/// Row i is Σⱼ α^(ij) · row j, for each i below the order of α.
fn power_sums(rows: &Vector, width: usize) -> Vector {
    let field = rows.field();
    let (units, len) = (field.order() as usize - 1, rows.len() / width);
    let chirp: Vec<_> = (0..units + len - 1)
        .scan(1, |term, k| Some(std::mem::replace(term, field.mul(*term, field.pow(field.generator(), k)))))
        .collect();
    let mut reversed = Layers::zeros(field, 1, width, len);
    for (j, &term) in chirp[..len].iter().enumerate() {
        reversed.data.add_scaled((len - 1 - j) * width, field.div(1, term), rows, j * width..(j + 1) * width);
    }
    let sequence =
        Layers { rows: 1, columns: 1, len: chirp.len(), data: Vector::from_symbols(field, &chirp) };
    let mut sums = sequence.mul_range(&reversed, len - 1..chirp.len()).data;
    for (i, &term) in chirp[..units].iter().enumerate() {
        sums.scale(i * width..(i + 1) * width, field.div(1, term));
    }
    sums
}
