//! A scrolling, zooming window on a chart.
//!
//! The SVG is only as large as its pane, and sticks there while an empty box of the chart's full
//! size scrolls under it. So wheels, touch and scrollbars behave as they do everywhere else, and
//! the chart draws just what is in sight.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;
use std::rc::Rc;

use rondo_chart::{Point, Rectangle};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::gestures;

const ZOOM_STEP: f64 = 1.5;
/// Kept clear around what is brought into sight.
const REVEAL_MARGIN: f64 = 6.0;

/// How a chart zooms. It tells its viewport each time it is drawn.
#[derive(Clone)]
pub(super) struct Zooming {
    pub(super) range: RangeInclusive<f64>,
    /// The zoom that shows the whole chart.
    pub(super) fitting: f64,
    /// The zoom until the user chooses one.
    pub(super) initial: f64,
    /// Where the part that zooms starts.
    pub(super) origin: Point,
    pub(super) vertically: bool,
}

pub(super) struct Viewport {
    pub(super) node: NodeRef,
    size: Cell<Point>,
    scroll: Cell<Point>,
    chosen_zoom: Cell<Option<f64>>,
    zooming: RefCell<Zooming>,
    /// The element can only be scrolled to `scroll` once it is drawn at the new zoom.
    scroll_is_ahead: Cell<bool>,
    redraw: UseForceUpdateHandle,
}

#[hook]
pub(super) fn use_viewport() -> Rc<Viewport> {
    let (node, redraw) = (use_node_ref(), use_force_update());
    let viewport = use_memo((), |()| Viewport {
        node,
        size: Cell::default(),
        scroll: Cell::default(),
        chosen_zoom: Cell::default(),
        zooming: RefCell::new(Zooming {
            range: 1.0..=1.0,
            fitting: 1.0,
            initial: 1.0,
            origin: Point::default(),
            vertically: false,
        }),
        scroll_is_ahead: Cell::default(),
        redraw,
    });

    let watched = viewport.clone();
    use_effect_with((), move |()| {
        let element = watched.element().expect("a chart draws its viewport");
        let listeners = gestures::listen(&element, &watched);
        watched.measure();
        let resized = Closure::<dyn Fn()>::new(move || watched.measure());
        let observer = ResizeObserver::new(resized.as_ref().unchecked_ref());
        observer.iter().for_each(|observer| observer.observe(&element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop((listeners, resized));
        }
    });
    let drawn = viewport.clone();
    use_effect(move || {
        if let Some(element) = drawn.element().filter(|_| drawn.scroll_is_ahead.take()) {
            element.scroll_to_with_x_and_y(drawn.scroll().x, drawn.scroll().y);
        }
    });
    viewport
}

impl Viewport {
    pub(super) fn element(&self) -> Option<Element> {
        self.node.cast()
    }

    pub(super) fn size(&self) -> Point {
        self.size.get()
    }

    pub(super) fn scroll(&self) -> Point {
        self.scroll.get()
    }

    pub(super) fn zoom(&self) -> f64 {
        let zooming = self.zooming.borrow();
        self.chosen_zoom
            .get()
            .unwrap_or(zooming.initial)
            .clamp(*zooming.range.start(), *zooming.range.end())
    }

    pub(super) fn set_zooming(&self, zooming: Zooming) {
        self.zooming.replace(zooming);
    }

    /// Catches up with the element, after it was resized or scrolled.
    pub(super) fn measure(&self) {
        let Some(element) = self.element() else { return };
        let point = |x: i32, y: i32| Point { x: x.into(), y: y.into() };
        let before = self.size.replace(point(element.client_width(), element.client_height()));
        let Zooming { origin, vertically, .. } = *self.zooming.borrow();
        if !vertically && before.x > origin.x && before.x != self.size().x {
            // Such a chart stretches with its pane, so the same times are further along.
            let stretch = (self.size().x - origin.x) / (before.x - origin.x);
            self.scroll.set(Point { x: self.scroll().x * stretch, ..self.scroll() });
            self.scroll_is_ahead.set(true);
        } else if !self.scroll_is_ahead.get() {
            self.scroll.set(point(element.scroll_left(), element.scroll_top()));
        }
        self.redraw.force_update();
    }

    /// Zooms so that what is at `anchor`, a point of the pane, stays there.
    pub(super) fn zoom_by(&self, factor: f64, anchor: Point) {
        let before = self.zoom();
        self.chosen_zoom.set(Some(before * factor));
        let (ratio, scroll) = (self.zoom() / before, self.scroll());
        let Zooming { origin, vertically, .. } = *self.zooming.borrow();
        let follow = |scroll: f64, reach: f64| ((scroll + reach) * ratio - reach).max(0.0);
        self.scroll.set(Point {
            x: follow(scroll.x, anchor.x - origin.x),
            y: if vertically { follow(scroll.y, anchor.y - origin.y) } else { scroll.y },
        });
        self.scroll_is_ahead.set(true);
        self.redraw.force_update();
    }

    /// One step in for 1, and out for −1. A chart that is not scrolled keeps its start in sight.
    pub(super) fn step_zoom(&self, direction: i32) {
        let (origin, size, scroll) = (self.zooming.borrow().origin, self.size(), self.scroll());
        let anchor = |scroll: f64, origin: f64, size: f64| {
            if scroll > 0.0 { (origin + size) / 2.0 } else { origin }
        };
        let anchor =
            Point { x: anchor(scroll.x, origin.x, size.x), y: anchor(scroll.y, origin.y, size.y) };
        self.zoom_by(ZOOM_STEP.powi(direction), anchor);
    }

    pub(super) fn fit(&self) {
        let fitting = self.zooming.borrow().fitting;
        self.zoom_by(fitting / self.zoom(), Point::default());
    }

    /// Scrolls by as little as brings the start of `area` within `window`. Both are in the pane's pixels.
    pub(super) fn reveal(&self, area: &Rectangle, window: &Rectangle) {
        let area = area.grown(REVEAL_MARGIN);
        let shift = |before: f64, beyond: f64| {
            if before < 0.0 { before } else { beyond.clamp(0.0, before) }
        };
        let across = shift(area.x - window.x, area.right() - window.right());
        let down = shift(area.y - window.y, area.bottom() - window.bottom());
        self.element().inspect(|element| element.scroll_by_with_x_and_y(across, down));
    }

    /// The scrolling element around a chart whose whole size is `content`.
    pub(super) fn around(&self, content: Point, chart: Html) -> Html {
        // A percentage cannot outlast a pane that has just shrunk, and so make a scrollbar flicker.
        let length = |content: f64, size: f64| {
            if content > size + 0.5 { format!("{}px", content.ceil()) } else { "100%".to_owned() }
        };
        let style = format!(
            "width:{};height:{}",
            length(content.x, self.size().x),
            length(content.y, self.size().y)
        );
        html! {
            <div class="viewport" ref={self.node.clone()}>
                <div class="extent" {style}>{chart}</div>
            </div>
        }
    }

    pub(super) fn buttons(self: &Rc<Self>, chart: &str) -> Html {
        let [out, fit, inward] = std::array::from_fn(|_| self.clone());
        let range = self.zooming.borrow().range.clone();
        html! {
            <div class="zoom" role="group" aria-label={format!("Zoom of the {chart}")}>
                <button aria-label="Zoom out" title="Zoom out (−)" aria-disabled={(self.zoom() <= *range.start()).to_string()} onclick={move |_| out.step_zoom(-1)}>{"−"}</button>
                <button title="Show it all (Shift+1)" onclick={move |_| fit.fit()}>{"Fit"}</button>
                <button aria-label="Zoom in" title="Zoom in (+, or Ctrl and the wheel)" aria-disabled={(self.zoom() >= *range.end()).to_string()} onclick={move |_| inward.step_zoom(1)}>{"+"}</button>
            </div>
        }
    }
}
