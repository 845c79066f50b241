//! Suspects that cover the support of a codeword.
//!
//! A locator has up to g zeros that are not errors. At high rates, erasing all of its zeros can then leave a whole
//! space of codewords, of a small dimension κ. The closest of them agrees with the word on κ independent suspects,
//! so trying those sets finds it.

use gf::{Field, Rows, Symbol};

use super::span::Span;
use super::verify::Verifier;

/// The most sets of suspects that are tried: some milliseconds of work.
const MAX_STEPS: usize = 20_000;

/// The fewest `suspects` outside of which the word agrees with a codeword, if it does outside of all of them.
/// Suspects with an erased symbol always stay.
pub(super) fn narrow(verifier: &Verifier<'_>, suspects: &[usize]) -> Option<Vec<usize>> {
    let Verifier { code, received, .. } = *verifier;
    let is_whole = |&at: &usize| verifier.erasures_at(at) == 0;
    let (open, mut kept): (Vec<_>, Vec<_>) = suspects.iter().copied().partition(is_whole);
    let trusted = (0..code.length()).filter(|at| is_whole(at) && suspects.binary_search(at).is_err());
    let positions: Vec<usize> = trusted.chain(open.iter().copied()).collect();
    let (len, first_open) = (positions.len(), positions.len() - open.len());

    let Span { mut values, generators, rows } = Span::new(code, received, &positions)?;
    let mut pivots = Vec::new();
    values.eliminate(Rows::strided(0, len, rows), len, first_open, &mut pivots);
    let on_suspects = |row: usize| (first_open..len).map(|at| values.get(row * len + at)).collect();
    let vanishing = |row: usize| pivots[row].is_none().then(|| on_suspects(row));
    let codewords: Vec<Vec<Symbol>> = (0..generators).filter_map(vanishing).collect();
    let errors: Vec<Vec<Symbol>> = (generators..rows).map(vanishing).collect::<Option<_>>()?;

    let mut walk = Walk { field: code.field(), steps: 0, fewest: (0..open.len()).collect() };
    walk.descend(codewords, &errors, 0);
    kept.extend(walk.fewest.iter().map(|&index| open[index]));
    Some(kept)
}

/// A walk through the sets of independent columns.
struct Walk {
    field: Field,
    steps: usize,
    /// The least support of the errors so far.
    fewest: Vec<usize>,
}

impl Walk {
    /// Uses up the `codewords` to clear columns of the `errors`, from the column `first` on.
    fn descend(&mut self, mut codewords: Vec<Vec<Symbol>>, errors: &[Vec<Symbol>], first: usize) {
        let (field, len) = (self.field, errors[0].len());
        codewords.retain(|row| row.iter().any(|&entry| entry != 0));
        if codewords.is_empty() {
            let support = (0..len).filter(|&column| errors.iter().any(|row| row[column] != 0));
            if support.clone().count() < self.fewest.len() {
                self.fewest = support.collect();
            }
            return;
        }
        for column in first..len {
            let Some(pivot) = codewords.iter().find(|row| row[column] != 0) else { continue };
            if self.steps == MAX_STEPS {
                return;
            }
            self.steps += 1;
            // Scaling a row does not change its support, so nothing has to be inverted.
            let cleared = |row: &Vec<Symbol>| -> Vec<Symbol> {
                let entry = |(&a, &b)| field.sub(field.mul(a, pivot[column]), field.mul(b, row[column]));
                row.iter().zip(pivot).map(entry).collect()
            };
            let errors: Vec<_> = errors.iter().map(cleared).collect();
            self.descend(codewords.iter().map(cleared).collect(), &errors, column + 1);
        }
    }
}
