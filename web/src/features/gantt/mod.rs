//! The Gantt view: the chart of the schedule, with its controls, its key and its tooltip.

mod controls;
mod legend;
mod playhead;
mod pointing;

use std::rc::Rc;

use rondo_chart::gantt::Bar;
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
use crate::widgets::viewport::use_viewport;
use playhead::Playhead;
use pointing::{use_pointing, use_reveal};

/// A chart up to this tall is shown whole, even if the page must scroll. A taller one scrolls
/// within its pane, which then needs only the second height.
const TALLEST_WHOLE: f64 = 420.0;
const LEAST_SCROLLING: f64 = 270.0;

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
    let is_cell = scene.gantt().is_some_and(|gantt| !gantt.is_of_the_paper());
    GanttParts {
        chart: viewport.around(content, chart.unwrap_or_default()),
        controls: controls::controls(&layers, !is_cell, colouring, set_colouring),
        zoom_buttons: viewport.buttons(),
        legend: legend::legend(&scene, frame.as_deref(), *layers),
        tooltip,
        size: visible.size,
        least_height: if whole_height > TALLEST_WHOLE { LEAST_SCROLLING } else { whole_height },
    }
}

fn picked(event: &MouseEvent) -> Option<Picked> {
    let target =
        event.target_dyn_into::<Element>()?.closest("[data-index], [data-machine]").ok()??;
    let operation = number_in(&target, "data-index").map(Picked::Operation);
    operation.or(number_in(&target, "data-machine").map(Picked::Machine))
}
