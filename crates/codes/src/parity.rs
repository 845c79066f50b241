//! Systematic encoding on the line by Lagrange's formula, in k · (n − k) steps for each row.
//!
//! A transform runs over the whole field, however short the code is and however few checks it has. But if N vanishes at
//! the k information points xᵢ, the polynomial with the values uᵢ there has the value Σᵢ uᵢ · N(x) / ((x − xᵢ) · N′(xᵢ))
//! at any other point x. These factors are kept as a table.

use gf::{Factors, Rows, Symbol, Update, Vector};

use crate::information::InformationSet;
use crate::support::Support;

/// The map from a message to the other symbols of its codeword.
pub(crate) struct Parity {
    /// A row for each information position, and a column for each other one.
    matrix: Vector,
}

impl Parity {
    pub fn new(support: &Support, information: &InformationSet) -> Self {
        let (field, x) = (support.curve.field(), |&position: &usize| support.point(position).x());
        let [given, others] =
            [&information.positions, &information.redundancy].map(|list| Vec::from_iter(list.iter().map(x)));
        let vanishing = |roots: &[Symbol], x: Symbol| {
            roots.iter().fold(1, |product, &root| field.mul(product, field.sub(x, root)))
        };
        let numerators: Vec<_> = others.iter().map(|&x| vanishing(&given, x)).collect();
        // Multiplying N′(xᵢ) out would take k² steps. If R vanishes at the other points, then NR vanishes at all, and the
        // dual code has the multiplier −1 / (NR)′(xᵢ) = −1 / (N′(xᵢ) · R(xᵢ)).
        let multipliers = support.dual_multipliers();
        let mut matrix = Vector::zeros(field, given.len() * others.len());
        let mut row = vec![0; others.len()];
        for (index, (&own, &position)) in given.iter().zip(&information.positions).enumerate() {
            let weight = field.neg(field.mul(multipliers[position], vanishing(&others, own)));
            for ((factor, &x), &numerator) in row.iter_mut().zip(&others).zip(&numerators) {
                *factor = field.div(field.mul(weight, numerator), field.sub(x, own));
            }
            matrix.write(index * others.len(), &row);
        }
        Self { matrix }
    }

    /// Writes the codewords of `messages`, which stand one after the other in both.
    pub fn encode(&self, information: &InformationSet, messages: &Vector, codewords: &mut [Symbol]) {
        let (dimension, checks) = (information.positions.len(), information.redundancy.len());
        let count = messages.len() / dimension;
        let mut product = Vector::zeros(messages.field(), count * checks);
        let (targets, sources) = (Rows::strided(0, checks, count), Rows::strided(0, checks, dimension));
        let factors = Factors::new(messages, 0, dimension, 1);
        product.mul_matrix(Update::Assign, targets, factors, (&self.matrix, sources), checks);

        let mut symbols = vec![0; dimension + checks];
        for (row, codeword) in codewords.chunks_exact_mut(dimension + checks).enumerate() {
            messages.read(row * dimension, &mut symbols[..dimension]);
            product.read(row * checks, &mut symbols[dimension..]);
            let positions = information.positions.iter().chain(&information.redundancy);
            positions.zip(&symbols).for_each(|(&position, &symbol)| codeword[position] = symbol);
        }
    }
}
