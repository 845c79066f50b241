//! Turns tokens into rows: a row is a line, or what an innermost pair of brackets holds.

use std::collections::VecDeque;
use std::io::Read;

use super::assembler::{Assembler, Block, Place};
use super::brackets::Brackets;
use super::error::{Error, Fault};
use super::heading::{self, Line};
use super::lexer::Lexer;
use super::row::{Alphabet, Row};
use super::token::{Bracket, Entry, Token};

/// The most lines of titles and headers.
const MOST_HEADINGS: usize = 8;

/// The tokens that a heading may have besides two for each column: a spreadsheet pads up to 2^14 columns.
const HEADING_TOKENS: usize = 1 << 15;

pub(super) struct Parser<R> {
    lexer: Lexer<R>,
    /// Tokens of the lexer's current line that were looked at ahead of their turn.
    ahead: VecDeque<Token>,
    order: u32,
    brackets: Brackets,
    row: Row,
    assembler: Assembler,
    /// Whether a comma came before the last opening bracket.
    after_comma: bool,
    /// Whether each row starts with the cell of an index column.
    labelled: bool,
    /// The first row's line, if that row reads 0, 1, 2, ….
    counting: Option<u64>,
    /// An error that was found after the last block.
    deferred: Option<Error>,
}

impl<R: Read> Parser<R> {
    pub(super) fn new(input: R, alphabet: Alphabet, lengths: Vec<usize>) -> Self {
        Self {
            lexer: Lexer::new(input),
            ahead: VecDeque::new(),
            order: alphabet.order,
            brackets: Brackets::default(),
            row: Row::new(alphabet),
            assembler: Assembler::new(lengths),
            after_comma: false,
            labelled: false,
            counting: None,
            deferred: None,
        }
    }

    pub(super) fn expect_hexadecimal(&mut self) {
        self.lexer.is_hexadecimal = true;
    }

    /// Skips the titles and headers, and returns the first block.
    pub(super) fn first_block(&mut self) -> Result<Block, Error> {
        let lengths = self.assembler.lengths();
        let length = *lengths.first().filter(|_| !lengths.contains(&0)).ok_or(Error::EmptyShape)?;
        let mut headings = Vec::new();
        while self.look_at_line(length.saturating_mul(2).saturating_add(HEADING_TOKENS))? {
            match heading::classify(self.ahead.iter(), length, self.order) {
                Line::Empty => {}
                _ if self.labelled => break,
                Line::Data => break,
                Line::Shuffled(entry) => return Err(Fault::ColumnOrder { entry }.at(self.lexer.line())),
                Line::Rule if headings.is_empty() => break,
                Line::Counting => {
                    self.counting = Some(self.lexer.line());
                    break;
                }
                _ if headings.len() == MOST_HEADINGS => break,
                line => {
                    self.labelled = line == Line::IndexedHeader;
                    headings.push(self.lexer.line());
                }
            }
            self.ahead.retain(|token| matches!(token, Token::End));
            if !self.ahead.is_empty() {
                break;
            }
        }
        self.block()?.ok_or_else(|| headings.first().map_or(Error::Empty, |&line| Fault::OnlyTitle.at(line)))
    }

    /// Reads a line ahead. False if it cannot be a heading: it starts with a bracket or is too long.
    fn look_at_line(&mut self, most_tokens: usize) -> Result<bool, Error> {
        while self.ahead.len() < most_tokens {
            let token = self.lexer.token()?;
            let whole = matches!(token, Token::Newline | Token::End);
            let list = matches!(token, Token::Open(_))
                && self.ahead.iter().all(|t| matches!(t, Token::Separator(_)));
            self.ahead.push_back(token);
            if whole || list {
                return Ok(whole);
            }
        }
        Ok(false)
    }

    /// The next block; none at the end of the input.
    pub(super) fn block(&mut self) -> Result<Option<Block>, Error> {
        if let Some(error) = self.deferred.take() {
            return Err(error);
        }
        loop {
            let token = self.token()?;
            let (line_ended, input_ended) = (matches!(token, Token::Newline), matches!(token, Token::End));
            if let Some(block) = self.step(token)? {
                if let Some(error) = self.assembler.doubt(&block)
                    && self.row_follows(line_ended)
                {
                    return Err(error);
                }
                return self.finish_call().map(|()| Some(block));
            }
            if input_ended {
                return self.finish().map(|()| None);
            }
        }
    }

    fn token(&mut self) -> Result<Token, Error> {
        self.ahead.pop_front().map_or_else(|| self.lexer.token(), Ok)
    }

    /// Takes in one token. Returns the block that it completes, if any.
    fn step(&mut self, token: Token) -> Result<Option<Block>, Error> {
        let line = self.lexer.line();
        match token {
            Token::Entry(entry) => self.entry(entry)?,
            Token::Separator(separator) => self.row.separate(separator),
            Token::Open(_) if self.row.is_started() => return Err(Fault::MixedLevels.at(line)),
            Token::Open(bracket) => {
                let in_call = self.brackets.innermost().is_some_and(|group| group.bracket == Bracket::Call);
                self.after_comma = self.row.take_separators() || in_call;
                self.brackets.open(bracket, line)?;
            }
            Token::Close(bracket) => {
                if !self.row.is_started() && self.brackets.innermost().is_some_and(|group| !group.nested) {
                    self.start_row()?;
                }
                let group = self.brackets.close(bracket, line)?;
                if !group.nested {
                    return self.finish_row(group.line);
                }
                self.row.take_separators();
                if group.bracket != Bracket::Call {
                    self.assembler.expect_boundary()?;
                }
            }
            Token::Newline | Token::End if self.brackets.innermost().is_some() => {}
            Token::Newline | Token::End if self.row.is_started() => return self.finish_row(line),
            Token::Newline | Token::End => _ = self.row.take_separators(),
        }
        Ok(None)
    }

    fn entry(&mut self, entry: Entry) -> Result<(), Error> {
        let line = self.lexer.line();
        if !self.row.is_started() {
            match (self.brackets.innermost().filter(|group| group.nested), &entry) {
                (None, _) => self.start_row()?,
                (Some(_), Entry::Elision) => return Err(Fault::Elision.at(line)),
                (Some(group), Entry::Text(text)) if group.bracket == Bracket::Call && text.contains('=') => {
                    return self.skip_keywords(entry);
                }
                (Some(_), _) => return Err(Fault::MixedLevels.at(line)),
            }
            if self.labelled {
                return self.row.skip_label().map_err(|fault| fault.at(line));
            }
        }
        self.row.push(entry).map_err(|fault| match fault {
            Fault::NotANumber { entry, text } if self.lexer.is_hexadecimal => {
                Fault::NotHexadecimal { entry, text }.at(line)
            }
            fault => fault.at(line),
        })?;
        if self.ahead.is_empty() {
            self.lexer.continue_row(&mut self.row);
        }
        Ok(())
    }

    fn start_row(&mut self) -> Result<(), Error> {
        let line = self.brackets.innermost().map_or(self.lexer.line(), |group| group.line);
        let depth = self.brackets.enclosing().count();
        let tall = depth == 1 && self.brackets.enclosing().all(|list| list.line < line);
        let length =
            self.assembler.start_row(Place { line, depth, may_be_abreast: tall && !self.after_comma })?;
        self.row.expect(length);
        Ok(())
    }

    fn finish_row(&mut self, first_line: u64) -> Result<Option<Block>, Error> {
        let (symbols, erased) = self.row.finish().map_err(|fault| fault.at(first_line))?;
        Ok(self.assembler.finish_row(symbols, erased, self.lexer.line()))
    }

    /// Passes over `dtype=uint8, shape=(2, 3))`, from its `first` entry to the end of the call.
    fn skip_keywords(&mut self, first: Entry) -> Result<(), Error> {
        let mut token = Token::Entry(first);
        loop {
            let line = self.lexer.line();
            match token {
                Token::Entry(Entry::Text(text)) => {
                    check_order(&text, self.order).map_err(|fault| fault.at(line))?
                }
                Token::Open(Bracket::Round) => self.brackets.open(Bracket::Round, line)?,
                Token::Close(bracket) => {
                    if self.brackets.close(bracket, line)?.bracket == Bracket::Call {
                        self.row.take_separators();
                        return Ok(());
                    }
                }
                // More data, or none: the call has lost its closing parenthesis.
                Token::Open(_) | Token::End => return self.brackets.finish(),
                Token::Entry(_) | Token::Separator(_) | Token::Newline => {}
            }
            token = self.token()?;
        }
    }

    /// Reads what follows a block in a call on the same line, since that may name another field.
    fn finish_call(&mut self) -> Result<(), Error> {
        while self.brackets.in_call() {
            let step = self.token().and_then(|token| {
                let last = matches!(token, Token::Open(_) | Token::Newline | Token::End);
                self.step(token).map(|_| last)
            });
            match step {
                Ok(false) => continue,
                Ok(true) => {}
                Err(error @ Error::Line { fault: Fault::OtherField { .. }, .. }) => return Err(error),
                Err(error) => self.deferred = Some(error),
            }
            break;
        }
        Ok(())
    }

    /// Whether the line after the row that has just ended starts with another row.
    fn row_follows(&mut self, mut line_ended: bool) -> bool {
        loop {
            match self.token() {
                Ok(Token::Separator(_)) if !line_ended => {}
                Ok(Token::Newline) if !line_ended => line_ended = true,
                Ok(token) => {
                    let follows = line_ended && matches!(token, Token::Entry(_) | Token::Open(_));
                    self.ahead.push_front(token);
                    return follows;
                }
                Err(error) => {
                    self.deferred = Some(error);
                    return false;
                }
            }
        }
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.brackets.finish()?;
        self.assembler.expect_boundary().map_err(|error| match (error, self.counting) {
            (Error::Line { line, fault: Fault::CutOff { expected, found: 1 } }, Some(header)) => {
                Fault::CutOffAfterHeader { expected, found: 1, header }.at(line)
            }
            (error, _) => error,
        })
    }
}

/// Fails if `keyword` is galois's `order=2^4` or `order=7`, and names another order.
fn check_order(keyword: &str, order: u32) -> Result<(), Fault> {
    let Some(text) = keyword.strip_prefix("order=") else { return Ok(()) };
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    match (base.parse::<u32>(), exponent.parse()) {
        (Ok(base), Ok(exponent)) if base.checked_pow(exponent) != Some(order) => {
            Err(Fault::OtherField { text: text.into(), order })
        }
        _ => Ok(()),
    }
}
