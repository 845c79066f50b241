//! Several pairs (ℓ, s), for sweeps and plots.

use anyhow::{Result, bail, ensure};
use clap::Args;
use hermitian::Parameters;

use super::List;

/// Lists of ℓ and s.
#[derive(Args, Clone, Debug)]
pub struct ParameterLists {
    /// The powering degrees ℓ; in list decoding, the list sizes
    #[arg(long, value_name = "L[,L...]")]
    ell: Option<List>,

    /// The multiplicities s: one for each ℓ, or one for all
    #[arg(long, value_name = "S[,S...]")]
    s: Option<List>,
}

impl ParameterLists {
    const MAX_PAIRS: usize = 100;

    /// The pairs, in order. A list of one number goes with every number of the other.
    pub fn get(&self) -> Result<Vec<Parameters>> {
        let (powerings, multiplicities) = match (&self.ell, &self.s) {
            (Some(powerings), Some(multiplicities)) => (&powerings.0, &multiplicities.0),
            (Some(_), None) => bail!("--ell needs --s; classical power decoding is --s 1"),
            (None, Some(_)) => bail!("--s needs --ell"),
            (None, None) => return Ok(Vec::new()),
        };
        let lengths = [powerings.len(), multiplicities.len()];
        let count = lengths[0].max(lengths[1]);
        ensure!(
            lengths.iter().all(|&length| length == 1 || length == count),
            "--ell has {} values and --s has {}: give as many of each, or a single one",
            lengths[0],
            lengths[1]
        );
        ensure!(
            count <= Self::MAX_PAIRS,
            "{count} pairs of ℓ and s are above the limit of {}",
            Self::MAX_PAIRS
        );
        let pairs = powerings.iter().cycle().zip(multiplicities.iter().cycle()).take(count);
        pairs.map(|(&powering, &multiplicity)| Ok(Parameters::new(powering, multiplicity)?)).collect()
    }
}
