//! The brackets that are open.
//!
//! An innermost pair holds a row, whatever lines it spans. A pair around rows is a matrix, and a pair around
//! matrices a batch. The parentheses of a call, `array(…)`, are no level of their own.

use super::error::{Error, Fault};
use super::token::Bracket;

const DEEPEST: usize = 16;

pub(super) struct Group {
    pub bracket: Bracket,
    /// The line of the opening bracket.
    pub line: u64,
    /// Whether it holds other groups, and so no symbols.
    pub nested: bool,
}

#[derive(Default)]
pub(super) struct Brackets {
    open: Vec<Group>,
}

impl Brackets {
    pub(super) fn innermost(&self) -> Option<&Group> {
        self.open.last()
    }

    /// The lists around the innermost group, from the outside in.
    pub(super) fn enclosing(&self) -> impl Iterator<Item = &Group> {
        let outer = self.open.split_last().map_or(&[][..], |(_, outer)| outer);
        outer.iter().filter(|group| group.bracket != Bracket::Call)
    }

    pub(super) fn in_call(&self) -> bool {
        self.open.iter().any(|group| group.bracket == Bracket::Call)
    }

    pub(super) fn open(&mut self, bracket: Bracket, line: u64) -> Result<(), Error> {
        if self.open.len() == DEEPEST {
            return Err(Fault::TooDeep { limit: DEEPEST }.at(line));
        }
        if let Some(parent) = self.open.last_mut() {
            parent.nested = true;
        }
        self.open.push(Group { bracket, line, nested: false });
        Ok(())
    }

    /// Closes the innermost group, which `bracket` has to match.
    pub(super) fn close(&mut self, bracket: char, line: u64) -> Result<Group, Error> {
        self.open
            .pop()
            .filter(|group| group.bracket.pair().1 == bracket)
            .ok_or(Fault::Unopened { bracket }.at(line))
    }

    /// Fails if a bracket is open at the end of the input.
    pub(super) fn finish(&self) -> Result<(), Error> {
        match self.innermost() {
            Some(group) => Err(Fault::Unclosed { bracket: group.bracket.pair().0 }.at(group.line)),
            None => Ok(()),
        }
    }
}
