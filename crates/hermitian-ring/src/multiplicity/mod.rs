//! Zeros with multiplicity: the linear problem under both power decoding and list decoding.
//!
//! Let r_P be the received column at the point P, and t = X − x_P the local parameter there.
//!
//! **Polynomials.** Q = Σ Q_k Z^k, with Q_k in R and |k| ≤ ℓ, has a zero of multiplicity s at (P, r_P) if its
//! coefficient of (Z − r_P)^j vanishes at P to order s − |j|, for every j. Guruswami and Sudan look for such a Q
//! of least weighted degree, max (deg_H Q_k + k·m).
//!
//! **Locators.** Problem 1 of the paper asks for (ψ_k), with ψ₀ = λ₀, such that
//! D_j = Σ C(j, k) (−r_P)^(j−k) ψ_k vanishes at P to order min(|j|, s), of least degree max (deg_H ψ_k − k·m).
//!
//! The two F\[X\]-modules are dual: ψ is in the second exactly if Tr Σ Q_k ψ_k ≡ 0 mod G^s for all Q of the first,
//! and the inverse transpose of a reduced basis of one is a reduced basis of the other. The first has far fewer
//! conditions, C(h + s, h + 1) at a point against nearly s·C(h + ℓ, h). So both are solved as the first, and
//! locators are read off as rows of the dual basis.
//!
//! Two refinements. An erased symbol or a point left out of the code drops conditions on ψ, which adds conditions
//! on Q. And subtracting a codeword that agrees with r on K whole fibres (re-encoding) solves the conditions at
//! those fibres in closed form, by powers of their vanishing polynomial.
//!
//! `docs/fast-solver.md` proves all this. The solver is used through the crates `ipd` and `list-decoding`.
//! Public here is only what those hand out.

mod exponents;
mod layout;
mod probe;
mod size;
mod solved;
mod tables;

use gf::{Rows, Symbol, Update, Vector};
use polymat::{InterpolantBasis, Shift};

pub use exponents::Exponent;
use layout::Layout;
pub use probe::{Probe, Probed};
pub use size::Size;
pub use solved::Solved;
use tables::Tables;

use crate::{Curve, Error, Function};

/// Which of the two dual modules is wanted.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// The polynomials Q of Guruswami and Sudan.
    Polynomial,
    /// The solutions (ψ_k) of the paper's Problem 1.
    Locator,
}

/// A problem without its received word.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    curve: &'a Curve,
    points: &'a [usize],
    degrees: &'a [usize],
    powering: usize,
    multiplicity: usize,
    unknown: Unknown,
}

impl<'a> Shape<'a> {
    /// The problem for words with a column at each of `points` (distinct indices into the curve's points) and a
    /// row for each of `degrees` (m), with the powering degree ℓ and the multiplicity s.
    pub fn new(
        curve: &'a Curve,
        points: &'a [usize],
        degrees: &'a [usize],
        (powering, multiplicity): (usize, usize),
        unknown: Unknown,
    ) -> Self {
        Self { curve, points, degrees, powering, multiplicity, unknown }
    }
}

/// All that can be prepared before the received word is known. It is shared between words and threads.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Plan {
    curve: Curve,
    unknown: Unknown,
    /// The number of rows and of columns of a word.
    word_shape: (usize, usize),
    multiplicity: usize,
    exponents: Vec<Exponent>,
    layout: Layout,
    tables: Tables,
    shift: Shift,
}

impl Plan {
    /// The plan for words whose symbol at (row, position) is missing where `erased` says so.
    ///
    /// # Errors
    /// If the shape is not valid (1 ≤ s ≤ ℓ, some row, distinct points of the curve, degrees below their number),
    /// or its [`Size`] is past the limits.
    pub fn new(shape: Shape<'_>, erased: impl Fn(usize, usize) -> bool) -> Result<Self, Error> {
        shape.size()?.check()?;
        let Shape { curve, points, degrees, powering, multiplicity, unknown } = shape;
        let exponents: Vec<Exponent> = Exponent::all(degrees.len(), powering).collect();
        let layout = Layout::new(shape, &exponents, erased)?;
        let tables = Tables::new(shape, &exponents, &layout);

        let reencoded = curve.rank() * layout.reencoded_xs.len();
        let weights = exponents.iter().flat_map(|k| {
            let base = k.factors().map(|row| degrees[row]).sum::<usize>()
                + reencoded * multiplicity.saturating_sub(k.size());
            (0..curve.rank())
                .map(move |c| (base + curve.monomial_degree(0, unknown.y_power(curve, c))) as i64)
        });
        let shift =
            Shift::weighted(curve.rank() as u32, &weights.collect::<Vec<_>>()).expect("the rank is positive");
        let word_shape = (degrees.len(), points.len());
        Ok(Self { curve: curve.clone(), unknown, word_shape, multiplicity, exponents, layout, tables, shift })
    }

    /// The exponents k of the unknowns Q_k or ψ_k, in the order of [`Solved::row`].
    pub fn exponents(&self) -> &[Exponent] {
        &self.exponents
    }

    /// A reduced basis of the module for the word with these rows. Erased symbols may hold any field element.
    ///
    /// # Panics
    /// If the word has another shape than the plan, or a symbol outside the field.
    pub fn solve(&self, word: &[&[Symbol]]) -> Solved<'_> {
        let (rows, length) = self.word_shape;
        assert!(
            word.len() == rows && word.iter().all(|row| row.len() == length),
            "the word has another shape"
        );
        let (offsets, powers) = self.powers(word);
        let basis = InterpolantBasis::new(&self.layout.conditions, self.values(&powers), &self.shift)
            .expect("the plan has checked the sizes");
        Solved::new(self, basis, offsets)
    }

    /// The re-encoding functions, and a row for each exponent k with (r − their codeword)^k at the open points.
    fn powers(&self, word: &[&[Symbol]]) -> (Vec<Function>, Vector) {
        let (field, Layout { open, reencoded_xs, reencoded_positions, .. }) =
            (self.curve.field(), &self.layout);
        let stride = self.tables.power_stride;
        let mut powers = Vector::zeros(field, self.exponents.len() * stride);
        let mut symbols = vec![1; open.len()];
        powers.write(0, &symbols);

        let mut offsets = Vec::new();
        for (index, row) in word.iter().enumerate() {
            for (symbol, place) in symbols.iter_mut().zip(open) {
                *symbol = place.position.map_or(0, |position| row[position]);
            }
            if !reencoded_xs.is_empty() {
                let known: Vec<Symbol> = reencoded_positions.iter().map(|&position| row[position]).collect();
                let offset =
                    self.curve.interpolate_fibres(reencoded_xs, &known).expect("the fibres are whole");
                let codeword = self.curve.evaluate_at(&offset, open.iter().map(|place| place.point));
                for (symbol, value) in symbols.iter_mut().zip(codeword) {
                    *symbol = field.sub(*symbol, value);
                }
                offsets.push(offset);
            }
            powers.write((1 + index) * stride, &symbols);
        }

        let mut product = Vector::zeros(field, stride);
        for (index, &(a, b)) in self.tables.power_factors.iter().enumerate() {
            let (a, b) = ((&powers, Rows::single(a * stride)), (&powers, Rows::single(b * stride)));
            product.mul_entries(Update::Assign, Rows::single(0), a, b, stride);
            powers.copy_from((1 + word.len() + index) * stride, &product, 0..stride);
        }
        (offsets, powers)
    }

    /// The value of each condition on each generator Y^c·Z^k: C(k, j)·r_P^(k−j) times a coefficient of Y^c at P.
    fn values(&self, powers: &Vector) -> Vector {
        let (field, rank, tables) = (self.curve.field(), self.curve.rank(), &self.tables);
        let stride = self.layout.conditions.stride();
        let len = self.exponents.len() * stride;
        let (mut picked, mut scaled) = (Vector::zeros(field, len), Vector::zeros(field, len));
        let whole = Rows::single(0);
        picked.gather(whole, powers, Rows::listed(0, 1, &tables.power_places), whole);
        scaled.mul_entries(Update::Assign, whole, (&picked, whole), (&tables.binomials, whole), len);

        let mut values = Vector::zeros(field, rank * len);
        for (index, k) in self.exponents.iter().enumerate() {
            let targets = Rows::strided(index * rank * stride, stride, rank);
            let expansions = tables.expansions(self.multiplicity.saturating_sub(k.size()));
            let expansions = (expansions, Rows::strided(0, stride, rank));
            let factors = (&scaled, Rows::strided(index * stride, 0, rank));
            values.mul_entries(Update::Assign, targets, expansions, factors, stride);
        }
        values
    }
}

impl Unknown {
    /// The power of Y in the c-th generator of R over F\[X\].
    ///
    /// For locators, Q is written in the basis Y^(q−1) + 1, Y^(q−2), …, Y, 1. It is dual to 1, Y, …, Y^(q−1)
    /// under the trace, so ψ comes out as ν(ψ).
    fn y_power(self, curve: &Curve, c: usize) -> usize {
        match self {
            Self::Polynomial => c,
            Self::Locator => curve.rank() - 1 - c,
        }
    }
}
