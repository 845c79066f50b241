//! The designed and the true minimum distance, counted in columns.
//!
//! The monomials XⁱYʲ with i < q² and j < q are a basis of the functions on all q³ points. The weight of a codeword
//! is the dimension of its function's multiples there, which is at least the number of basis monomials whose
//! degree is the function's plus that of a monomial. The least such number over L(m · P∞) is the *order bound*.
//! For full-length Hermitian codes it is the true distance, which Yang and Kumar determined.

use crate::Code;

impl Code {
    /// The designed distance d* = n − m, for the largest m of the rows. The true distance is no smaller.
    pub fn designed_distance(&self) -> usize {
        self.length() - self.largest_degree()
    }

    /// The least number of columns in which two codewords differ, in O(q) steps.
    ///
    /// It is `None` for a Hermitian code that leaves out points.
    pub fn minimum_distance(&self) -> Option<usize> {
        let (curve, q) = (self.curve(), self.curve().rank());
        if curve.genus() == 0 {
            return Some(self.designed_distance());
        }
        if !self.support().is_complete() {
            return None;
        }
        // For each Yʲ, the highest power of X has the fewest multiples.
        let multiples = (0..q).filter_map(|j| {
            let i = self.largest_degree().checked_sub(curve.monomial_degree(0, j))? / q;
            // Multiples with a power of Y below j come from Y^q, which has the degree of X^(q+1).
            Some((q - j) * (q * q - i) + j * (q * q - i).saturating_sub(q + 1))
        });
        multiples.min()
    }

    fn largest_degree(&self) -> usize {
        let distinct = if self.is_homogeneous() { &self.degrees()[..1] } else { self.degrees() };
        distinct.iter().fold(0, |largest, &degree| degree.max(largest))
    }
}
