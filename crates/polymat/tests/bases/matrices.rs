//! Construction, arithmetic and rendering of matrices.

use itertools::iproduct;
use polymat::{Error, Matrix, Poly};

use crate::plain;
use crate::samples::Samples;

#[test]
fn products_and_sums() {
    for mut samples in Samples::of_each_field() {
        for (rows, inner, columns) in [(0, 2, 3), (2, 0, 3), (2, 3, 0), (1, 1, 1), (3, 4, 2), (13, 5, 14)] {
            for (left, len) in iproduct!(samples.matrices(rows, inner, 9), [0, 1, 12]) {
                let (right, other) = (samples.dense(inner, columns, len), samples.dense(rows, inner, len));
                let product = plain::product(&left, &right);
                assert_eq!(&left * &right, product);
                assert_eq!(&right.transpose() * &left.transpose(), product.transpose());
                assert_eq!(&Matrix::identity(samples.field, rows) * &left, left);
                assert_eq!(&(&(&left + &other) * &right) - &product, plain::product(&other, &right));
            }
        }
    }
}

#[test]
fn a_line_for_each_row() {
    let field = Samples::new(7).field;
    let matrix = Matrix::from_fn(field, 2, 3, |row, column| Poly::monomial(field, column as u16, row));
    assert_eq!(matrix.to_string(), "[0, 1, 2]\n[0, X, 2*X]");
    assert_eq!(Matrix::zero(field, 2, 0).to_string(), "[]\n[]");
}

#[test]
fn bad_rows() {
    let (field, other) = (Samples::new(7).field, Samples::new(8).field);
    let ragged = Matrix::from_rows(field, vec![vec![Poly::one(field)], vec![]]);
    assert_eq!(ragged, Err(Error::RowLength { row: 1, found: 0, expected: 1 }));
    let mixed = Matrix::from_rows(field, vec![vec![Poly::one(field), Poly::one(other)]]);
    assert_eq!(mixed, Err(Error::EntryField { row: 0, column: 1, found: other, expected: field }));
}

#[test]
#[should_panic(expected = "there is no entry (0, 2) in 2×2")]
fn an_index_past_a_row_does_not_reach_the_next() {
    let _ = &Matrix::identity(Samples::new(7).field, 2)[(0, 2)];
}
