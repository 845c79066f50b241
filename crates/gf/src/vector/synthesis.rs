//! The shortest shift register that generates some sequences: the Berlekamp–Massey algorithm, for several sequences
//! (as Feng and Tzeng extended it) and several registers (as Sakata and Kötter did).
//!
//! **The problem.** There are q given registers, of degrees dⱼ ≡ j modulo q, and multiplying by X adds q to a degree.
//! So each degree has at most one *monomial*, a power of X times a given register. A register of degree d is a list
//! Λ₀ = 1, Λ₁, …, Λ_d, in which Λ_k belongs to the monomial of degree d − k. Register j comes with h sequences Tⱼ,
//! and the *discrepancy* of Λ at a level l, in one of these h rows, is Σ_k Λ_k · T_(d−k mod q)\[l − k\]. It must vanish
//! wherever the *offset* l − d − (the row's start) is at least the first of its class modulo q. For q = 1, with starts
//! and firsts of 0, this says that Λ is a linear recurrence of length d for all rows.
//!
//! **The algorithm.** It keeps the least register of each class of degrees that has held so far, and goes through
//! the levels. For each row and class of offsets, it also saves the register that failed there at the highest offset.
//! When a register fails at an offset no higher than that, a multiple of the saved one, moved up to this level, cancels
//! the discrepancy; as it failed at a lower level, its degree stays lower. At a higher offset, the register must first
//! be multiplied by X until the offsets meet, and its old value is saved. Multiplying by X moves neither Λ nor its
//! discrepancies in this notation: it only raises d.
//!
//! Each register carries its discrepancies at all later levels along, so a step is one multiply-add of rows, and none
//! needs an inner product. A register of final degree d takes about (h + 1)·d steps, of up to h · levels entries.

use crate::count::record;
use crate::kernels::operations::{Layout, Saved, Synthesise};
use crate::{Field, Vector};

/// A problem for [`Synthesis`].
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Sequences<'a> {
    /// Tⱼ\[level\] of a row stands at `at` + j · `stride` + level · `rows` + row.
    pub terms: &'a Vector,
    pub at: usize,
    pub stride: usize,
    pub rows: usize,
    pub levels: usize,
    /// The dⱼ.
    pub degrees: &'a [usize],
    /// The least offset that counts, in each class.
    pub firsts: &'a [usize],
    /// For each row, or empty if all are 0.
    pub starts: &'a [usize],
}

impl Sequences<'_> {
    /// Whether no row and class is left without a condition, if a register had this `degree` + q.
    ///
    /// Otherwise a solution of this degree leaves some of what it should determine open.
    #[inline]
    pub fn determines(&self, degree: usize) -> bool {
        let largest = |list: &[usize]| list.iter().copied().max().unwrap_or(0);
        degree + largest(self.starts) + largest(self.firsts) < self.levels + self.firsts.len()
    }
}

/// The memory of the algorithm, which a problem of the same size uses again.
///
/// For the other crates of this workspace: not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Synthesis {
    slots: Vector,
    degrees: Vec<usize>,
    saved: Vec<Saved>,
}

impl Synthesis {
    /// This allocates nothing.
    pub fn new(field: Field) -> Self {
        Self { slots: Vector::zeros(field, 0), degrees: Vec::new(), saved: Vec::new() }
    }

    /// Sets `register` to a solution of least degree, and returns whether it is the only one.
    #[inline]
    pub fn solve(&mut self, sequences: &Sequences<'_>, register: &mut Vector) -> bool {
        let &Sequences { terms, at, stride, rows, levels, degrees, firsts, starts } = sequences;
        let (rank, len, engine) = (degrees.len(), levels * rows, self.slots.field.engine());
        let (operations, lanes) = engine.for_rows_of(len);
        // A degree rises to at most a level less an offset, and a class starts with the offset first − q.
        let longest = degrees.iter().fold(levels + rank, |longest, &degree| longest.max(degree));
        let whole = |len: usize| (len + lanes - 1) & !(lanes - 1);
        let discrepancies = lanes + whole(longest + lanes);
        let layout = Layout { coefficients: lanes, discrepancies, stride: discrepancies + whole(len) };

        self.slots.resize(0);
        self.slots.resize((rank + 2 + rank * rows) * layout.stride);
        for j in 0..rank {
            self.slots.set(j * layout.stride + layout.coefficients, 1);
            self.slots.copy_from(
                j * layout.stride + discrepancies,
                terms,
                at + j * stride..at + j * stride + len,
            );
        }
        degrees.clone_into(&mut self.degrees);
        self.saved.clear();
        let empty = |&first: &usize| Saved {
            slot: rank,
            degree: 0,
            level: 0,
            offset: first as isize - rank as isize,
        };
        (0..rows).for_each(|_| self.saved.extend(firsts.iter().map(empty)));

        let mut operation = Synthesise {
            slots: &mut self.slots.buffer,
            layout,
            sequences,
            inverses: &engine.encoding.inverses,
            degrees: &mut self.degrees,
            saved: &mut self.saved,
            operations: 0,
        };
        operations.synthesise(&mut operation);
        record([operation.operations]);

        let least = (0..rank).min_by_key(|&j| self.degrees[j]).expect("there is a register");
        let (degree, first) = (self.degrees[least], least * layout.stride + layout.coefficients);
        register.resize(degree + 1);
        register.copy_from(0, &self.slots, first..first + degree + 1);
        // A saved register can be added to this one if, at this degree, its failure lies past the last level.
        self.saved.chunks(rank).enumerate().all(|(row, saved)| {
            let start = (degree + starts.get(row).unwrap_or(&0)) as isize;
            saved.iter().all(|saved| start + saved.offset < levels as isize)
        })
    }
}
