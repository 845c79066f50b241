//! Groups rows into blocks of h, and checks that the layout of the file agrees.
//!
//! Usually one block is in the making. SageMath's prompt, though, shows a list of small matrices side by side,
//! with commas on their last line only; then there is one block for each:
//!
//! ```text
//! [
//! [1 2 3]  [0 0 1]
//! [4 5 6], [6 1 0]
//! ]
//! ```

use std::collections::VecDeque;

use gf::Symbol;

use super::error::{Error, Fault};

/// More matrices than SageMath puts side by side.
const MOST_ABREAST: usize = 64;

/// The rows of a word, a message or a syndrome.
#[derive(Default)]
pub(super) struct Block {
    /// The symbols, with 0 for an erased one.
    pub rows: Vec<Vec<Symbol>>,
    /// The row and position of each erasure.
    pub erased: Vec<(usize, usize)>,
    /// The line of the first row.
    pub line: u64,
    depth: usize,
    /// The number of rows before the first empty line inside the block.
    split: Option<usize>,
}

/// Where a row starts.
pub(super) struct Place {
    pub line: u64,
    /// The number of lists around the row's own brackets.
    pub depth: usize,
    /// Whether the row is in a list of several lines, and no comma divides it from the row before.
    pub may_be_abreast: bool,
}

pub(super) struct Assembler {
    lengths: Vec<usize>,
    blocks: VecDeque<Block>,
    /// The block that the current row belongs to.
    current: usize,
    /// Whether the last row completed a block.
    completed: bool,
    /// The line on which the last row ended; 0 before the first.
    last_line: u64,
    /// The rows since the last matrix was closed.
    matrix_rows: usize,
    /// Whether every two blocks so far had an empty line between them; none before the second.
    paragraphs: Option<bool>,
}

impl Assembler {
    pub(super) fn new(lengths: Vec<usize>) -> Self {
        Self {
            lengths,
            blocks: VecDeque::new(),
            current: 0,
            completed: false,
            last_line: 0,
            matrix_rows: 0,
            paragraphs: None,
        }
    }

    pub(super) fn lengths(&self) -> &[usize] {
        &self.lengths
    }

    /// Finds the block of a new row, and returns the length that the row must have.
    pub(super) fn start_row(&mut self, place: Place) -> Result<usize, Error> {
        let Place { line, depth, may_be_abreast } = place;
        let wrong_height = || Fault::MatrixHeight { expected: self.lengths.len() }.at(line);
        let rows = |block: Option<&Block>| block.map(|block| block.rows.len());
        let consistent = if may_be_abreast && line == self.last_line {
            self.current += 1;
            let first = rows(self.blocks.front());
            match rows(self.blocks.get(self.current)) {
                // The last line of a matrix has commas, so the matrix to the left is taller than a block.
                _ if self.completed => false,
                Some(own) => first == Some(own + 1),
                None => first == Some(1) && self.current == self.blocks.len() && self.current < MOST_ABREAST,
            }
        } else {
            self.current = 0;
            rows(self.blocks.front()) == rows(self.blocks.back())
        };
        if !consistent || depth > 1 && self.matrix_rows == self.lengths.len() {
            return Err(wrong_height());
        }

        let after_gap = line > self.last_line + 1;
        if self.current == self.blocks.len() {
            if self.last_line > 0 {
                self.paragraphs = Some(after_gap && self.paragraphs != Some(false));
            }
            self.blocks.push_back(Block { line, depth, ..Block::default() });
        } else if self.blocks[self.current].depth != depth {
            self.expect_boundary()?;
        } else if after_gap && depth == 0 {
            let block = &mut self.blocks[self.current];
            block.split.get_or_insert(block.rows.len());
        }
        Ok(self.lengths[self.blocks[self.current].rows.len()])
    }

    /// Adds the row that ends on `line`. Returns the block if that completes it.
    pub(super) fn finish_row(
        &mut self,
        symbols: Vec<Symbol>,
        erased: Vec<usize>,
        line: u64,
    ) -> Option<Block> {
        self.last_line = line;
        let block = &mut self.blocks[self.current];
        self.matrix_rows = if block.depth > 1 { self.matrix_rows + 1 } else { 0 };
        let row = block.rows.len();
        block.erased.extend(erased.into_iter().map(|position| (row, position)));
        block.rows.push(symbols);
        self.completed = block.rows.len() == self.lengths.len();
        if self.completed { self.blocks.remove(self.current) } else { None }
    }

    /// Fails if a block is unfinished where a matrix or the input ends.
    pub(super) fn expect_boundary(&mut self) -> Result<(), Error> {
        self.matrix_rows = 0;
        self.blocks.front().map_or(Ok(()), |block| Err(self.cut_off(block, block.rows.len())))
    }

    /// In a file that sets its words apart, a block with an empty line inside may be a cut-off word and the
    /// start of the next. Returns the error to give if the next line goes on without a break.
    pub(super) fn doubt(&self, block: &Block) -> Option<Error> {
        block.split.filter(|_| self.paragraphs == Some(true)).map(|found| self.cut_off(block, found))
    }

    fn cut_off(&self, block: &Block, found: usize) -> Error {
        Fault::CutOff { expected: self.lengths.len(), found }.at(block.line)
    }
}
