//! The graph as a picture, which can be looked at closely but not changed.

use std::ops::RangeInclusive;
use std::rc::Rc;

use rondo_chart::{Colouring, Colours, Point};
use rondo_model::say;
use web_sys::Element;
use yew::prelude::*;

use super::drawing::Drawing;
use crate::document::{OpenShop, Selection};
use crate::platform::browser::watch_size;
use crate::widgets::svg::pixels;
use crate::widgets::zoom::{Zoom, zoom_buttons};

const MARGIN: f64 = 12.0;
/// Relative to the size at which all of it fits.
const ZOOMS: RangeInclusive<f64> = 1.0..=40.0;
/// A small graph is not enlarged further than this to fill its room.
const LARGEST_FIT: f64 = 1.3;
/// The scale below which names cannot be read, and one at which they can.
const SMALLEST_READ: f64 = 0.6;
const READABLE: f64 = 0.85;
const MOST_SCROLLED: usize = 30;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) open_shop: OpenShop,
    /// Whether a small graph that fits only in tiny type starts larger, and scrolls.
    pub(crate) prefers_legible: bool,
}

#[component]
pub(crate) fn GraphFigure(Props { open_shop, prefers_legible }: &Props) -> Html {
    let node = use_node_ref();
    let room = use_state_eq(Point::default);
    let chosen_zoom = use_state_eq(|| None::<f64>);
    let setter = room.setter();
    use_effect_with(node.clone(), move |node| {
        let element: Element = node.cast().expect("the figure is always drawn");
        let watch = watch_size(&element.clone(), move || {
            setter
                .set(Point { x: element.client_width().into(), y: element.client_height().into() })
        });
        move || drop(watch)
    });
    let shop = (open_shop.valid_shop.clone(), open_shop.positions.clone());
    let drawing = use_memo(shop, |_| {
        let (problem, graph) = (open_shop.problem()?, Rc::new(open_shop.graph()));
        let extent = graph.extent()?.grown(MARGIN);
        let frame = Rc::new(graph.frame(problem, &extent, 0, None));
        let colours = Rc::new(Colours::new(problem, None, Colouring::suited_to(problem)));
        let valid_shop = open_shop.valid_shop.clone();
        Some((
            extent,
            html! { <Drawing {valid_shop} {colours} {graph} {frame} selection={Selection::Nothing} current={None} /> },
        ))
    });
    let fit = (*drawing).as_ref().map_or(1.0, |(extent, _)| {
        (room.x / extent.width).min(room.y / extent.height).clamp(f64::EPSILON, LARGEST_FIT)
    });
    let is_scrolled =
        *prefers_legible && fit < SMALLEST_READ && open_shop.operation_count() <= MOST_SCROLLED;
    let zoom = chosen_zoom.unwrap_or(if is_scrolled { READABLE / fit } else { 1.0 });
    let picture = (*drawing).clone().map(|(extent, drawing)| {
        let [width, height] = [extent.width, extent.height].map(|side| (side * fit * zoom).floor());
        let view = [extent.x, extent.y, extent.width, extent.height].map(pixels).join(" ");
        html! { <svg data-view="graph" role="group" aria-label={say!("The operations and their precedences")} viewBox={view} width={pixels(width)} height={pixels(height)}>{drawing}</svg> }
    });
    let (stepped, fitted) = (chosen_zoom.setter(), chosen_zoom.setter());
    let step = move |direction: Zoom| {
        stepped.set(Some((zoom * direction.factor()).clamp(*ZOOMS.start(), *ZOOMS.end())));
    };
    html! {
        <div class="graph-figure" ref={node}>
            <div class="picture" tabindex="0" role="group" aria-label={say!("Graph")}>{picture}</div>
            {zoom_buttons(say!("Zoom of the graph"), zoom, ZOOMS, step, move || fitted.set(Some(1.0)))}
        </div>
    }
}
