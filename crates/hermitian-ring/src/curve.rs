//! The curve, its points and its monomials.
//!
//! The Hermitian curve Y^q + Y = X^(q+1) over GF(q²) has genus g = q(q − 1)/2, one point P∞ at infinity and
//! n = q³ affine points: the trace y^q + y and the norm x^(q+1) both map onto GF(q), so q points lie over each x.
//! The monomials XⁱYʲ with j < q are a basis of its ring R. Their pole orders at P∞, deg_H = iq + j(q + 1), are
//! distinct, and miss only the g gaps.

use std::fmt;

use gf::{Field, Symbol, Vector};
use once_cell::race::OnceBox;
use polymat::Fft;

use crate::fibres::Fibres;
use crate::interpolation::NewtonBasis;
use crate::tabulated::Tabulated;
use crate::{Error, Function};

/// An affine point of a [`Curve`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    x: Symbol,
    y: Symbol,
}

impl Point {
    /// The x-coordinate.
    #[inline]
    pub fn x(self) -> Symbol {
        self.x
    }

    /// The y-coordinate. It is 0 on the line.
    #[inline]
    pub fn y(self) -> Symbol {
        self.y
    }
}

/// The Hermitian curve Y^q + Y = X^(q+1) over GF(q²), or the affine line Y = 0 over any field.
///
/// Like a field, a curve is built once in a process and kept, with the tables that evaluation and interpolation add
/// on first use. Every function holds a clone, which is why clones count no references that threads would fight over.
#[derive(Clone)]
pub struct Curve(&'static Shared);

struct Shared {
    field: Field,
    rank: usize,
    points: Vec<Point>,
    tables: Tables,
    /// The curve that this process built next.
    next: OnceBox<Shared>,
}

/// What a curve computes once, when it is first needed.
///
/// No thread waits for another here: those that need a table at the same time each build it, and one copy is kept.
/// A process that is forked while a thread builds one would otherwise wait for a thread that it does not have.
#[derive(Default)]
pub(crate) struct Tables {
    pub fft: OnceBox<Fft>,
    pub fibres: OnceBox<Fibres>,
    pub newton: OnceBox<NewtonBasis>,
    pub powers: OnceBox<Vector>,
    pub powers_by_x: OnceBox<Vector>,
    pub tabulated: OnceBox<Tabulated>,
    pub carries: OnceBox<Vector>,
}

impl Curve {
    /// The largest q of a Hermitian curve.
    pub const MAX_Q: u32 = 64;

    /// The Hermitian curve over GF(`q`²).
    ///
    /// # Errors
    /// If `q` is above [`MAX_Q`](Self::MAX_Q), or is not a prime power; or if [`Field::new`] finds no kernel.
    pub fn hermitian(q: u32) -> Result<Self, Error> {
        if q > Self::MAX_Q {
            return Err(Error::CurveTooLarge(q));
        }
        match Field::new(q * q) {
            Err(gf::Error::NotPrimePower(_)) => Err(Error::NotPrimePower(q)),
            field => Self::hermitian_over(field?),
        }
    }

    /// The Hermitian curve over `field`, which computes with that field's kernels.
    ///
    /// # Errors
    /// If the order of `field` is not q² for a q up to [`MAX_Q`](Self::MAX_Q).
    pub fn hermitian_over(field: Field) -> Result<Self, Error> {
        let q = field.order().isqrt();
        if q * q != field.order() {
            return Err(Error::OrderNotSquare(field.order()));
        }
        if q > Self::MAX_Q {
            return Err(Error::CurveTooLarge(q));
        }
        let q = q as usize;
        Ok(Self::shared(field, q, || {
            let mut by_trace: Vec<_> = field.symbols().map(|y| (field.add(field.pow(y, q), y), y)).collect();
            by_trace.sort_unstable();
            let mut points = Vec::with_capacity(q * q * q);
            for x in field.symbols() {
                let norm = field.pow(x, q + 1);
                let first = by_trace.partition_point(|&(trace, _)| trace < norm);
                points.extend(by_trace[first..][..q].iter().map(|&(_, y)| Point { x, y }));
            }
            points
        }))
    }

    /// The affine line over `field`, whose ring is F\[X\] and whose codes are the Reed–Solomon codes.
    pub fn line(field: Field) -> Self {
        Self::shared(field, 1, || field.symbols().map(|x| Point { x, y: 0 }).collect())
    }

    /// Finds the curve in the list of all that were built, or appends it. Like the [`Tables`], the list has no lock.
    fn shared(field: Field, rank: usize, points: impl Fn() -> Vec<Point>) -> Self {
        static FIRST: OnceBox<Shared> = OnceBox::new();
        let key = |field: Field, rank| (field, field.kernel(), rank);
        let build =
            || Shared { field, rank, points: points(), tables: Tables::default(), next: OnceBox::new() };
        let mut place = &FIRST;
        loop {
            // Another thread may fill the last place first, and with another curve.
            let curve = place.get_or_init(|| build().into());
            if key(curve.field, curve.rank) == key(field, rank) {
                return Self(curve);
            }
            place = &curve.next;
        }
    }

    /// The field of constants.
    #[inline]
    pub fn field(&self) -> Field {
        self.0.field
    }

    /// The rank of R over F\[X\]: q, or 1 on the line. It is also deg_H X, and the number of points in a fibre.
    #[inline]
    pub fn rank(&self) -> usize {
        self.0.rank
    }

    /// The genus g.
    #[inline]
    pub fn genus(&self) -> usize {
        self.rank() * (self.rank() - 1) / 2
    }

    /// The n affine points, sorted by x and then by y. The fibre over x starts at x · [`rank`](Self::rank).
    #[inline]
    pub fn points(&self) -> &[Point] {
        &self.0.points
    }

    /// The exponents (i, j) of the monomial XⁱYʲ with this deg_H and j below the rank, or `None` at a gap.
    #[inline]
    pub fn monomial(&self, degree: usize) -> Option<(usize, usize)> {
        let j = degree % self.rank();
        Some(((degree / self.rank()).checked_sub(j)?, j))
    }

    /// deg_H XⁱYʲ = iq + j(q + 1). On the line, where Y is zero, only j = 0 has a meaning.
    ///
    /// # Panics
    /// If the degree does not fit a `usize`.
    #[inline]
    pub fn monomial_degree(&self, i: usize, j: usize) -> usize {
        let degree = || i.checked_add(j)?.checked_mul(self.rank())?.checked_add(j);
        degree().expect("the degree of the monomial overflows")
    }

    /// The exponents (i, j) of the monomial basis of L(`max_degree` · P∞), by rising deg_H.
    pub fn monomials(&self, max_degree: usize) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
        (0..=max_degree).filter_map(|degree| self.monomial(degree))
    }

    /// The dimension of L(`max_degree` · P∞). From 2g − 1 on, it is `max_degree` + 1 − g.
    pub fn dimension(&self, max_degree: usize) -> usize {
        let (row, column) = (max_degree / self.rank(), max_degree % self.rank());
        if row + 1 >= self.rank() {
            (max_degree - self.genus()).saturating_add(1)
        } else {
            row * (row + 1) / 2 + column.min(row) + 1
        }
    }

    /// G = X^|F| − X, which has a simple zero at every affine point. Its deg_H is n.
    pub fn vanishing(&self) -> Function {
        &Function::monomial(self, self.fibre_count(), 0) - &Function::monomial(self, 1, 0)
    }

    /// The number of fibres, which is the order of the field.
    pub(crate) fn fibre_count(&self) -> usize {
        self.field().order() as usize
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.0.tables
    }

    /// The transform over the field, with the tables that it has built.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn fft(&self) -> &Fft {
        self.tables().fft.get_or_init(|| Fft::new(self.field()).into())
    }

    #[track_caller]
    pub(crate) fn assert_owns(&self, function: &Function) {
        assert!(self == function.curve(), "a function on {:?} was used on {self:?}", function.curve());
    }
}

impl PartialEq for Curve {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field() && self.rank() == other.rank()
    }
}

impl Eq for Curve {}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rank() {
            1 => write!(f, "the line over {}", self.field()),
            q => write!(f, "Y^{q} + Y = X^{} over {}", q + 1, self.field()),
        }
    }
}

/// A forked child finds a curve half built in the same way, and must not wait for it.
#[test]
fn a_curve_can_be_had_while_it_is_being_built() {
    let field = Field::new(241).unwrap();
    let (inner, other) = (std::cell::OnceCell::new(), Field::new(239).unwrap());
    let outer = Curve::shared(field, 1, || {
        assert_eq!(Curve::line(other).points().len(), 239);
        inner.get_or_init(|| Curve::line(field)).points().to_vec()
    });
    assert!(std::ptr::eq(outer.0, inner.get().unwrap().0));
}
