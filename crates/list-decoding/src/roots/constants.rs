//! The roots in the field of a short polynomial, with their multiplicities.
//!
//! Along a branch, nearly every initial polynomial is a power of a linear one, whose root is read off. The others,
//! of which a word has at most ℓ, are searched through the field in O(ℓ·|F|) operations.

use gf::{Field, Symbol};
use smallvec::SmallVec;

/// Coefficients, the constant one first. The last is not zero.
pub(super) type Polynomial = SmallVec<[Symbol; 12]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Root {
    pub value: Symbol,
    pub multiplicity: usize,
}

pub(super) fn roots(field: Field, mut polynomial: Polynomial) -> SmallVec<[Root; 2]> {
    let mut roots = SmallVec::new();
    if let [constant, leading] = polynomial[..] {
        roots.push(Root { value: field.neg(field.div(constant, leading)), multiplicity: 1 });
        return roots;
    }
    let mut untried = field.symbols();
    while polynomial.len() > 1 {
        let is_root = |&value: &Symbol| evaluate(field, &polynomial, value) == 0;
        let guess = Some(root_of_power(field, &polynomial)).filter(is_root);
        let Some(value) = guess.or_else(|| untried.find(is_root)) else { break };
        let mut multiplicity = 0;
        while evaluate(field, &polynomial, value) == 0 {
            divide(field, &mut polynomial, value);
            multiplicity += 1;
        }
        roots.push(Root { value, multiplicity });
    }
    roots
}

/// The c for which the polynomial is a constant times (z − c)^μ, if there is one; otherwise any element.
///
/// With μ = u·pᵃ and u prime to the characteristic p, that power is z^μ − u·c^(pᵃ)·z^(μ − pᵃ) + ⋯.
fn root_of_power(field: Field, polynomial: &[Symbol]) -> Symbol {
    let (degree, characteristic) = (polynomial.len() - 1, field.characteristic() as usize);
    let (mut cofactor, mut frobenius) = (degree, 0);
    while cofactor.is_multiple_of(characteristic) {
        (cofactor, frobenius) = (cofactor / characteristic, frobenius + 1);
    }
    let leading = field.mul(polynomial[degree], field.integer(cofactor as i64));
    let power = field.neg(field.div(polynomial[degree - degree / cofactor], leading));
    (0..frobenius).fold(power, |power, _| field.pow(power, field.order() as usize / characteristic))
}

fn evaluate(field: Field, polynomial: &[Symbol], at: Symbol) -> Symbol {
    polynomial.iter().rfold(0, |value, &coefficient| field.add(field.mul(value, at), coefficient))
}

/// Divides by z − `root`.
fn divide(field: Field, polynomial: &mut Polynomial, root: Symbol) {
    for k in (1..polynomial.len() - 1).rev() {
        polynomial[k] = field.add(polynomial[k], field.mul(root, polynomial[k + 1]));
    }
    polynomial.remove(0);
}
