//! Which counts are of the same decoder.
//!
//! The same options can name another decoder in a later release, once a fix has changed what becomes of some words.
//! A sum of the counts of both would be the failure rate of neither. So a point has a *revision* of its decoder, and
//! points of different revisions are different points.

use hermitian::{Method, Options};

/// The revision of a row that names none.
pub(crate) const FIRST: u32 = 1;

/// The revision of the decoder that these options build.
///
/// Raise it when a decoder's outcome on any word differs from that in the last release. `cargo xtask compatibility`
/// repeats trials of the release, and fails if the counts of an unchanged revision come out otherwise. The default
/// (ℓ, s) needs no revision, since a point holds the pair that ran.
pub(crate) fn current(options: &Options) -> u32 {
    match (options.method(), options.reach()) {
        // Revision 1 gave up on some words within its reach, and its budget left some work out.
        (Method::Auto, _) | (Method::Power, Some(_)) => 2,
        _ => FIRST,
    }
}
