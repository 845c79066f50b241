//! What can go wrong when polynomials and matrices are built or reduced.

use gf::{Field, Symbol};

/// An error of this crate. Places count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coefficient is not an element of the field.
    #[error("the coefficient {symbol} of X^{degree} is outside {field}")]
    Coefficient {
        /// The coefficient.
        symbol: Symbol,
        /// The power of X that it belongs to.
        degree: usize,
        /// The field of the polynomial.
        field: Field,
    },
    /// The coefficients of a polynomial are asked for as elements of another field.
    #[error("a polynomial over {expected} has no coefficients in {found}")]
    ElementField {
        /// The field that was asked for.
        found: Field,
        /// The field of the polynomial.
        expected: Field,
    },
    /// An entry of a matrix is over another field than the matrix.
    #[error("the entry in row {row}, column {column} is over {found}, but the matrix is over {expected}")]
    EntryField {
        /// The row of the entry.
        row: usize,
        /// The column of the entry.
        column: usize,
        /// The field of the entry.
        found: Field,
        /// The field of the matrix.
        expected: Field,
    },
    /// The rows of a matrix differ in length.
    #[error("row {row} has {found} entries, but row 0 has {expected}")]
    RowLength {
        /// The first row that differs.
        row: usize,
        /// Its length.
        found: usize,
        /// The length of row 0.
        expected: usize,
    },
    /// A shift does not fit the rows that it is to measure.
    #[error("the shift has {found} weights, but the rows that it measures have {expected} entries")]
    ShiftLength {
        /// The number of weights.
        found: usize,
        /// The length of the rows.
        expected: usize,
    },
    /// A shift gives X the weight 0.
    #[error("the weight of X must be at least 1")]
    ZeroWeight,
    /// An approximant problem does not have one order for each column.
    #[error("there are {found} orders, but the matrix has {expected} columns")]
    OrderCount {
        /// The number of orders.
        found: usize,
        /// The number of columns.
        expected: usize,
    },
    /// A point of an interpolation problem is not an element of the field.
    #[error("the point {point} is outside {field}")]
    PointOutsideField {
        /// The point.
        point: Symbol,
        /// The field.
        field: Field,
    },
    /// An interpolation problem has more than [`Conditions::MAX_LEN`](crate::Conditions::MAX_LEN) conditions.
    #[error("{count} conditions are above the limit of {}", crate::Conditions::MAX_LEN)]
    TooManyConditions {
        /// The sum of the orders.
        count: usize,
    },
    /// The values of an interpolation problem do not fit its conditions and its shift.
    #[error("the values must be {rows} rows, at least one, of {stride} entries over {field}")]
    Values {
        /// The number of weights.
        rows: usize,
        /// The stride of the conditions.
        stride: usize,
        /// The field of the conditions.
        field: Field,
    },
    /// The weights are too large for an interpolation problem.
    #[error(
        "the shifted degrees could reach {degree}, which times the {rows} rows is above the limit of 2^60"
    )]
    WeightTooLarge {
        /// The bound on the size of a shifted degree.
        degree: u128,
        /// The number of rows.
        rows: usize,
    },
    /// The divisor is the zero polynomial.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// A computation is refused because of its size.
    #[error("this needs room for about {symbols} symbols, which is above the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The estimate.
        symbols: u128,
        /// The limit.
        limit: u128,
    },
}
