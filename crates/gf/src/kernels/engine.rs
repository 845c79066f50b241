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
}

impl Engine {
    pub fn new(field: Logarithms, kernel: Kernel) -> Self {
        let encoding = Encoding::new(field);
        let operations = cpu::operations(kernel, &encoding);
        Self { kernel, encoding, lanes: operations.lanes(), operations }
    }
}
