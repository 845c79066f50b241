//! The Popov forms that SageMath computed.

use polymat::gf::Field;
use polymat::{Matrix, Poly, Shift};
use serde_json::{Value, from_value};

fn matrix(field: Field, value: &Value) -> Matrix {
    let rows: Vec<Vec<Vec<u16>>> = from_value(value.clone()).unwrap();
    let rows = rows.iter().map(|row| row.iter().map(|entry| Poly::new(field, entry).unwrap()).collect());
    Matrix::from_rows(field, rows.collect()).unwrap()
}

fn shift(value: &Value) -> Shift {
    Shift::new(&from_value::<Vec<i64>>(value.clone()).unwrap())
}

fn cases() -> Vec<(Matrix, Value)> {
    let lines = include_str!("../vectors/popov.jsonl").lines();
    let cases = lines.map(|line| serde_json::from_str::<Value>(line).unwrap()).map(|case| {
        let field = Field::new(from_value(case["order"].clone()).unwrap()).unwrap();
        (matrix(field, &case["matrix"]), case)
    });
    let cases: Vec<_> = cases.collect();
    assert_eq!(cases.len(), 30);
    cases
}

#[test]
fn popov_forms() {
    for (input, case) in cases() {
        let (shift, expected) = (shift(&case["shift"]), matrix(input.field(), &case["popov"]));
        assert_eq!(input.popov(&shift).unwrap(), expected);
        assert!(expected.is_popov(&shift));
        let weak = input.weak_popov(&shift).unwrap();
        assert_eq!(weak.pivots(&shift), expected.pivots(&shift));
        assert_eq!(weak.row_degrees(&shift), expected.row_degrees(&shift));
    }
}

#[test]
fn approximant_bases() {
    for (input, case) in cases() {
        let orders: Vec<usize> = from_value(case["approximant_orders"].clone()).unwrap();
        let shift = shift(&case["approximant_shift"]);
        let expected = matrix(input.field(), &case["approximant_popov"]);
        assert_eq!(input.popov_approximant_basis(&orders, &shift).unwrap(), expected);
        assert_eq!(input.approximant_basis(&orders, &shift).unwrap().popov(&shift).unwrap(), expected);
    }
}
