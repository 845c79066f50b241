//! What can go wrong when a field is made or a symbol is read.

use crate::Kernel;

/// An error of this crate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No field has this order.
    #[error("there is no field of order {0}: it is not a prime power")]
    NotPrimePower(u32),
    /// The field exists, but is larger than [`Field::MAX_ORDER`](crate::Field::MAX_ORDER).
    #[error("the field order {0} is above the limit of 65536")]
    OrderTooLarge(u32),
    /// A modulus that is not monic, or has another degree than the field.
    #[error(
        "the modulus {modulus} does not fit GF({order}): a monic polynomial of degree {degree}, with its leading \
         term, is a number from {order} to {}",
        2 * order - 1
    )]
    #[non_exhaustive]
    ModulusDegree {
        /// The modulus, as an integer.
        modulus: u32,
        /// The order of the field.
        order: u32,
        /// The degree of the field.
        degree: u32,
    },
    /// A modulus that gives no field.
    #[error("the modulus {modulus} is not irreducible: the polynomial {factor} divides it")]
    #[non_exhaustive]
    ReducibleModulus {
        /// The modulus, as an integer.
        modulus: u32,
        /// Its least factor.
        factor: u32,
    },
    /// Typed elements, whose modulus is Conway's, are asked of a field with this modulus.
    #[error("the field has the modulus {0}, but typed elements have Conway's")]
    NotConway(u32),
    /// A vector is over another field than its elements are asked for in.
    #[error("the vector is over GF({found}), not over GF({expected})")]
    WrongField {
        /// The order of the elements' field.
        expected: u32,
        /// The order of the vector's field.
        found: u32,
    },
    /// No [`Kernel`] has this name.
    #[error("there is no kernel {0:?}: this CPU can run {names}", names = Kernel::available_names())]
    UnknownKernel(String),
    /// The CPU lacks the instructions of this kernel.
    #[error("this CPU cannot run the kernel {0}: it can run {names}", names = Kernel::available_names())]
    KernelUnavailable(Kernel),
    /// The environment variable `GF_KERNEL` has this value, which names no available kernel.
    #[error("GF_KERNEL is {0:?}, but this CPU's kernels are {names}", names = Kernel::available_names())]
    KernelVariable(String),
}
