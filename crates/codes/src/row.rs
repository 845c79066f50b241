//! The code of a single row: the values of L(m · P∞) on a support.
//!
//! Short codes encode by a product with their generator matrix, and long ones by evaluation on the curve.

use std::sync::{Arc, OnceLock};

use gf::{Factors, Rows, Symbol, Update, Vector};
use hermitian_ring::Function;

use crate::information::InformationSet;
use crate::support::{Support, pick};

/// The most entries, k · n, of a generator matrix that is kept for encoding.
const DENSE_ENTRIES: usize = 1 << 16;

/// What the symbols of a message are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The coefficients of the function.
    Coefficients,
    /// The function's values at the information positions.
    Systematic,
}

/// One row's code, with the tables that it builds on first use. Rows of equal degree share it.
///
/// Its methods take checked input. Those that use the information set need its size checked too.
pub(crate) struct RowCode {
    pub support: Arc<Support>,
    pub degree: usize,
    pub dimension: usize,
    information: OnceLock<InformationSet>,
    generators: [OnceLock<Vector>; 2],
}

impl RowCode {
    pub fn new(support: &Arc<Support>, degree: usize) -> Self {
        let (support, dimension) = (Arc::clone(support), support.curve.dimension(degree));
        Self { support, degree, dimension, information: OnceLock::new(), generators: Default::default() }
    }

    pub fn information(&self) -> &InformationSet {
        self.information.get_or_init(|| InformationSet::new(&self.support, self.degree))
    }

    /// The function of a message.
    pub fn function(&self, form: Form, message: &[Symbol]) -> Function {
        let support = &self.support;
        match form {
            Form::Coefficients => {
                Function::from_coefficients(&support.curve, message).expect("the symbols were checked")
            }
            Form::Systematic => {
                let information = self.information();
                information.function(support, &support.place(message, &information.positions))
            }
        }
    }

    /// The message of a function.
    pub fn message(&self, form: Form, function: &Function) -> Vec<Symbol> {
        match form {
            Form::Coefficients => function.coefficients(self.dimension),
            Form::Systematic => pick(&self.evaluate(function), &self.information().positions),
        }
    }

    /// The codeword of a function.
    pub fn evaluate(&self, function: &Function) -> Vec<Symbol> {
        if self.is_short() {
            self.encode(Form::Coefficients, &function.coefficients(self.dimension))
        } else {
            self.support.evaluate(function)
        }
    }

    /// The codeword of a message.
    pub fn encode(&self, form: Form, message: &[Symbol]) -> Vec<Symbol> {
        if !self.is_short() {
            return self.support.evaluate(&self.function(form, message));
        }
        let (field, length) = (self.support.curve.field(), self.support.len());
        let generator = self.generators[form as usize].get_or_init(|| self.generator(form));
        let generator = (generator, Rows::strided(0, length, self.dimension));
        let message = Vector::from_symbols(field, message);
        let mut codeword = Vector::zeros(field, length);
        codeword.mul_matrix(
            Update::Assign,
            Rows::single(0),
            Factors::new(&message, 0, 0, 1),
            generator,
            length,
        );
        codeword.to_symbols()
    }

    fn is_short(&self) -> bool {
        self.dimension.saturating_mul(self.support.len()) <= DENSE_ENTRIES
    }
}
