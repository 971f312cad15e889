//! Zooming and panning by wheel, drag, pinch and keys. Plain scrolling is the browser's own.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use rondo_chart::Point;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, PointerEvent, TouchEvent, WheelEvent};

use super::Viewport;
use crate::platform::browser::{self, happened_in, within};
use crate::widgets::zoom::{Zoom, wheel_zoom};

/// A press that moves fewer pixels than this is still a click.
const LEAST_DRAG: f64 = 3.0;

/// Listens for as long as the result is kept.
pub(super) fn listen(element: &Element, viewport: &Rc<Viewport>) -> Vec<EventListener> {
    let gestures = Rc::new(Gestures {
        element: element.clone(),
        viewport: viewport.clone(),
        dragged_from: Cell::default(),
        finger_spread: Cell::default(),
    });
    let on = |kind: &'static str, handle: fn(&Gestures, &web_sys::Event)| {
        let gestures = gestures.clone();
        browser::listen(element, kind, move |event| handle(&gestures, event))
    };
    vec![
        on("scroll", |gestures, _| gestures.viewport.measure()),
        on("wheel", |gestures, event| gestures.wheel(event.unchecked_ref())),
        on("keydown", |gestures, event| gestures.key(event.unchecked_ref())),
        on("pointerdown", |gestures, event| gestures.press(event.unchecked_ref())),
        on("pointermove", |gestures, event| gestures.drag(event.unchecked_ref())),
        on("touchstart", |gestures, event| {
            // Browsers ignore `touch-action` on the parts of an SVG, and would take a drag for a scroll.
            if happened_in(event, ".movable [data-index]") {
                event.prevent_default();
            }
            gestures.pinch(event.unchecked_ref());
        }),
        on("touchmove", |gestures, event| gestures.pinch(event.unchecked_ref())),
        on("touchend", |gestures, _| gestures.finger_spread.set(None)),
    ]
}

struct Gestures {
    element: Element,
    viewport: Rc<Viewport>,
    dragged_from: Cell<Option<Point>>,
    finger_spread: Cell<Option<f64>>,
}

impl Gestures {
    fn within_pane(&self, client_x: i32, client_y: i32) -> Point {
        within(&self.element, Point { x: client_x.into(), y: client_y.into() })
    }

    fn wheel(&self, event: &WheelEvent) {
        if let Some(factor) = wheel_zoom(event) {
            event.prevent_default();
            self.viewport.zoom_by(factor, self.within_pane(event.client_x(), event.client_y()).x);
        }
    }

    fn key(&self, event: &KeyboardEvent) {
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            _ if event.shift_key() && event.code() == "Digit1" => self.viewport.fit(),
            "+" | "=" => self.viewport.step_zoom(Zoom::In),
            "-" => self.viewport.step_zoom(Zoom::Out),
            _ => return,
        }
        event.prevent_default();
    }

    fn press(&self, event: &PointerEvent) {
        // A press on a scrollbar has the pane itself as its target.
        let on_chart = event
            .target()
            .is_some_and(|target| &target != self.element.unchecked_ref::<web_sys::EventTarget>());
        let drags = on_chart
            && !happened_in(event, ".movable [data-index]")
            && event.pointer_type() != "touch"
            && event.button() == 0;
        self.dragged_from.set(drags.then(|| self.within_pane(event.client_x(), event.client_y())));
    }

    fn drag(&self, event: &PointerEvent) {
        let Some(from) = self.dragged_from.take().filter(|_| event.buttons() == 1) else { return };
        let to = self.within_pane(event.client_x(), event.client_y());
        // A click must not be captured, or it would land on the pane and not on its bar.
        if !self.element.has_pointer_capture(event.pointer_id())
            && (to - from).length() < LEAST_DRAG
        {
            self.dragged_from.set(Some(from));
            return;
        }
        // Without the capture, the drag merely ends at the edge of the pane.
        let _ = self.element.set_pointer_capture(event.pointer_id());
        self.element.scroll_by_with_x_and_y(from.x - to.x, from.y - to.y);
        self.dragged_from.set(Some(to));
    }

    fn pinch(&self, event: &TouchEvent) {
        let finger = |index| {
            event
                .touches()
                .get(index)
                .map(|touch| self.within_pane(touch.client_x(), touch.client_y()))
        };
        let Some((first, second)) = finger(0).zip(finger(1)) else { return };
        event.prevent_default();
        let spread = (first.x - second.x).hypot(first.y - second.y).max(1.0);
        if let Some(before) = self.finger_spread.replace(Some(spread)) {
            self.viewport.zoom_by(spread / before, (first.x + second.x) / 2.0);
        }
    }
}
