//! The codes on which the estimates are measured.

use anyhow::Result;
use hermitian::Code;
use hermitian::gf::{Field, Symbol};

const ROWS: [usize; 4] = [1, 2, 3, 8];

/// Hermitian curves, at every degree m.
const CURVES: [u32; 4] = [2, 3, 4, 5];

/// The fields of the full-length Reed–Solomon codes.
const FIELDS: [u32; 7] = [8, 9, 16, 17, 32, 64, 256];

/// Reed–Solomon codes take every redundancy up to this, where rivals are likely, and about as many others.
const REDUNDANCIES: usize = 8;

/// One in `every` of the codes of the grid. Each number of rows starts at another code.
pub fn codes(every: usize) -> Result<Vec<Code>> {
    let mut single = Vec::new();
    for q in CURVES {
        for degree in 0..q.pow(3) as usize {
            single.push(Code::hermitian(q, degree)?);
        }
    }
    for order in FIELDS {
        let (field, length) = (Field::new(order)?, order as usize);
        let points: Vec<Symbol> = field.symbols().collect();
        let step = (length / REDUNDANCIES - 1).max(1);
        for redundancy in (1..length).filter(|&checks| checks <= REDUNDANCIES || checks % step == 0) {
            single.push(Code::reed_solomon(field, length - redundancy, &points)?);
        }
    }
    let interleaved = ROWS.iter().enumerate().flat_map(|(start, &rows)| {
        single.iter().skip(start % every).step_by(every).map(move |code| Ok(code.interleaved(rows)?))
    });
    interleaved.collect()
}

/// The flags that name a code of the grid on the command line.
pub fn flags(code: &Code) -> String {
    let rows = code.rows();
    match code.curve().genus() {
        0 => format!("--code rs --field {} --k {} --h {rows}", code.field().order(), code.dimension(0)),
        _ => format!("--q {} --m {} --h {rows}", code.curve().rank(), code.degrees()[0]),
    }
}
