//! Seeded randomness that is the same on every machine and in every release.
//!
//! The generator is Xoshiro256++. Everything is drawn from it through `next_u64` by the few lines below, since
//! the distributions of the `rand` crate may change their values between versions.

use gf::{Field, Symbol};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// The random generator of a seed. It is not fit for cryptography.
pub fn seeded(seed: u64) -> impl Rng + Clone + Send + Sync {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// The random generator of a list of keys, such as a seed, the parameters of a run and a trial's number.
///
/// Lists that differ in any key, in order or in length give independent streams.
pub fn seeded_stream(keys: &[u64]) -> impl Rng + Clone + Send + Sync + use<> {
    let mix = |word| SplitMix64::seed_from_u64(word).next_u64();
    // Each quarter of the state hashes all keys, from a start of its own.
    let start = [0, 1, 2, 3].map(|quarter| mix(4 * keys.len() as u64 + quarter));
    let state = keys.iter().fold(start, |state, key| state.map(|word| mix(word ^ key)));
    let bytes = state.map(u64::to_le_bytes);
    Xoshiro256PlusPlus::from_seed(std::array::from_fn(|i| bytes[i / 8][i % 8]))
}

/// Unbiased sampling that gets up to four numbers out of one draw.
pub(crate) struct Sampler<'a, R> {
    rng: &'a mut R,
    pool: u64,
    pool_bits: u32,
}

impl<'a, R: Rng> Sampler<'a, R> {
    pub(crate) fn new(rng: &'a mut R) -> Self {
        Self { rng, pool: 0, pool_bits: 0 }
    }

    /// A uniform number below `bound`, which is from 1 to 2^32, by Lemire's multiplication and rejection.
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        if bound <= 1 << 12 {
            self.below_from::<16>(bound as u64)
        } else {
            self.below_from::<32>(bound as u64)
        }
    }

    #[inline]
    fn below_from<const BITS: u32>(&mut self, bound: u64) -> usize {
        let range = 1 << BITS;
        loop {
            if self.pool_bits < BITS {
                (self.pool, self.pool_bits) = (self.rng.next_u64(), u64::BITS);
            }
            let product = self.pool % range * bound;
            self.pool >>= BITS;
            self.pool_bits -= BITS;
            // The first test spares most draws the division.
            if product % range >= bound || product % range >= range % bound {
                return (product / range) as usize;
            }
        }
    }

    /// True with this probability, rounded up to a multiple of 2^−53.
    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        ((self.rng.next_u64() >> 11) as f64) < probability * (1u64 << 53) as f64
    }

    /// Fills `symbols` with uniform elements of `field`.
    #[inline]
    pub(crate) fn fill(&mut self, field: Field, symbols: &mut [Symbol]) {
        let order = field.order() as usize;
        symbols.fill_with(|| self.below(order) as Symbol);
    }

    /// Makes `symbols`, which is not empty, a uniform non-zero vector.
    #[inline]
    pub(crate) fn fill_nonzero(&mut self, field: Field, symbols: &mut [Symbol]) {
        loop {
            self.fill(field, symbols);
            if symbols.iter().any(|&symbol| symbol != 0) {
                return;
            }
        }
    }

    /// The numbers below `total`, of which the first `count` are a uniform sample in uniform order.
    pub(crate) fn shuffled(&mut self, total: usize, count: usize) -> Vec<u32> {
        let mut numbers: Vec<_> = (0..total as u32).collect();
        for i in 0..count {
            numbers.swap(i, i + self.below(total - i));
        }
        numbers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_has_equally_many_bit_patterns() {
        for bound in [1, 3, 25, 49, 64, 2197, 4095, 4096] {
            let mut counts = vec![0; bound];
            for pattern in 0..1 << 16 {
                let mut rng = seeded(0);
                let mut sampler = Sampler { rng: &mut rng, pool: pattern, pool_bits: 16 };
                let number = sampler.below(bound);
                // A rejected pattern refills the pool.
                counts[number] += usize::from(sampler.pool_bits == 0);
            }
            assert!(counts.iter().all(|&count| count == (1 << 16) / bound), "below {bound}");
        }
    }
}
