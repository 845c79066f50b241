//! Vectors of field elements, and the bulk operations on them.

use std::ops::Range;

use crate::{Factors, Field, Rows, Symbol, Update};

/// A vector over a [`Field`], stored in the form that the field's kernels work on.
///
/// A matrix is a vector read through [`Rows`]. Every operation touches exactly the entries that it names, at any
/// position and length; it is fastest where those are multiples of [`Vector::lanes`]. Operations panic on places
/// outside a vector, and on vectors over different fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    field: Field,
    data: Vec<Symbol>,
}

impl Vector {
    /// The zero vector of length `len`.
    pub fn zeros(field: Field, len: usize) -> Self {
        Self { field, data: vec![0; len] }
    }

    /// The vector with these entries.
    pub fn from_symbols(field: Field, symbols: &[Symbol]) -> Self {
        let mut vector = Self::zeros(field, symbols.len());
        vector.write(0, symbols);
        vector
    }

    /// The number of entries that the kernels of `field` handle at once: a power of two.
    pub fn lanes(_field: Field) -> usize {
        32
    }

    /// The bytes that an entry over `field` takes.
    pub fn entry_size(_field: Field) -> usize {
        2
    }

    /// The field of the entries.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.data.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Cuts the vector to `len` entries, or pads it with zeros. It keeps its memory.
    pub fn resize(&mut self, len: usize) {
        self.data.resize(len, 0);
    }

    /// The entry at `at`.
    pub fn get(&self, at: usize) -> Symbol {
        self.data[at]
    }

    /// Sets the entry at `at`.
    pub fn set(&mut self, at: usize, symbol: Symbol) {
        self.write(at, &[symbol]);
    }

    /// Copies the entries from `at` on into `symbols`.
    pub fn read(&self, at: usize, symbols: &mut [Symbol]) {
        symbols.copy_from_slice(&self.data[at..][..symbols.len()]);
    }

    /// Sets the entries from `at` on.
    pub fn write(&mut self, at: usize, symbols: &[Symbol]) {
        assert!(symbols.iter().all(|&a| self.field.contains(a)), "a symbol is outside {}", self.field);
        self.data[at..][..symbols.len()].copy_from_slice(symbols);
    }

    /// All entries.
    pub fn to_symbols(&self) -> Vec<Symbol> {
        self.data.clone()
    }

    /// Sets the entries in `range` to zero.
    pub fn clear(&mut self, range: Range<usize>) {
        self.data[range].fill(0);
    }

    /// Copies `source[range]` to the entries from `at` on.
    pub fn copy_from(&mut self, at: usize, source: &Self, range: Range<usize>) {
        self.data[at..][..range.len()].copy_from_slice(&source.data[range]);
    }

    /// Copies `self[range]` to the entries from `at` on. The two may overlap.
    pub fn copy_within(&mut self, at: usize, range: Range<usize>) {
        self.data.copy_within(range, at);
    }

    /// Picks and transposes: entry j of target row i becomes the entry `columns`\[i\] of source row j.
    ///
    /// That is, it is read from the sum of the i-th start of `columns` and the j-th start of `sources`.
    pub fn gather(&mut self, targets: Rows<'_>, source: &Self, sources: Rows<'_>, columns: Rows<'_>) {
        assert_eq!(targets.count, columns.count);
        for (target, column) in targets.starts().zip(columns.starts()) {
            for (j, row) in sources.starts().enumerate() {
                self.data[target + j] = source.data[row + column];
            }
        }
    }

    /// Swaps the entries `a` and `b` in each of the rows.
    pub fn swap_columns(&mut self, rows: Rows<'_>, a: usize, b: usize) {
        for row in rows.starts() {
            self.data.swap(row + a, row + b);
        }
    }

    /// The place of the first non-zero entry in `range`.
    pub fn first_nonzero(&self, mut range: Range<usize>) -> Option<usize> {
        range.find(|&at| self.data[at] != 0)
    }

    /// The place of the last non-zero entry in `range`.
    pub fn last_nonzero(&self, mut range: Range<usize>) -> Option<usize> {
        range.rfind(|&at| self.data[at] != 0)
    }

    /// Multiplies the entries in `range` by `factor`.
    pub fn scale(&mut self, range: Range<usize>, factor: Symbol) {
        for entry in &mut self.data[range] {
            *entry = self.field.mul(*entry, factor);
        }
    }

    /// Adds `factor` · `source[range]` to the entries from `at` on.
    pub fn add_scaled(&mut self, at: usize, factor: Symbol, source: &Self, range: Range<usize>) {
        for (i, from) in range.enumerate() {
            self.update(at + i, Update::Add, self.field.mul(factor, source.data[from]));
        }
    }

    /// Adds `factor` · `self[range]` to the entries from `at` on. The two must not overlap.
    pub fn add_scaled_within(&mut self, at: usize, factor: Symbol, range: Range<usize>) {
        for (i, from) in range.enumerate() {
            self.update(at + i, Update::Add, self.field.mul(factor, self.data[from]));
        }
    }

    /// Updates each target row with the entry-by-entry product of a row of `left` and a row of `right`.
    ///
    /// The rows have `len` entries. A stride of 0 uses one row for every target.
    pub fn mul_entries(
        &mut self,
        update: Update,
        targets: Rows<'_>,
        left: (&Self, Rows<'_>),
        right: (&Self, Rows<'_>),
        len: usize,
    ) {
        assert!(targets.count == left.1.count && targets.count == right.1.count);
        for (target, (a, b)) in targets.starts().zip(left.1.starts().zip(right.1.starts())) {
            for i in 0..len {
                self.update(target + i, update, self.field.mul(left.0.data[a + i], right.0.data[b + i]));
            }
        }
    }

    /// The matrix product: updates target row i with Σⱼ factor(i, j) · source row j, on rows of `len` entries.
    pub fn mul_matrix(
        &mut self,
        update: Update,
        targets: Rows<'_>,
        factors: Factors<'_>,
        source: (&Self, Rows<'_>),
        len: usize,
    ) {
        for (i, target) in targets.starts().enumerate() {
            for column in 0..len {
                self.update(target + column, update, source.0.dot(factors, i, source.1, column));
            }
        }
    }

    /// [`mul_matrix`](Self::mul_matrix) with the sources in this vector. They must not overlap the targets.
    pub fn mul_matrix_within(
        &mut self,
        update: Update,
        targets: Rows<'_>,
        factors: Factors<'_>,
        sources: Rows<'_>,
        len: usize,
    ) {
        for (i, target) in targets.starts().enumerate() {
            for column in 0..len {
                self.update(target + column, update, self.dot(factors, i, sources, column));
            }
        }
    }

    /// Multiplies each row, read as a polynomial, by X^`gap` − `root`, and keeps `len` entries.
    ///
    /// Entry i becomes v\[i − `gap`\] − `root` · v\[i\], where entries before the row count as zero.
    pub fn mul_linear(&mut self, rows: Rows<'_>, len: usize, gap: usize, root: Symbol) {
        let field = self.field;
        for row in rows.starts() {
            for i in (0..len).rev() {
                let below = if i >= gap { self.data[row + i - gap] } else { 0 };
                self.data[row + i] = field.sub(below, field.mul(root, self.data[row + i]));
            }
        }
    }

    /// Multiplies each row of `len` entries by J − `root`, for a matrix J in Jordan form.
    ///
    /// Entry i becomes (`diagonal`\[`at` + i\] − `root`) · v\[i\], plus v\[i − 1\] if i > 0 and
    /// `links`\[`at` + i\] is not zero. Without `links`, J is diagonal.
    pub fn mul_jordan(
        &mut self,
        rows: Rows<'_>,
        len: usize,
        (diagonal, links): (&Self, Option<&Self>),
        at: usize,
        root: Symbol,
    ) {
        let field = self.field;
        for row in rows.starts() {
            for i in (0..len).rev() {
                let linked = i > 0 && links.is_some_and(|links| links.data[at + i] != 0);
                let below = if linked { self.data[row + i - 1] } else { 0 };
                let factor = field.sub(diagonal.data[at + i], root);
                self.data[row + i] = field.add(below, field.mul(factor, self.data[row + i]));
            }
        }
    }

    /// Gauss–Jordan elimination of rows of `len` entries, with pivots among the first `searched`.
    ///
    /// Each row in turn takes its first non-zero entry as its pivot, is scaled to make that 1, and clears the
    /// pivot's column in all other rows. `pivots` is set to the pivot of each row: `None` where the searched
    /// entries became zero. This is the reduced row echelon form, with the rows left in their places.
    pub fn eliminate(&mut self, rows: Rows<'_>, len: usize, searched: usize, pivots: &mut Vec<Option<u32>>) {
        pivots.clear();
        for row in rows.starts() {
            let pivot = self.first_nonzero(row..row + searched).map(|at| at - row);
            pivots.push(pivot.map(|column| column as u32));
            let Some(pivot) = pivot else { continue };
            self.scale(row..row + len, self.field.div(1, self.data[row + pivot]));
            for other in rows.starts().filter(|&other| other != row) {
                self.add_scaled_within(other, self.field.neg(self.data[other + pivot]), row..row + len);
            }
        }
    }

    fn dot(&self, factors: Factors<'_>, target: usize, sources: Rows<'_>, column: usize) -> Symbol {
        sources.starts().enumerate().fold(0, |sum, (j, row)| {
            let factor =
                factors.vector.data[factors.start + target * factors.per_target + j * factors.per_source];
            self.field.add(sum, self.field.mul(factor, self.data[row + column]))
        })
    }

    fn update(&mut self, at: usize, update: Update, value: Symbol) {
        self.data[at] = match update {
            Update::Assign => value,
            Update::Add => self.field.add(self.data[at], value),
            Update::Subtract => self.field.sub(self.data[at], value),
        };
    }
}
