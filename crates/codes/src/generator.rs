//! Reed–Solomon codes given by the roots of their generator polynomial, as standards and libraries give them.
//!
//! Symbol i of a word is the coefficient of x^(n−1−i), and the codewords are the polynomials with the roots
//! β^B, …, β^(B+n−k−1). With xᵢ = β^(n−1−i), that says Σᵢ cᵢ · xᵢ^B · xᵢʲ = 0 for j < n − k. These are the checks of the
//! code that evaluates polynomials of degree below k at the xᵢ and multiplies column i by 1 / (xᵢ^B · N′(xᵢ)), where
//! N = Π (X − xᵢ): see `dual.rs`. So every decoder of evaluation codes takes these codes too.

use std::sync::Arc;

use gf::{Field, Symbol};
use hermitian_ring::Curve;

use crate::notation::Notation;
use crate::row::Form;
use crate::{Code, Error};

/// The roots of a generator polynomial: α^(P·(B + j)) for j = 0, 1, …, with the first root B and the root step P.
///
/// B and P are libfec's `fcr` and `prim`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Generator {
    first_root: usize,
    root_step: usize,
    alpha: Option<Symbol>,
}

impl Generator {
    /// The roots α^B, α^(B+1), …, where α is the [root](Field::root) of the field's modulus.
    pub fn new(first_root: usize) -> Self {
        Self { first_root, root_step: 1, alpha: None }
    }

    /// Sets P.
    #[must_use]
    pub fn with_root_step(self, root_step: usize) -> Self {
        Self { root_step, ..self }
    }

    /// Takes the powers of another element than the root of the modulus: `generator` in Python's `reedsolo`. A
    /// modulus that is not primitive needs one for its longer codes.
    #[must_use]
    pub fn with_alpha(self, alpha: Symbol) -> Self {
        Self { alpha: Some(alpha), ..self }
    }

    /// B.
    pub fn first_root(self) -> usize {
        self.first_root
    }

    /// P.
    pub fn root_step(self) -> usize {
        self.root_step
    }

    /// The element in place of the root of the modulus, if there is one.
    pub fn alpha(self) -> Option<Symbol> {
        self.alpha
    }
}

impl Code {
    /// The systematic Reed–Solomon code of this `length` whose codewords have the roots of `generator`, with a row for
    /// each of the `dimensions`. The message comes first, and the highest coefficient first. A length below the
    /// number of non-zero elements is a shortened code.
    ///
    /// ```
    /// use codes::{Code, Generator, Message, gf::Field};
    ///
    /// // (x − 1)(x − α) = x² + 3x + 2 is the codeword of the message 0, 1.
    /// let code = Code::from_generator(Field::new(256)?, Generator::new(0), 4, &[2])?;
    /// assert_eq!(code.encode(&Message::new(vec![vec![0, 1]]))?.row(0), [0, 1, 3, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If α^P is zero or has fewer than `length` distinct powers, if a dimension is not from 1 to `length`, and those
    /// of [`new`](Self::new).
    pub fn from_generator(
        field: Field,
        generator: Generator,
        length: usize,
        dimensions: &[usize],
    ) -> Result<Self, Error> {
        let alpha = generator.alpha.unwrap_or(field.root());
        if alpha == 0 || !field.contains(alpha) {
            return Err(Error::Alpha { alpha, order: field.order() });
        }
        let base = field.pow(alpha, generator.root_step);
        let period = (1..).find(|&exponent| field.pow(base, exponent) == 1).expect("a unit has an order");
        if length > period {
            let (root_step, most) = (generator.root_step, field.order() as usize - 1);
            return Err(match length > most {
                true => Error::CyclicLength { length, order: field.order() },
                false => {
                    Error::ShortPeriod { length, period, alpha, root_step, generator: field.generator() }
                }
            });
        }
        let degree = |&dimension: &usize| match (1..=length).contains(&dimension) {
            true => Ok(dimension - 1),
            false => Err(Error::Dimension { dimension, length }),
        };
        let degrees: Vec<_> = dimensions.iter().map(degree).collect::<Result<_, _>>()?;
        let points: Vec<usize> = (0..length).rev().map(|power| field.pow(base, power).into()).collect();
        let mut code = Self::new(&Curve::line(field), &points, &degrees)?;

        let multiplier = |(slope, &x): (Symbol, &usize)| {
            field.div(1, field.mul(slope, field.pow(x as Symbol, generator.first_root)))
        };
        let multipliers = slopes(field, base, length).rev().zip(&points).map(multiplier).collect();
        let generator = Some(Generator { alpha: (alpha != field.root()).then_some(alpha), ..generator });
        code.notation = Some(Arc::new(Notation { multipliers, generator, basis: None }));
        code.form = Form::Systematic;
        Ok(code)
    }

    /// The roots that this code was given by, if it came from [`from_generator`](Self::from_generator) or
    /// [`ccsds`](Self::ccsds).
    pub fn generator(&self) -> Option<Generator> {
        self.notation.as_ref()?.generator
    }
}

/// N′(βᵃ) = Π_(b ≠ a) (βᵃ − βᵇ) for a < n, in O(n) steps.
///
/// Taking βᵃ out of each factor leaves β^(a(n−1)) · Π_(d=1..a) (1 − β⁻ᵈ) · Π_(d=1..n−1−a) (1 − βᵈ).
fn slopes(field: Field, base: Symbol, length: usize) -> impl DoubleEndedIterator<Item = Symbol> {
    let products = |base: Symbol| {
        let mut products = vec![1; length];
        for d in 1..length {
            products[d] = field.mul(products[d - 1], field.sub(1, field.pow(base, d)));
        }
        products
    };
    let (below, above) = (products(field.div(1, base)), products(base));
    (0..length).map(move |a| {
        field.mul(field.pow(field.pow(base, a), length - 1), field.mul(below[a], above[length - 1 - a]))
    })
}
