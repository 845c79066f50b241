//! The product of a polynomial with the series of all rows.
//!
//! Both are power series in z = 1/X: a monic polynomial is read from its leading coefficient down. The series of the
//! rows are interleaved, with the term at a level l of row μ at l · h + μ.

use std::ops::Range;

use gf::{Factors, Field, Rows, Update, Vector};

/// Factors of up to this many coefficients are multiplied term by term. A fast product of two single polynomials
/// overtakes that at about this length, and has no vectors along the rows to gain from.
const SHORT: usize = 1024;

/// The memory of products. Those with a short factor allocate nothing once it has grown.
#[derive(Clone, Debug)]
pub(crate) struct Multiplier {
    padded: Vector,
    /// …, 2, 1, 0.
    falling: Vec<u32>,
}

impl Multiplier {
    pub fn new(field: Field) -> Self {
        Self { padded: Vector::zeros(field, 0), falling: Vec::new() }
    }

    /// Sets `product` to `factor` times the series in `terms[range]`, at as many levels as those have.
    #[inline]
    pub fn multiply(
        &mut self,
        factor: &Vector,
        terms: &Vector,
        range: Range<usize>,
        rows: usize,
        product: &mut Vector,
    ) {
        let (len, count) = (range.len(), factor.len());
        product.resize(len);
        if count > SHORT {
            return by_rows(factor, terms, range, rows, product);
        }
        // Coefficient k meets the series moved up by k levels, behind zeros.
        let pad = (count - 1) * rows;
        self.padded.resize(pad + len);
        self.padded.clear(0..pad);
        self.padded.copy_from(pad, terms, range);
        if self.falling.len() < count {
            self.falling = (0..count.next_power_of_two().max(64) as u32).rev().collect();
        }
        let sources = (&self.padded, Rows::listed(0, rows, &self.falling[self.falling.len() - count..]));
        product.mul_matrix(Update::Assign, Rows::single(0), Factors::new(factor, 0, 0, 1), sources, len);
    }
}

fn by_rows(factor: &Vector, terms: &Vector, range: Range<usize>, rows: usize, product: &mut Vector) {
    let levels = range.len() / rows;
    let (mut series, mut products) =
        (Vector::zeros(terms.field(), levels), Vector::zeros(terms.field(), range.len()));
    for row in 0..rows {
        series.gather(Rows::single(0), terms, Rows::strided(range.start, rows, levels), Rows::single(row));
        products.copy_from(row * levels, &polymat::convolve(factor, &series), 0..levels);
    }
    product.gather(
        Rows::strided(0, rows, levels),
        &products,
        Rows::strided(0, levels, rows),
        Rows::strided(0, 1, levels),
    );
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn both_products_are_the_sum_of_the_terms() {
        let mut rng = codes::seeded(1);
        for (order, count, levels, rows) in
            [(256, 1, 0, 1), (256, 17, 32, 1), (49, 9, 5, 3), (1024, 70, 90, 7)]
        {
            let field = Field::new(order).unwrap();
            let mut random = |len| (0..len).map(|_| rng.random_range(0..order) as u16).collect::<Vec<_>>();
            let (factor, terms) = (random(count), random(3 + levels * rows));
            let term = |at: usize| {
                let products =
                    (0..count.min(at / rows + 1)).map(|k| field.mul(factor[k], terms[3 + at - k * rows]));
                products.fold(0, |sum, product| field.add(sum, product))
            };
            let expected: Vec<_> = (0..levels * rows).map(term).collect();
            let [factor, terms, mut product] =
                [&factor, &terms, &terms].map(|list| Vector::from_symbols(field, list));
            Multiplier::new(field).multiply(&factor, &terms, 3..terms.len(), rows, &mut product);
            assert_eq!(product.to_symbols(), expected);
            product.clear(0..product.len());
            by_rows(&factor, &terms, 3..terms.len(), rows, &mut product);
            assert_eq!(product.to_symbols(), expected);
        }
    }
}
