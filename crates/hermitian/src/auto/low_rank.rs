//! Errors whose rank r is below the number of rows h.
//!
//! They carry only as much information as r rows do, so interleaving gains less, and powering is what helps. On all
//! h rows that costs too much. But r rows with independent syndromes already show every error column: they are
//! decoded as a code of their own, and the columns found are then erased in the whole word.

use codes::{Code, Message, Word};
use gf::{Rows, Vector};
use ipd::Parameters;

use super::Auto;
use super::lazy::Lazy;
use crate::outcome::Answer;
use crate::power::Power;
use crate::{Error, Options, Outcome, Stage};

#[derive(Debug)]
pub(super) struct LowRank {
    code: Code,
    options: Options,
    /// The decoder for each rank from 1 to h − 1. There is none if the rows have different degrees.
    decoders: Vec<Lazy<Auto>>,
    /// The decoder of a single row. On all rows at once, erasures would cost h² times as much.
    eraser: Lazy<Power>,
}

impl LowRank {
    pub(super) fn new(code: &Code, options: &Options) -> Self {
        let is_homogeneous = code.degrees().iter().all(|&degree| degree == code.degrees()[0]);
        let decoders = (1..if is_homogeneous { code.rows() } else { 1 }).map(|_| Lazy::new()).collect();
        let (reach, budget, options) = (options.reach(), options.budget(), Options::default());
        let options = reach.map_or(options, |reach| options.with_reach(reach));
        let options = budget.map_or(options, |budget| options.with_budget(budget));
        Self { code: code.clone(), options, decoders, eraser: Lazy::new() }
    }

    /// The outcome of decoding in this way, if it applies. The word has at least `least` errors.
    pub(super) fn decode(&self, word: &Word, least: usize) -> Result<Option<Outcome>, Error> {
        let rows = if self.decoders.is_empty() { Vec::new() } else { self.independent_rows(word) };
        let Some(decoder) = rows.len().checked_sub(1).and_then(|index| self.decoders.get(index)) else {
            return Ok(None);
        };
        let build = || Auto::new(&self.code.row_code(0).interleaved(rows.len())?, &self.options);
        let symbols = |&row: &usize| (0..word.length()).map(|position| word.get(row, position)).collect();
        let part = Word::with_erasures(rows.iter().map(symbols).collect())?;
        let located = decoder.get(build)?.decode(&part)?;
        let (stage, partly_erased) = (Stage::LowRank(rows.len()), partly_erased_columns(word));
        let located = match located.answer() {
            Ok(located) => located,
            // Columns with only some erasures were left out of the rank. It may be low just because the errors are there.
            Err(_) if partly_erased > 0 && rows.len() + partly_erased >= least => return Ok(None),
            Err(failure) => return Ok(Some(Outcome::new(stage, Err(failure.clone())))),
        };

        let eraser =
            self.eraser.get(|| Power::new(&self.code.row_code(0), Parameters::COLLABORATIVE, None, 0))?;
        let mut messages = Vec::new();
        for row in 0..word.rows() {
            let mut erased = Word::with_erasures(vec![symbols(&row)])?;
            located.error_positions().iter().for_each(|&position| erased.erase(0, position));
            let outcome = eraser.decode(&erased)?;
            let Some(message) = outcome.message() else { return Ok(None) };
            messages.push(message.row(0).to_vec());
        }
        let message = Message::new(messages);
        let errors = word.differences(&self.code.encode(&message)?);
        let answer = Answer::new(message, errors);
        Ok(Some(Outcome::new(stage, Ok(answer))))
    }

    /// The first rows whose syndromes span all syndromes, in the code without the columns that have erasures.
    /// None if that code is empty or too large for syndromes.
    fn independent_rows(&self, word: &Word) -> Vec<usize> {
        let (code, rows) = (&self.code, 0..word.rows());
        let kept: Vec<usize> =
            (0..word.length()).filter(|&at| !rows.clone().any(|row| word.is_erased(row, at))).collect();
        let of_punctured = || {
            let points: Vec<usize> = kept.iter().map(|&at| code.points()[at]).collect();
            let symbols = rows.map(|row| kept.iter().map(|&at| word.row(row)[at]).collect());
            Code::new(code.curve(), &points, code.degrees())?.syndrome(&Word::new(symbols.collect())?)
        };
        let syndromes = if word.has_erasures() { of_punctured() } else { code.syndrome(word) };
        let Ok(syndromes) = syndromes else { return Vec::new() };

        let (len, mut pivots) = (syndromes[0].len(), Vec::new());
        let mut matrix = Vector::from_symbols(code.field(), &syndromes.concat());
        matrix.eliminate(Rows::strided(0, len, word.rows()), len, len, &mut pivots);
        (0..word.rows()).filter(|&row| pivots[row].is_some()).collect()
    }
}

fn partly_erased_columns(word: &Word) -> usize {
    let is_mixed = |&at: &usize| (1..word.rows()).any(|row| word.is_erased(row, at) != word.is_erased(0, at));
    (0..word.length()).filter(is_mixed).count()
}
