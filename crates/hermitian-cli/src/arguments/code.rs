//! CODE: the flags that name a code.

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use hermitian::Code;
use hermitian::gf::{Field, Kernel};
use hermitian::hermitian_ring::Curve;
use itertools::{Itertools, chain};

use super::{List, whole};

/// A Hermitian or Reed–Solomon code.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Code")]
pub struct CodeArguments {
    /// The family of the code
    #[arg(long = "code", value_name = "FAMILY", default_value = "hermitian")]
    family: Family,

    /// Hermitian: a prime power up to 64. The field is GF(q²), and the full length q³
    #[arg(long, value_parser = whole::<u32>)]
    q: Option<u32>,

    /// Hermitian: the largest pole order, below the length. A list gives rows of different rates
    #[arg(long, value_name = "M[,M...]")]
    m: Option<List>,

    /// Reed–Solomon: the order of the field
    #[arg(long, value_name = "ORDER", value_parser = whole::<u32>)]
    field: Option<u32>,

    /// Reed–Solomon: the dimension. A list gives rows of different rates
    #[arg(long, value_name = "K[,K...]")]
    k: Option<List>,

    /// The number of interleaved rows [default: 1, or the length of the list]
    #[arg(long, value_parser = whole::<usize>)]
    h: Option<usize>,

    /// The points, as in 1..7,0: field elements for Reed–Solomon, indices into the curve's points for Hermitian
    /// codes [default: all]
    #[arg(long, value_name = "A,B,...")]
    points: Option<List>,

    /// Messages are the symbols at the information positions, not coefficients
    #[arg(long)]
    systematic: bool,

    /// The instructions to compute with: portable, avx2, avx2-gfni or avx512 [default: the fastest]
    #[arg(long, value_name = "NAME", help_heading = None)]
    kernel: Option<Kernel>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Family {
    Hermitian,
    #[value(alias = "reed-solomon")]
    Rs,
}

impl CodeArguments {
    /// The code, or why the flags name none.
    pub fn build(&self) -> Result<Code> {
        let code = match self.family {
            Family::Hermitian => self.hermitian()?,
            Family::Rs => self.reed_solomon()?,
        };
        let code = match (code.rows(), self.h) {
            (1, Some(depth)) => code.interleaved(depth)?,
            (rows, Some(h)) if h != rows => bail!("--h is {h}, but the list of rates has {rows} rows"),
            _ => code,
        };
        Ok(if self.systematic { code.systematic()? } else { code })
    }

    fn hermitian(&self) -> Result<Code> {
        ensure!(
            self.field.is_none() && self.k.is_none(),
            "--field and --k need --code rs; a Hermitian code takes --q and --m"
        );
        let q = self
            .q
            .context("--q is missing: name a code with --q Q --m M, or --code rs --field ORDER --k K")?;
        let mut curve = Curve::hermitian(q)?;
        let degrees = self.m.as_ref().context("--m is missing: a Hermitian code takes --q and --m")?;
        if let Some(kernel) = self.kernel {
            curve = Curve::hermitian_over(curve.field().with_kernel(kernel)?)?;
        }
        Ok(Code::new(&curve, &self.points(&curve), &degrees.0)?)
    }

    fn reed_solomon(&self) -> Result<Code> {
        ensure!(
            self.q.is_none() && self.m.is_none(),
            "--q and --m belong to Hermitian codes; --code rs takes --field and --k"
        );
        let order = self.field.context("--field is missing: --code rs takes --field and --k")?;
        let dimensions = self.k.as_ref().context("--k is missing: --code rs takes --field and --k")?;
        ensure!(
            field_orders().contains(&order),
            "there is no field of order {order} in this program: the orders are {}",
            field_orders().join(", ")
        );
        let field = Field::new(order)?;
        let line = Curve::line(field.with_kernel(self.kernel.unwrap_or(field.kernel()))?);
        let points = self.points(&line);
        let degree = |&dimension: &usize| {
            let length = points.len();
            ensure!(
                (1..=length).contains(&dimension),
                hermitian::codes::Error::Dimension { dimension, length }
            );
            Ok(dimension - 1)
        };
        let degrees: Vec<usize> = dimensions.0.iter().map(degree).try_collect()?;
        Ok(Code::new(&line, &points, &degrees)?)
    }

    fn points(&self, curve: &Curve) -> Vec<usize> {
        self.points.clone().map_or_else(|| (0..curve.points().len()).collect(), |list| list.0)
    }
}

/// The fields of Reed–Solomon codes: those of the Hermitian codes, those that give their lengths up to q = 16, and
/// the primes of textbooks.
fn field_orders() -> impl Iterator<Item = u32> {
    let is_prime_power = |&q: &u32| {
        let prime = (2..q).find(|&divisor| q.is_multiple_of(divisor)).unwrap_or(q);
        prime.pow(q.ilog(prime)) == q
    };
    let powers = |limit: u32, exponent| (2..=limit).filter(is_prime_power).map(move |q| q.pow(exponent));
    chain!(powers(Curve::MAX_Q, 2), powers(16, 3), [7, 11, 13, 17, 257]).sorted().dedup()
}
