//! What the curves drawn with plotters share. The stylesheet finds their parts by these colours,
//! and gives them the theme's.

use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use rondo_model::language::with_decimal_mark;

use crate::Point;

pub(crate) const MAIN: RGBColor = RGBColor(0x00, 0x72, 0xB2);
pub(crate) const BOUND: RGBColor = RGBColor(0xD5, 0x5E, 0x00);
const AXES: RGBColor = RGBColor(0x77, 0x77, 0x77);

pub(crate) type Plot<'a, 'b> =
    ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

/// An SVG document with axes over these ranges, and whatever `draw` adds. `unit` follows each x.
pub(crate) fn plot(
    size: Point,
    [across, up]: [std::ops::Range<f64>; 2],
    unit: &str,
    draw: impl FnOnce(&mut Plot) -> Option<()>,
) -> Option<String> {
    let mut svg = String::new();
    let area =
        SVGBackend::with_string(&mut svg, (size.x as u32, size.y as u32)).into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .margin_top(8)
        .margin_right(14)
        .x_label_area_size(18)
        .y_label_area_size(42)
        .build_cartesian_2d(across, up)
        .ok()?;
    // Adding zero makes a plain 0 of a negative one.
    let trimmed = |value: &f64| {
        with_decimal_mark(((value * 1000.0).round() / 1000.0 + 0.0).to_string().replace('-', "−"))
    };
    (chart.configure_mesh().disable_mesh().x_labels(5).y_labels(5))
        .x_label_formatter(&|value| trimmed(value) + unit)
        .y_label_formatter(&trimmed)
        .axis_style(AXES)
        .set_all_tick_mark_size(3)
        .label_style(("sans-serif", 13).into_font().color(&AXES))
        .draw()
        .ok()?;
    draw(&mut chart)?;
    area.present().ok()?;
    drop((chart, area));
    Some(svg)
}
