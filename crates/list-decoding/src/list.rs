//! Lists, and how those of the rows combine into that of an interleaved word.
//!
//! A codeword within t columns of the word is within t symbols in each row. So the list is built row by row, and
//! a combination is dropped as soon as its errors cover more than t columns. The first rows of an interleaved code
//! are a code of at least its distance, so below the Johnson radius few combinations are alive at any time.

use codes::{Code, Message};
use gf::Symbol;
use itertools::Itertools;

use crate::Error;

/// The most combinations that are kept, unless ℓ is larger or the words are very long.
const MAX_COMBINATIONS: usize = 4096;

/// The codewords that were found within reach of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List {
    candidates: Vec<Candidate>,
    is_complete: bool,
}

/// A codeword within reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    message: Message,
    error_positions: Vec<usize>,
}

/// A codeword of one row.
pub(crate) struct RowCandidate {
    pub message: Vec<Symbol>,
    pub error_positions: Vec<usize>,
}

/// The choices of a codeword for each of the rows so far that stay within reach.
pub(crate) struct Combinations {
    reach: usize,
    limit: usize,
    rows: Vec<Vec<RowCandidate>>,
    /// An index into each of `rows`, and the union of their error positions.
    alive: Vec<(Vec<usize>, Vec<usize>)>,
}

impl Combinations {
    pub fn new(code: &Code, list_size: usize, reach: usize) -> Self {
        let fitting = Code::MAX_WORD_SYMBOLS / (code.rows() * code.length());
        let limit = fitting.min(MAX_COMBINATIONS).max(list_size);
        Self { reach, limit, rows: Vec::new(), alive: vec![Default::default()] }
    }

    pub fn is_empty(&self) -> bool {
        self.alive.is_empty()
    }

    /// Extends the combinations by the codewords of the next row.
    pub fn push_row(&mut self, candidates: Vec<RowCandidate>) -> Result<(), Error> {
        let mut extended = Vec::new();
        for (choices, errors) in &self.alive {
            for (choice, candidate) in candidates.iter().enumerate() {
                let mut union = Vec::with_capacity(errors.len() + candidate.error_positions.len());
                union.extend(errors.iter().merge(&candidate.error_positions).dedup());
                if union.len() <= self.reach {
                    extended.push(([choices, &[choice][..]].concat(), union));
                }
            }
            if extended.len() > self.limit {
                return Err(Error::ListTooLong {
                    row: self.rows.len(),
                    reach: self.reach,
                    limit: self.limit,
                });
            }
        }
        self.alive = extended;
        self.rows.push(candidates);
        Ok(())
    }

    pub fn into_list(self, is_complete: bool) -> List {
        let candidate = |(choices, error_positions): (Vec<usize>, _)| {
            let rows = self.rows.iter().zip(choices).map(|(row, choice)| row[choice].message.clone());
            Candidate { message: Message::new(rows.collect()), error_positions }
        };
        let mut candidates: Vec<_> = self.alive.into_iter().map(candidate).collect();
        candidates.sort_unstable_by(|a, b| a.order().cmp(&b.order()));
        List { candidates, is_complete }
    }
}

impl List {
    /// The codewords, closest first. Those at equal distance are in the order of their messages.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// Whether every codeword within reach is certainly in the list.
    ///
    /// That is so if the reach is at most the guaranteed radius of the symbols that are not erased, in every row.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl Candidate {
    /// The messages, a row for each row of the word.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// The columns where the received word differs from the codeword, in rising order. Erasures do not count.
    pub fn error_positions(&self) -> &[usize] {
        &self.error_positions
    }

    fn order(&self) -> (usize, &Message) {
        (self.error_positions.len(), &self.message)
    }
}
