//! The radii of a code. Fractions cross as text, which has no limit on their size.

use hermitian::{Parameters, list_decoding, majority_voting, radius};
use pyo3::prelude::*;

use crate::code::Code;
use crate::error::refused;

#[pyclass(frozen, module = "hermitian._native")]
pub struct Radii(Code);

#[pymethods]
impl Radii {
    #[new]
    fn new(code: &Code) -> Self {
        Self(Code(code.0.clone()))
    }

    fn t_new(&self, ell: usize, s: usize) -> PyResult<String> {
        Ok(radius::t_new(&self.0.0, parameters(ell, s)?).to_string())
    }

    fn tau_max(&self, ell: usize, s: usize) -> PyResult<String> {
        Ok(radius::tau_max(&self.0.0, parameters(ell, s)?).to_string())
    }

    fn delta(&self, ell: usize, s: usize, tau: usize) -> PyResult<String> {
        Ok(radius::delta(&self.0.0, parameters(ell, s)?, tau).to_string())
    }

    fn kampf(&self) -> String {
        radius::kampf(&self.0.0).to_string()
    }

    fn asymptotic(&self) -> usize {
        radius::asymptotic(&self.0.0)
    }

    fn rivals(&self, errors: usize) -> f64 {
        radius::rivals(&self.0.0, errors)
    }

    fn attained(&self, py: Python<'_>, ell: usize, s: usize) -> PyResult<usize> {
        self.0.run(py, move |code, _| radius::attained(code, parameters(ell, s)?).map_err(refused))
    }

    fn failure_probability(&self, py: Python<'_>, ell: usize, s: usize, errors: usize) -> PyResult<f64> {
        self.0.run(py, move |code, _| {
            radius::failure_probability(code, parameters(ell, s)?, errors).map_err(refused)
        })
    }

    fn guruswami_sudan(&self, py: Python<'_>, ell: usize, s: usize) -> PyResult<usize> {
        self.0.run(py, move |code, _| list_decoding::guaranteed_radius(code, ell, s).map_err(refused))
    }

    fn order_bound(&self, py: Python<'_>, row: usize) -> PyResult<usize> {
        self.0.run(py, move |code, _| Ok(majority_voting::order_bound(code, row)))
    }

    fn cheapest(&self, py: Python<'_>, errors: usize) -> PyResult<(usize, usize)> {
        let found = self.0.run(py, move |code, _| Parameters::cheapest(code, errors).map_err(refused))?;
        Ok((found.powering(), found.multiplicity()))
    }
}

fn parameters(ell: usize, s: usize) -> PyResult<Parameters> {
    Parameters::new(ell, s).map_err(refused)
}
