//! Evaluation and interpolation in Y, on the q points over one x.
//!
//! The y-coordinates over x are the roots of Y^q + Y − x^(q+1). They depend only on the norm of x, so the fibres
//! fall into q classes, each with one q × q Vandermonde matrix. Its inverse is explicit: the Lagrange polynomial
//! of the root y is (Y − y)^(q−1) + 1 = 1 + Σ y^(q−1−j) Yʲ. The tables hold O(n) entries, and a fibre takes q²
//! operations, in one matrix product for each class.

use gf::{Factors, Rows, Symbol, Update, Vector};

use crate::Curve;

/// The classes of fibres of a Hermitian curve, and their matrices.
pub(crate) struct Fibres {
    rank: usize,
    /// The xs of each class, in rising order.
    classes: Vec<Vec<u32>>,
    /// The class of each x.
    class_of: Vec<usize>,
    /// Row j of a class holds yʲ for each point of the fibre.
    vandermonde: Vector,
    /// Row u of a class holds the Lagrange polynomial of point u of the fibre.
    lagrange: Vector,
}

/// A row of q entries for each fibre: entry j of row k stands at k · `per_fibre` + j · `per_entry`.
pub(crate) struct FibreRows {
    pub entries: Vector,
    pub per_fibre: usize,
    pub per_entry: usize,
}

impl Curve {
    pub(crate) fn fibres(&self) -> &Fibres {
        self.tables().fibres.get_or_init(|| Fibres::new(self).into())
    }
}

impl Fibres {
    fn new(curve: &Curve) -> Self {
        let (field, q) = (curve.field(), curve.rank());
        let (mut vandermonde, mut lagrange) = (Vec::new(), Vec::new());
        let mut by_first_y = vec![None; curve.fibre_count()];
        let classify = |fibre: &[crate::Point]| {
            *by_first_y[usize::from(fibre[0].y())].get_or_insert_with(|| {
                for (row, column) in itertools::iproduct!(0..q, 0..q) {
                    vandermonde.push(field.pow(fibre[column].y(), row));
                    lagrange.push(field.add(field.pow(fibre[row].y(), q - 1 - column), (column == 0).into()));
                }
                vandermonde.len() / (q * q) - 1
            })
        };
        let class_of: Vec<_> = curve.points().chunks(q).map(classify).collect();
        Self {
            rank: q,
            classes: places_by_class(q, class_of.iter().copied()),
            class_of,
            vandermonde: Vector::from_symbols(field, &vandermonde),
            lagrange: Vector::from_symbols(field, &lagrange),
        }
    }

    /// Writes the values at all points from `at` on, given the values of the components at each x.
    pub fn evaluate(&self, components: &FibreRows, values: &mut Vector, at: usize) {
        self.multiply(components, self.classes.iter().map(Vec::as_slice), &self.vandermonde, values, at);
    }

    /// Turns the values on the fibre over each of `xs` into the values of the q components at that x.
    ///
    /// `is_initial` says that the xs are 0, 1, 2, ….
    pub fn interpolate(&self, xs: &[Symbol], is_initial: bool, values: Vector) -> Vector {
        if is_initial {
            return self.interpolate_all(values);
        }
        let classes = places_by_class(self.rank, xs.iter().map(|&x| self.class_of[usize::from(x)]));
        self.interpolate_classes(&classes, values)
    }

    /// [`interpolate`](Self::interpolate) for the xs 0, 1, 2, …, as far as there are values.
    pub fn interpolate_all(&self, values: Vector) -> Vector {
        self.interpolate_classes(&self.classes, values)
    }

    fn interpolate_classes(&self, classes: &[Vec<u32>], values: Vector) -> Vector {
        let (mut components, count) = (Vector::zeros(values.field(), values.len()), values.len() / self.rank);
        let values = FibreRows { entries: values, per_fibre: self.rank, per_entry: 1 };
        let given = classes.iter().map(|class| &class[..class.partition_point(|&k| (k as usize) < count)]);
        self.multiply(&values, given, &self.lagrange, &mut components, 0);
        components
    }

    /// Multiplies the rows that each class lists by the matrix of that class.
    fn multiply<'a>(
        &self,
        rows: &FibreRows,
        classes: impl Iterator<Item = &'a [u32]>,
        matrices: &Vector,
        target: &mut Vector,
        at: usize,
    ) {
        let q = self.rank;
        let mut picked = Vector::zeros(target.field(), (q + 1) * q);
        for (class, places) in classes.enumerate().filter(|(_, places)| !places.is_empty()) {
            let (entries, fibres) =
                (Rows::strided(0, rows.per_entry, q), Rows::listed(0, rows.per_fibre, places));
            picked.gather(Rows::strided(0, q, places.len()), &rows.entries, entries, fibres);
            let matrix = (matrices, Rows::strided(class * q * q, q, q));
            target.mul_matrix(
                Update::Assign,
                Rows::listed(at, q, places),
                Factors::new(&picked, 0, q, 1),
                matrix,
                q,
            );
        }
    }
}

/// For each of `count` classes, the places where `classes` names it.
fn places_by_class(count: usize, classes: impl Iterator<Item = usize>) -> Vec<Vec<u32>> {
    let mut places = vec![Vec::new(); count];
    for (place, class) in (0..).zip(classes) {
        places[class].push(place);
    }
    places
}
