//! Pointing at an operation, with the pointer or the keyboard.
//!
//! A chart is one stop for the Tab key, and the arrow keys move within it.

use std::rc::Rc;

use rondo_chart::{Direction, Rectangle};
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusOptions, SvgElement};
use yew::prelude::*;

use super::viewport::Viewport;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Chart {
    Graph,
    Gantt,
}

/// The operation that is pointed at. Both charts light it; the one pointed in gives its figures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lit {
    pub(super) chart: Chart,
    pub(super) operation: usize,
    pub(super) set: i64,
}

/// What a chart's SVG needs. Its operations carry `data-index`, and perhaps `data-set`.
pub(super) struct Pointing {
    /// The operation that the Tab key stops at.
    pub(super) current: usize,
    pub(super) point: Callback<PointerEvent>,
    pub(super) leave: Callback<PointerEvent>,
    pub(super) focus: Callback<FocusEvent>,
    pub(super) blur: Callback<FocusEvent>,
    pub(super) key: Callback<KeyboardEvent>,
}

/// `neighbour` says where an arrow key leads.
#[hook]
pub(super) fn use_pointing<N>(
    chart: Chart,
    viewport: Rc<Viewport>,
    light: Callback<Option<Lit>>,
    neighbour: N,
) -> Pointing
where
    N: Fn(usize, Direction) -> Option<usize> + 'static,
{
    let current = use_state_eq(|| 0);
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
            lit_by(chart, &event).inspect(|lit| current.set(lit.operation))
        })
    };
    let key = {
        let (current, light) = (current.clone(), light.clone());
        move |event: KeyboardEvent| {
            let direction = match event.key().as_str() {
                _ if event.alt_key() || event.meta_key() => return,
                "ArrowLeft" => Direction::Left,
                "ArrowRight" => Direction::Right,
                "ArrowUp" => Direction::Up,
                "ArrowDown" => Direction::Down,
                "Escape" => return light.emit(None),
                _ => return,
            };
            event.prevent_default();
            if let Some(next) = neighbour(*current, direction) {
                moved_by_key.replace(true);
                current.set(next);
                // A large chart may reuse the focused element, which then raises no event.
                light.emit(Some(Lit { chart, operation: next, set: 0 }));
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
        current: *current,
        point: light.reform(move |event: PointerEvent| lit_by(chart, &event)),
        leave: leave.into(),
        focus,
        blur: light.reform(|_| None),
        key: key.into(),
    }
}

/// Scrolls the lit operation, at `area`, into `window` when the keyboard reaches it or the other
/// chart lights it. What is under the pointer stays put.
#[hook]
pub(super) fn use_reveal(
    chart: Chart,
    viewport: Rc<Viewport>,
    lit: Option<Lit>,
    area: Option<Rectangle>,
    window: Rectangle,
) {
    use_effect_with(lit, move |lit| {
        let Some((lit, area)) = lit.zip(area) else { return };
        let focused =
            viewport.element().and_then(|pane| pane.query_selector(":focus-visible").ok()?);
        if lit.chart != chart || focused.is_some_and(|focused| lit_on(chart, &focused) == Some(lit))
        {
            viewport.reveal(&area, &window);
        }
    });
}

fn lit_by(chart: Chart, event: &Event) -> Option<Lit> {
    lit_on(chart, &event.target()?.dyn_into::<Element>().ok()?.closest("[data-index]").ok()??)
}

fn lit_on(chart: Chart, element: &Element) -> Option<Lit> {
    let set = element.get_attribute("data-set").and_then(|set| set.parse().ok()).unwrap_or(0);
    Some(Lit { chart, operation: element.get_attribute("data-index")?.parse().ok()?, set })
}

fn focus_tab_stop(viewport: &Viewport) -> Option<()> {
    let stop = viewport.element()?.query_selector("[tabindex='0']").ok()??;
    // The browser's own scrolling knows nothing of a chart that stays put while it scrolls.
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    stop.unchecked_ref::<SvgElement>().focus_with_options(&options).ok()
}
