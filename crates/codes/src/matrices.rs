//! Generator and parity-check matrices.
//!
//! With the information positions first, the systematic generator matrix is [I | A] and the parity-check matrix
//! is [−Aᵀ | I]. An elimination finds either from any basis of r rows, in O(r²n) steps.

use gf::{Field, Rows, Symbol, Vector};

use crate::code::check_entries;
use crate::row::{Form, RowCode};
use crate::{Code, Error};

impl Code {
    /// The k × n generator matrix G of a row: the codeword of a message u is u · G.
    ///
    /// Its rows are the values of the monomials by rising deg_H. If the code is systematic, it is the basis that
    /// has the identity matrix at the [`information_positions`](Self::information_positions).
    ///
    /// # Errors
    /// If there is no such row, k · n is above [`MAX_MATRIX_ENTRIES`](Self::MAX_MATRIX_ENTRIES), or the code is in
    /// the dual basis of CCSDS, where encoding is no product with a matrix.
    pub fn generator_matrix(&self, row: usize) -> Result<Vec<Vec<Symbol>>, Error> {
        let code = self.checked_row(row)?;
        check_entries(code.dimension as u64 * self.length() as u64)?;
        self.check_linear()?;
        let bare = split_rows(&code.generator(self.form), self.length());
        let identity = self.is_systematic().then(|| &code.information().positions[..]);
        Ok(self.scale_columns(bare, Field::mul, identity))
    }

    /// The (n − k) × n parity-check matrix H of a row, whose rows are a basis of the dual code.
    ///
    /// It is the one with the identity matrix outside the [`information_positions`](Self::information_positions),
    /// whether the code is systematic or not. The [`syndrome`](Self::syndrome) of r is H · rᵀ.
    ///
    /// # Errors
    /// Those of [`information_positions`](Self::information_positions), and if (n − k) · n is above
    /// [`MAX_MATRIX_ENTRIES`](Self::MAX_MATRIX_ENTRIES). Unless the points are whole fibres, k · n must be within
    /// that limit too. A code in the dual basis of CCSDS has none.
    pub fn parity_check_matrix(&self, row: usize) -> Result<Vec<Vec<Symbol>>, Error> {
        let code = self.checked_row(row)?;
        let (length, checks) = (self.length(), self.length() - code.dimension);
        let from_dual = self.support().is_whole_fibres() && checks < code.dimension;
        check_entries(length as u64 * if from_dual { checks } else { checks.max(code.dimension) } as u64)?;
        self.check_information_size()?;
        self.check_linear()?;
        let bare = if from_dual { code.checks_from_dual() } else { code.checks_from_generator() };
        Ok(self.scale_columns(bare, Field::div, Some(&code.information().redundancy)))
    }

    /// Multiplies or divides the columns of a matrix of the bare code by the multipliers, and then scales the rows so
    /// that the columns `identity` hold the identity matrix again.
    fn scale_columns(
        &self,
        mut matrix: Vec<Vec<Symbol>>,
        scale: fn(Field, Symbol, Symbol) -> Symbol,
        identity: Option<&[usize]>,
    ) -> Vec<Vec<Symbol>> {
        let (field, Some(multipliers)) = (self.field(), self.multipliers()) else { return matrix };
        for (index, row) in matrix.iter_mut().enumerate() {
            let own = identity.map_or(1, |identity| multipliers[identity[index]]);
            for (entry, &multiplier) in row.iter_mut().zip(multipliers) {
                *entry = scale(field, *entry, field.div(multiplier, own));
            }
        }
        matrix
    }
}

impl RowCode {
    /// The generator matrix, row after row.
    pub(crate) fn generator(&self, form: Form) -> Vector {
        let monomials = self.support.curve.monomials(self.degree);
        match form {
            Form::Coefficients => {
                self.support.monomial_matrix(monomials, &self.support.complement(&[]), None)
            }
            Form::Systematic => self.reduced_basis(monomials, None, &self.information().positions),
        }
    }

    fn checks_from_generator(&self) -> Vec<Vec<Symbol>> {
        let (support, information) = (&self.support, self.information());
        let (field, generator) = (support.curve.field(), self.generator(Form::Systematic));
        let check = |&position: &usize| {
            let column =
                (0..self.dimension).map(|row| field.neg(generator.get(row * support.len() + position)));
            let mut check = support.place(&column.collect::<Vec<_>>(), &information.positions);
            check[position] = 1;
            check
        };
        information.redundancy.iter().map(check).collect()
    }

    fn checks_from_dual(&self) -> Vec<Vec<Symbol>> {
        let multipliers = self.support.dual_multipliers();
        let basis =
            self.reduced_basis(self.dual_monomials(), Some(&multipliers), &self.information().redundancy);
        split_rows(&basis, self.support.len())
    }

    /// The basis of the span of the monomials' values that has the identity matrix at the positions `identity`.
    fn reduced_basis(
        &self,
        monomials: impl Iterator<Item = (usize, usize)>,
        multipliers: Option<&[Symbol]>,
        identity: &[usize],
    ) -> Vector {
        let (support, length, count) = (&self.support, self.support.len(), identity.len());
        let order = [identity, &support.complement(identity)].concat();
        let mut matrix = support.monomial_matrix(monomials, &order, multipliers);
        let mut pivots = Vec::new();
        matrix.eliminate(Rows::strided(0, length, count), length, count, &mut pivots);

        let mut basis = Vector::zeros(matrix.field(), matrix.len());
        let mut symbols = vec![0; length];
        for (row, pivot) in pivots.into_iter().enumerate() {
            matrix.read(row * length, &mut symbols);
            let pivot = pivot.expect("the positions are an information set of the span") as usize;
            basis.write(pivot * length, &support.place(&symbols, &order));
        }
        basis
    }
}

fn split_rows(matrix: &Vector, length: usize) -> Vec<Vec<Symbol>> {
    matrix.to_symbols().chunks_exact(length).map(<[Symbol]>::to_vec).collect()
}
