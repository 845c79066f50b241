//! Berlekamp–Massey that computes the discrepancies of a level when it gets there.
//!
//! It takes the steps of [`gf::Synthesis`], and is its plain twin. That kernel carries all later discrepancies of all
//! h rows through each of its h steps a level. Here a register carries only those of the present level, so the cost is
//! linear in h. A class gets a saved register only by raising a degree, so there are never more than errors.

use gf::{Factors, Field, Rows, Sequences, Update, Vector};

#[derive(Clone, Debug)]
pub(super) struct OnDemand {
    /// A slot holds the h discrepancies of a level, and then a register. The first q are the live registers.
    slots: Vector,
    degrees: Vec<usize>,
    /// For each row and class, the index of its saved register, if it has one. Between problems, none has.
    index: Vec<Option<u32>>,
    /// Saved register i stands in slot q + 1 + i. Slot q is scratch.
    saved: Vec<Saved>,
    /// …, 2, 1, 0; and the places of the terms that a register meets.
    falling: Vec<u32>,
    sources: Vec<u32>,
    discrepancies: Vector,
}

#[derive(Clone, Copy, Debug)]
struct Saved {
    degree: usize,
    level: usize,
    row: usize,
    offset: usize,
}

impl OnDemand {
    pub fn new(field: Field) -> Self {
        let ([slots, discrepancies], (degrees, index, saved, falling, sources)) =
            ([0; 2].map(|len| Vector::zeros(field, len)), Default::default());
        Self { slots, degrees, index, saved, falling, sources, discrepancies }
    }

    /// As [`gf::Synthesis::solve`].
    pub fn solve(&mut self, sequences: &Sequences<'_>, locator: &mut Vector) -> bool {
        let &Sequences { rows, levels, degrees, .. } = sequences;
        let rank = degrees.len();
        let stride = rows + 1 + degrees.iter().fold(levels + rank, |longest, &degree| longest.max(degree));
        self.slots.resize(0);
        self.slots.resize((rank + 1) * stride);
        (0..rank).for_each(|j| self.slots.set(j * stride + rows, 1));
        degrees.clone_into(&mut self.degrees);
        self.index.resize(rows * rank, None);

        for (level, register) in
            (0..levels).flat_map(|level| (0..rank).map(move |register| (level, register)))
        {
            if level < self.degrees[register] {
                continue;
            }
            let (own, mut row) = (register * stride, 0);
            self.find_discrepancies(sequences, level, register, own);
            while let Some(place) = self.slots.first_nonzero(own + row..own + rows) {
                row = place - own;
                let degree = self.degrees[register];
                match super::offset(sequences, degree, level, row) {
                    Some(offset) => {
                        self.step(sequences, register, stride, Saved { degree, level, row, offset })
                    }
                    // Rows that start together have no condition together.
                    None if sequences.starts.is_empty() => break,
                    None => {}
                }
                row += 1;
            }
        }

        let least = (0..rank).min_by_key(|&j| self.degrees[j]).expect("there is a register");
        let (degree, first) = (self.degrees[least], least * stride + rows);
        locator.resize(degree + 1);
        locator.copy_from(0, &self.slots, first..first + degree + 1);
        let level_of = |saved: &Saved| degree + sequences.starts.get(saved.row).unwrap_or(&0) + saved.offset;
        let is_unique =
            sequences.determines(degree) && self.saved.iter().all(|saved| level_of(saved) < levels);
        self.saved.drain(..).for_each(|saved| self.index[saved.row * rank + saved.offset % rank] = None);
        is_unique
    }

    /// Σ_k Λ_k · T_(d−k mod q)\[level − k\], for all rows at once.
    fn find_discrepancies(&mut self, sequences: &Sequences<'_>, level: usize, register: usize, own: usize) {
        let &Sequences { terms, at, stride, rows, levels, degrees, .. } = sequences;
        let (degree, rank) = (self.degrees[register], degrees.len());
        if self.falling.len() < levels {
            self.falling = (0..levels as u32).rev().collect();
        }
        let falling = &self.falling[self.falling.len() - 1 - level..][..=degree];
        let sources = if rank == 1 {
            Rows::listed(at, rows, falling)
        } else {
            self.sources.clear();
            self.sources.extend(falling.iter().map(|level| level * rows as u32));
            for j in 1..rank.min(degree + 1) {
                let own = self.sources.iter_mut().skip((degree - j) % rank).step_by(rank);
                own.for_each(|source| *source += (j * stride) as u32);
            }
            Rows::listed(at, 1, &self.sources)
        };
        self.discrepancies.resize(rows);
        let factors = Factors::new(&self.slots, own + rows, 0, 1);
        self.discrepancies.mul_matrix(Update::Assign, Rows::single(0), factors, (terms, sources), rows);
        self.slots.copy_from(own, &self.discrepancies, 0..rows);
    }

    /// Cancels the discrepancy at which `register` has `failed`.
    fn step(&mut self, sequences: &Sequences<'_>, register: usize, stride: usize, failed: Saved) {
        let (field, rows, rank) = (self.slots.field(), sequences.rows, self.degrees.len());
        let (own, scratch, Saved { degree, level, row, offset }) = (register * stride, rank * stride, failed);
        let (class, used) = (row * rank + offset % rank, rows + degree + 1);
        let Some(index) = self.index[class].map(|index| index as usize) else {
            // Nothing can cancel it. The register moves on until this class has no condition at this level.
            self.degrees[register] += offset + rank - sequences.firsts[offset % rank];
            self.index[class] = Some(self.saved.len() as u32);
            self.saved.push(failed);
            self.slots.resize(self.slots.len() + stride);
            return self.slots.copy_within(self.slots.len() - stride, own..own + used);
        };
        let (old, saved) = (self.saved[index], (rank + 1 + index) * stride);
        if offset > old.offset {
            self.slots.copy_within(scratch, own..own + used);
        }
        let factor = field.neg(field.div(self.slots.get(own + row), self.slots.get(saved + row)));
        self.slots.add_scaled_within(own + row, factor, saved + row..saved + rows);
        self.slots.add_scaled_within(
            own + rows + level - old.level,
            factor,
            saved + rows..saved + rows + old.degree + 1,
        );
        if offset > old.offset {
            self.degrees[register] = degree + offset - old.offset;
            self.slots.copy_within(saved, scratch..scratch + used);
            self.saved[index] = failed;
        }
    }
}
