//! The plot of time against length.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

/// Draws (n, seconds) on logarithmic axes, beside a line that grows as n².
pub fn time_against_length(path: &Path, points: &[(f64, f64)]) -> Result<()> {
    let canvas = SVGBackend::new(path, (720, 440)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .caption("One word at rate ½, h = 2, ℓ = s = 1, on one thread", ("sans-serif", 20))
        .margin(16)
        .x_label_area_size(48)
        .y_label_area_size(72)
        .build_cartesian_2d((32f64..9e5).log_scale(), (1e-6..1e3).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 15))
        .x_desc("length n = q³")
        .y_desc("seconds")
        .x_label_formatter(&|n| format!("{n:.0}"))
        .y_label_formatter(&|seconds| format!("{seconds:.0e}"))
        .draw()?;

    let (grey, blue) = (RGBColor(150, 150, 150), RGBColor(0, 114, 178));
    let (first, time) = points[0];
    let quadratic = points.iter().map(|&(n, _)| (n, time * (n / first).powi(2)));
    for (label, colour, line) in
        [("growth as n²", grey, quadratic.collect()), ("measured", blue, points.to_vec())]
    {
        chart
            .draw_series(LineSeries::new(line, colour.stroke_width(2)))?
            .label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2)));
    }
    chart.draw_series(points.iter().map(|&point| {
        let label = Text::new(format!("q = {:.0}", point.0.cbrt()), (8, 6), ("sans-serif", 15));
        EmptyElement::at(point) + Circle::new((0, 0), 4, blue.filled()) + label
    }))?;
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .draw()?;
    Ok(canvas.present()?)
}
