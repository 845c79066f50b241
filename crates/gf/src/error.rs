//! What can go wrong when a field is made or a symbol is read.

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
}
