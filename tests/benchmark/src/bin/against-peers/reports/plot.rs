//! The plot of quality against time.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

/// A name, and for each time in seconds the mean of objective ÷ best known.
pub(super) type Series = (&'static str, Vec<(f64, f64)>);

const COLOURS: [RGBColor; 2] = [RGBColor(0x00, 0x72, 0xB2), RGBColor(0xD5, 0x5E, 0x00)];

pub(super) fn draw(file: &Path, curves: &[Series]) -> Result<()> {
    let percents =
        || curves.iter().flat_map(|(_, points)| points).map(|(_, ratio)| 100.0 * (ratio - 1.0));
    let area = SVGBackend::new(file, (640, 340)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(40)
        .y_label_area_size(48)
        .build_cartesian_2d(
            (0.08..12.0).log_scale(),
            percents().fold(0.0, f64::min) - 1.0..percents().fold(0.0, f64::max) + 1.0,
        )?;
    (chart.configure_mesh().max_light_lines(0).label_style(("sans-serif", 16)))
        .x_desc("seconds, on two threads")
        .y_desc("% above the best known")
        .draw()?;
    for ((name, points), colour) in curves.iter().zip(COLOURS) {
        let line = LineSeries::new(
            points.iter().map(|&(seconds, ratio)| (seconds, 100.0 * (ratio - 1.0))),
            colour.filled().stroke_width(2),
        );
        let key = move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2));
        chart.draw_series(line.point_size(3))?.label(*name).legend(key);
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperRight)
        .label_font(("sans-serif", 16))
        .draw()?;
    Ok(area.present()?)
}
