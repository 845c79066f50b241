//! Hermitian codes.
//!
//! The checks belong to whole fibres. A code that leaves out points of its fibres is the code on all of them, with those
//! points erased. A locator on a curve has up to g zeros more than there are errors, some of them multiple or not
//! rational. So its zeros prove nothing, and the errata are checked against the syndromes instead.
//!
//! The series of a row stands by w, as the ring gives it. To multiply it, it is made a function by a power of X.

use codes::{Code, Word};
use gf::{Rows, Sequences, Symbol, Vector};
use hermitian_ring::{Curve, Function};

use crate::Attempt;
use crate::erasures::Erasures;
use crate::errata::Errata;
use crate::key_equation::Solver;

/// What is prepared for a Hermitian code.
#[derive(Debug)]
pub(crate) struct OnCurve {
    code: Code,
    /// The dual code's multiplier u at each position, unless all are 1 and the positions are the points.
    multipliers: Option<Vec<Symbol>>,
    /// The position of each point of the curve that has one.
    positions: Vec<Option<u32>>,
    /// The points of the code's fibres that have no position.
    missing: Vec<usize>,
    /// The degrees of the powers of Y: the least degree of each class.
    firsts: Vec<usize>,
    /// The most terms that are known in a row: N + 2g − 1 − m, for N points in the fibres.
    levels: usize,
    /// How many fewer each row has. It is empty if the rows have one rate.
    starts: Vec<usize>,
}

impl OnCurve {
    pub fn new(code: &Code) -> Self {
        let (curve, rank) = (code.curve(), code.curve().rank());
        let mut positions = vec![None; curve.points().len()];
        code.points().iter().zip(0..).for_each(|(&point, position)| positions[point] = Some(position));
        let is_used = |point: &usize| positions[point / rank * rank..][..rank].iter().any(Option::is_some);
        let missing: Vec<_> =
            (0..positions.len()).filter(|&point| positions[point].is_none()).filter(is_used).collect();
        let least = *code.degrees().iter().min().expect("a code has a row");
        let is_plain = code.is_full_length() && code.multipliers().is_none();
        Self {
            code: code.clone(),
            multipliers: (!is_plain).then(|| code.check_multipliers()),
            firsts: (0..rank).map(|j| curve.monomial_degree(0, j)).collect(),
            levels: code.length() + missing.len() + 2 * curve.genus() - 1 - least,
            starts: code
                .degrees()
                .iter()
                .filter(|_| !code.is_homogeneous())
                .map(|degree| degree - least)
                .collect(),
            positions,
            missing,
        }
    }

    /// The radius by a count of conditions, as far as Ω is determined.
    pub fn reach_with(&self, erased: usize) -> usize {
        let (code, curve) = (&self.code, self.code.curve());
        let conditions =
            code.degrees().iter().map(|degree| (code.length() - degree - 1).saturating_sub(erased));
        // A locator of t points is among the first t + 1 monomials, and its degree must be below N − m.
        let points = curve.dimension(code.designed_distance() + self.missing.len() - 1) - 1;
        (conditions.sum::<usize>() / (code.rows() + 1))
            .min(points.saturating_sub(erased + self.missing.len()))
    }

    /// Decodes all rows with one locator. A column with an erasure counts as erased in all rows.
    pub fn collaborate(&self, word: &Word, erasures: &Erasures, errata: &mut Errata) -> Attempt {
        let (curve, rows) = (self.code.curve(), word.rows());
        let series: Vec<_> = (0..rows).map(|row| self.syndromes(word.row(row), row)).collect();
        let is_whole = erasures.is_empty() && self.missing.is_empty();
        if is_whole && series.iter().flatten().fold(0, |any, &term| any | term) == 0 {
            errata.reset(0);
            return Attempt::CLEAN;
        }
        let erased = erasures.columns.iter().chain(erasures.symbols.iter().map(|(_, position)| position));
        let mut erased: Vec<_> =
            erased.map(|&at| self.code.points()[at as usize]).chain(self.missing.clone()).collect();
        erased.sort_unstable();
        erased.dedup();
        // The locator must vanish at these, and stay below the distance.
        if erased.len() >= self.code.designed_distance() + self.missing.len() {
            return Attempt::UNDECIDED;
        }
        let Ok(basis) = (!is_whole).then(|| curve.locators(&erased)).transpose() else {
            return Attempt::UNDECIDED;
        };

        let (terms, degrees) = self.key_equation(&series, basis.as_deref());
        let (levels, firsts, starts) = (self.levels, &self.firsts, &self.starts);
        let sequences = Sequences {
            terms: &terms,
            at: 0,
            stride: levels * rows,
            rows,
            levels,
            degrees: &degrees,
            firsts,
            starts,
        };
        let mut solver = Solver::new(curve.field());
        let is_unique = solver.solve(&sequences);
        let is_found = sequences.determines(solver.degree())
            && self.find_errata(
                &combine(curve, &solver.locator, basis.as_deref()),
                &series,
                erasures,
                errata,
            );
        // With erasures, this locator is another than that of Problem 1, whose degree bounds the distance.
        Attempt {
            locator_degree: is_whole.then(|| solver.degree()),
            is_unique: is_whole && is_unique,
            is_found,
        }
    }

    /// The known terms of a row's series.
    fn syndromes(&self, symbols: &[Symbol], row: usize) -> Vec<Symbol> {
        let (curve, len) = (self.code.curve(), self.levels - self.starts.get(row).unwrap_or(&0));
        let Some(multipliers) = &self.multipliers else { return curve.sum_of_fractions(symbols, len) };
        let mut residues = vec![0; self.positions.len()];
        for ((&point, &symbol), &multiplier) in self.code.points().iter().zip(symbols).zip(multipliers) {
            residues[point] = curve.field().mul(symbol, multiplier);
        }
        curve.sum_of_fractions(&residues, len)
    }

    /// The terms of γⱼ · F for each function γⱼ of `basis`, or else each power of Y; and the degrees of those.
    fn key_equation(&self, series: &[Vec<Symbol>], basis: Option<&[Function]>) -> (Vector, Vec<usize>) {
        let (curve, levels, rows) = (self.code.curve(), self.levels, series.len());
        let degree = |function: &Function| function.degree().expect("a basis has no zero");
        let degrees = basis.map_or_else(|| self.firsts.clone(), |basis| basis.iter().map(degree).collect());
        let mut by_row = Vector::zeros(curve.field(), curve.rank() * rows * levels);
        for (row, series) in series.iter().enumerate() {
            let (mut product, top) = as_function(curve, series);
            let own = product.clone();
            for j in 0..curve.rank() {
                match basis {
                    Some(basis) => product = &basis[j] * &own,
                    None if j > 0 => product = product.times_y(),
                    None => {}
                }
                let terms = falling(&product, top + degrees[j], series.len());
                by_row.write((j * rows + row + 1) * levels - series.len(), &terms);
            }
        }
        if rows == 1 {
            return (by_row, degrees);
        }
        let mut terms = by_row.clone();
        for at in (0..curve.rank()).map(|j| j * rows * levels) {
            let (targets, sources) = (Rows::strided(at, rows, levels), Rows::strided(at, levels, rows));
            terms.gather(targets, &by_row, sources, Rows::strided(0, 1, levels));
        }
        (terms, degrees)
    }

    /// Finds the residues of Ω/Λ at the zeros of Λ, and returns whether they have the syndromes of the word.
    fn find_errata(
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

/// The function whose coefficients in the `basis`, or else the powers of Y, are those of a solver's `locator`.
fn combine(curve: &Curve, locator: &Vector, basis: Option<&[Function]>) -> Function {
    let by_degree: Vec<_> = locator.to_symbols().into_iter().rev().collect();
    let Some(basis) = basis else { return from_degrees(curve, &by_degree) };
    basis.iter().fold(Function::zero(curve), |sum, function| {
        let own = by_degree.iter().copied().skip(function.degree().unwrap_or(0)).step_by(curve.rank());
        let factor = polymat::Poly::new(curve.field(), &own.collect::<Vec<_>>())
            .expect("the symbols are in the field");
        &sum + &(function * &Function::from_poly(curve, &factor))
    })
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

/// The series times a power of X that lifts all its terms above the gaps, and the degree of its first term.
fn as_function(curve: &Curve, series: &[Symbol]) -> (Function, usize) {
    let top = 2 * curve.genus() - 1 + series.len().next_multiple_of(curve.rank());
    let mut coefficients = vec![0; curve.dimension(top) - series.len()];
    coefficients.extend(series.iter().rev());
    (Function::from_coefficients(curve, &coefficients).expect("the symbols are in the field"), top)
}

/// The `len` coefficients from the degree `top` down, all above the gaps.
fn falling(function: &Function, top: usize, len: usize) -> Vec<Symbol> {
    let mut coefficients = function.coefficients(function.curve().dimension(top));
    coefficients.reverse();
    coefficients.truncate(len);
    coefficients
}

/// The function with these coefficients by degree. Those at the gaps are dropped.
fn from_degrees(curve: &Curve, by_degree: &[Symbol]) -> Function {
    let (low, high) = by_degree.split_at(by_degree.len().min(2 * curve.genus()));
    let low = low.iter().enumerate().filter(|&(degree, _)| curve.monomial(degree).is_some());
    let coefficients: Vec<_> = low.map(|(_, c)| c).chain(high).copied().collect();
    Function::from_coefficients(curve, &coefficients).expect("the symbols are in the field")
}
