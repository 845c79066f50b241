//! A field's storage, together with its operations on one instruction set.

use super::cpu;
use super::encoding::Encoding;
use super::operations::Operations;
use crate::Kernel;
use crate::logarithms::Logarithms;

/// Everything that a vector needs from its field.
pub struct Engine {
    pub kernel: Kernel,
    pub encoding: Encoding,
    pub operations: Box<dyn Operations>,
    pub lanes: usize,
    /// The same arithmetic on registers of half the size, where that is as cheap for each block.
    pub narrow: Option<Box<dyn Operations>>,
}

impl Engine {
    pub fn new(field: Logarithms, kernel: Kernel) -> Self {
        let encoding = Encoding::new(field);
        let operations = cpu::operations(kernel, &encoding);
        // Odd fields gain instructions with the wide registers; binary ones only width.
        let has_narrow = kernel == Kernel::Avx512 && field.characteristic == 2;
        let narrow = has_narrow.then(|| cpu::operations(Kernel::Avx2Gfni, &encoding));
        Self { kernel, encoding, lanes: operations.lanes(), operations, narrow }
    }

    /// The operations that suit rows of `len` entries, and their lanes. CPUs run two narrow instructions in the time
    /// of a wide one, or nearly, so a row that fills half a wide block is faster in a narrow one.
    #[inline]
    pub fn for_rows_of(&self, len: usize) -> (&dyn Operations, usize) {
        match &self.narrow {
            Some(narrow) if len <= self.lanes / 2 => (&**narrow, self.lanes / 2),
            _ => (&*self.operations, self.lanes),
        }
    }
}
