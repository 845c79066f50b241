//! Approximant bases by certificate: form, membership and generation.

use itertools::{Itertools, iproduct};
use polymat::{Error, Matrix, Shift};

use crate::plain;
use crate::samples::Samples;

/// The dimension of F\[X\]^m modulo the approximants, which is the rank of p ↦ p·F mod the orders.
fn codimension(matrix: &Matrix, orders: &[usize]) -> usize {
    let powers = 0..orders.iter().copied().max().unwrap_or(0);
    let images = iproduct!(powers, matrix.iter_rows()).map(|(power, row)| {
        let entries = row.iter().map(|entry| entry.times_x(power)).zip(orders);
        entries.flat_map(|(entry, &order)| (0..order).map(move |degree| entry.coefficient(degree))).collect()
    });
    plain::rank(matrix.field(), images)
}

fn certify(matrix: &Matrix, orders: &[usize], shifts: &[Shift]) {
    let codimension = codimension(matrix, orders);
    for shift in shifts {
        let popov = matrix.popov_approximant_basis(orders, shift).unwrap();
        assert!(popov.is_popov(shift), "{matrix:?} {orders:?} {shift:?}");
        for basis in [matrix.approximant_basis(orders, shift).unwrap(), popov] {
            assert_eq!(basis.pivots(shift), (0..matrix.rows()).map(Some).collect_vec());
            for row in plain::product(&basis, matrix).iter_rows() {
                assert!(row.iter().zip(orders).all(|(entry, &order)| entry.truncated(order).is_zero()));
            }
            // The degree of the determinant of a weak Popov form is the sum of those of its pivots.
            let determinant: usize = (0..basis.rows()).map(|i| basis[(i, i)].degree().unwrap()).sum();
            assert_eq!(determinant, codimension, "{matrix:?} {orders:?} {shift:?}");
        }
    }
}

#[test]
fn every_kind_of_matrix_under_every_kind_of_shift() {
    for mut samples in Samples::of_each_field() {
        for (rows, columns) in [(0, 0), (0, 3), (3, 0), (1, 1), (5, 1), (2, 5), (6, 3), (4, 4)] {
            for matrix in samples.matrices(rows, columns, 7) {
                let uneven = (0..columns).map(|_| samples.below(10)).collect_vec();
                for orders in [vec![6; columns], uneven] {
                    certify(&matrix, &orders, &samples.shifts(rows));
                }
            }
        }
    }
}

#[test]
fn matrices_wider_than_a_register() {
    for mut samples in [2, 49, 251].map(Samples::new) {
        certify(&samples.dense(35, 33, 3), &[3; 33], &samples.shifts(35)[1..3]);
    }
}

/// High enough for two levels of divide and conquer.
#[test]
fn high_orders() {
    for mut samples in [2, 251].map(Samples::new) {
        for matrix in samples.matrices(5, 32, 50) {
            let orders = (0..32).map(|column| [20, 140, 0, 70].get(column).copied().unwrap_or(1));
            certify(&matrix, &orders.collect_vec(), &samples.shifts(5)[1..3]);
        }
    }
}

#[test]
fn bad_input() {
    let matrix = Samples::new(7).dense(3, 2, 2);
    let shift = Shift::new(&[0; 3]);
    assert_eq!(matrix.approximant_basis(&[4], &shift), Err(Error::OrderCount { found: 1, expected: 2 }));
    let short = matrix.approximant_basis(&[4, 4], &Shift::new(&[0; 2]));
    assert_eq!(short, Err(Error::ShiftLength { found: 2, expected: 3 }));
    for order in [1 << 30, usize::MAX] {
        assert!(matches!(matrix.approximant_basis(&[1, order], &shift), Err(Error::TooLarge { .. })));
        assert!(matches!(matrix.popov_approximant_basis(&[order, 1], &shift), Err(Error::TooLarge { .. })));
    }
}

#[test]
fn no_rows_take_no_time_at_any_order() {
    let field = Samples::new(7).field;
    let basis = Matrix::zero(field, 0, 1).approximant_basis(&[usize::MAX], &Shift::new(&[]));
    assert_eq!(basis, Ok(Matrix::zero(field, 0, 0)));
}
