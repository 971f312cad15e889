//! Pointing at an operation, with the pointer or the keyboard.
//!
//! The Gantt chart is one stop for the Tab key, and the arrow keys move within it.

use std::rc::Rc;

use rondo_chart::Rectangle;
use web_sys::Element;
use yew::prelude::*;

use crate::platform::browser::{focus_without_scrolling, number_in, target_element};
use crate::widgets::gantt_drawing::set_of;
use crate::widgets::keys::direction_of;
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use crate::widgets::viewport::Viewport;

/// The handlers for the chart's SVG, whose operations carry `data-index` and perhaps `data-set`.
pub(crate) struct Pointing {
    /// The operation that the Tab key stops at.
    pub(crate) current: usize,
    pub(crate) point: Callback<PointerEvent>,
    pub(crate) leave: Callback<PointerEvent>,
    pub(crate) focus: Callback<FocusEvent>,
    pub(crate) blur: Callback<FocusEvent>,
    pub(crate) key: Callback<KeyboardEvent>,
}

#[hook]
pub(super) fn use_pointing(
    scene: Scene,
    viewport: Rc<Viewport>,
    light: Callback<Option<LitOperation>>,
) -> Pointing {
    let current = use_state_eq(|| 0);
    // An edit may have removed the operation that was current.
    let tab_stop = (*current).min(scene.problem().operations().len() - 1);
    let moved_by_key = use_mut_ref(|| false);
    {
        let moved_by_key = moved_by_key.clone();
        use_effect_with(*current, move |_| {
            if moved_by_key.take() {
                focus_tab_stop(&viewport);
            }
        });
    }
    let focus = {
        let current = current.setter();
        light.reform(move |event: FocusEvent| {
            let lit = lit_by(&event)?;
            current.set(lit.operation);
            Some(lit)
        })
    };
    let key = {
        let current = current.clone();
        let light = light.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                light.emit(None);
            }
            let Some(direction) = direction_of(&event).filter(|_| !event.meta_key()) else {
                return;
            };
            event.prevent_default();
            if let Some(next) = scene.gantt().and_then(|gantt| gantt.neighbour(tab_stop, direction))
            {
                moved_by_key.replace(true);
                current.set(next);
                // A large chart may reuse the focused element, which then raises no event.
                light.emit(Some(LitOperation::strong(PointedIn::Gantt, next)));
            }
        }
    };
    let leave = {
        let light = light.clone();
        move |event: PointerEvent| {
            // A finger leaves as soon as it lifts, and would never get to read the figures.
            if event.pointer_type() != "touch" {
                light.emit(None);
            }
        }
    };
    Pointing {
        current: tab_stop,
        point: light.reform(move |event: PointerEvent| lit_by(&event)),
        leave: leave.into(),
        focus,
        blur: light.reform(|_| None),
        key: key.into(),
    }
}

/// Scrolls the lit operation, at `area`, into `window` when the keyboard reaches it or the other
/// chart lights it. What is under the pointer stays put.
#[hook]
pub(crate) fn use_reveal(
    viewport: Rc<Viewport>,
    lit: Option<LitOperation>,
    area: Option<Rectangle>,
    window: Rectangle,
) {
    use_effect_with(lit, move |lit| {
        let Some((lit, area)) = lit.zip(area) else { return };
        let focused =
            viewport.element().and_then(|pane| pane.query_selector(":focus-visible").ok()?);
        if lit.pointed_in != PointedIn::Gantt
            || focused.is_some_and(|focused| lit_on(&focused) == Some(lit))
        {
            viewport.reveal(&area, &window);
        }
    });
}

fn lit_by(event: &Event) -> Option<LitOperation> {
    lit_on(&target_element(event)?.closest("[data-index]").ok()??)
}

fn lit_on(element: &Element) -> Option<LitOperation> {
    let strong = LitOperation::strong(PointedIn::Gantt, number_in(element, "data-index")?);
    Some(set_of(element).map_or(strong, |set| LitOperation { set, ..strong }))
}

fn focus_tab_stop(viewport: &Viewport) {
    if let Some(pane) = viewport.element()
        && let Ok(Some(stop)) = pane.query_selector("[tabindex='0']")
    {
        focus_without_scrolling(&stop);
    }
}
