//! The chance that another codeword is as close as the one sent, against exhaustive search.
//!
//! The search shares nothing with the decoders. A codeword is within t columns if the syndromes of all rows lie in the
//! span of t columns of the parity-check matrix. If the syndromes have the rank ρ, then that span is theirs and that of
//! t − ρ of the columns. So it is enough to try all sets of t − ρ columns, which limits the points to small t − ρ.

use std::collections::BTreeMap;

use anyhow::Result;
use hermitian::codes::seeded_stream;
use hermitian::gf::{Field, Symbol};
use hermitian::radius::{self, Risk};
use hermitian::{Channel, Code};

use super::grid;
use super::score::{ENOUGH, Finding};
use super::trials::Tally;

/// The operations on single symbols for one point.
const WORK: f64 = 1e8;

/// Each number of errors from half the distance on gives a point, and one more for each rank of the errors.
pub fn findings(code: &Code, effort: f64) -> Result<Vec<Finding>> {
    let (length, risk, matrix) = (code.length(), Risk::new(code), code.parity_check_matrix(0)?);
    let columns: Vec<Vec<Symbol>> =
        (0..length).map(|at| matrix.iter().map(|row| row[at]).collect()).collect();
    let mut rng = seeded_stream(&[length, code.degrees()[0], code.rows()].map(|key| key as u64));
    let sent = code.encode(&code.random_message(&mut rng))?;
    let mut findings = Vec::new();
    for errors in code.designed_distance().div_ceil(2)..=matrix.len() {
        let depth = errors.saturating_sub(code.rows() + 1);
        let sets = (0..depth).fold(1.0, |sets, i| sets * (length - i) as f64 / (i + 1) as f64);
        let words =
            (effort * WORK / ((sets + code.rows() as f64) * (length * matrix.len() + 1000) as f64)) as usize;
        if words < ENOUGH {
            break;
        }
        let (mut all, mut by_rank) = (Tally::default(), BTreeMap::<usize, Tally>::new());
        while all.words < words && all.events < 2 * ENOUGH {
            let received = Channel::bursts(errors).transmit(code, &sent, &mut rng)?;
            let search =
                Search { field: code.field(), columns: &columns, wrong: &received.differences(&sent) };
            let (rank, has_rival) = search.run(code.syndrome(&received)?);
            for tally in [&mut all, by_rank.entry(rank).or_default()] {
                *tally = Tally { events: tally.events + usize::from(has_rival), words: tally.words + 1 };
            }
        }
        let point = format!("{} --errors {errors}", grid::flags(code));
        findings.extend(Finding::of_probability(&point, radius::rivals(code, errors), all));
        // The syndromes have the rank of the errors, unless those hold the support of a codeword.
        for (&rank, &tally) in
            by_rank.iter().filter(|_| by_rank.len() > 1 && errors < code.designed_distance())
        {
            findings.extend(Finding::of_probability(
                &format!("{point} --rank {rank}"),
                risk.rival(errors, rank, 0),
                tally,
            ));
        }
        if 2 * all.events > all.words {
            break;
        }
    }
    Ok(findings)
}

struct Search<'a> {
    field: Field,
    /// Of the parity-check matrix.
    columns: &'a [Vec<Symbol>],
    wrong: &'a [usize],
}

impl Search<'_> {
    /// The rank of the syndromes, and whether other errors, and no more of them, have the same.
    fn run(&self, syndromes: Vec<Vec<Symbol>>) -> (usize, bool) {
        let mut vectors = [self.columns, &syndromes].concat();
        let rank = self.rank_from(&mut vectors, self.columns.len());
        vectors.truncate(self.columns.len());
        (rank, self.finds(&vectors, 0, self.wrong.len() - rank))
    }

    /// Whether a rival turns up once `more` of the columns from `first` on join the span. `rests` are the columns
    /// modulo the span so far.
    fn finds(&self, rests: &[Vec<Symbol>], first: usize, more: usize) -> bool {
        let is_zero = |at: &usize| rests[*at].iter().all(|&symbol| symbol == 0);
        let (inside, outside): (Vec<usize>, Vec<usize>) = (0..rests.len()).partition(is_zero);
        if more == 0 {
            return self.is_rival(&inside);
        }
        if more == 1 {
            // The last column brings all its multiples into the span.
            let mut directions: Vec<_> = outside.iter().map(|&at| (self.monic(&rests[at]), at)).collect();
            directions.sort_unstable();
            let mut groups = directions
                .chunk_by(|a, b| a.0 == b.0)
                .filter(|group| inside.len() + group.len() >= self.wrong.len());
            return groups.any(|group| {
                self.is_rival(&Vec::from_iter(group.iter().map(|g| g.1).chain(inside.clone())))
            });
        }
        outside.into_iter().filter(|&at| at >= first).any(|at| {
            let mut next = rests.to_vec();
            self.divide_out(&mut next, at);
            self.finds(&next, at + 1, more - 1)
        })
    }

    /// Whether the columns inside a span of dimension t fill it, and are not just the errors that were made.
    fn is_rival(&self, inside: &[usize]) -> bool {
        if inside.len() < self.wrong.len() || inside.iter().all(|at| self.wrong.contains(at)) {
            return false;
        }
        self.rank_from(&mut Vec::from_iter(inside.iter().map(|&at| self.columns[at].clone())), 0)
            == self.wrong.len()
    }

    /// Reduces all `vectors` modulo those from `first` on, and gives the rank of these.
    fn rank_from(&self, vectors: &mut [Vec<Symbol>], first: usize) -> usize {
        (first..vectors.len()).filter(|&at| self.divide_out(vectors, at)).count()
    }

    /// Reduces all `vectors` modulo one of them, unless that is zero.
    fn divide_out(&self, vectors: &mut [Vec<Symbol>], at: usize) -> bool {
        let Some(pivot) = vectors[at].iter().position(|&symbol| symbol != 0) else { return false };
        let monic = self.monic(&vectors[at]);
        for vector in vectors {
            let factor = vector[pivot];
            vector
                .iter_mut()
                .zip(&monic)
                .for_each(|(to, &from)| *to = self.field.sub(*to, self.field.mul(factor, from)));
        }
        true
    }

    fn monic(&self, vector: &[Symbol]) -> Vec<Symbol> {
        let lead = vector.iter().find_map(|&symbol| self.field.inv(symbol)).unwrap_or(0);
        vector.iter().map(|&symbol| self.field.mul(lead, symbol)).collect()
    }
}
