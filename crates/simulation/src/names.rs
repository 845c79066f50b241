//! Codes, channels and decoders in words, for messages, plots and files of failed words.
//!
//! A file of failed words is recognised by these names, so those that were released must stay as they are.

use hermitian::{Channel, Code, Options};
use itertools::Itertools;

use crate::digest::digest;

/// The most rows whose different rates are written out one by one.
pub(crate) const MAX_LISTED_ROWS: usize = 1024;

/// Such as `power, ℓ = 3, s = 2`, or `auto, revision 1`.
pub(crate) fn decoder_name(options: &Options, revision: Option<u32>) -> String {
    let parts = [
        Some(options.method().to_string()),
        options.parameters().map(|parameters| parameters.to_string()),
        options.reach().map(|reach| format!("reach {reach}")),
        options.budget().map(|budget| format!("budget {budget}")),
        revision.map(|revision| format!("revision {revision}")),
    ];
    parts.iter().flatten().join(", ")
}

/// Different codes have different names. A hash stands for a long list.
pub(crate) fn code_name(code: &Code) -> String {
    let (field, rows, length) = (code.field(), code.rows(), code.length());
    if code.is_ccsds() {
        return format!("CCSDS, n = {length}, k = {}, h = {rows}", rates(code, 1));
    }
    let mut name = match code.curve().rank() {
        1 => format!("Reed–Solomon over GF({}), k = {}, h = {rows}", field.order(), rates(code, 1)),
        q => format!("Hermitian, q = {q}, m = {}, h = {rows}", rates(code, 0)),
    };
    if !field.is_conway() {
        name += &format!(", modulus {}", field.modulus_number());
    }
    if let Some(generator) = code.generator() {
        let step = (generator.root_step() != 1).then(|| format!(", root step {}", generator.root_step()));
        let alpha = generator.alpha().map(|alpha| format!(", alpha {alpha}"));
        name += &format!(", n = {length}, first root {}", generator.first_root());
        name.extend(step.into_iter().chain(alpha));
        return name;
    }
    if !code.is_full_length() {
        name += &format!(", {length} points ({})", hash(code.points().iter().copied()));
    }
    if let Some(multipliers) = code.multipliers() {
        name += &format!(", multipliers ({})", hash(multipliers.iter().map(|&factor| factor.into())));
    }
    name + if code.is_systematic() { ", systematic" } else { "" }
}

/// The degrees of the rows, each raised by `offset`.
fn rates(code: &Code, offset: usize) -> String {
    let mut rates = code.degrees().iter().map(|degree| degree + offset);
    if code.is_homogeneous() {
        return rates.take(1).join("");
    }
    if code.rows() <= MAX_LISTED_ROWS {
        return rates.join(",");
    }
    let (least, most) = rates.clone().minmax().into_option().unwrap_or_default();
    format!("{least} to {most} ({})", hash(rates))
}

fn hash(numbers: impl Iterator<Item = usize>) -> String {
    format!("x{:08x}", digest(numbers.map(|number| number as u64)) as u32)
}

/// The channel in words, but for the t or the probability that a sweep varies.
pub(crate) fn channel_name(channel: &Channel) -> String {
    let erased = |count: usize, what| (count > 0).then(|| format!("{count} erased {what}"));
    let bursts = match (channel.probability(), channel.rank()) {
        (Some(_), _) => "bursts with a probability".into(),
        (_, Some(rank)) => format!("bursts of rank {rank}"),
        _ => "bursts".into(),
    };
    let erasures = [erased(channel.erased_columns(), "columns"), erased(channel.erased_symbols(), "symbols")];
    std::iter::once(bursts).chain(erasures.into_iter().flatten()).join(", ")
}
