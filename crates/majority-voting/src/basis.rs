//! A Gröbner basis of the module of a received row r, and the two moves that keep it one.
//!
//! The module consists of the a·z + b with a and b in R such that a(P)·r_P + b(P) = 0 at every point P that is not
//! erased. At the *weight* s, the degree of a·z + b is the larger of deg_H a + s and deg_H b, and a·z leads in a
//! tie. Over F\[X\] the module has rank 2q, and a Gröbner basis has two elements for each residue modulo q:
//!
//! - a *locator*, led by a·z, with deg_H a in that residue;
//! - a *reducer*, led by b, with deg_H b in that residue.
//!
//! Functions are stored by deg_H, so a product with Xⁱ is an offset of iq. Each move takes O(qn) multiply-adds.

use std::borrow::Borrow;
use std::mem;
use std::ops::Range;

use gf::{Rows, Symbol, Update, Vector};
use hermitian_ring::{Curve, Function};

/// A Gröbner basis at one weight.
pub(crate) struct Basis<'a> {
    curve: &'a Curve,
    weight: usize,
    locators: Vec<Element>,
    reducers: Vec<Reducer>,
    /// The number of monomials below the locators' a. See [`footprint`](Self::footprint).
    footprint: usize,
    /// The a and the b of all elements, `stride` apart.
    a: Vector,
    b: Vector,
    stride: usize,
    /// The factor of each term of a in a substitution.
    factors: Vector,
}

/// Where an element is stored.
#[derive(Clone, Copy)]
struct Element {
    start: usize,
    /// deg_H a + 1, or 0 if a is zero.
    a_len: usize,
}

#[derive(Clone, Copy)]
struct Reducer {
    element: Element,
    /// deg_H b.
    degree: usize,
}

/// What one locator says about the coefficient of the message at the current weight.
#[derive(Clone, Copy)]
pub(crate) struct Ballot {
    /// The coefficient whose substitution lets the locator stay as it is at the next weight.
    pub coefficient: Symbol,
    /// By how much the footprint grows if another coefficient is substituted.
    pub votes: usize,
}

impl<'a> Basis<'a> {
    /// The basis of these pairs (a, b): first the q reducers, then the q locators, each by rising residue.
    ///
    /// No element may have a degree above `max_degree` at this `weight`.
    pub fn new(
        curve: &'a Curve,
        weight: usize,
        max_degree: usize,
        pairs: impl Iterator<Item = (impl Borrow<Function>, impl Borrow<Function>)>,
    ) -> Self {
        let (field, rank) = (curve.field(), curve.rank());
        let stride = (max_degree + 1).next_multiple_of(Vector::lanes(field));
        let mut basis = Self {
            curve,
            weight,
            locators: Vec::with_capacity(rank),
            reducers: Vec::with_capacity(rank),
            footprint: 0,
            a: Vector::zeros(field, 2 * rank * stride),
            b: Vector::zeros(field, 2 * rank * stride),
            stride,
            factors: Vector::zeros(field, 0),
        };
        for (index, (a, b)) in pairs.enumerate() {
            let (a, b) = (a.borrow().by_degree(), b.borrow().by_degree());
            let element = Element { start: index * stride, a_len: a.len() };
            basis.a.copy_from(element.start, a, 0..a.len());
            basis.b.copy_from(element.start, b, 0..b.len());
            if index < rank {
                basis.reducers.push(Reducer { element, degree: b.len() - 1 });
            } else {
                basis.locators.push(element);
                basis.footprint += (a.len() - 1 - curve.monomial_degree(0, index - rank)) / rank;
            }
        }
        basis
    }

    /// The weight s of z.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// The number of monomials that lead no a of an element led by a·z.
    ///
    /// If f has a degree of at most s and differs from r at t points, this is at most t: the module then contains
    /// a·(z − f) for every a that vanishes at those points.
    pub fn footprint(&self) -> usize {
        self.footprint
    }

    /// The least deg_H a of a locator.
    pub fn least_degree(&self) -> usize {
        self.least_locator().a_len - 1
    }

    /// The (a, b) of the locator of least degree.
    pub fn least_pair(&self) -> (Function, Function) {
        let Element { start, a_len } = self.least_locator();
        let b = self.function(&self.b, start..start + a_len + self.weight);
        (self.function(&self.a, start..start + a_len), b)
    }

    /// The ballot of each locator.
    pub fn ballots(&self) -> impl Iterator<Item = Ballot> {
        let (field, rank) = (self.curve.field(), self.curve.rank());
        self.locators.iter().map(move |&Element { start, a_len }| {
            let degree = a_len - 1 + self.weight;
            let ratio = field.div(self.b.get(start + degree), self.a.get(start + a_len - 1));
            let votes = self.reducers[degree % rank].degree.saturating_sub(degree) / rank;
            Ballot { coefficient: field.neg(ratio), votes }
        })
    }

    /// Replaces z by z + `coefficient` · φ, where φ is the monomial of degree s, which must exist.
    ///
    /// The result is a basis for the row r − `coefficient` · φ, with the same leading terms.
    pub fn substitute(&mut self, coefficient: Symbol) {
        let (rank, weight) = (self.curve.rank(), self.weight);
        let elements = self.locators.iter().chain(self.reducers.iter().map(|reducer| &reducer.element));
        let len = elements.clone().fold(0, |len, element| element.a_len.max(len));
        for &Element { start, a_len } in elements {
            self.b.add_scaled(start + weight, coefficient, &self.a, start..start + a_len);
        }

        // Where the powers of Y in φ and in a term of a add up to q or more, Y^q = X^(q+1) − Y leaves a second term,
        // whose degree is lower by q² − 1. The first such term of a is Y^(q−j).
        let j = weight % rank;
        let first = (rank - j) * (rank + 1);
        if j > 0 && first < len {
            self.repeat_factors(coefficient, j, len - first);
            let rows = |start| Rows::strided(start, self.stride, 2 * rank);
            self.b.mul_entries(
                Update::Subtract,
                rows(first + weight + 1 - rank * rank),
                (&self.factors, Rows::strided(0, 0, 2 * rank)),
                (&self.a, rows(first)),
                len - first,
            );
        }
    }

    /// Lowers the weight by one. It must be positive.
    ///
    /// A locator whose b reaches its degree is then led by b, like the reducer of that residue. The lower of the
    /// two cancels the leading term of the higher, which becomes the locator.
    pub fn lower(&mut self) {
        let (field, rank) = (self.curve.field(), self.curve.rank());
        for locator in &mut self.locators {
            let degree = locator.a_len - 1 + self.weight;
            if self.b.get(locator.start + degree) == 0 {
                continue;
            }
            let reducer = &mut self.reducers[degree % rank];
            let (offset, highest) = (degree.abs_diff(reducer.degree), degree.max(reducer.degree));
            if degree < reducer.degree {
                let raised = Element { start: reducer.element.start, a_len: locator.a_len + offset };
                *reducer = Reducer { element: mem::replace(locator, raised), degree };
                self.footprint += offset / rank;
            }
            let Reducer { element: Element { start, a_len }, degree } = *reducer;
            let factor =
                field.neg(field.div(self.b.get(locator.start + highest), self.b.get(start + degree)));
            self.a.add_scaled_within(locator.start + offset, factor, start..start + a_len);
            self.b.add_scaled_within(locator.start + offset, factor, start..start + degree + 1);
        }
        self.weight -= 1;
    }

    fn least_locator(&self) -> Element {
        *self.locators.iter().min_by_key(|locator| locator.a_len).expect("the rank is positive")
    }

    /// Fills `len` factors with runs of q entries: `count` times `factor`, then zeros.
    fn repeat_factors(&mut self, factor: Symbol, count: usize, len: usize) {
        let mut filled = self.curve.rank();
        self.factors.resize(self.stride.max(filled));
        (0..filled).for_each(|at| self.factors.set(at, if at < count { factor } else { 0 }));
        while filled < len {
            self.factors.copy_within(filled, 0..filled.min(len - filled));
            filled *= 2;
        }
    }

    fn function(&self, source: &Vector, range: Range<usize>) -> Function {
        let mut symbols = vec![0; range.len()];
        source.read(range.start, &mut symbols);
        function_by_degree(self.curve, symbols)
    }
}

/// The function whose coefficients stand at the degrees of their monomials.
pub(crate) fn function_by_degree(curve: &Curve, mut symbols: Vec<Symbol>) -> Function {
    let (mut degrees, gaps_end) = (0.., 2 * curve.genus());
    symbols.retain(|_| degrees.next().is_some_and(|s| s >= gaps_end || curve.monomial(s).is_some()));
    Function::from_coefficients(curve, &symbols).expect("the symbols are in the field")
}
