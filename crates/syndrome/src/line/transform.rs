//! Between the positions of a Reed–Solomon code and polynomials: syndromes, zeros and residues.
//!
//! A short code multiplies by tables, in n · (n − k) steps for the syndromes and n for each coefficient. A long one takes
//! fast transforms over the whole field.

use codes::Code;
use codes::columns::RowMap;
use gf::{Factors, Field, Rows, Symbol, Update, Vector};
use polymat::Fft;

use super::block::Series;

/// Tables of up to this many entries are always built: they fit the second-level cache.
const CACHED_ENTRIES: usize = 1 << 18;

/// And tables of up to this many entries for each element of the field, where a transform takes several times as long
/// as a pass over them from memory. That is 8 MB for each of the three tables at most.
const ENTRIES_PER_ELEMENT: usize = 64;

/// The rows that share one transform: enough to fill its vectors, and few enough to keep it within 8 MB.
const ROWS_AT_ONCE: usize = 64;

#[derive(Debug)]
pub(super) struct Transform {
    field: Field,
    /// The point x and the dual code's multiplier u of each position.
    xs: Vec<Symbol>,
    multipliers: Vec<Symbol>,
    redundancy: usize,
    /// Where the values of a derivative start, after those of the polynomial.
    half: usize,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Tables {
        /// u · xʷ for each position and syndrome w.
        checks: RowMap,
        /// A row for each exponent a from n − k down to 0, with xᵃ and then u · a · xᵃ⁻¹ for each position.
        powers: Vector,
    },
    Fourier(Fft),
}

impl Transform {
    pub fn new(code: &Code, redundancy: usize) -> Self {
        let affordable = CACHED_ENTRIES.max(ENTRIES_PER_ELEMENT * code.field().order() as usize);
        Self::with_tables(code, redundancy, code.length() * redundancy <= affordable)
    }

    fn with_tables(code: &Code, redundancy: usize, has_tables: bool) -> Self {
        let (field, length, multipliers) = (code.field(), code.length(), code.check_multipliers());
        let xs: Vec<Symbol> = code.points().iter().map(|&point| point as Symbol).collect();
        let half = length.next_multiple_of(Vector::lanes(field));
        let tables = || {
            let checks = RowMap::new(field, length, redundancy, |position, row| {
                let terms = std::iter::successors(Some(multipliers[position]), |&term| {
                    Some(field.mul(term, xs[position]))
                });
                row.iter_mut().zip(terms).for_each(|(entry, term)| *entry = term);
            });
            let mut powers = Vector::zeros(field, (redundancy + 1) * 2 * half);
            let (mut power, mut slope) = (vec![1; length], vec![0; length]);
            for exponent in 0..=redundancy {
                powers.write((redundancy - exponent) * 2 * half, &power);
                powers.write((redundancy - exponent) * 2 * half + half, &slope);
                let next = field.integer(exponent as i64 + 1);
                for at in 0..length {
                    slope[at] = field.mul(field.mul(multipliers[at], next), power[at]);
                    power[at] = field.mul(power[at], xs[at]);
                }
            }
            Method::Tables { checks, powers }
        };
        let method = if has_tables { tables() } else { Method::Fourier(Fft::new(field)) };
        Self { field, xs, multipliers, redundancy, half, method }
    }

    /// Sets `syndromes` to the Σ u · r · xʷ over the positions, for each w below the redundancy and each row r.
    #[inline]
    pub fn syndromes(&self, columns: &Vector, rows: usize, syndromes: &mut Vector, scratch: &mut Vector) {
        match &self.method {
            Method::Tables { checks, .. } => checks.apply(columns, rows, syndromes, scratch),
            Method::Fourier(fft) => self.syndromes_by_transform(fft, columns, rows, syndromes),
        }
    }

    /// Sets `values` to those of a polynomial Λ at all positions, and from `half` on to those of u · Λ′.
    #[inline]
    pub fn evaluate(&self, polynomial: &Vector, values: &mut Vector) {
        let len = self.half + self.xs.len();
        values.resize(len);
        match &self.method {
            Method::Tables { powers, .. } => {
                let (factors, sources) =
                    (Factors::new(polynomial, 0, 0, 1), self.powers_below(polynomial.len()));
                values.mul_matrix(Update::Assign, Rows::single(0), factors, (powers, sources), len);
            }
            Method::Fourier(fft) => self.evaluate_by_transform(fft, polynomial, values),
        }
    }

    /// Forney's formula: Ω / (u · Λ′) at the `positions` of simple zeros of Λ, for the Ω of each row of `evaluators`.
    /// `values` are those of Λ. They go to the zeros of a word of this `height`, from its row `first` on.
    #[inline]
    pub fn residues(
        &self,
        evaluators: Series<'_>,
        (positions, values): (&[u32], &Vector),
        (errata, first, height): (&mut Vector, usize, usize),
        scratch: &mut Vector,
    ) {
        let (field, Series { terms, rows, levels }) = (self.field, evaluators);
        let places = positions.iter().map(|&position| position as usize);
        let slope = |position: usize| values.get(self.half + position);
        match &self.method {
            Method::Tables { powers, .. } if rows == 1 => {
                // All positions take a few vectors, which is quicker than picking some.
                scratch.resize(self.xs.len());
                let (factors, sources) = (Factors::new(terms, 0, 0, 1), self.powers_below(levels));
                scratch.mul_matrix(
                    Update::Assign,
                    Rows::single(0),
                    factors,
                    (powers, sources),
                    self.xs.len(),
                );
                places.for_each(|at| errata.set(at * height + first, field.div(scratch.get(at), slope(at))));
            }
            Method::Tables { powers, .. } => {
                scratch.resize(levels * levels);
                let picked = Rows::listed(0, 1, positions);
                scratch.gather(Rows::strided(0, levels, levels), powers, self.powers_below(levels), picked);
                for (index, at) in places.enumerate() {
                    scratch.scale(index * levels..(index + 1) * levels, field.div(1, slope(at)));
                }
                let (factors, sources) =
                    (Factors::new(scratch, 0, levels, 1), Rows::strided(0, rows, levels));
                errata.mul_matrix(
                    Update::Add,
                    Rows::listed(first, height, positions),
                    factors,
                    (terms, sources),
                    rows,
                );
            }
            Method::Fourier(fft) => {
                for (row, width) in chunks(rows) {
                    scratch.resize(levels * width);
                    for level in 0..levels {
                        let from = level * rows + row;
                        scratch.copy_from((levels - 1 - level) * width, terms, from..from + width);
                    }
                    let all = fft.evaluate(scratch, width);
                    for at in places.clone() {
                        let from = usize::from(self.xs[at]) * width;
                        errata.add_scaled(
                            at * height + first + row,
                            field.div(1, slope(at)),
                            &all,
                            from..from + width,
                        );
                    }
                }
            }
        }
    }

    /// The rows of the table of powers for a polynomial of `len` coefficients.
    #[inline]
    fn powers_below(&self, len: usize) -> Rows<'static> {
        Rows::strided((self.redundancy + 1 - len) * 2 * self.half, 2 * self.half, len)
    }

    fn syndromes_by_transform(&self, fft: &Fft, columns: &Vector, rows: usize, syndromes: &mut Vector) {
        let (field, symbols) = (self.field, columns.to_symbols());
        syndromes.resize(self.redundancy * rows);
        for (row, width) in chunks(rows) {
            let mut weighted = vec![0; field.order() as usize * width];
            for ((&x, &multiplier), column) in self.xs.iter().zip(&self.multipliers).zip(symbols.chunks(rows))
            {
                let targets = weighted[usize::from(x) * width..][..width].iter_mut();
                targets
                    .zip(&column[row..])
                    .for_each(|(target, &symbol)| *target = field.mul(symbol, multiplier));
            }
            let sums = fft.power_sums(&Vector::from_symbols(field, &weighted), width, self.redundancy);
            for level in 0..self.redundancy {
                syndromes.copy_from(level * rows + row, &sums, level * width..(level + 1) * width);
            }
        }
    }

    fn evaluate_by_transform(&self, fft: &Fft, polynomial: &Vector, values: &mut Vector) {
        let (field, rising): (_, Vec<_>) = (self.field, polynomial.to_symbols().into_iter().rev().collect());
        let derivative: Vec<_> =
            rising.iter().zip(0..).skip(1).map(|(&c, a)| field.mul(c, field.integer(a))).collect();
        let [all, slopes] = [rising, derivative]
            .map(|list| fft.evaluate(&Vector::from_symbols(field, &list), 1).to_symbols());
        let slopes =
            self.xs.iter().zip(&self.multipliers).map(|(&x, &u)| field.mul(slopes[usize::from(x)], u));
        values.write(0, &self.xs.iter().map(|&x| all[usize::from(x)]).collect::<Vec<_>>());
        values.write(self.half, &slopes.collect::<Vec<_>>());
    }
}

/// The first row and the number of rows of each transform.
fn chunks(rows: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).step_by(ROWS_AT_ONCE).map(move |row| (row, ROWS_AT_ONCE.min(rows - row)))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn transforms_agree_with_the_tables() {
        let mut rng = codes::seeded(1);
        for (order, length, redundancy, rows) in
            [(2, 2, 1, 1), (16, 16, 15, 3), (81, 50, 20, 1), (257, 99, 8, 70)]
        {
            let field = Field::new(order).unwrap();
            let code = Code::reed_solomon(field, 1, &(0..length).rev().collect::<Vec<_>>()).unwrap();
            let mut random = |len: usize| {
                Vector::from_symbols(
                    field,
                    &(0..len).map(|_| rng.random_range(1..order) as u16).collect::<Vec<_>>(),
                )
            };
            let len = usize::from(length) * rows;
            let (word, locator, slopes) = (random(len), random(redundancy + 1), random(400));
            let positions: Vec<u32> = (0..redundancy as u32).collect();
            let results = |has_tables| {
                let transform = Transform::with_tables(&code, redundancy, has_tables);
                let [mut syndromes, mut values, mut errata, mut scratch] =
                    [0, 0, len, 0].map(|len| Vector::zeros(field, len));
                transform.syndromes(&word, rows, &mut syndromes, &mut scratch);
                transform.evaluate(&locator, &mut values);
                let evaluators = Series { terms: &word, rows, levels: redundancy };
                transform.residues(evaluators, (&positions, &slopes), (&mut errata, 0, rows), &mut scratch);
                (syndromes, values, errata)
            };
            assert_eq!(results(true), results(false), "GF({order})");
        }
    }
}
