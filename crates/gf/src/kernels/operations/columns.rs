//! Moving the columns of a matrix. This needs no arithmetic, so it is the same for all kernels.

use crate::Rows;
use crate::kernels::Buffer;
use crate::kernels::block::{Array, Block};
use crate::kernels::buffer::Entry;
use crate::kernels::cpu::Portable;
use crate::kernels::register::Bits;
use crate::kernels::transpose::{SIDE, transpose};
use crate::kernels::view::{Matrix, outside};

/// There must be at least one target and one source.
pub fn gather<E: Entry>(
    target: &mut Buffer,
    targets: Rows<'_>,
    source: &Buffer,
    sources: Rows<'_>,
    columns: Rows<'_>,
) {
    let last = columns.last_start().unwrap_or_else(|| outside());
    let targets = target.writer::<E>().matrix(targets, sources.count);
    let sources = source.reader::<E>().matrix(sources, last.saturating_add(1));
    // Transposing half a square costs about as much as moving two of its columns, for each byte of an entry.
    let halves = (last - columns.start_of(0)) / (SIDE / 2) + 1;
    let is_dense = halves.saturating_mul(2 * SIDE * size_of::<E>())
        <= columns.count.saturating_mul(sources.count().min(SIDE))
        && columns.indices.is_none_or(<[u32]>::is_sorted);
    if is_dense && halves == 1 {
        gather_squares::<E, { SIDE / 2 }>(targets, sources, columns);
    } else if is_dense {
        gather_squares::<E, SIDE>(targets, sources, columns);
    } else if sources.count() >= 8 {
        gather_entries::<E, 8>(targets, sources, columns);
    } else {
        gather_entries::<E, 1>(targets, sources, columns);
    }
}

/// Transposes the square that starts at a column, and takes all following columns among its first `WIDTH`.
#[inline(never)]
fn gather_squares<E: Entry, const WIDTH: usize>(
    targets: Matrix<'_, E, true>,
    sources: Matrix<'_, E, false>,
    columns: Rows<'_>,
) {
    for first in (0..sources.count()).step_by(SIDE) {
        let (height, mut i) = (SIDE.min(sources.count() - first), 0);
        let inside = Array::first_lanes(Portable, height);
        while i < targets.count() {
            let corner = columns.start_of(i);
            let mut square = [Array::zero(Portable); SIDE];
            for (j, row) in square[..height].iter_mut().enumerate() {
                *row = sources.row(first + j).load(Portable, corner);
            }
            let square: [_; WIDTH] = *transpose(square).first_chunk().expect("at most a square is taken");
            while i < targets.count() {
                let Some(&column) = square.get(columns.start_of(i).wrapping_sub(corner)) else { break };
                let target = targets.row(i);
                target.store(
                    first,
                    if height == SIDE { column } else { column.select(inside, target.load(Portable, first)) },
                );
                i += 1;
            }
        }
    }
}

/// Keeps `N` sources in registers while it passes the columns. The last `N` may overlap those before.
#[inline(never)]
fn gather_entries<E: Entry, const N: usize>(
    targets: Matrix<'_, E, true>,
    sources: Matrix<'_, E, false>,
    columns: Rows<'_>,
) {
    for first in (0..sources.count()).step_by(N) {
        let first = first.min(sources.count() - N);
        let mut rows = [sources.row(first); N];
        for (j, row) in rows.iter_mut().enumerate() {
            *row = sources.row(first + j);
        }
        for i in 0..targets.count() {
            let (target, column) = (targets.row(i).part(first, N), columns.start_of(i));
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
