//! Adding a monomial multiple of one function to another, in place and only from some degree upwards.

use gf::{Rows, Symbol, Update, Vector};
use hermitian_ring::Curve;

/// A coefficient Q_k.
#[derive(Clone)]
pub(super) struct Coefficient {
    pub by_degree: Vector,
    /// The entries from here on are zero.
    pub len: usize,
}

/// A term c·XⁱYʲ, as a factor.
///
/// It adds its degree to that of each monomial. A monomial whose power of Y is q − j or more also *carries*: as
/// Y^q = X^(q+1) − Y, its multiple has a second term, q² − 1 degrees lower.
pub(super) struct Term<'a> {
    factor: Symbol,
    degree: usize,
    rank: usize,
    /// By degree modulo q: c where a monomial carries, and 0 elsewhere. `None` if no carry is above the floor.
    carries: Option<&'a Vector>,
}

impl<'a> Term<'a> {
    /// The term, for coefficients with at most `window` entries from the floor upwards.
    pub fn new(
        curve: &Curve,
        factor: Symbol,
        degree: usize,
        y_power: usize,
        window: usize,
        carries: &'a mut Vector,
    ) -> Self {
        let rank = curve.rank();
        if y_power == 0 || window < rank * rank {
            return Self { factor, degree, rank, carries: None };
        }
        carries.resize(window + rank);
        for column in 0..rank {
            carries.set(column, if column + y_power < rank { 0 } else { factor });
        }
        let mut filled = rank;
        while filled < carries.len() {
            carries.copy_within(filled, 0..filled.min(carries.len() - filled));
            filled *= 2;
        }
        Self { factor, degree, rank, carries: Some(carries) }
    }

    /// Adds the multiple of `source` to `target`, but for the terms of a degree below `low` + the term's degree.
    pub fn add_multiple(&self, target: &mut Coefficient, source: &Coefficient, low: usize) {
        if source.len <= low {
            return;
        }
        target.by_degree.add_scaled(low + self.degree, self.factor, &source.by_degree, low..source.len);
        target.len = target.len.max(source.len + self.degree);
        let drop = self.rank * self.rank - 1;
        let first = if low == 0 { drop.saturating_sub(self.degree) } else { low + drop };
        if let Some(carries) = self.carries.filter(|_| first < source.len) {
            target.by_degree.mul_entries(
                Update::Subtract,
                Rows::single(first + self.degree - drop),
                (&source.by_degree, Rows::single(first)),
                (carries, Rows::single(first % self.rank)),
                source.len - first,
            );
        }
    }
}
