//! The errata as the residues of Ω/Λ: Forney's formula on a curve.

use gf::Symbol;
use hermitian_ring::Function;

use super::OnCurve;
use super::series::{as_function, falling, from_degrees};
use crate::erasures::Erasures;
use crate::errata::Errata;

impl OnCurve {
    /// Finds the residues of Ω/Λ at the zeros of Λ, and returns whether they have the syndromes of the word.
    pub(super) fn find_residues(
        &self,
        locator: &Function,
        series: &[Vec<Symbol>],
        erasures: &Erasures,
        errata: &mut Errata,
    ) -> bool {
        let (curve, field, rows) = (self.code.curve(), self.code.field(), series.len());
        let zeros = self.zeros(locator);
        errata.reset(self.code.length() * rows);
        let (mut residues, mut is_wrong) = (vec![0; self.positions.len()], vec![false; zeros.len()]);
        for (row, series) in series.iter().enumerate() {
            let evaluator = evaluator(locator, series);
            let values = curve.evaluate(&evaluator);
            for (&Zero { point, order, leading }, is_wrong) in zeros.iter().zip(&mut is_wrong) {
                // A simple pole needs Ω to vanish to one order less than Λ.
                let above = if order == 1 {
                    values[point]
                } else {
                    curve.expand_at(&evaluator, point, order)[order - 1]
                };
                residues[point] = field.div(above, leading);
                if let Some(position) = self.positions[point].map(|position| position as usize) {
                    let multiplier = self.multipliers.as_ref().map_or(1, |multipliers| multipliers[position]);
                    errata.values.set(position * rows + row, field.div(residues[point], multiplier));
                    *is_wrong |= above != 0 && !erasures.contains(row, position);
                }
            }
            if curve.sum_of_fractions(&residues, series.len()) != *series {
                return false;
            }
        }
        let wrong = zeros.iter().zip(is_wrong).filter(|&(_, is_wrong)| is_wrong);
        errata
            .positions
            .extend(wrong.filter_map(|(zero, _)| self.positions[zero.point]).map(|at| at as usize));
        errata.positions.sort_unstable();
        true
    }

    /// The zeros of a non-zero function in the code's fibres.
    fn zeros(&self, function: &Function) -> Vec<Zero> {
        let (curve, count) = (self.code.curve(), self.positions.len());
        let (expansion, mut points) = (curve.expand(function, 2), Vec::new());
        expansion.find_zeros(0..count, &mut points);
        let is_used =
            |point: &usize| self.positions[*point].is_some() || self.missing.binary_search(point).is_ok();
        let zero = |point: usize| {
            // About one zero in Q is multiple. No order is above the degree, so the doubling ends.
            let (mut terms, mut order) = (vec![0, expansion.get(count + point)], 1);
            while terms[order] == 0 {
                order += 1;
                if order == terms.len() {
                    terms = curve.expand_at(function, point, 2 * order);
                }
            }
            Zero { point, order, leading: terms[order] }
        };
        points.into_iter().map(|point| point as usize).filter(is_used).map(zero).collect()
    }
}

/// A point at which a function is `leading` · (X − x)^`order` and higher terms.
#[derive(Clone, Copy)]
struct Zero {
    point: usize,
    order: usize,
    leading: Symbol,
}

/// Ω: the terms of Λ · F that have no negative power of X. The last of them, the constant, is at the level deg Λ + 2g − 1.
fn evaluator(locator: &Function, series: &[Symbol]) -> Function {
    let (curve, degree) = (locator.curve(), locator.degree().expect("a locator is not zero"));
    let len = degree + 2 * curve.genus();
    let (function, top) = as_function(curve, &series[..len]);
    let mut by_degree = falling(&(locator * &function), top + degree, len);
    by_degree.reverse();
    from_degrees(curve, &by_degree)
}
