//! Channels that add burst errors to a word, and erase parts of it.
//!
//! A *burst* is a non-zero column of the h × n error matrix, so the rows of an interleaved word share their error
//! positions. A transmission takes O(hn) steps; errors of rank r take O(r(h + r)t) more.

use gf::{Factors, Field, Rows, Symbol, Update, Vector};
use rand_core::Rng;

use crate::random::Sampler;
use crate::{Code, Error, Word};

/// A model of errors and erasures. What it does to a word depends only on the random generator.
///
/// ```
/// use codes::{Channel, Code};
///
/// let code = Code::hermitian(4, 15)?.interleaved(3)?;
/// let mut rng = codes::seeded(1);
/// let sent = code.encode(&code.random_message(&mut rng))?;
/// let received = Channel::low_rank(20, 2).with_erased_columns(5).transmit(&code, &sent, &mut rng)?;
/// assert_eq!(received.differences(&sent).len(), 20);
/// assert_eq!((0..64).filter(|&position| received.is_erased(0, position)).count(), 5);
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Channel {
    bursts: Bursts,
    erased_columns: usize,
    erased_symbols: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Bursts {
    Exactly(usize),
    Probability(f64),
    LowRank { errors: usize, rank: usize },
}

impl Channel {
    /// The paper's channel: exactly `errors` (t) bursts at uniform positions, each a uniform non-zero column.
    pub fn bursts(errors: usize) -> Self {
        Self::new(Bursts::Exactly(errors))
    }

    /// Each position in which this channel erases nothing gets a uniform non-zero burst with this probability.
    pub fn memoryless(probability: f64) -> Self {
        Self::new(Bursts::Probability(probability))
    }

    /// Exactly `errors` (t) bursts at uniform positions, whose matrix has the rank min(`rank`, t, h).
    ///
    /// It is uniform among the h × t matrices of that rank that have no zero column.
    pub fn low_rank(errors: usize, rank: usize) -> Self {
        Self::new(Bursts::LowRank { errors, rank })
    }

    fn new(bursts: Bursts) -> Self {
        Self { bursts, erased_columns: 0, erased_symbols: 0 }
    }

    /// The channel that also erases `count` whole columns, at uniform positions without a burst.
    #[must_use]
    pub fn with_erased_columns(self, count: usize) -> Self {
        Self { erased_columns: count, ..self }
    }

    /// The channel that also erases `count` single symbols, uniform outside the bursts and the erased columns.
    #[must_use]
    pub fn with_erased_symbols(self, count: usize) -> Self {
        Self { erased_symbols: count, ..self }
    }

    /// The number of bursts, t, unless the channel is [`memoryless`](Self::memoryless).
    pub fn errors(&self) -> Option<usize> {
        self.probability().is_none().then(|| self.fixed_errors())
    }

    /// The probability of a burst, if the channel is [`memoryless`](Self::memoryless).
    pub fn probability(&self) -> Option<f64> {
        if let Bursts::Probability(probability) = self.bursts { Some(probability) } else { None }
    }

    /// The rank that [`low_rank`](Self::low_rank) was given.
    pub fn rank(&self) -> Option<usize> {
        if let Bursts::LowRank { rank, .. } = self.bursts { Some(rank) } else { None }
    }

    /// The number of whole columns that it erases.
    pub fn erased_columns(&self) -> usize {
        self.erased_columns
    }

    /// The number of single symbols that it erases.
    pub fn erased_symbols(&self) -> usize {
        self.erased_symbols
    }

    /// Checks that the channel can carry the words of `code`.
    ///
    /// # Errors
    /// If the bursts and erasures do not fit into a word, the rank is 0, or the probability is not from 0 to 1.
    pub fn check(&self, code: &Code) -> Result<(), Error> {
        match self.bursts {
            Bursts::Probability(p) if !(0.0..=1.0).contains(&p) => return Err(Error::Probability(p)),
            Bursts::LowRank { rank: 0, .. } => return Err(Error::ZeroRank),
            _ => {}
        }
        let (errors, erasures, length) = (self.fixed_errors(), self.erased_columns, code.length());
        let free = length.checked_sub(errors.saturating_add(erasures));
        let available = code.rows() * free.ok_or(Error::TooManyErrors { errors, erasures, length })?;
        if self.erased_symbols > available {
            return Err(Error::TooManyErasedSymbols { erasures: self.erased_symbols, available });
        }
        Ok(())
    }

    /// What becomes of `word`, which need not be a codeword.
    ///
    /// Symbols that are already erased stay so, and hide the part of a burst that falls on them.
    ///
    /// # Errors
    /// Those of [`check`](Self::check) and [`Code::check_word`].
    pub fn transmit(&self, code: &Code, word: &Word, rng: &mut impl Rng) -> Result<Word, Error> {
        self.check(code)?;
        code.check_word(word)?;
        let (field, rows, errors) = (code.field(), code.rows(), self.fixed_errors());
        let mut sampler = Sampler::new(rng);
        let mut received = word.clone();

        let positions = sampler.shuffled(code.length(), errors + self.erased_columns);
        let (in_error, others) = positions.split_at(errors);
        let (erased, free) = others.split_at(self.erased_columns);
        for &position in erased {
            (0..rows).for_each(|row| received.erase(row, position as usize));
        }
        let single = match self.erased_symbols {
            0 => Vec::new(),
            count => sampler.shuffled(rows * free.len(), count),
        };
        let single = single[..self.erased_symbols].iter().map(|&at| (at as usize % rows, at as usize / rows));
        single.clone().for_each(|(row, column)| received.erase(row, free[column] as usize));

        match self.bursts {
            Bursts::Exactly(_) => {
                received.add_columns(field, in_error, &nonzero_columns(&mut sampler, field, rows, errors));
            }
            Bursts::LowRank { rank, .. } => {
                let rank = rank.min(rows).min(errors);
                received.add_columns(
                    field,
                    in_error,
                    &columns_of_rank(&mut sampler, field, rows, errors, rank),
                );
            }
            Bursts::Probability(probability) => {
                let mut spared = vec![false; free.len()];
                single.for_each(|(_, column)| spared[column] = true);
                let hit =
                    free.iter().zip(spared).filter(|&(_, spared)| !spared && sampler.chance(probability));
                let hit: Vec<_> = hit.map(|(&position, _)| position).collect();
                received.add_columns(field, &hit, &nonzero_columns(&mut sampler, field, rows, hit.len()));
            }
        }
        Ok(received)
    }

    /// The number of bursts that are placed before the erasures.
    fn fixed_errors(&self) -> usize {
        match self.bursts {
            Bursts::Exactly(errors) | Bursts::LowRank { errors, .. } => errors,
            Bursts::Probability(_) => 0,
        }
    }
}

/// `count` uniform non-zero columns of `height` symbols, one after the other.
fn nonzero_columns(
    sampler: &mut Sampler<impl Rng>,
    field: Field,
    height: usize,
    count: usize,
) -> Vec<Symbol> {
    let mut columns = vec![0; height * count];
    columns.chunks_exact_mut(height).for_each(|column| sampler.fill_nonzero(field, column));
    columns
}

/// Like [`nonzero_columns`], but uniform among the matrices of exactly this rank.
///
/// Each of these is A · B for equally many pairs of a `height` × `rank` matrix A and a `rank` × `count` matrix B
/// of full rank and without zero columns. More than a quarter of all draws of a factor have full rank.
fn columns_of_rank(
    sampler: &mut Sampler<impl Rng>,
    field: Field,
    height: usize,
    count: usize,
    rank: usize,
) -> Vec<Symbol> {
    if count == 0 {
        return Vec::new();
    }
    let mut pivots = Vec::new();
    let mut full_rank = |height, count| loop {
        let columns = Vector::from_symbols(field, &nonzero_columns(sampler, field, height, count));
        // A few leading columns nearly always show the rank, at a fraction of the cost.
        let shows_rank = [count.min(rank + 2), count].into_iter().any(|count| {
            columns.clone().eliminate(Rows::strided(0, height, count), height, height, &mut pivots);
            pivots.iter().flatten().count() == rank
        });
        if shows_rank {
            break columns;
        }
    };
    let (basis, weights) = (full_rank(height, rank), full_rank(rank, count));
    let mut columns = Vector::zeros(field, height * count);
    let (targets, sources) = (Rows::strided(0, height, count), Rows::strided(0, height, rank));
    columns.mul_matrix(
        Update::Assign,
        targets,
        Factors::new(&weights, 0, rank, 1),
        (&basis, sources),
        height,
    );
    columns.to_symbols()
}
