//! What is simulated: a code, a decoder, a channel and a seed.

use std::fmt;

use hermitian::codes::rand_core::Rng;
use hermitian::codes::seeded_stream;
use hermitian::{Channel, Code, Decoder, Method, Options};
use itertools::Itertools;

use crate::Error;

/// One point of a failure-rate curve: all that decides the outcome of a trial, but for its number.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    // The cheap fields come first, since points are compared often.
    pub(crate) channel: Channel,
    pub(crate) options: Options,
    pub(crate) seed: u64,
    pub(crate) code: Code,
}

impl Point {
    /// The point for one decoder and one channel.
    ///
    /// Where a power or list decoder is left to choose (ℓ, s), the point holds its choice.
    ///
    /// # Errors
    /// If the decoder cannot be built, or the channel does not fit the code.
    pub fn new(code: &Code, options: &Options, channel: Channel, seed: u64) -> Result<Self, Error> {
        Ok(Self::sweep(code, &[*options], &[channel], seed)?.remove(0))
    }

    /// The points for each of the `decoders` in turn with each of the `channels`, without repeats.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn sweep(
        code: &Code,
        decoders: &[Options],
        channels: &[Channel],
        seed: u64,
    ) -> Result<Vec<Self>, Error> {
        channels.iter().try_for_each(|channel| channel.check(code))?;
        let decoders: Vec<_> = decoders.iter().map(|options| settled(code, options)).try_collect()?;
        let pairs = distinct(decoders).into_iter().cartesian_product(distinct(channels.iter().copied()));
        Ok(pairs.map(|(options, channel)| Self { channel, options, seed, code: code.clone() }).collect())
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The decoder's options. A list decoder without a reach goes to the larger of t and its guarantee.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The channel.
    pub fn channel(&self) -> &Channel {
        &self.channel
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The decoder in words, such as `power, ℓ = 3, s = 2`.
    pub fn decoder_name(&self) -> String {
        let options = &self.options;
        let parts = [
            Some(options.method().to_string()),
            options.parameters().map(|parameters| parameters.to_string()),
            options.reach().map(|reach| format!("reach {reach}")),
            options.budget().map(|budget| format!("budget {budget}")),
        ];
        parts.iter().flatten().join(", ")
    }

    /// The code in words. Different codes have different names.
    pub(crate) fn code_name(&self) -> String {
        let code = &self.code;
        let degrees = if code.degrees().iter().all_equal() { &code.degrees()[..1] } else { code.degrees() };
        let mut name = match code.curve().rank() {
            1 => {
                let dimensions = degrees.iter().map(|degree| degree + 1).join(",");
                format!("Reed–Solomon over GF({}), k = {dimensions}", code.field().order())
            }
            q => format!("Hermitian, q = {q}, m = {}", degrees.iter().join(",")),
        };
        name += &format!(", h = {}", code.rows());
        if !code.is_full_length() {
            let points = digest(code.points().iter().map(|&point| point as u64)) as u32;
            name += &format!(", {} points (x{points:08x})", code.length());
        }
        name + if code.is_systematic() { ", systematic" } else { "" }
    }

    /// The channel in words, but for the t or the probability that a sweep varies.
    pub(crate) fn channel_name(&self) -> String {
        let channel = &self.channel;
        let erased = |count: usize, what| (count > 0).then(|| format!("{count} erased {what}"));
        let bursts = match (channel.probability(), channel.rank()) {
            (Some(_), _) => "bursts with a probability".into(),
            (_, Some(rank)) => format!("bursts of rank {rank}"),
            _ => "bursts".into(),
        };
        let erasures =
            [erased(channel.erased_columns(), "columns"), erased(channel.erased_symbols(), "symbols")];
        std::iter::once(bursts).chain(erasures.into_iter().flatten()).join(", ")
    }

    /// Checks that it has the code, the seed and the kind of channel of `model`.
    pub(crate) fn check_study(&self, model: &Self) -> Result<(), Error> {
        let (what, expected, found) = if self.code != model.code {
            ("code", model.code_name(), self.code_name())
        } else if self.seed != model.seed {
            ("seed", model.seed.to_string(), self.seed.to_string())
        } else if self.channel_name() != model.channel_name() {
            ("channel", model.channel_name(), self.channel_name())
        } else {
            return Ok(());
        };
        Err(Error::Mismatch { what, expected, found })
    }

    /// What the code and the channel add to a trial's randomness. Result files depend on it staying as it is.
    pub(crate) fn stream_key(&self) -> u64 {
        let (code, channel) = (&self.code, &self.channel);
        let shape = [code.field().order() as usize, code.curve().rank(), code.rows(), code.length()];
        let counts = [
            channel.errors().unwrap_or(0),
            channel.rank().unwrap_or(0),
            channel.erased_columns(),
            channel.erased_symbols(),
        ];
        let numbers = shape.iter().chain(code.degrees()).chain(code.points()).chain(&counts);
        digest(numbers.map(|&number| number as u64).chain(channel.probability().map(|p| p.abs().to_bits())))
    }
}

/// The decoder and the channel, which tell the points of a study apart.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, ", self.decoder_name())?;
        match self.channel.probability() {
            Some(probability) => write!(f, "p = {probability}"),
            None => write!(f, "t = {}", self.channel.errors().unwrap_or(0)),
        }
    }
}

/// `options` with the (ℓ, s) that its decoder runs.
fn settled(code: &Code, options: &Options) -> Result<Options, Error> {
    let decoder = Decoder::new(code, options)?;
    let parameters = decoder.stages().first().and_then(|stage| stage.parameters());
    Ok(match (options.method(), parameters) {
        (Method::Power | Method::List, Some(parameters)) => options.with_parameters(parameters),
        _ => *options,
    })
}

/// The first of each set of equal items, in O(n²) comparisons.
pub(crate) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

/// A hash that is the same on every machine and in every release.
pub(crate) fn digest(numbers: impl IntoIterator<Item = u64>) -> u64 {
    seeded_stream(&numbers.into_iter().collect_vec()).next_u64()
}
