//! The decoding radii against the rate, for the full-length codes of one curve.

use hermitian::{Code, Parameters, radius};
use itertools::Itertools;
use plotters::prelude::*;

use super::figure::{Axis, Figure, GREY, Key, colour};
use crate::Error;

/// About as many codes are sampled for a line.
const SAMPLES: usize = 128;

/// Draws t/n against k/n for the Hermitian codes over GF(`q`²) with h = `rows`: half the designed distance,
/// Kampf's radius, t_new for each of the `parameters`, and its limit for large ℓ and s.
///
/// A line of t_new stops where the formula's premise τ + ℓm < sn does.
///
/// # Errors
/// If there is no such code.
pub fn radii(q: u32, rows: usize, parameters: &[Parameters], title: Option<&str>) -> Result<String, Error> {
    let first = Code::hermitian(q, 0)?.interleaved(rows)?;
    let (curve, length) = (first.curve(), first.length());
    let degrees =
        (0..length).filter(|&degree| curve.monomial(degree).is_some()).step_by(length.div_ceil(SAMPLES));
    let codes = degrees.map(|degree| Code::new(curve, first.points(), &vec![degree; rows]));

    let mut legend = vec![(Key::Solid(BLACK), "limit for large ℓ and s: 1 − (m/n)^(h/(h+1))".to_owned())];
    legend.extend(
        parameters.iter().enumerate().map(|(i, p)| (Key::Solid(colour(i)), format!("t_new for {p}"))),
    );
    legend.push((Key::Dashed(BLACK), "Kampf's radius, collaborative decoding".into()));
    legend.push((Key::Solid(GREY), "half the designed distance".into()));
    let mut lines = vec![Vec::new(); legend.len()];
    for code in codes {
        let code = code?;
        let rate = code.dimension(0) as f64 / length as f64;
        for (line, radius) in lines.iter_mut().zip(radii_of(&code, parameters)) {
            line.extend(radius.map(|radius| (rate, radius / length as f64)));
        }
    }

    let axis = |name| Axis { name, range: 0.0..1.0, max_ticks: 11, label: |value| format!("{value:.1}") };
    let title = title.map_or_else(|| format!("Hermitian, q = {q}, n = {length}, h = {rows}"), str::to_owned);
    let figure = Figure { title, x: axis("rate k/n"), y: axis("relative radius t/n"), legend };
    figure.render(|chart| {
        for ((key, _), line) in figure.legend.iter().zip(lines).rev() {
            match *key {
                Key::Dashed(colour) => {
                    chart.draw_series(DashedLineSeries::new(line, 6, 6, colour.stroke_width(2)))?
                }
                Key::Solid(colour) => chart.draw_series(LineSeries::new(line, colour.stroke_width(2)))?,
                Key::Series(_) | Key::Bound | Key::Predicted => continue,
            };
        }
        Ok(())
    })
}

/// The radii of one code, in the order of the legend.
fn radii_of(code: &Code, parameters: &[Parameters]) -> Vec<Option<f64>> {
    let (length, degree, rows) = (code.length() as f64, code.degrees()[0] as f64, code.rows() as f64);
    // `radius::asymptotic` without the rounding, which would show as steps.
    let limit = length * (1.0 - (degree / length).powf(rows / (rows + 1.0)));
    let t_new = parameters.iter().map(|&parameters| {
        let (powering, multiplicity) = (parameters.powering() as f64, parameters.multiplicity() as f64);
        let holds = radius::tau_max(code, parameters).to_f64() + powering * degree < multiplicity * length;
        Some(radius::t_new(code, parameters).to_f64()).filter(|&radius| holds && radius >= 0.0)
    });
    let half = (code.designed_distance() - 1) as f64 / 2.0;
    [Some(limit)]
        .into_iter()
        .chain(t_new)
        .chain([Some(radius::kampf(code).to_f64()), Some(half)])
        .collect_vec()
}
