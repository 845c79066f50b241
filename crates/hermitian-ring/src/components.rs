//! R as a free module over F\[X\], with the basis 1, Y, …, Y^(q−1).
//!
//! A function a = Σ aⱼYʲ has the vector of *components* ν(a) = (a₀, …, a_(q−1)), and ν(ab) = ν(a) μ(b) Ξ
//! (Section 7 of the paper). Changing between components and degrees takes linear time.

use gf::{Rows, Vector};
use polymat::{Matrix, Poly};
use smallvec::SmallVec;

use crate::{Curve, Error, Function};

impl Curve {
    /// Ξ, the (2q − 1) × q matrix whose row j is ν(Yʲ).
    pub fn xi(&self) -> Matrix {
        let powers = std::iter::successors(Some(Function::one(self)), |power| Some(power.times_y()));
        self.matrix_of(powers.take(2 * self.rank() - 1))
    }

    /// The matrix with ν of the functions as its rows.
    fn matrix_of(&self, functions: impl Iterator<Item = Function>) -> Matrix {
        let rows: Vec<_> = functions.map(|function| function.nu()).collect();
        Matrix::from_fn(self.field(), rows.len(), self.rank(), |row, column| rows[row][column].clone())
    }
}

impl Function {
    /// The function whose component at Yᶜ has the `len` coefficients at `start` + c · `stride` in `vector`.
    ///
    /// # Panics
    /// If `vector` is too short, or over another field than the curve.
    ///
    /// For the other crates of this workspace: not part of the stable API.
    #[doc(hidden)]
    pub fn from_components(curve: &Curve, vector: &Vector, start: usize, stride: usize, len: usize) -> Self {
        let q = curve.rank();
        assert!(vector.field() == curve.field(), "a vector over {} was used on {curve:?}", vector.field());
        assert!(len <= vector.len(), "components of {len} entries do not fit a vector of {}", vector.len());
        let rows = len + q - 1;
        let mut columns = Vector::zeros(curve.field(), q * rows);
        for j in 0..q {
            columns.copy_from(j * rows + j, vector, start + j * stride..start + j * stride + len);
        }
        if q == 1 {
            return Self::new(curve, columns);
        }
        let mut by_degree = Vector::zeros(curve.field(), q * rows);
        let (targets, sources) = (Rows::strided(0, q, rows), Rows::strided(0, rows, q));
        by_degree.gather(targets, &columns, sources, Rows::strided(0, 1, rows));
        Self::new(curve, by_degree)
    }

    /// The function with the coefficient of XⁱYʲ at iq + j in `grid`, for i below `len`.
    pub(crate) fn from_grid(curve: &Curve, grid: &Vector, len: usize) -> Self {
        let q = curve.rank();
        let rows = len + q - 1;
        let mut padded = Vector::zeros(curve.field(), (rows + q - 1) * q);
        padded.copy_from((q - 1) * q, grid, 0..len * q);
        if q == 1 {
            return Self::new(curve, padded);
        }
        // Column j moves down by j rows: its entry comes from (q − 1 − j)q + j places further on.
        let falling: SmallVec<[u32; 64]> = (1..=q as u32).rev().collect();
        let mut by_degree = Vector::zeros(curve.field(), rows * q);
        let starts = Rows::strided(0, q, rows);
        by_degree.gather(starts, &padded, Rows::listed(0, q - 1, &falling), starts);
        Self::new(curve, by_degree)
    }

    /// The coefficient of XⁱYʲ at iq + j, in whole rows.
    pub(crate) fn grid(&self) -> Vector {
        let (field, q) = (self.curve().field(), self.curve().rank());
        if q == 1 {
            return self.by_degree().clone();
        }
        let rows = self.len().div_ceil(q);
        let mut padded = Vector::zeros(field, (rows + q) * q);
        padded.copy_from(0, self.by_degree(), 0..self.len());
        let mut grid = Vector::zeros(field, rows * q);
        let starts = Rows::strided(0, q, rows);
        grid.gather(starts, &padded, Rows::strided(0, q + 1, q), starts);
        grid
    }

    /// The function a with ν(a) = `components`.
    ///
    /// # Errors
    /// If their number is not the rank, or one is over another field than the curve.
    pub fn from_nu(curve: &Curve, components: &[Poly]) -> Result<Self, Error> {
        let field = curve.field();
        if components.len() != curve.rank() {
            return Err(Error::ComponentCount { expected: curve.rank(), found: components.len() });
        }
        if let Some(component) = components.iter().position(|poly| poly.field() != field) {
            let found = components[component].field().order();
            return Err(Error::WrongField { component, expected: field.order(), found });
        }
        let len = components.iter().filter_map(Poly::degree).max().map_or(0, |degree| degree + 1);
        let mut vector = Vector::zeros(field, curve.rank() * len);
        for (j, component) in components.iter().enumerate() {
            vector.write(j * len, component.coefficients());
        }
        Ok(Self::from_components(curve, &vector, 0, len, len))
    }

    /// A polynomial in X, as a function.
    ///
    /// # Panics
    /// If it is over another field than the curve.
    pub fn from_poly(curve: &Curve, poly: &Poly) -> Self {
        let mut components = vec![Poly::zero(curve.field()); curve.rank()];
        components[0] = poly.clone();
        Self::from_nu(curve, &components).unwrap_or_else(|error| panic!("{error}"))
    }

    /// ν(a), the polynomials in X at 1, Y, …, Y^(q−1).
    pub fn nu(&self) -> Vec<Poly> {
        let (field, q) = (self.curve().field(), self.curve().rank());
        let by_degree = self.by_degree().to_symbols();
        let component = |j| by_degree.iter().copied().skip(j * (q + 1)).step_by(q).collect::<Vec<_>>();
        (0..q).map(|j| Poly::new(field, &component(j)).expect("the symbols are in the field")).collect()
    }

    /// μ(b), the q × (2q − 1) matrix whose row j is ν(b) moved j places to the right.
    pub fn mu(&self) -> Matrix {
        let (field, q) = (self.curve().field(), self.curve().rank());
        let components = self.nu();
        Matrix::from_fn(field, q, 2 * q - 1, |row, column| {
            let component = column.checked_sub(row).and_then(|j| components.get(j));
            component.cloned().unwrap_or_else(|| Poly::zero(field))
        })
    }

    /// μ(b) Ξ, the q × q matrix of multiplication by b. Its row j is ν(Yʲb).
    pub fn multiplication_matrix(&self) -> Matrix {
        let multiples = std::iter::successors(Some(self.clone()), |multiple| Some(multiple.times_y()));
        self.curve().matrix_of(multiples.take(self.curve().rank()))
    }

    /// The remainder modulo a polynomial in X: each component is reduced.
    ///
    /// # Panics
    /// If `modulus` is zero, or over another field than the curve.
    pub fn rem_poly(&self, modulus: &Poly) -> Self {
        let remainder =
            |component: &Poly| component.div_rem(modulus).unwrap_or_else(|error| panic!("{error}")).1;
        let remainders: Vec<_> = self.nu().iter().map(remainder).collect();
        Self::from_nu(self.curve(), &remainders).expect("the remainders have the shape of the components")
    }
}
