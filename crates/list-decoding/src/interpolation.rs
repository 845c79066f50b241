//! The interpolation step: a least polynomial Q in R\[Z\] with a zero of multiplicity s at each (P, r_P).
//!
//! These polynomials are a module of rank q(ℓ + 1) over F\[X\], and Q is the lowest row of its reduced basis: see
//! [`hermitian_ring::multiplicity`]. Among monomials of equal weighted degree, the higher power of Z counts as
//! larger, which fixes Q up to a constant.

use codes::Code;
use gf::Symbol;
use hermitian_ring::Function;
use hermitian_ring::multiplicity::Plan;

use crate::Error;
use crate::parameters::Parameters;

/// What is prepared for the rows of one degree and one pattern of erasures.
#[derive(Clone, Debug)]
pub(crate) struct Interpolation {
    plan: Plan,
}

/// The least Q for a row from which a codeword may have been subtracted.
pub(crate) struct Interpolant {
    /// Q₀, …, Q_ℓ.
    pub coefficients: Vec<Function>,
    /// The function of that codeword, which is to be added to the roots.
    pub offset: Option<Function>,
}

impl Interpolation {
    pub fn new(
        code: &Code,
        degree: usize,
        parameters: Parameters,
        is_erased: impl Fn(usize) -> bool,
    ) -> Result<Self, Error> {
        let plan = Plan::new(parameters.shape(code, &degree), |_, position| is_erased(position));
        Ok(Self { plan: plan.map_err(|cause| parameters.too_large(cause))? })
    }

    pub fn least(&self, received: &[Symbol]) -> Interpolant {
        let solved = self.plan.solve(&[received]);
        let lowest = (0..solved.rows()).min_by_key(|&row| solved.degree(row)).expect("the rank is positive");
        let coefficients = solved.row(lowest, self.plan.exponents().len());
        Interpolant { coefficients, offset: solved.offset(0).cloned() }
    }
}
