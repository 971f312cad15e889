//! The SVG for the shapes that both charts use. Text only ever becomes a text node.

use rondo_chart::{Arrow, Label, Rectangle};
use yew::prelude::*;

/// A coordinate, to a hundredth of a pixel.
pub(crate) fn pixels(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

/// The class that gives an element a colour of the palette.
pub(crate) fn colour(index: usize) -> String {
    format!("colour-{index}")
}

pub(crate) fn rectangle(area: &Rectangle, class: impl Into<Classes>) -> Html {
    html! {
        <rect class={class.into()} x={pixels(area.x)} y={pixels(area.y)} width={pixels(area.width)} height={pixels(area.height)} />
    }
}

/// A rectangle as path data, to be joined with others.
pub(crate) fn outline(area: &Rectangle) -> String {
    let [left, top, right, bottom] = [area.x, area.y, area.right(), area.bottom()].map(pixels);
    format!("M{left},{top}H{right}V{bottom}H{left}Z")
}

/// Many at once, as one element, in whole pixels.
pub(crate) fn rectangles(areas: &[Rectangle], class: impl Into<Classes>) -> Html {
    // Whole numbers are far quicker to write.
    let rough_outline = |area: &Rectangle| {
        let [x, y, width, height] =
            [area.x, area.y, area.width.ceil(), area.height].map(|pixels| pixels as i64);
        format!("M{x},{y}h{width}v{height}h-{width}Z")
    };
    html! { <path class={class.into()} d={areas.iter().map(rough_outline).collect::<String>()} /> }
}

pub(crate) fn text(label: &Label, class: impl Into<Classes>) -> Html {
    let anchor = label.anchor.name();
    // The baseline is placed here, as browsers disagree on where the middle of a line is.
    let (x, y) = (pixels(label.at.x), pixels(label.at.y + 0.35 * label.size));
    html! { <text class={class.into()} {x} {y} font-size={pixels(label.size)} text-anchor={anchor}>{&label.text}</text> }
}

pub(crate) fn path(course: String, class: impl Into<Classes>) -> Html {
    html! { <path class={class.into()} d={course} /> }
}

pub(crate) fn arrow(arrow: &Arrow, class: impl Into<Classes>) -> Html {
    html! {
        <g class={classes!("arrow", arrow.buffered.then_some("buffered"), class.into())}>
            <path class="line" d={arrow.line.clone()} />
            <path class="head" d={arrow.head.clone()} />
        </g>
    }
}
