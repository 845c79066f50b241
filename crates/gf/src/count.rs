//! Counting the field operations of a computation.

use std::cell::Cell;

thread_local! {
    static OPERATIONS: Cell<u64> = const { Cell::new(0) };
}

/// Runs `work`, and counts the multiply-adds that it asks of [`Vector`](crate::Vector)s on this thread.
///
/// The count is nominal, and the same for all kernels: targets · sources · len for a matrix product,
/// rank · rows · len for an elimination, and one for each entry that another arithmetic operation updates. Work on
/// other threads and arithmetic on single symbols are not counted. Calls may be nested.
///
/// ```
/// let mut vector = gf::Vector::zeros(gf::Field::new(25)?, 100);
/// let ((), count) = gf::count_operations(|| vector.scale(10..40, 2));
/// assert_eq!(count, 30);
/// # Ok::<(), gf::Error>(())
/// ```
pub fn count_operations<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = OPERATIONS.get();
    let result = work();
    (result, OPERATIONS.get().wrapping_sub(before))
}

/// Counts the product of `sizes`.
#[inline]
pub(crate) fn record<const N: usize>(sizes: [usize; N]) {
    let operations = sizes.iter().fold(1, |product: u64, &size| product.wrapping_mul(size as u64));
    OPERATIONS.set(OPERATIONS.get().wrapping_add(operations));
}
