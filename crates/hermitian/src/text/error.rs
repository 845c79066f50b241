//! Why a word file cannot be read.

use std::io;

/// The reason that a [`Reader`](super::Reader) stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input itself failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The input has no row at all.
    #[error("the input is empty: it has no row of symbols")]
    Empty,
    /// The reader was asked for blocks without rows, or with a row of length 0.
    #[error("a block needs at least one row, and each row at least one symbol")]
    EmptyShape,
    /// The text is wrong.
    #[error("line {line}: {fault}")]
    #[non_exhaustive]
    Line {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        fault: Fault,
    },
}

/// What is wrong on a line. An `entry` is a place in a row, counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what the fields are")]
pub enum Fault {
    /// The input has only lines that look like titles.
    #[error("this line is not a row of integers, so it was taken for a title, but no row follows")]
    OnlyTitle,
    /// The numbered names of a header do not rise, as after sorting them as text.
    #[error("the header is out of order at entry {entry}; put the columns in the order of their positions")]
    ColumnOrder { entry: usize },
    /// An integer is not below the order of the field.
    #[error("entry {entry} is {text}, outside the field, whose symbols are 0 to {}", order - 1)]
    OutsideField { entry: usize, text: String, order: u32 },
    /// A number is below zero.
    #[error("entry {entry} is {text}, a negative number (an erased symbol is written `?`)")]
    Negative { entry: usize, text: String },
    /// A number is not an integer.
    #[error("entry {entry} is {text}, a fractional number; symbols are integers")]
    Fractional { entry: usize, text: String },
    /// An entry is not a number.
    #[error(
        "entry {entry} is {text:?}, not a number; symbols are decimal integers{}",
        if is_hexadecimal_dump(text) {
            ", or hexadecimal ones with the prefix 0x"
        } else {
            ", which SageMath's field elements give with `integer_representation()` or `to_integer()`"
        }
    )]
    NotANumber { entry: usize, text: String },
    /// An entry of a [hexadecimal](super::Reader::hexadecimal) file is not a number.
    #[error("entry {entry} is {text:?}, not a hexadecimal number")]
    #[non_exhaustive]
    NotHexadecimal { entry: usize, text: String },
    /// An erasure stands where every symbol must be known.
    #[error("entry {entry} is an erasure (`?`), which only a received word can have")]
    Erasure { entry: usize },
    /// Two separators have nothing between them, or a row starts with one.
    #[error("entry {entry} is an empty cell (an erased symbol is written `?`)")]
    EmptyCell { entry: usize },
    /// A row is divided by both commas and semicolons.
    #[error("commas and semicolons are mixed before entry {entry}; is one a decimal comma or a row's end?")]
    MixedSeparators { entry: usize },
    /// A row has too few entries.
    #[error("the row is too short: expected {expected} symbols, found {found}")]
    ShortRow { expected: usize, found: usize },
    /// A row has too many entries.
    #[error(
        "the row is too long: expected {expected} symbols, found {found}{}",
        if *found == expected + 1 { " (if the first is an index column, save without it)" } else { "" }
    )]
    LongRow { expected: usize, found: usize },
    /// A row has so many entries that they were not counted to the end.
    #[error("the row is too long: expected {expected} symbols, found over a million more")]
    EndlessRow { expected: usize },
    /// The program that printed the array left a part out.
    #[error("`...` stands for omitted symbols; use numpy.savetxt or numpy.set_printoptions(threshold=...)")]
    Elision,
    /// The word that starts on this line lacks rows.
    #[error("the word that starts here is cut off: expected {expected} rows, found {found}")]
    CutOff { expected: usize, found: usize },
    /// Rows are left over, and the first row could be column numbers as well as symbols.
    #[error(
        "the word that starts here is cut off: expected {expected} rows, found {found}; line {header} \
         (0, 1, 2, ...) was read as symbols, so remove it if it is a header"
    )]
    CutOffAfterHeader { expected: usize, found: usize, header: u64 },
    /// A matrix in a list of matrices is not one word.
    #[error("a matrix in this list does not have the {expected} row(s) of a word")]
    MatrixHeight { expected: usize },
    /// A closing bracket has no partner.
    #[error("unbalanced brackets: `{bracket}` has no matching opening bracket")]
    Unopened { bracket: char },
    /// An opening bracket has no partner.
    #[error("unbalanced brackets: the `{bracket}` here is never closed; is the input cut off?")]
    Unclosed { bracket: char },
    /// Symbols and bracketed lists stand next to each other.
    #[error("unbalanced brackets: symbols and lists are mixed on one level")]
    MixedLevels,
    /// Brackets are nested deeper than any batch of words needs.
    #[error("brackets are nested more than {limit} deep")]
    TooDeep { limit: usize },
    /// A galois array names another field.
    #[error("the array is over a field of order {text}, not {order}")]
    OtherField { text: String, order: u32 },
    /// A control character shows that the input is not text.
    #[error("the byte {byte:#04x} is not text; save binary files (.npy, .xlsx, .sobj, .gz) as text or CSV")]
    Binary { byte: u8 },
}

/// Whether an entry that is no decimal number looks like part of a hexadecimal dump. A single letter is more
/// likely the generator of one of SageMath's fields.
fn is_hexadecimal_dump(text: &str) -> bool {
    text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

impl Fault {
    /// This fault, found on `line`.
    pub(super) fn at(self, line: u64) -> Error {
        Error::Line { line, fault: self }
    }
}
