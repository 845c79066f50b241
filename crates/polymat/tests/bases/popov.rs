//! Weak Popov and Popov forms: the form itself, and the row space in both directions.

use itertools::{Itertools, iproduct};
use polymat::{Error, Matrix, Poly, Shift};

use crate::plain;
use crate::samples::Samples;

fn spans(basis: &[Vec<Poly>], matrix: &Matrix, shift: &Shift) -> bool {
    plain::rows(matrix).into_iter().all(|row| plain::reduce(row, basis, shift).iter().all(Poly::is_zero))
}

#[test]
fn every_kind_of_matrix_under_every_kind_of_shift() {
    for mut samples in Samples::of_each_field() {
        for (rows, columns) in [(0, 0), (0, 3), (3, 0), (1, 1), (4, 1), (2, 5), (6, 3), (4, 4)] {
            for (matrix, shift) in iproduct!(samples.matrices(rows, columns, 5), samples.shifts(columns)) {
                let (weak, popov) = (matrix.weak_popov(&shift).unwrap(), matrix.popov(&shift).unwrap());
                assert!(
                    weak.is_weak_popov(&shift) && weak.pivots(&shift).is_sorted(),
                    "{matrix:?} {shift:?}"
                );
                assert!(popov.is_popov(&shift), "{matrix:?} {shift:?}");
                let expected = plain::weak_popov(&matrix, &shift);
                for basis in [weak, popov] {
                    assert_eq!((basis.rows(), basis.columns()), (expected.len(), columns));
                    assert!(spans(&plain::rows(&basis), &matrix, &shift), "{matrix:?} {shift:?}");
                    assert!(spans(&expected, &basis, &shift), "{matrix:?} {shift:?}");
                }
            }
        }
    }
}

/// No entry needs a degree above that of the determinant, 24 · 2.
#[test]
fn degrees_stay_small_on_the_way_to_a_hermite_form() {
    for mut samples in [2, 251].map(Samples::new) {
        let matrix = samples.dense(24, 24, 3);
        let shift = Shift::new(&(0..24).map(|column| column * 1_000_000_000_000).collect_vec());
        assert!(matrix.weak_popov(&shift).unwrap().degree() <= Some(2 * 48));
        let hermite = matrix.popov(&shift).unwrap();
        assert!(hermite.degree() <= Some(48));
        assert!((0..24).array_combinations().all(|[row, column]| hermite[(row, column)].is_zero()));
        let uniform = Shift::new(&[0; 24]);
        assert_eq!(hermite.popov(&uniform), matrix.popov(&uniform));
    }
}

#[test]
fn the_tests_of_form_refuse_each_fault() {
    let field = Samples::new(7).field;
    let forms = |rows: [[&[u16]; 2]; 2]| {
        let matrix = Matrix::from_fn(field, 2, 2, |i, j| Poly::new(field, rows[i][j]).unwrap());
        (matrix.is_weak_popov(&Shift::new(&[0, 0])), matrix.is_popov(&Shift::new(&[0, 0])))
    };
    assert_eq!(forms([[&[0, 1], &[3]], [&[2], &[0, 1]]]), (true, true));
    assert_eq!(forms([[&[2], &[0, 1]], [&[0, 1], &[3]]]), (true, false), "out of order");
    assert_eq!(forms([[&[0, 2], &[3]], [&[2], &[0, 1]]]), (true, false), "not monic");
    assert_eq!(forms([[&[0, 1], &[3]], [&[0, 1], &[0, 1]]]), (true, false), "a column is not reduced");
    assert_eq!(forms([[&[0, 1], &[0, 3]], [&[2], &[0, 1]]]), (false, false), "a shared pivot");
    assert_eq!(forms([[&[0, 1], &[3]], [&[], &[]]]), (false, false), "a zero row");
}

#[test]
fn bad_input() {
    let (field, other) = (Samples::new(7).field, Samples::new(8).field);
    let mut matrix = Matrix::zero(field, 2, 3);
    assert_eq!(matrix.weak_popov(&Shift::new(&[0, 0])), Err(Error::ShiftLength { found: 2, expected: 3 }));
    assert_eq!(Shift::weighted(0, &[1]), Err(Error::ZeroWeight));
    let mut wide = Matrix::zero(field, 1, 1 << 12);
    wide[(0, 0)] = Poly::monomial(field, 1, 1 << 20);
    assert!(matches!(wide.weak_popov(&Shift::new(&[0; 1 << 12])), Err(Error::TooLarge { .. })));
    matrix[(1, 2)] = Poly::one(other);
    let error = Error::EntryField { row: 1, column: 2, found: other, expected: field };
    assert_eq!(matrix.popov(&Shift::new(&[0; 3])), Err(error));
}
