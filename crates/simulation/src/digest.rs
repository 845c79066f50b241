//! The hash behind seeds, checksums and names.

use hermitian::codes::rand_core::Rng;
use hermitian::codes::seeded_stream;
use itertools::Itertools;

/// A hash that is the same on every machine and in every release.
pub(crate) fn digest(numbers: impl IntoIterator<Item = u64>) -> u64 {
    seeded_stream(&numbers.into_iter().collect_vec()).next_u64()
}
