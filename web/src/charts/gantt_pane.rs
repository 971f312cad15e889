//! The lower pane: the Gantt chart with its controls, or another view of the result in its place.

use std::rc::Rc;

use rondo_chart::Colouring;
use rondo_chart::gantt::View;
use rondo_model::{Objective, Outcome};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::Scene;
use super::gantt_drawing::{Drawing, Layers, highlight};
use super::legend::legend;
use super::pointing::{Chart, Lit, use_pointing, use_reveal};
use super::progress::Progress;
use super::svg::pixels;
use super::tooltip::tooltip;
use super::viewport::use_viewport;
use crate::state::{Action, Search, Shown, Source};
use crate::store::Store;
use crate::trade_off::{Choice, Subject, TradeOff, use_curves};
use crate::views::{select, tabs};

/// A chart up to this tall is shown whole, even if the page must scroll. A taller one scrolls.
const TALLEST_WHOLE: f64 = 420.0;
const LEAST_SCROLLING: f64 = 270.0;
const COLOURINGS: &[(Colouring, &str, &str)] = &[
    (Colouring::Job, "job", "job"),
    (Colouring::Machine, "machine", "machine"),
    (Colouring::Set, "set", "set"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tab {
    Gantt,
    TradeOff,
    Progress,
}

/// What was clicked in the chart, to be selected in the editor.
pub(crate) enum Picked {
    Operation(usize),
    Machine(usize),
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) subject: Result<Subject, &'static str>,
    pub(crate) scene: Scene,
    pub(crate) lit: Option<Lit>,
    pub(crate) light: Callback<Option<Lit>>,
    pub(crate) pick: Callback<Picked>,
    pub(crate) colouring: Colouring,
    pub(crate) recolour: Callback<Colouring>,
    /// Why there is no schedule, once the search has ended without one.
    pub(crate) reason: Option<String>,
    pub(crate) stale: bool,
    pub(crate) search: Search,
}

#[component]
pub(crate) fn GanttPane(props: &Props) -> Html {
    let Props { scene, lit, .. } = props;
    let tab = use_state_eq(|| Tab::Gantt);
    let curves = use_curves(props.subject.clone().ok(), *tab == Tab::TradeOff);
    let choose = use_callback(
        (props.store.clone(), tab.setter()),
        |(Choice { schedule, proved, .. }, on_front): (Choice, bool), (store, tab)| {
            let outcome = Outcome::Scheduled {
                schedule,
                bound: Objective::ZERO,
                optimal: proved && !on_front,
                warnings: Vec::new(),
                profits: None,
            };
            let model = store.read().sheet.model.clone();
            store.send(Action::Preview(Some(Rc::new(Shown {
                model,
                outcome,
                source: Source::Curve { on_front, proved },
            }))));
            tab.set(Tab::Gantt);
        },
    );
    let layers = use_state_eq(|| Layers { arrows: true, critical: true });
    let viewport = use_viewport();
    let solved = scene.solved.clone();
    let neighbour =
        move |operation, direction| solved.as_ref()?.gantt.neighbour(operation, direction);
    let pointing = use_pointing(
        scene.problem().operations().len(),
        viewport.clone(),
        props.light.clone(),
        neighbour,
    );

    let view = View { size: viewport.size(), scroll: viewport.scroll(), zoom: viewport.zoom() };
    let frame =
        use_memo((scene.solved.clone(), view, pointing.current), |(solved, view, current)| {
            let solved = solved.as_ref().filter(|_| view.size.x > 0.0)?;
            Some(Rc::new(solved.gantt.frame(view, *current)))
        });
    let plot = frame.as_deref().map(|frame| frame.plot).unwrap_or_default();
    viewport.set_origin(plot.x);

    let lit_bar = lit
        .zip(frame.as_deref())
        .and_then(|(lit, frame)| Some((frame.bar(lit.operation, lit.set)?, frame)));
    use_reveal(viewport.clone(), *lit, lit_bar.map(|(bar, _)| bar.body), plot);
    let own = lit.filter(|lit| lit.chart == Chart::Gantt);
    // The tooltip keeps clear of the bar's arrows too.
    let area = lit_bar.map(|(bar, frame)| {
        frame.arrows_of(bar).fold(bar.whole(), |area, arrow| area.joined(&arrow.span))
    });

    let pick = props.pick.clone();
    let chart = (*frame).clone().map(|frame| html! {
        <svg
            data-view="gantt"
            role="group"
            aria-label="Gantt chart. The arrow keys move between operations."
            width={pixels(view.size.x)}
            height={pixels(view.size.y)}
            onpointerover={pointing.point}
            onpointerleave={pointing.leave}
            onfocusin={pointing.focus}
            onfocusout={pointing.blur}
            onkeydown={pointing.key}
            onclick={move |event| picked(&event).into_iter().for_each(|picked| pick.emit(picked))}
        >
            <Drawing scene={scene.clone()} frame={frame.clone()} layers={*layers} current={pointing.current} />
            {highlight(&frame, *lit)}
        </svg>
    });
    let content = frame.as_deref().map(|frame| frame.content).unwrap_or_default();
    let least_height = scene.solved.as_ref().map_or(0.0, |solved| solved.gantt.least_height());
    let least_height = if least_height > TALLEST_WHOLE { LEAST_SCROLLING } else { least_height };
    html! {
        <section class={classes!("pane", "gantt", props.stale.then_some("stale"))} aria-label="Schedule">
            <div class="toolbar">
                {tabs(&[(Tab::Gantt, "Gantt"), (Tab::TradeOff, "Trade-off"), (Tab::Progress, "Progress")], &tab)}
                if *tab == Tab::Gantt && scene.solved.is_some() {
                    {controls(props, &layers)}
                    {viewport.buttons()}
                }
            </div>
            <div class={classes!("stage", (*tab != Tab::Gantt).then_some("covered"))} style={format!("--least-height:{least_height}px")}>
                {viewport.around(content, chart.unwrap_or_default())}
                if *tab == Tab::TradeOff {
                    <TradeOff store={props.store.clone()} settings={props.store.read().sheet.settings.clone()} curves={props.subject.clone().map(|_| curves)} size={view.size} {choose} />
                } else if *tab == Tab::Progress {
                    <Progress search={props.search.clone()} size={view.size} />
                } else if let Some(reason) = &props.reason {
                    <p class="message" role="alert">{reason}</p>
                } else if scene.solved.is_none() {
                    <p class="message">{if props.search.is_running() { "Looking for a first schedule…" } else { "There is no schedule to show." }}</p>
                }
            </div>
            {legend(scene, frame.as_deref(), *layers, *tab)}
            if let (Some(lit), Some(area), Some(pane)) = (own, area, viewport.element()) {
                {tooltip(scene, lit, &area, &pane, true)}
            }
        </section>
    }
}

fn picked(event: &MouseEvent) -> Option<Picked> {
    let target =
        event.target_dyn_into::<Element>()?.closest("[data-index], [data-machine]").ok()??;
    let number = |name: &str| target.get_attribute(name)?.parse().ok();
    number("data-index").map(Picked::Operation).or(number("data-machine").map(Picked::Machine))
}

fn controls(props: &Props, layers: &UseStateHandle<Layers>) -> Html {
    let toggle = |name: &'static str,
                  meaning: &'static str,
                  layer: fn(&mut Layers) -> &mut bool| {
        let (mut changed, setter) = (**layers, layers.setter());
        let checked = *layer(&mut changed);
        let onchange = move |event: Event| {
            let mut changed = changed;
            *layer(&mut changed) = event.target_unchecked_into::<HtmlInputElement>().checked();
            setter.set(changed);
        };
        html! { <label class="check" title={meaning}><input type="checkbox" {checked} {onchange} />{name}</label> }
    };
    html! {
        <div class="controls">
            {toggle("Arrows", "Follow one set from operation to operation", |layers| &mut layers.arrows)}
            {toggle("Critical chain", "The operations that decide the flow time: each waits for the one before", |layers| &mut layers.critical)}
            <span>
                <label for="colouring">{"Colour by"}</label>
                {select("colouring", COLOURINGS, props.colouring, false, props.recolour.clone())}
            </span>
        </div>
    }
}
