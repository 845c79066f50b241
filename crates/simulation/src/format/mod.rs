//! The result file: a CSV table with a row for each set of trials of a point. `docs/formats.md` has the columns.
//!
//! Reading first brings every cell back to the spelling that is written (`cell`), and then tests the row's
//! checksum on these spellings. So a spreadsheet may spell the values as it likes, and if it changes one, the
//! row is refused.

mod cell;
mod row;
mod table;

use itertools::Itertools;
pub(crate) use table::read;

use crate::Results;
use crate::point::digest;

/// The first cell of each row, and in it the version of the format.
const FORMAT: &str = "hermitian-results-v1";

/// How the values of a column are spelled.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Integer,
    Probability,
    /// An integer that spreadsheets may round. The checksum leaves it out.
    Time,
    Checksum,
}

const COLUMNS: [(&str, Kind); 27] = [
    ("format", Kind::Text),
    ("code", Kind::Text),
    ("field", Kind::Integer),
    ("q", Kind::Integer),
    ("m", Kind::Integer),
    ("h", Kind::Integer),
    ("points", Kind::Text),
    ("encoding", Kind::Text),
    ("decoder", Kind::Text),
    ("ell", Kind::Integer),
    ("s", Kind::Integer),
    ("reach", Kind::Integer),
    ("budget", Kind::Integer),
    ("errors", Kind::Integer),
    ("probability", Kind::Probability),
    ("rank", Kind::Integer),
    ("erased_columns", Kind::Integer),
    ("erased_symbols", Kind::Integer),
    ("seed", Kind::Integer),
    ("first_trial", Kind::Integer),
    ("trial_step", Kind::Integer),
    ("trials", Kind::Integer),
    ("failures", Kind::Integer),
    ("miscorrections", Kind::Integer),
    ("decoding_microseconds", Kind::Time),
    ("wall_microseconds", Kind::Time),
    ("checksum", Kind::Checksum),
];

/// The cells of a row, in the order of [`COLUMNS`].
type Cells = [String; COLUMNS.len()];

/// The checksum cell for the other `cells`. Its letter keeps spreadsheets from taking it for a number.
fn checksum(cells: &Cells) -> String {
    let covered =
        cells.iter().zip(COLUMNS).filter(|(_, (_, kind))| !matches!(kind, Kind::Time | Kind::Checksum));
    format!("x{:08x}", digest(covered.map(|(cell, _)| cell).join(",").bytes().map(u64::from)) as u32)
}

/// The file of `results`. No cell needs quotes.
pub(crate) fn write(results: &Results) -> String {
    let header = COLUMNS.map(|(name, _)| name).join(",");
    let rows = results.rows().map(|(point, trials, tally)| row::cells(point, trials, tally).join(","));
    std::iter::once(header).chain(rows).map(|line| line + "\n").collect()
}
