//! Tells a title or header line from the first row of data.
//!
//! A skipped row would shift every later word, so a line counts as a heading only if no slip in a row
//! explains it as well. Anything else goes on to the parser, which names what is wrong with it.

use super::token::{Entry, Token};

/// What a line before the first row is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Line {
    /// Nothing but separators.
    Empty,
    /// A title, or the names or numbers of the columns.
    Heading,
    /// A header whose first cell is empty: each row below it starts with a label.
    IndexedHeader,
    /// A header such as `c0,c1,c10,c2`, whose numbers fall at this entry.
    Shuffled(usize),
    /// Dashes or the like, which may underline a heading.
    Rule,
    /// 0, 1, …, n − 1, all in the field: symbols, although pandas numbers its columns so.
    Counting,
    Data,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Number,
    Name,
    /// A date, or a mistyped number.
    Digits,
    Punctuation,
}

fn kind(entry: &Entry) -> Kind {
    let Entry::Text(text) = entry else { return Kind::Number };
    if text.starts_with('#')
        || ["nan", "na", "n/a", "<na>", "inf"].iter().any(|x| text.eq_ignore_ascii_case(x))
    {
        return Kind::Number;
    }
    // The letters of a legacy code page arrive as replacement characters.
    match text.chars().find(|&c| c.is_alphanumeric() || c == char::REPLACEMENT_CHARACTER) {
        Some(first) if first.is_numeric() => Kind::Digits,
        Some(_) => Kind::Name,
        None => Kind::Punctuation,
    }
}

/// Classifies the `tokens` of a whole line, where a row has `length` symbols below `order`.
pub(super) fn classify<'a>(
    tokens: impl Iterator<Item = &'a Token> + Clone,
    length: usize,
    order: u32,
) -> Line {
    let entries: Vec<&Entry> = tokens
        .clone()
        .filter_map(|token| if let Token::Entry(entry) = token { Some(entry) } else { None })
        .collect();
    let opening = tokens.clone().filter(|token| matches!(token, Token::Open(_))).count();
    let closing = tokens.clone().filter(|token| matches!(token, Token::Close(_))).count();
    if entries.is_empty() && opening + closing == 0 {
        return Line::Empty;
    }
    if entries.is_empty() || opening > closing {
        return Line::Data;
    }
    let counts_from = |first: u32| {
        entries.len() == length
            && entries
                .iter()
                .zip(first..)
                .all(|(entry, i)| matches!(entry, Entry::Integer(value) if *value == i))
    };
    let is_separator = |token: &&Token| matches!(token, Token::Separator(_));
    let index = tokens.clone().take_while(is_separator).count() == 1;
    // Column numbers come from tables, and cannot be a row if some are outside the field or a cell is empty.
    let table = tokens.skip_while(is_separator).any(|token| is_separator(&token));
    let outside = length > order as usize;
    let numbered = table && (counts_from(0) && (outside || index) || counts_from(1) && outside);
    if numbered || is_prose(&entries, length, order) {
        let labelled = index && (length - 1..=length).contains(&entries.len());
        match misplaced_column(&entries).filter(|_| entries.len() == length) {
            Some(entry) => Line::Shuffled(entry),
            None if labelled => Line::IndexedHeader,
            None => Line::Heading,
        }
    } else if table && counts_from(0) {
        Line::Counting
    } else if entries.iter().all(|entry| kind(entry) == Kind::Punctuation) {
        Line::Rule
    } else {
        Line::Data
    }
}

/// If all entries are one name with different numbers, the first entry whose number is below the one before.
fn misplaced_column(entries: &[&Entry]) -> Option<usize> {
    let columns = entries.iter().map(|entry| {
        let Entry::Text(text) = entry else { return None };
        let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((name, text[name.len()..].parse().ok()?))
    });
    let columns: Vec<(&str, u64)> = columns.collect::<Option<_>>()?;
    let fall = columns.windows(2).position(|pair| pair[1].1 < pair[0].1)?;
    columns.iter().all(|column| column.0 == columns[0].0).then_some(fall + 2)
}

fn is_prose(entries: &[&Entry], length: usize, order: u32) -> bool {
    let is_symbol = |entry: &&Entry| match entry {
        Entry::Integer(value) | Entry::Hexadecimal(Some(value), _) => *value < order,
        other => matches!(other, Entry::Erasure),
    };
    let kinds: Vec<Kind> = entries.iter().map(|entry| kind(entry)).collect();
    let count = |wanted| kinds.iter().filter(|&&kind| kind == wanted).count();
    let (names, numbers) = (count(Kind::Name), count(Kind::Number));
    let longest_run = kinds.split(|&kind| kind != Kind::Number).map(<[_]>::len).max().unwrap_or(0);

    let mistyped_row = entries.len() == length && entries.iter().any(is_symbol);
    let annotated_row = longest_run > 1 && 2 * longest_run >= length;
    // A title may well give a modulus or a seed in hexadecimal.
    let decimals = numbers - entries.iter().filter(|entry| matches!(entry, Entry::Hexadecimal(..))).count();
    let mostly_names =
        if is_symbol(&entries[0]) { names > numbers && length > 2 } else { 2 * names >= decimals };
    names > 0 && mostly_names && !mistyped_row && !annotated_row
}
