//! Table 3 and the example for q = 13: the radii of three constructions at rate ½.

use anyhow::Result;
use hermitian::radius::Comparison;

use super::heading;

/// q, and the paper's t_RS, t_IRS and t_IH.
const PAPER: [(usize, [usize; 3]); 6] = [
    (8, [150, 190, 183]),
    (16, [1200, 1516, 1555]),
    (32, [9598, 12126, 12844]),
    (64, [76780, 97004, 104478]),
    (128, [614242, 776029, 842936]),
    (13, [644, 814, 823]),
];

/// Returns how many rows differ from the paper.
pub fn print() -> Result<usize> {
    heading(
        "Table 3 and the example for q = 13",
        "Asymptotic radii over an alphabet of q⁶ symbols: Reed–Solomon, two interleaved Reed–Solomon codes, and \
         three interleaved Hermitian codes.",
        "q | n | k | t_RS | t_IRS | t_IH | t_IH/t_RS | t_IH/t_IRS | paper | verdict",
    );
    let mut differing = 0;
    for (q, theirs) in PAPER {
        let (n, k) = (q.pow(3), q.pow(3) / 2);
        let ours = Comparison::new(q as u32, k, 1)?;
        let [rs, irs, ih] = [ours.reed_solomon, ours.interleaved_reed_solomon, ours.interleaved_hermitian];
        let verdict = if [rs, irs, ih] == theirs { "equal" } else { "**differs**" };
        differing += usize::from([rs, irs, ih] != theirs);
        let ratios = format!("{:.2} | {:.2}", ih as f64 / rs as f64, ih as f64 / irs as f64);
        let theirs = theirs.map(|radius| radius.to_string()).join(", ");
        println!("| {q} | {n} | {k} | {rs} | {irs} | {ih} | {ratios} | {theirs} | {verdict} |");
    }
    Ok(differing)
}
