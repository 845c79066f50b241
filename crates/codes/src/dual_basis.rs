//! The Reed–Solomon codes of CCSDS telemetry, and their dual basis.
//!
//! The field has the modulus X⁸ + X⁷ + X² + X + 1. An element z is sent as the bits Tr(z), Tr(zβ), …, Tr(zβ⁷), the
//! highest first, with β = α¹¹⁷ and Tr the trace to GF(2). These are its coordinates in the basis dual to the powers
//! of β, which Berlekamp's bit-serial encoder works in.

use std::sync::Arc;

use gf::Field;
use once_cell::race::OnceBox;

use crate::notation::Notation;
use crate::{Code, Error, Generator};

const MODULUS: u32 = 0x187;
/// The logarithm of β.
const BASIS_STEP: usize = 117;
/// The roots are powers of α¹¹.
const ROOT_STEP: usize = 11;

/// The map between the elements of the CCSDS field and the bytes that are sent.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Debug, PartialEq, Eq)]
pub struct DualBasis {
    /// The byte of each element.
    pub symbols: [u8; 256],
    /// The element of each byte.
    pub elements: [u8; 256],
}

impl DualBasis {
    fn new(field: Field) -> Self {
        let trace = |z| (0..8).fold(0, |sum, i| sum ^ field.pow(z, 1 << i)) as u8;
        let (mut symbols, mut elements) = ([0; 256], [0; 256]);
        for z in field.symbols() {
            let bits = (0..8).map(|i| trace(field.mul(z, field.pow(field.root(), BASIS_STEP * i))));
            let byte = bits.fold(0, |byte, bit| byte << 1 | bit);
            (symbols[usize::from(z)], elements[usize::from(byte)]) = (byte, z as u8);
        }
        Self { symbols, elements }
    }
}

impl Code {
    /// The CCSDS code with 32 or 16 parity symbols, in the dual basis. A `length` below 255 shortens it ("virtual
    /// fill"), and [`interleaved`](Self::interleaved) gives a frame its depth.
    ///
    /// # Errors
    /// If `length` is above 255, or `dimension` is not positive and 32 or 16 less.
    pub fn ccsds(length: usize, dimension: usize) -> Result<Self, Error> {
        Self::ccsds_over(Field::with_modulus(256, MODULUS).map_err(Error::Field)?, length, dimension)
    }

    /// [`ccsds`](Self::ccsds), computing with the kernel of `field`.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn ccsds_over(field: Field, length: usize, dimension: usize) -> Result<Self, Error> {
        static BASIS: OnceBox<DualBasis> = OnceBox::new();
        let field = Field::with_modulus(256, MODULUS).and_then(|own| own.with_kernel(field.kernel()));
        let field = field.map_err(Error::Field)?;
        let parity = length.saturating_sub(dimension);
        if length > 255 || parity != 32 && parity != 16 {
            return Err(Error::NotCcsds { length, dimension });
        }
        // The exponents 128 − E, …, 127 + E lie symmetrically modulo 255, which makes the generator a palindrome.
        let generator = Generator::new(128 - parity / 2).with_root_step(ROOT_STEP);
        let mut code = Self::from_generator(field, generator, length, &[dimension])?;
        code.notation = Some(Arc::new(Notation {
            multipliers: code.multipliers().unwrap_or_default().to_vec(),
            generator: code.generator(),
            basis: Some(BASIS.get_or_init(|| Box::new(DualBasis::new(field)))),
        }));
        Ok(code)
    }

    /// Whether this code came from [`ccsds`](Self::ccsds), so that its symbols are in the dual basis.
    pub fn is_ccsds(&self) -> bool {
        self.dual_basis().is_some()
    }

    /// The basis of the symbols, unless they are the field's own.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn dual_basis(&self) -> Option<&'static DualBasis> {
        self.notation.as_ref()?.basis
    }
}
