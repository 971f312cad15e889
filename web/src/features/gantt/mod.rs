//! The Gantt view: the chart of the schedule, with its controls, its key and its tooltip.

mod controls;
mod legend;
mod playhead;
mod pointing;

use std::rc::Rc;

use rondo_chart::gantt::{Bar, Frame};
use rondo_chart::{Colouring, Point};
use rondo_model::say;
use web_sys::Element;
use yew::prelude::*;

use crate::platform::browser::number_in;
use crate::widgets::gantt_drawing::{Drawing, Layers, highlight};
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use crate::widgets::svg::pixels;
use crate::widgets::tooltip::{Side, tooltip};
use crate::widgets::viewport::{Viewport, use_viewport};
use playhead::Playhead;
use pointing::{use_pointing, use_reveal};

/// Where the pane has no height of its own, as on a phone, the chart asks for at most this much.
const TALLEST: f64 = 420.0;

/// What was clicked in the chart, to be selected in the editor.
pub(crate) enum Picked {
    Operation(usize),
    Machine(usize),
}

pub(crate) struct GanttInputs {
    pub(crate) scene: Scene,
    /// Under another view the chart draws nothing, but keeps its zoom and its place.
    pub(crate) is_shown: bool,
    pub(crate) lit: Option<LitOperation>,
    pub(crate) light: Callback<Option<LitOperation>>,
    pub(crate) pick: Callback<Picked>,
    pub(crate) colouring: Colouring,
    pub(crate) set_colouring: Callback<Colouring>,
}

/// The pieces of the view, which the pane puts in their places.
pub(crate) struct GanttParts {
    /// It must always be on the page, since it measures the room that the pane has.
    pub(crate) chart: Html,
    pub(crate) controls: Html,
    pub(crate) zoom_buttons: Html,
    pub(crate) legend: Vec<Html>,
    pub(crate) tooltip: Option<Html>,
    /// The room that the chart has, in pixels.
    pub(crate) size: Point,
    pub(crate) least_height: f64,
}

#[hook]
pub(crate) fn use_gantt(inputs: GanttInputs) -> GanttParts {
    let GanttInputs { scene, is_shown, lit, light, pick, colouring, set_colouring } = inputs;
    let layers = use_state_eq(|| Layers { arrows: true, critical: true });
    let viewport = use_viewport();
    let pointing = use_pointing(scene.clone(), viewport.clone(), light);

    let visible = viewport.visible_part();
    let frame = use_memo(
        (scene.charted.clone().filter(|_| is_shown), visible, pointing.current),
        |(charted, visible, current)| {
            // The pane has no width until it has been measured.
            let charted = charted.as_ref().filter(|_| visible.size.x > 0.0)?;
            Some(Rc::new(charted.gantt.frame(visible, *current)))
        },
    );
    let plot = frame.as_deref().map(|frame| frame.plot).unwrap_or_default();
    viewport.set_origin(plot.x);

    use_bottleneck_in_sight(viewport.clone(), frame.as_deref());

    let lit_bar = lit.and_then(|lit| frame.as_deref()?.bars_of(lit.operation, lit.set).next());
    use_reveal(viewport.clone(), lit, lit_bar.map(|bar| bar.body), plot);
    let tooltip = lit.filter(|lit| lit.pointed_in == PointedIn::Gantt).and_then(|lit| {
        let bar = lit_bar?;
        // The tooltip keeps clear of the bar's arrows and needs too.
        let frame = frame.as_deref()?;
        let arrows = frame.arrows_of(bar).map(|arrow| arrow.span);
        let bars = frame.bars_of(lit.operation, lit.set).map(Bar::whole);
        let area = bars.chain(arrows).reduce(|area, other| area.joined(&other))?;
        Some(tooltip(&scene, lit, &area, &viewport.element()?, Side::Any))
    });

    let onclick = move |event| {
        if let Some(picked) = picked(&event) {
            pick.emit(picked);
        }
    };
    let chart = (*frame).clone().map(|frame| html! {
        <svg
            data-view="gantt"
            role="group"
            aria-label={say!("Gantt chart. The arrow keys move between operations.")}
            width={pixels(visible.size.x)}
            height={pixels(visible.size.y)}
            onpointerover={pointing.point}
            onpointerleave={pointing.leave}
            onfocusin={pointing.focus}
            onfocusout={pointing.blur}
            onkeydown={pointing.key}
            {onclick}
        >
            <Drawing scene={scene.clone()} frame={frame.clone()} layers={*layers} current={Some(pointing.current)} />
            {highlight(&frame, lit)}
            <Playhead frame={frame.clone()} />
        </svg>
    });
    let content = frame.as_deref().map(|frame| frame.content).unwrap_or_default();
    let whole_height = scene.gantt().map_or(0.0, |gantt| gantt.least_height());
    GanttParts {
        chart: viewport.around(content, chart.unwrap_or_default()),
        controls: controls::controls(&layers, colouring, set_colouring),
        zoom_buttons: viewport.buttons(),
        legend: legend::legend(&scene, frame.as_deref(), *layers),
        tooltip,
        size: visible.size,
        least_height: whole_height.min(TALLEST),
    }
}

/// Where not all rows fit, keeps the bottleneck in sight until the user scrolls up or down.
#[hook]
fn use_bottleneck_in_sight(viewport: Rc<Viewport>, frame: Option<&Frame>) {
    let left_at = use_mut_ref(|| 0);
    let scroll = viewport.visible_part().scroll.y;
    // Measured from the top of the whole chart, it does not change as that scrolls.
    let place = frame.and_then(|frame| {
        let lane = frame.bottleneck?;
        Some(((lane.centre().y + scroll) as i32, frame.plot.y as i32..frame.plot.bottom() as i32))
    });
    use_effect_with(place, move |place| {
        let Some((element, (middle, plot))) = viewport.element().zip(place.clone()) else { return };
        let is_in_sight =
            (plot.start + 10..plot.end - 10).contains(&(middle - element.scroll_top()));
        if !is_in_sight && [0, *left_at.borrow()].contains(&element.scroll_top()) {
            element.set_scroll_top(middle - (plot.start + plot.end) / 2);
            left_at.replace(element.scroll_top());
        }
    });
}

fn picked(event: &MouseEvent) -> Option<Picked> {
    let target =
        event.target_dyn_into::<Element>()?.closest("[data-index], [data-machine]").ok()??;
    let operation = number_in(&target, "data-index").map(Picked::Operation);
    operation.or(number_in(&target, "data-machine").map(Picked::Machine))
}
