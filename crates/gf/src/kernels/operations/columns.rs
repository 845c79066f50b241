//! Moving the columns of a matrix.

use crate::Rows;
use crate::kernels::Buffer;
use crate::kernels::buffer::Entry;
use crate::kernels::view::{Matrix, outside};

/// There must be at least one target and one source.
pub fn gather<E: Entry>(
    target: &mut Buffer,
    targets: Rows<'_>,
    source: &Buffer,
    sources: Rows<'_>,
    columns: Rows<'_>,
) {
    let width = columns.last_start().and_then(|last| last.checked_add(1)).unwrap_or_else(|| outside());
    let targets = target.writer::<E>().matrix(targets, sources.count);
    let sources = source.reader::<E>().matrix(sources, width);
    if sources.count() >= 8 {
        gather_by::<E, 8>(targets, sources, columns);
    } else {
        gather_by::<E, 1>(targets, sources, columns);
    }
}

/// Keeps `N` sources in registers while it passes the columns. The last `N` may overlap those before.
#[inline(always)]
fn gather_by<E: Entry, const N: usize>(
    targets: Matrix<'_, E, true>,
    sources: Matrix<'_, E, false>,
    columns: Rows<'_>,
) {
    for first in (0..sources.count()).step_by(N) {
        let first = first.min(sources.count() - N);
        let rows: [_; N] = std::array::from_fn(|j| sources.row(first + j));
        for (i, column) in columns.starts().enumerate() {
            let target = targets.row(i).part(first, N);
            for (j, row) in rows.iter().enumerate() {
                target.set(j, row.get(column));
            }
        }
    }
}

pub fn swap_columns<E: Entry>(target: &mut Buffer, rows: Rows<'_>, a: usize, b: usize) {
    let rows = target.writer::<E>().matrix(rows, a.max(b).saturating_add(1));
    for i in 0..rows.count() {
        let row = rows.row(i);
        let (at_a, at_b) = (row.get(a), row.get(b));
        row.set(a, at_b);
        row.set(b, at_a);
    }
}
