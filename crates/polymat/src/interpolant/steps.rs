//! The iterative solver: Kötter's algorithm, with all conditions of a step imposed at once.
//!
//! A step takes the c conditions at one point that X − x turns into conditions already met. Gaussian elimination
//! of their values picks at most c pivot rows, lowest weighted degree first. The pivots cancel the values of the
//! other rows, and are then multiplied by X − x. Pivots never update each other, so a step costs c·(M − c) row
//! operations for M rows, as one matrix product, where taking one condition at a time costs c·M.

use gf::{Factors, Rows, Symbol, Update, Vector};

use super::conditions::{Conditions, Point};

/// A basis, as the list of the steps that lead to it from the identity.
#[derive(Clone, Debug)]
pub(super) struct Steps {
    /// The weighted degree of each row.
    pub(super) degrees: Vec<i64>,
    pub(super) x_weight: i64,
    /// The rows by rising weighted degree, then index.
    ranking: Vec<u32>,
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

/// Buffers that each step reuses.
#[derive(Default)]
struct Scratch {
    found: Vec<Option<u32>>,
    is_pivot: Vec<bool>,
    raised: Vec<u32>,
    kept: Vec<u32>,
}

impl Steps {
    /// The identity basis, with rows of these weights.
    pub(super) fn new(conditions: &Conditions, x_weight: i64, weights: Vec<i64>) -> Self {
        let field = conditions.field();
        let mut ranking: Vec<u32> = (0..weights.len() as u32).collect();
        ranking.sort_unstable_by_key(|&row| (weights[row as usize], row));
        let factor_stride = weights.len().next_multiple_of(Vector::lanes(field));
        Self {
            records: Vec::with_capacity(conditions.steps.len()),
            roles: Vec::with_capacity(conditions.steps.len() * weights.len()),
            factors: Vector::zeros(field, conditions.len() * factor_stride),
            factors_used: 0,
            degrees: weights,
            x_weight,
            ranking,
            factor_stride,
        }
    }

    pub(super) fn field(&self) -> gf::Field {
        self.factors.field()
    }

    /// The number of rows, M.
    pub(super) fn rows(&self) -> usize {
        self.degrees.len()
    }

    /// The number of steps so far.
    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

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
        let mut scratch = Scratch::default();
        for point in points {
            for index in point.steps.clone() {
                let columns = conditions.columns(&conditions.steps[index]);
                self.choose(conditions.steps[index].x, values, stride, columns, &mut scratch);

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

    /// Finds and records the step that clears `columns` of `values`.
    fn choose(&mut self, x: Symbol, values: &Vector, stride: usize, columns: &[u32], scratch: &mut Scratch) {
        let (rows, start, width) = (self.rows(), self.factors_used, self.factor_stride);
        let head = Rows::strided(start, width, columns.len());
        self.factors.gather(
            head,
            values,
            Rows::listed(0, stride, &self.ranking),
            Rows::listed(0, 1, columns),
        );
        self.factors.eliminate(head, width, rows, &mut scratch.found);

        scratch.is_pivot.clear();
        scratch.is_pivot.resize(rows, false);
        let (first_role, mut rank) = (self.roles.len(), 0);
        for (condition, found) in scratch.found.iter().enumerate() {
            let Some(place) = *found else { continue };
            if rank < condition {
                let from = start + condition * width;
                self.factors.copy_within(start + rank * width, from..from + width);
            }
            scratch.is_pivot[place as usize] = true;
            self.roles.push(self.ranking[place as usize]);
            rank += 1;
        }

        // The other rows' factors must be contiguous: those among the first places move to the pivots' places.
        self.roles.extend_from_slice(&self.ranking[rank..]);
        let mut late_pivots = (rank..rows).filter(|&place| scratch.is_pivot[place]);
        for early in (0..rank).filter(|&place| !scratch.is_pivot[place]) {
            let late = late_pivots.next().expect("there are `rank` pivots");
            self.factors.swap_columns(Rows::strided(start, width, rank), early, late);
            self.roles[first_role + late] = self.ranking[early];
        }

        let degree_at = |place: usize| self.degrees[self.ranking[place] as usize];
        self.records.push(Record {
            x,
            rank,
            factors: start,
            lowest: degree_at(0),
            highest: degree_at(rows - 1),
        });
        self.factors_used += rank * width;
        self.raise_pivots(scratch);
    }

    /// Adds the weight of X to the pivots' degrees, and restores the ranking by a merge.
    fn raise_pivots(&mut self, Scratch { is_pivot, raised, kept, .. }: &mut Scratch) {
        raised.clear();
        kept.clear();
        for (&row, &is_pivot) in self.ranking.iter().zip(&*is_pivot) {
            if is_pivot {
                self.degrees[row as usize] += self.x_weight;
                raised.push(row);
            } else {
                kept.push(row);
            }
        }
        let key = |row: u32| (self.degrees[row as usize], row);
        let (mut at, mut rest) = (0, &kept[..]);
        for &row in &*raised {
            let before = rest.iter().take_while(|&&other| key(other) < key(row)).count();
            self.ranking[at..at + before].copy_from_slice(&rest[..before]);
            self.ranking[at + before] = row;
            (at, rest) = (at + before + 1, &rest[before..]);
        }
        self.ranking[at..].copy_from_slice(rest);
    }
}
