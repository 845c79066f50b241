//! The conditions that a true locator meets beyond those of Problem 1.
//!
//! Problem 1 asks that D_j vanish to order min(|j|, s). For the true solution, D_j = Λ·(f − r_P)^j. So
//!
//! - at an error, D_j vanishes to order s, which is C(h + s, h + 1) more conditions. With those of Problem 1 they
//!   say the same of ψ_j as of D_j, so they do not depend on r_P;
//! - at a correct position, D_j vanishes to order |j|, which is Σ (|j| − s) more conditions, over |j| > s.
//!
//! A probe reads these coefficients off all solutions up to a degree, without computing the solutions.

use gf::{Rows, Symbol, Vector};
use polymat::{Conditions, Poly};

use super::{Plan, Solved};
use crate::Function;
use crate::series::{self, multiply};

/// The further conditions on locators at some points. Only plans for [`Unknown::Locator`](super::Unknown) have them.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Probe {
    conditions: Conditions,
    /// The coefficients of the D_j on the generators Y^c of each ψ_k, as far as any is not zero.
    start: Vector,
    /// The coefficients that Problem 1 leaves free.
    free: Vec<u32>,
}

/// The solutions up to a degree, with the values of a probe's conditions on them.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Probed {
    /// Each solution is a power of X times a row of the basis.
    solutions: Vec<(usize, usize)>,
    values: Vector,
}

impl Plan {
    /// The conditions for an error at each of `points`, which are indices into the curve's points.
    ///
    /// # Panics
    /// If there is no such point.
    pub fn error_probe(&self, points: &[usize]) -> Probe {
        Probe::new(self, points, None)
    }
}

impl Solved<'_> {
    /// For each of `points`, the conditions for an error there, and then those for a correct column.
    ///
    /// `columns` holds the h received symbols at each point in turn.
    ///
    /// # Panics
    /// If there is no such point, or a symbol is missing or outside the field.
    pub fn full_probe(&self, points: &[usize], columns: &[Symbol]) -> Probe {
        let (curve, rows) = (&self.plan.curve, self.plan.word_shape.0);
        let mut negated: Vec<Symbol> = columns.iter().map(|&symbol| curve.field().neg(symbol)).collect();
        for (row, offset) in (0..rows).filter_map(|row| Some((row, self.offset(row)?))) {
            for (column, value) in
                negated.chunks_mut(rows).zip(curve.evaluate_at(offset, points.iter().copied()))
            {
                column[row] = curve.field().add(column[row], value);
            }
        }
        Probe::new(self.plan, points, Some(&negated))
    }

    /// The dimension of the space of solutions of at most this degree.
    pub fn dimension(&self, degree: i64) -> usize {
        (0..self.rows()).map(|row| self.multiples(row, degree)).sum()
    }

    /// The values of the conditions of `probe` on a basis of the solutions of at most this degree.
    ///
    /// # Panics
    /// If the probe was made for a plan of another size.
    pub fn probe(&self, probe: &Probe, degree: i64) -> Probed {
        let Probe { conditions, start, free } = probe;
        let stride = conditions.stride();
        let mut expansions = start.clone();
        expansions.resize(self.rows() * stride);
        self.basis.apply_dual(conditions, &mut expansions);

        let mut solutions = Vec::new();
        let mut values = Vector::zeros(conditions.field(), self.dimension(degree) * free.len());
        let mut rows: Vec<u32> = (0..self.rows() as u32).collect();
        for power in 0.. {
            rows.retain(|&row| self.multiples(row as usize, degree) > power);
            if rows.is_empty() {
                break;
            }
            let sources = Rows::listed(0, stride, &rows);
            if power > 0 {
                conditions.times_x(&mut expansions, sources);
            }
            let targets = Rows::strided(solutions.len() * free.len(), free.len(), rows.len());
            values.gather(targets, &expansions, Rows::listed(0, 1, free), sources);
            solutions.extend(rows.iter().map(|&row| (row as usize, power)));
        }
        Probed { solutions, values }
    }

    /// The first `count` unknowns of the sum of the solutions of `probed` with these coefficients.
    ///
    /// # Panics
    /// If a coefficient is outside the field.
    pub fn solution(&self, probed: &Probed, coefficients: &[Symbol], count: usize) -> Vec<Function> {
        let field = self.plan.curve.field();
        let term = |(&(row, power), &coefficient): (&(usize, usize), &Symbol)| {
            let mut symbols = vec![0; power + 1];
            symbols[power] = coefficient;
            (row, Poly::new(field, &symbols).expect("the coefficient is in the field"))
        };
        let terms = probed.solutions.iter().zip(coefficients).filter(|(_, coefficient)| **coefficient != 0);
        self.combination(&terms.map(term).collect::<Vec<_>>(), count)
    }

    /// How many powers of X leave a row within this degree.
    fn multiples(&self, row: usize, degree: i64) -> usize {
        let room = usize::try_from(degree.saturating_sub(self.degree(row)));
        room.map_or(0, |room| room / self.plan.curve.rank() + 1)
    }
}

impl Probed {
    /// A row for each solution, one after the other, with an entry for each condition.
    pub fn values(&self) -> &Vector {
        &self.values
    }
}

impl Probe {
    /// The conditions for errors, and with the `negated` received columns also those for correct positions.
    fn new(plan: &Plan, points: &[usize], negated: Option<&[Symbol]>) -> Self {
        let Plan { curve, exponents, multiplicity: s, .. } = plan;
        let (field, rank, rows) = (curve.field(), curve.rank(), plan.word_shape.0);
        // The series at one point: the index of j, the order, and the place among the point's coefficients.
        let (mut series, mut width) = (Vec::new(), 0);
        for (index, j) in exponents.iter().enumerate() {
            if j.size() < *s || j.size() > *s && negated.is_some() {
                series.push((index, j.size().max(*s), width));
                width += j.size().max(*s);
            }
        }
        let (mut blocks, mut free) = (Vec::new(), Vec::new());
        for (place, &point) in points.iter().enumerate() {
            for &(j, order, at) in &series {
                blocks.push((curve.points()[point].x(), order));
                free.extend((exponents[j].size().min(*s)..order).map(|a| (place * width + at + a) as u32));
            }
        }
        let conditions = Conditions::new(field, &blocks).expect("the probe is not too large");

        let &(last, order, _) = series.last().expect("the exponent 0 is below s");
        let expansions: Vec<_> = points.iter().map(|&point| generators(plan, point, order)).collect();
        let stride = conditions.stride();
        let mut start = Vector::zeros(field, (last + 1) * rank * stride);
        for (index, k) in exponents[..=last].iter().enumerate() {
            let mut symbols = vec![0; rank * stride];
            for &(j, length, at) in &series {
                let (j, is_error) = (&exponents[j], exponents[j].size() < *s);
                let Some(rest) = j.minus(k).filter(|rest| !is_error || rest.size() == 0) else { continue };
                let binomial = j.binomial(k, field);
                for (place, expansions) in expansions.iter().enumerate() {
                    let symbol = |row: usize| negated.map_or(0, |columns| columns[place * rows + row]);
                    let factor =
                        rest.factors().fold(binomial, |product, row| field.mul(product, symbol(row)));
                    let sources = expansions[k.size().min(*s) * rank * order..].chunks(order);
                    for (row, source) in symbols.chunks_mut(stride).zip(sources) {
                        let targets = &mut row[place * width + at..][..length];
                        targets.iter_mut().zip(source).for_each(|(to, &from)| *to = field.mul(factor, from));
                    }
                }
            }
            start.write(index * rank * stride, &symbols);
        }
        Self { conditions, start, free }
    }
}

/// The first `order` coefficients at a point of Y^c·G_K^e, for each e ≤ s and within that each c.
///
/// G_K vanishes on the re-encoded fibres. The basis holds ψ_k divided by its power min(|k|, s).
fn generators(plan: &Plan, point: usize, order: usize) -> Vec<Symbol> {
    let (curve, field) = (&plan.curve, plan.curve.field());
    let (x, y) = (curve.points()[point].x(), curve.expand_y(point, order));
    let mut power: Vec<Symbol> = (0..order).map(|a| Symbol::from(a == 0)).collect();
    let vanishing = series::vanishing(field, &plan.layout.reencoded_xs, x, order);
    let mut expansions = Vec::with_capacity((plan.multiplicity + 1) * curve.rank() * order);
    for _ in 0..=plan.multiplicity {
        expansions.extend_from_slice(&power);
        for _ in 1..curve.rank() {
            let end = expansions.len();
            expansions.extend_from_within(end - order..);
            multiply(field, &mut expansions[end..], &y);
        }
        multiply(field, &mut power, &vanishing);
    }
    expansions
}
