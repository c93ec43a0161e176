//! Draws a benchmark's single-threaded times against the input size, as an SVG plot with
//! logarithmic axes.

use super::rounds::Timing;
use super::suite::Suite;
use super::table;
use anyhow::Result;
use plotters::prelude::*;

/// The colours of the plot's lines, as 0xRRGGBB. They are the Tableau 10 palette, with red moved to
/// the front for binet.
const COLOURS: [u32; 10] = [
    0xd62728, 0x1f77b4, 0x2ca02c, 0xff7f0e, 0x9467bd, 0x8c564b, 0xe377c2, 0x17becf, 0xbcbd22,
    0x7f7f7f,
];

pub(super) fn svg(suite: &Suite, timings: &[Timing]) -> Result<String> {
    let timings: Vec<_> = timings
        .iter()
        .filter(|timing| timing.config.threads == 1)
        .collect();
    let axis = |value: fn(&Timing) -> f64, margin: f64| {
        let values = timings.iter().map(|timing| value(timing));
        (values.clone().fold(f64::MAX, f64::min) / margin..values.fold(0.0, f64::max) * margin)
            .log_scale()
    };
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (720, 440)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(format!("{}, one thread", suite.title), ("sans-serif", 20))
        .margin(14)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(
            axis(|timing| timing.size, 1.2),
            axis(|timing| timing.cost.warm, 2.0),
        )?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.12))
        .label_style(("sans-serif", 15))
        .x_desc(suite.unit)
        .x_label_formatter(&|size| table::size(size.round()))
        .y_label_formatter(&|&seconds| table::time(seconds * (1.0 + 1e-9)))
        .draw()?;
    for (implementation, colour) in suite.implementations.iter().zip(COLOURS) {
        let own = timings
            .iter()
            .filter(|timing| timing.config.name == implementation.name);
        let points: Vec<_> = own.map(|timing| (timing.size, timing.cost.warm)).collect();
        if points.is_empty() {
            continue;
        }
        let [_, red, green, blue] = colour.to_be_bytes();
        let style = RGBColor(red, green, blue).filled().stroke_width(2);
        chart
            .draw_series(LineSeries::new(points, style).point_size(2))?
            .label(implementation.name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
