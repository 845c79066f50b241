//! The search among the codewords: information-set decoding, after Prange.
//!
//! The span of the code and of the word's rows holds the rows of the error, which vanish at every right position.
//! So k right guesses find them, however many errors there are. For codes of small dimension, that is soon fewer
//! guesses than the locators need.

use std::ops::RangeInclusive;

use gf::{Factors, Rows, Symbol, Update, Vector};

use super::meter::{Exhausted, Meter};
use super::model::Model;
use super::span::Span;
use super::strategy::Problem;
use super::table::{Guess, PerGuess, Table};
use super::tree::Tree;
use super::verify::{Found, Verifier};

/// Searches for some numbers of `errors`, each 16 times as costly as the one before, up to the last that has hope.
pub(super) fn search(
    model: &Model,
    verifier: Verifier<'_>,
    errors: RangeInclusive<usize>,
    meter: &mut Meter,
) -> Result<Option<Found>, Exhausted> {
    let (code, (least, most)) = (&model.code, errors.into_inner());
    let whole: Vec<usize> =
        (0..code.length()).filter(|&position| verifier.erasures_at(position) == 0).collect();
    meter.spend(model.information_sets(least, whole.len()).ok_or(Exhausted)?.verification)?;
    let Span { values, generators, .. } = Span::new(code, verifier.received, &whole).ok_or(Exhausted)?;
    let mut table = Table::new(&values, whole.len(), PerGuess { wrong: 0, right: 1 });
    table.drop_dependent_rows();
    let wanted = table.rows.iter().filter(|&&row| row as usize >= generators).count();
    let dimension = table.rows.len();
    let level = |errors| {
        let strategy = Problem { dimension, wanted, ..model.information_sets(errors, whole.len())? }
            .only(Guess::Right)?;
        meter.has_hope(strategy.expected_work()).then_some((errors, strategy))
    };
    let mut levels: Vec<_> = (least..=most).map_while(level).collect();
    levels.reverse();
    levels.dedup_by(|(_, fewer), (_, more)| 16.0 * fewer.expected_work() > more.expected_work());

    for &(errors, strategy) in levels.iter().rev() {
        let patience = meter.patience(strategy.expected_work(), errors == levels[0].0)?;
        let verify = |kernel: &[Vec<Symbol>]| {
            let suspects: Vec<usize> = support(&table, kernel).map(|place| whole[place]).collect();
            (suspects.len() <= errors).then(|| verifier.expecting(errors).erasing(&suspects))?
        };
        let found = Tree::new(&table, &strategy).search(patience, meter, verify)?;
        if found.is_some() || errors == most {
            return Ok(found);
        }
    }
    Err(Exhausted)
}

/// The columns where some of these combinations of the table's rows is not zero.
fn support(table: &Table<'_>, combinations: &[Vec<Symbol>]) -> impl Iterator<Item = usize> + use<> {
    let (field, len, count) = (table.values.field(), table.stride(), combinations.len());
    let (factors, height) = (Vector::from_symbols(field, &combinations.concat()), table.values.len() / len);
    let mut words = Vector::zeros(field, count * len);
    let sources = (table.values, Rows::strided(0, len, height));
    words.mul_matrix(
        Update::Assign,
        Rows::strided(0, len, count),
        Factors::new(&factors, 0, height, 1),
        sources,
        len,
    );
    (0..len).filter(move |column| (0..count).any(|row| words.get(row * len + column) != 0))
}
