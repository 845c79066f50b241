//! The failure rate against the number of errors, on a logarithmic axis.

use hermitian::{Code, Method, Parameters, radius};
use itertools::Itertools;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::figure::{Axis, Chart, Drawn, Figure, Key, bound_marker, colour, font, marker, ring};
use crate::point::distinct;
use crate::{Error, Point, Results, Tally};

/// The points that differ only in t, or in the probability.
struct Series<'a> {
    model: &'a Point,
    /// By rising abscissa.
    samples: Vec<Sample>,
}

/// The ordinates are logarithms to base 10.
struct Sample {
    x: f64,
    /// The lower end of the interval and the rate, unless nothing failed.
    estimate: Option<(f64, f64)>,
    high: f64,
    predicted: Option<f64>,
}

/// Draws the failure rates of `results` with their 95% intervals, a curve for each code, channel and decoder.
///
/// A point without failures is drawn as the upper end of its interval. ⌊t_new⌋ is marked for each power decoder.
/// A ring marks the [predicted rate](radius::failure_probability) of plain Algorithm 1 at a given t.
/// The default `title` names what all curves share.
///
/// # Errors
/// If there is no trial, some trial is there twice, or channels with a t and with a probability are mixed.
pub fn failure_rates(results: &[Results], title: Option<&str>) -> Result<String, Error> {
    let mut pooled = Results::default();
    results
        .iter()
        .flat_map(Results::rows)
        .try_for_each(|(point, trials, tally)| pooled.pool(point, trials, tally))?;
    let is_memoryless = match distinct(pooled.iter().map(|(point, _)| point.channel.errors().is_none()))[..] {
        [is_memoryless] => is_memoryless,
        [] => return Err(Error::Plot("the results hold no trials".into())),
        _ => return Err(Error::Plot("numbers of errors and probabilities do not share an axis".into())),
    };
    let series = series(&pooled);
    let samples = || series.iter().flat_map(|series| &series.samples);
    let radii = radii(&series);

    let (shared, labels) = labels(&series);
    let mut legend =
        labels.into_iter().enumerate().map(|(index, label)| (Key::Series(index), label)).collect_vec();
    if samples().any(|sample| sample.estimate.is_none()) {
        legend.push((Key::Bound, "no failure seen: the upper end of the 95% interval".into()));
    }
    let abscissas = samples().map(|sample| sample.x).chain(radii.iter().map(|&(_, radius)| radius));
    let (left, right) = abscissas.minmax().into_option().unwrap_or_default();
    let lowest =
        samples().map(|sample| sample.estimate.map_or(sample.high - 0.1, |e| e.0)).fold(-1.0, f64::min);
    let y = ordinate(lowest);
    if samples().any(|sample| sample.predicted.is_some_and(|rate| rate >= y.range.start)) {
        legend.push((Key::Predicted, "predicted for Algorithm 1 (a heuristic)".into()));
    }
    let figure = Figure {
        title: title.map_or(shared, str::to_owned),
        x: abscissa(is_memoryless, left, right),
        y,
        legend,
    };
    figure.render(|chart| {
        radii
            .iter()
            .enumerate()
            .try_for_each(|(place, &(index, radius))| draw_radius(chart, place, index, radius))?;
        (0..series.len()).try_for_each(|index| draw_series(chart, &series, index))
    })
}

/// What a point has in common with the others of its series.
fn traits(point: &Point) -> [String; 4] {
    [point.code_name(), point.channel_name(), point.decoder_name(), format!("seed {}", point.seed)]
}

fn series(results: &Results) -> Vec<Series<'_>> {
    let mut all: Vec<(_, Series)> = Vec::new();
    for (point, tally) in results.iter() {
        let (traits, sample) = (traits(point), Sample::new(point, tally));
        match all.iter_mut().find(|(known, _)| *known == traits) {
            Some((_, series)) => series.samples.push(sample),
            None => all.push((traits, Series { model: point, samples: vec![sample] })),
        }
    }
    all.into_iter()
        .map(|(_, series)| series)
        .update(|series| series.samples.sort_by(|a, b| a.x.total_cmp(&b.x)))
        .collect()
}

impl Sample {
    fn new(point: &Point, tally: Tally) -> Self {
        let (low, high) = tally.failure_interval();
        let rate = tally.failure_rate().filter(|&rate| rate > 0.0);
        let x = point.channel.probability().unwrap_or(point.channel.errors().unwrap_or(0) as f64);
        Self {
            x,
            estimate: rate.map(|rate| (low.log10(), rate.log10())),
            high: high.log10(),
            predicted: predicted(point).map(f64::log10),
        }
    }
}

/// The code and the channel where all series share them, and for each series its decoder and what else differs.
fn labels(series: &[Series]) -> (String, Vec<String>) {
    let traits = series.iter().map(|series| traits(series.model)).collect_vec();
    let is_shared = |at: &usize| traits.iter().map(|traits| &traits[*at]).all_equal();
    let shared =
        (0..2).filter(is_shared).map(|at| &traits[0][at]).filter(|text| *text != "bursts").join("; ");
    let shared =
        if is_shared(&0) { shared } else { format!("Failure rates; {shared}").trim_end_matches("; ").into() };
    let label = |traits: &[String; 4]| {
        (0..4).filter(|at| *at == 2 || !is_shared(at)).map(|at| &traits[at]).join("; ")
    };
    (shared, traits.iter().map(label).collect())
}

/// The code and the parameters that the formulas of power decoding take for a point, if they apply.
fn power_decoding(Point { code, options, channel, .. }: &Point) -> Option<(Code, Parameters)> {
    // They are for errors of full rank. An erased column is a point left out of the code.
    let applies = channel.erased_symbols() == 0 && channel.rank().is_none_or(|rank| rank >= code.rows());
    let parameters = options.parameters().filter(|_| applies && options.method() != Method::List)?;
    let left = Code::new(code.curve(), &code.points()[channel.erased_columns()..], code.degrees()).ok()?;
    Some((left, parameters))
}

/// The predicted failure rate, if the point is one of Algorithm 1 without a search, on a given number of uniform bursts.
fn predicted(point: &Point) -> Option<f64> {
    let is_plain = point.options.method() == Method::Power && point.options.reach().is_none();
    let errors = point.channel.errors().filter(|_| is_plain && point.channel.rank().is_none())?;
    let (code, parameters) = power_decoding(point)?;
    radius::failure_probability(&code, parameters, errors).ok()
}

/// The distinct ⌊t_new⌋ of the power decoders on the abscissa, each with the index of its first series.
fn radii(series: &[Series]) -> Vec<(usize, f64)> {
    let radius = |series: &Series| {
        let (left, parameters) = power_decoding(series.model)?;
        let t_new = usize::try_from(radius::t_new(&left, parameters).floor()).ok()? as f64;
        Some(if series.model.channel.errors().is_some() { t_new } else { t_new / left.length() as f64 })
    };
    let radii = series.iter().enumerate().filter_map(|(index, series)| Some((index, radius(series)?)));
    radii.unique_by(|(_, radius)| radius.to_bits()).collect()
}

fn abscissa(is_memoryless: bool, left: f64, right: f64) -> Axis {
    if is_memoryless {
        let margin = ((right - left) / 25.0).max(right / 100.0).max(1e-9);
        let label = |p: &f64| ((p * 1e12).round() / 1e12 + 0.0).to_string();
        let name = "probability of a burst at a position";
        return Axis { name, range: left - margin..right + margin, max_ticks: 10, label };
    }
    let margin = ((right - left) / 30.0).max(0.6);
    // No more ticks than whole numbers, so that they fall on these.
    let max_ticks = ((right - left) as usize + 1).min(16);
    Axis {
        name: "errors t",
        range: left - margin..right + margin,
        max_ticks,
        label: |t| format!("{:.0}", t + 0.0),
    }
}

fn ordinate(lowest: f64) -> Axis {
    let label = |exponent: &f64| {
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
        match exponent.abs().round() {
            0.0 => "1".into(),
            power => format!("10⁻{}", power.to_string().chars().filter_map(raised).collect::<String>()),
        }
    };
    // The labels of the radii stand below the lowest sample.
    let range = lowest * 1.14..-lowest * 0.04;
    Axis { name: "failure rate, with 95% interval", range, max_ticks: (1.0 - 1.14 * lowest) as usize, label }
}

/// Marks the radius of the series `index`. The labels of several take turns in two heights, by their `place`.
fn draw_radius(chart: &mut Chart, place: usize, index: usize, radius: f64) -> Drawn {
    let (heights, width, colour) = (chart.y_range(), chart.x_range(), colour(index));
    let ends = [(radius, heights.start), (radius, heights.end)];
    chart.draw_series(DashedLineSeries::new(ends, 6, 5, colour.stroke_width(1)))?;
    let text = if radius.fract() == 0.0 { format!("t_new = {radius}") } else { "t_new / n".into() };
    let fits_right = width.end - radius > (width.end - width.start) / 7.0;
    let (side, offset) = if fits_right { (HPos::Left, 6) } else { (HPos::Right, -6) };
    let style = font(16).color(&colour).pos(Pos::new(side, VPos::Center));
    let label = Text::new(text, (offset, -12 - 17 * (place as i32 % 2)), style);
    chart.plotting_area().draw(&(EmptyElement::at(ends[0]) + label))
}

fn draw_series(chart: &mut Chart, all: &[Series], index: usize) -> Drawn {
    let (samples, colour) = (&all[index].samples, colour(index));
    for (a, b) in samples.iter().tuple_windows() {
        let ends = [a, b].map(|sample| (sample.x, sample.estimate.map_or(sample.high, |(_, rate)| rate)));
        match (a.estimate, b.estimate) {
            (Some(_), Some(_)) => chart.draw_series(LineSeries::new(ends, colour.stroke_width(2)))?,
            (None, None) => continue,
            _ => chart.draw_series(DashedLineSeries::new(ends, 2, 4, colour.stroke_width(2)))?,
        };
    }
    let area = chart.plotting_area();
    for &Sample { x, estimate, high, predicted } in samples {
        if let Some(rate) = predicted.filter(|&rate| rate >= area.get_y_range().start) {
            area.draw(&(EmptyElement::at((x, rate)) + ring((0, 0), colour)))?;
        }
        if let Some((low, rate)) = estimate {
            area.draw(&ErrorBar::new_vertical(x, low, rate, high, colour.filled(), 8))?;
            area.draw(&(EmptyElement::at((x, rate)) + Polygon::new(marker(index), colour)))?;
            continue;
        }
        // Series with equally many trials have the same bounds, which are moved apart so that all show.
        let has_bound =
            |series: &&Series| series.samples.iter().any(|other| (other.x, other.high) == (x, high));
        let [before, after] =
            [&all[..index], &all[index + 1..]].map(|part| part.iter().filter(has_bound).count());
        let shift = 4 * (before as i32 - after as i32);
        let outline = bound_marker().iter().map(|corner| (corner.0 + shift, corner.1)).collect_vec();
        area.draw(&(EmptyElement::at((x, high)) + PathElement::new(outline, colour.stroke_width(2))))?;
    }
    Ok(())
}
