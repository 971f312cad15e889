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
const LARGEST_FIT: f64 = 1.4;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) open_shop: OpenShop,
}

#[component]
pub(crate) fn GraphFigure(Props { open_shop }: &Props) -> Html {
    let node = use_node_ref();
    let room = use_state_eq(Point::default);
    let zoom = use_state_eq(|| 1.0);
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
    let picture = (*drawing).clone().map(|(extent, drawing)| {
        let fit = (room.x / extent.width).min(room.y / extent.height).min(LARGEST_FIT);
        let [width, height] = [extent.width, extent.height].map(|side| (side * fit * *zoom).floor());
        let view = [extent.x, extent.y, extent.width, extent.height].map(pixels).join(" ");
        html! { <svg data-view="graph" role="group" aria-label={say!("The operations and their precedences")} viewBox={view} width={pixels(width)} height={pixels(height)}>{drawing}</svg> }
    });
    let (stepped, fitted) = (zoom.clone(), zoom.setter());
    let step = move |direction: Zoom| {
        stepped.set((*stepped * direction.factor()).clamp(*ZOOMS.start(), *ZOOMS.end()));
    };
    html! {
        <div class="figure" ref={node}>
            <div class="picture" tabindex="0" role="group" aria-label={say!("Graph")}>{picture}</div>
            {zoom_buttons(say!("Zoom of the graph"), *zoom, ZOOMS, step, move || fitted.set(1.0))}
        </div>
    }
}
