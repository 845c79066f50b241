//! An information set: k positions whose symbols determine a codeword, and the way from them to its function.
//!
//! Let a be the number of whole fibres in the support, or the largest number with deg_H X^(a−1)Y^(q−1) ≤ m if that
//! is smaller, and let N be the product of X − x over the first a of them. Each f in L(m · P∞) is f₀ + N · f₁,
//! where f₀ interpolates f on those fibres and f₁ has a degree of at most m′ = m − qa. Any m′ + 1 other points
//! determine f₁, and Gaussian elimination picks the first independent ones among them.
//!
//! With enough whole fibres m′ is below q², so after an elimination of O(q⁶) steps, done once, a function costs
//! little more than an interpolation. Reed–Solomon codes have no f₁. Without whole fibres, all is left to the
//! elimination, at O(k²m) steps.

use gf::{Factors, Rows, Symbol, Update, Vector};
use hermitian_ring::Function;

use crate::support::Support;

/// The information set of one row of a code.
pub(crate) struct InformationSet {
    /// The k information positions, in rising order.
    pub positions: Vec<usize>,
    /// The other n − k positions, in rising order.
    pub redundancy: Vec<usize>,
    /// The number a of whole fibres among the information positions.
    fibres: usize,
    cofactor: Option<Cofactor>,
}

/// What finds N · f₁ from its values.
struct Cofactor {
    /// N.
    vanishing: Function,
    positions: Vec<usize>,
    /// Row r holds the coefficients of the f₁ for which N · f₁ is 1 at `positions[r]` and 0 at the others.
    inverse: Vector,
}

/// The numbers a and m′. The latter is `None` where it is negative.
fn split(support: &Support, degree: usize) -> (usize, Option<usize>) {
    let (curve, rank) = (&support.curve, support.curve.rank());
    let most = degree.checked_sub(curve.monomial_degree(0, rank - 1)).map_or(0, |room| room / rank + 1);
    let fibres = most.min(support.fibres.len());
    (fibres, degree.checked_sub(rank * fibres))
}

impl InformationSet {
    /// The number of entries of the matrix that [`new`](Self::new) eliminates.
    pub fn matrix_entries(support: &Support, degree: usize) -> u64 {
        split(support, degree).1.map_or(0, |rest| support.curve.dimension(rest) as u64 * (rest as u64 + 1))
    }

    pub fn new(support: &Support, degree: usize) -> Self {
        let (fibres, rest) = split(support, degree);
        let mut positions = support.fibre_positions[..fibres * support.curve.rank()].to_vec();
        let cofactor =
            rest.map(|rest| Cofactor::new(support, fibres, rest, &support.complement(&positions)[..=rest]));
        positions.extend(cofactor.iter().flat_map(|cofactor| &cofactor.positions));
        positions.sort_unstable();
        Self { redundancy: support.complement(&positions), positions, fibres, cofactor }
    }

    /// The function of the codeword that agrees with `row` at the information positions.
    pub fn function(&self, support: &Support, row: &[Symbol]) -> Function {
        let on_fibres = support.interpolate(self.fibres, row);
        let Some(cofactor) = &self.cofactor else { return on_fibres };
        let (field, known) = (support.curve.field(), support.evaluate(&on_fibres));
        let missing: Vec<_> = cofactor.positions.iter().map(|&at| field.sub(row[at], known[at])).collect();
        &on_fibres + &cofactor.function(&Vector::from_symbols(field, &missing))
    }
}

impl Cofactor {
    fn new(support: &Support, fibres: usize, degree: usize, candidates: &[usize]) -> Self {
        let (curve, field) = (&support.curve, support.curve.field());
        let vanishing = support.lift(support.vanishing(fibres));
        let values =
            support.monomial_matrix(curve.monomials(degree), candidates, Some(&support.evaluate(&vanishing)));

        // Eliminating [values | I] leaves the inverse of the pivot columns in the place of I.
        let (size, searched) = (curve.dimension(degree), candidates.len());
        let width = searched + size;
        let mut matrix = Vector::zeros(field, size * width);
        for row in 0..size {
            matrix.copy_from(row * width, &values, row * searched..(row + 1) * searched);
            matrix.set(row * width + searched + row, 1);
        }
        let mut pivots = Vec::new();
        matrix.eliminate(Rows::strided(0, width, size), width, searched, &mut pivots);
        let mut inverse = Vector::zeros(field, size * size);
        for row in 0..size {
            inverse.copy_from(row * size, &matrix, row * width + searched..(row + 1) * width);
        }
        let pivots = pivots.iter().map(|pivot| pivot.expect("a function has no more zeros than its degree"));
        Self { vanishing, positions: pivots.map(|pivot| candidates[pivot as usize]).collect(), inverse }
    }

    /// The N · f₁ with these values at the positions.
    fn function(&self, values: &Vector) -> Function {
        let size = values.len();
        let mut coefficients = Vector::zeros(values.field(), size);
        let inverse = (&self.inverse, Rows::strided(0, size, size));
        coefficients.mul_matrix(
            Update::Assign,
            Rows::single(0),
            Factors::new(values, 0, 0, 1),
            inverse,
            size,
        );
        let cofactor = Function::from_coefficients(self.vanishing.curve(), &coefficients.to_symbols());
        &self.vanishing * &cofactor.expect("the coefficients are in the field")
    }
}
