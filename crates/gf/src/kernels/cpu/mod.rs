//! The instruction sets. A value of one of these types proves that the CPU has it.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(test)]
mod model;

use super::encoding::Encoding;
#[cfg(target_arch = "x86_64")]
use super::families;
use super::families::{Arithmetic, portable};
use super::operations::{Operation, Operations};
use crate::Kernel;

/// An instruction set.
pub trait Cpu: Copy + Send + Sync + 'static {
    /// The bytes in all vector registers together.
    const REGISTER_BYTES: usize;

    /// Runs `operation` in a function that is compiled for this instruction set.
    fn run<A: Arithmetic, O: Operation>(self, field: &A, operation: &mut O);
}

/// What every CPU has.
#[derive(Clone, Copy)]
pub struct Portable;

impl Cpu for Portable {
    const REGISTER_BYTES: usize = 0;

    #[inline(always)]
    fn run<A: Arithmetic, O: Operation>(self, field: &A, operation: &mut O) {
        operation.run(field);
    }
}

/// Whether this CPU can run `kernel`.
pub fn is_available(kernel: Kernel) -> bool {
    match kernel {
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 => avx2::Avx2::<false>::detect().is_some(),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2Gfni => avx2::Avx2::<true>::detect().is_some(),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512 => avx512::Avx512::detect().is_some(),
        _ => kernel == Kernel::Portable,
    }
}

/// The operations of `kernel`, or the portable ones where it has none for the field.
pub fn operations(kernel: Kernel, encoding: &Encoding) -> Box<dyn Operations> {
    let vectorised = match kernel {
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 => {
            avx2::Avx2::detect().and_then(|cpu| families::narrow::<avx2::Ymm<false>>(cpu, encoding))
        }
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2Gfni => avx2::Avx2::detect()
            .and_then(|cpu| families::affine::<avx2::Ymm<true>>(cpu, encoding))
            .or_else(|| Some(operations(Kernel::Avx2, encoding))),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512 => {
            avx512::Avx512::detect().and_then(|cpu| families::wide::<avx512::Zmm>(cpu, encoding))
        }
        _ => None,
    };
    vectorised.unwrap_or_else(|| portable::operations(encoding))
}

/// Methods of a register that are one intrinsic on `self` and `other`.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($($name:ident: $intrinsic:ident),* $(,)?) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            // SAFETY: a register proves that the CPU has its instruction set.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
use intrinsics;
