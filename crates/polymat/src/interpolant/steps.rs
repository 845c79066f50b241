//! The iterative solver: Kötter's algorithm, with all conditions of a step imposed at once.
//!
//! A step takes the c conditions at one point that X − x turns into conditions already met. Gaussian elimination
//! of their values picks at most c pivot rows, lowest weighted degree first. The pivots cancel the values of the
//! other rows, and are then multiplied by X − x. Pivots never update each other, so a step costs c·(M − c) row
//! operations for M rows, as one matrix product, where taking one condition at a time costs c·M.

use gf::{Factors, Rows, Symbol, Update, Vector};
use smallvec::{SmallVec, smallvec};

use super::conditions::{Conditions, Point};
use super::ranking::Ranking;

/// A basis, as the list of the steps that lead to it from the identity.
#[derive(Clone, Debug)]
pub(super) struct Steps {
    pub(super) ranking: Ranking,
    records: Vec<Record>,
    /// For each step, its pivots and then the other rows.
    roles: Vec<u32>,
    /// For each step, a row for each pivot, with the multiples of it that the other rows lost.
    factors: Vector,
    factor_stride: usize,
    factors_used: usize,
}

#[derive(Clone, Copy, Debug)]
struct Record {
    x: Symbol,
    rank: usize,
    factors: usize,
    lowest: i64,
    highest: i64,
}

/// One step: `others` lose multiples of `pivots`, then `pivots` are multiplied by X − `x`.
pub(super) struct Step<'a> {
    pub(super) x: Symbol,
    pub(super) pivots: &'a [u32],
    pub(super) others: &'a [u32],
    /// The multiples, with `others` as targets and `pivots` as sources.
    pub(super) factors: Factors<'a>,
    /// The same multiples, with `pivots` as targets.
    pub(super) transposed: Factors<'a>,
    /// The least weighted degree of a row before the step.
    pub(super) lowest: i64,
    /// The greatest weighted degree of a row before the step.
    pub(super) highest: i64,
}

impl Steps {
    /// The identity basis, with rows in this ranking.
    pub(super) fn new(conditions: &Conditions, ranking: Ranking) -> Self {
        let (field, rows) = (conditions.field(), ranking.rows().len());
        let factor_stride = rows.next_multiple_of(Vector::lanes(field));
        Self {
            records: Vec::with_capacity(conditions.steps.len()),
            roles: Vec::with_capacity(conditions.steps.len() * rows),
            factors: Vector::zeros(field, conditions.len() * factor_stride),
            factors_used: 0,
            ranking,
            factor_stride,
        }
    }

    pub(super) fn field(&self) -> gf::Field {
        self.factors.field()
    }

    /// The number of rows, M.
    pub(super) fn rows(&self) -> usize {
        self.ranking.rows().len()
    }

    /// The number of steps so far.
    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    #[inline]
    pub(super) fn step(&self, index: usize) -> Step<'_> {
        let Record { x, rank, factors, lowest, highest } = self.records[index];
        let (pivots, others) = self.roles[index * self.rows()..][..self.rows()].split_at(rank);
        Step {
            x,
            pivots,
            others,
            factors: Factors::new(&self.factors, factors + rank, 1, self.factor_stride),
            transposed: Factors::new(&self.factors, factors + rank, self.factor_stride, 1),
            lowest,
            highest,
        }
    }

    /// Imposes the conditions at `points`. Of `values`, it keeps only their columns up to date, and spoils
    /// those before them.
    pub(super) fn impose(&mut self, conditions: &Conditions, points: &[Point], values: &mut Vector) {
        let (stride, lanes) = (conditions.stride(), Vector::lanes(conditions.field()));
        let last = Conditions::span(points).end;
        let end = if last == conditions.len() { conditions.diagonal.len() } else { last };
        let mut found = Vec::new();
        for point in points {
            for index in point.steps.clone() {
                let columns = conditions.columns(&conditions.steps[index]);
                self.choose(conditions.steps[index].x, values, stride, columns, &mut found);

                let open = if index + 1 == point.steps.end { point.columns.end } else { point.columns.start };
                let (step, start) = (self.step(index), open & !(lanes - 1));
                if open < last && !step.pivots.is_empty() {
                    let pivots = Rows::listed(start, stride, step.pivots);
                    let others = Rows::listed(start, stride, step.others);
                    values.mul_matrix_within(Update::Subtract, others, step.factors, pivots, end - start);
                    let jordan = (&conditions.diagonal, conditions.links.as_ref());
                    values.mul_jordan(pivots, end - start, jordan, start, step.x);
                }
            }
        }
    }

    /// Finds and records the step that clears `columns` of `values`. `found` is only a buffer.
    fn choose(
        &mut self,
        x: Symbol,
        values: &Vector,
        stride: usize,
        columns: &[u32],
        found: &mut Vec<Option<u32>>,
    ) {
        let (rows, start, width) = (self.ranking.rows(), self.factors_used, self.factor_stride);
        let head = Rows::strided(start, width, columns.len());
        self.factors.gather(head, values, Rows::listed(0, stride, rows), Rows::listed(0, 1, columns));
        self.factors.eliminate(head, width, rows.len(), found);

        let first_role = self.roles.len();
        self.roles.extend_from_slice(rows);
        let roles = &mut self.roles[first_role..];
        let (mut rank, mut span) = (0, 0);
        for (condition, place) in found.iter().enumerate() {
            let Some(place) = place.map(|place| place as usize) else { continue };
            if rank < condition {
                let from = start + condition * width;
                self.factors.copy_within(start + rank * width, from..from + width);
            }
            roles[rank] = rows[place];
            (rank, span) = (rank + 1, span.max(place + 1));
        }
        let (lowest, highest) = self.ranking.extremes();
        self.records.push(Record { x, rank, factors: start, lowest, highest });
        self.factors_used += rank * width;

        // Nearly always the pivots are the lowest rows.
        if span == rank {
            return self.ranking.raise_first(rank);
        }
        // The other rows' factors must be contiguous: those among the first places move to the pivots' places.
        let mut is_pivot: SmallVec<[bool; 256]> = smallvec![false; span];
        found.iter().flatten().for_each(|&place| is_pivot[place as usize] = true);
        let (early, late) = ((0..rank).filter(|&at| !is_pivot[at]), (rank..span).filter(|&at| is_pivot[at]));
        for (early, late) in early.zip(late) {
            self.factors.swap_columns(Rows::strided(start, width, rank), early, late);
            roles[late] = rows[early];
        }
        self.ranking.raise(&is_pivot);
    }
}
