//! Approximant bases.

use anyhow::Result;
use hermitian::gf::Field;
use hermitian::polymat::{Matrix, Poly, Shift};

use super::kernels::random_vector;
use super::{Context, cells, duration, print_header, print_row};

/// A random 64 × 32 matrix at order 1024, on the default path.
pub fn approximants(context: &Context<'_>) -> Result<()> {
    let (rows, columns, order) = (64, 32, 1024);
    print_header(&cells!["64 × 32, order 1024", context.kernels[0]]);
    for field in [Field::new(251)?, Field::new(7)?] {
        let symbols = random_vector(field, rows * columns * order).to_symbols();
        let entries: Vec<Poly> =
            symbols.chunks(order).map(|entry| Poly::new(field, entry)).collect::<Result<_, _>>()?;
        let matrix =
            Matrix::from_fn(field, rows, columns, |row, column| entries[row * columns + column].clone());
        let (orders, shift) = (vec![order; columns], Shift::new(&vec![0; rows]));
        matrix.approximant_basis(&orders, &shift)?;
        print_row(&cells![field, duration(context.timer.best(|| matrix.approximant_basis(&orders, &shift)))]);
    }
    Ok(())
}
