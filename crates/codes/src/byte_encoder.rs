//! Encoding from bytes to bytes.

use std::ops::Range;
use std::sync::Arc;

use gf::Vector;

use crate::bytes::check_len;
use crate::columns::{self, RowMap};
use crate::notation::Notation;
use crate::row::DENSE_ENTRIES;
use crate::{Code, Error};

/// Encodes messages that are bytes into frames, both written column after column. Keep one for each thread.
///
/// After its first frame it allocates nothing, if the rows have one rate and k · (n − k) is at most 2^18; or k · n,
/// for a code that is not systematic. That covers every Reed–Solomon code over a field of up to 512 elements.
///
/// ```
/// use codes::{ByteEncoder, Code};
///
/// let code = Code::ccsds(255, 223)?.interleaved(5)?;
/// let (message, mut frame) = (vec![7; code.message_bytes()], vec![0; code.frame_bytes()]);
/// ByteEncoder::new(&code).encode(&message, &mut frame)?;
/// assert_eq!((frame.len(), &frame[..1115]), (1275, &message[..]));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteEncoder {
    code: Code,
    matrix: Option<Matrix>,
    message: Vector,
    computed: Vector,
    scratch: Vector,
}

/// Where the columns of a frame come from.
#[derive(Clone, Debug)]
struct Matrix {
    /// The positions that are copies of the message.
    copied: Vec<Range<usize>>,
    /// The other positions, and the map from the message to them.
    computed: Vec<Range<usize>>,
    map: RowMap,
}

impl ByteEncoder {
    /// The encoder of `code`.
    pub fn new(code: &Code) -> Self {
        let [message, computed, scratch] = [0; 3].map(|len| Vector::zeros(code.field(), len));
        Self { code: code.clone(), matrix: Matrix::new(code), message, computed, scratch }
    }

    /// Writes the codeword of `message` to `frame`.
    ///
    /// # Errors
    /// If the slices do not have [`Code::message_bytes`] and [`Code::frame_bytes`] bytes, or a symbol is outside the
    /// field.
    pub fn encode(&mut self, message: &[u8], frame: &mut [u8]) -> Result<(), Error> {
        let code = &self.code;
        let Some(matrix) = &self.matrix else {
            return code.word_to_bytes(&code.encode(&code.message_from_bytes(message)?)?, frame);
        };
        code.check_message_bytes(message)?;
        check_len("frame", frame.len(), code.frame_bytes())?;
        columns::read(code, message, &mut self.message);
        matrix.map.apply(&self.message, code.rows(), &mut self.computed, &mut self.scratch);

        let (column, mut rest, mut at) = (code.rows() * code.symbol_bytes(), message, 0);
        for run in &matrix.copied {
            let part;
            (part, rest) = rest.split_at(run.len() * column);
            frame[run.start * column..run.end * column].copy_from_slice(part);
        }
        for run in &matrix.computed {
            columns::write(code, &self.computed, at, &mut frame[run.start * column..run.end * column]);
            at += run.len() * code.rows();
        }
        Ok(())
    }
}

impl Matrix {
    /// `None` where evaluating on the curve is the better way.
    fn new(code: &Code) -> Option<Self> {
        let (field, length, dimension) = (code.field(), code.length(), code.dimension(0));
        let outputs = if code.is_systematic() { length - dimension } else { length };
        if !code.is_homogeneous() || dimension * outputs > DENSE_ENTRIES {
            return None;
        }
        // The matrices act on field elements, whatever basis their bytes are in.
        let multipliers = code.multipliers().map(<[_]>::to_vec);
        let notation =
            multipliers.map(|multipliers| Arc::new(Notation { multipliers, generator: None, basis: None }));
        let linear = Code { notation, ..code.clone() };
        if !code.is_systematic() {
            let generator = linear.generator_matrix(0).ok()?;
            let map =
                RowMap::new(field, dimension, length, |input, row| row.copy_from_slice(&generator[input]));
            return Some(Self { copied: Vec::new(), computed: Vec::from_iter(Some(0..length)), map });
        }
        // Each check is 1 at its own position of the redundancy and 0 at the others, so it gives that symbol.
        let (checks, information) = (linear.parity_check_matrix(0).ok()?, code.row_codes()[0].information());
        let map = RowMap::new(field, dimension, outputs, |input, row| {
            row.iter_mut()
                .zip(&checks)
                .for_each(|(factor, check)| *factor = field.neg(check[information.positions[input]]));
        });
        Some(Self {
            copied: information.runs.clone(),
            computed: crate::information::runs(&information.redundancy),
            map,
        })
    }
}
