//! The course of a search, drawn with plotters: the best objective falls towards the bound.

use plotters::prelude::*;

/// The stylesheet finds the curves by these colours, and gives them the theme's.
const OBJECTIVE: RGBColor = RGBColor(0x00, 0x72, 0xB2);
const BOUND: RGBColor = RGBColor(0xD5, 0x5E, 0x00);
const AXES: RGBColor = RGBColor(0x77, 0x77, 0x77);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub seconds: f64,
    pub objective: f64,
    pub bound: f64,
}

/// An SVG document that holds only numbers, or `None` if there is no course to show.
pub fn progress_curve(samples: &[Sample], size: (u32, u32)) -> Option<String> {
    let (first, last) = (samples.first()?, samples.last()?);
    // A first schedule can be several times the last, and would flatten all the rest.
    let top = first.objective.min(2.0 * last.objective - first.bound);
    let margin = (top - first.bound) / 20.0;
    if margin <= 0.0 || last.seconds <= 0.0 {
        return None;
    }
    let steps = |value: fn(&Sample) -> f64| {
        let in_range =
            samples.iter().zip(&samples[1..]).filter(move |(_, next)| value(next) <= top);
        in_range.flat_map(move |(sample, next)| {
            let held = value(sample).min(top + margin);
            let since = if value(sample) <= top { sample.seconds } else { next.seconds };
            [(since, held), (next.seconds, held), (next.seconds, value(next))]
        })
    };

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .margin_top(6)
        .margin_right(14)
        .x_label_area_size(18)
        .y_label_area_size(40)
        .build_cartesian_2d(0.0..last.seconds, first.bound - margin..top + margin)
        .ok()?;
    let trimmed = |value: &f64| ((value * 1000.0).round() / 1000.0).to_string();
    (chart.configure_mesh().disable_mesh().x_labels(4).y_labels(4))
        .x_label_formatter(&|seconds| format!("{} s", trimmed(seconds)))
        .y_label_formatter(&trimmed)
        .axis_style(AXES)
        .set_all_tick_mark_size(3)
        .label_style(("sans-serif", 13).into_font().color(&AXES))
        .draw()
        .ok()?;
    chart.draw_series(LineSeries::new(steps(|sample| sample.bound), BOUND.stroke_width(2))).ok()?;
    chart
        .draw_series(LineSeries::new(steps(|sample| sample.objective), OBJECTIVE.stroke_width(2)))
        .ok()?;
    area.present().ok()?;
    drop((chart, area));
    Some(svg)
}
