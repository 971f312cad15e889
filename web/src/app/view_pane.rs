//! The lower pane: its tabs, and the view that each of them leads to.

use std::rc::Rc;

use rondo_chart::{Colouring, Point};
use rondo_files::WorkListOptions;
use rondo_model::say;
use yew::prelude::*;

use super::panes::{enlarge_button, view_tabs};
use crate::features::by_hand::ByHand;
use crate::features::compare::Compare;
use crate::features::gantt::{GanttInputs, Picked, use_gantt};
use crate::features::improve::improve_view;
use crate::features::progress::{self, Progress};
use crate::features::search_tree::{SearchTree, tree_model};
use crate::features::trade_off::{self, CurveInputs, Curves, TradeOff, use_curves};
use crate::features::wheel::WheelView;
use crate::features::why::{Why, WhyContext};
use crate::features::work_lists::WorkLists;
use crate::state::{Action, HandSchedule, Pane, SearchRecord, ShownResult, Store, View};
use crate::widgets::lit::LitOperation;
use crate::widgets::on_demand::{part, use_part};
use crate::widgets::playback::PlaybackControls;
use crate::widgets::scene::Scene;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) curve_inputs: Result<CurveInputs, &'static str>,
    pub(super) scene: Scene,
    pub(super) lit: Option<LitOperation>,
    pub(super) light: Callback<Option<LitOperation>>,
    pub(super) pick: Callback<Picked>,
    pub(super) colouring: Colouring,
    pub(super) view: View,
    pub(super) hand_schedule: Option<Rc<HandSchedule>>,
    pub(super) hides_solution: bool,
    /// Why there is no schedule, once the search has ended without one.
    pub(super) no_schedule_reason: Option<String>,
    pub(super) stale: bool,
    pub(super) search: SearchRecord,
    pub(super) enlarged: Option<Pane>,
    pub(super) pinned: Option<Rc<ShownResult>>,
    pub(super) work_list_options: WorkListOptions,
}

#[component]
pub(super) fn ViewPane(props: &Props) -> Html {
    let Props { store, scene, lit, light, .. } = props;
    let view = props.view;
    // The Wheel stands beside the Gantt chart.
    let shows_gantt = matches!(view, View::Gantt | View::Wheel);
    let has_schedule = scene.schedule().is_some();

    // These two live here and not in their views, so that they outlast a change of tab.
    let curves = use_curves(props.curve_inputs.clone().ok(), view);
    let gantt = use_gantt(GanttInputs {
        scene: scene.clone(),
        is_shown: shows_gantt,
        lit: *lit,
        light: light.clone(),
        pick: props.pick.clone(),
        colouring: props.colouring,
        set_colouring: store.on(Action::SetColouring),
    });

    let is_on_demand = view != View::Gantt;
    let Drawn { beside, instead, cover } = match use_part(&OTHER_VIEWS, is_on_demand) {
        Ok(draw) => draw(props, curves, gantt.size),
        Err(stand_in) => Drawn { instead: is_on_demand.then_some(stand_in), ..Drawn::default() },
    };
    let cover = cover.unwrap_or_else(|| missing_schedule_message(props));
    let legend = match view {
        View::TradeOff => trade_off::legend(),
        View::Progress => progress::legend(),
        _ => gantt.legend,
    };

    let stage = classes!(
        "stage",
        (!shows_gantt).then_some("covered"),
        instead.is_some().then_some("replaced"),
        (view == View::Wheel).then_some("wheeled")
    );
    html! {
        <section class={classes!("pane", "gantt", props.stale.then_some("stale"))} aria-label={say!("Schedule")}>
            <div class="toolbar">
                {view_tabs(store)}
                if shows_gantt && has_schedule {
                    <div class="controls">
                        <PlaybackControls />
                        <div class="contents">
                            if view == View::Gantt {
                                {gantt.controls}
                            }
                        </div>
                    </div>
                    {gantt.zoom_buttons}
                }
                {enlarge_button(store, Pane::Views, props.enlarged)}
            </div>
            <div class={stage} style={format!("--least-height:{}px", gantt.least_height)}>
                <div class="contents">{beside}</div>
                {gantt.chart}
                <div class="contents">{instead.unwrap_or(cover)}</div>
            </div>
            <ul class="legend" aria-label={say!("Key")}>{for legend}</ul>
            if let Some(tooltip) = gantt.tooltip {
                {tooltip}
            }
        </section>
    }
}

/// Where a view stands in relation to the Gantt chart.
#[derive(Default)]
struct Drawn {
    beside: Option<Html>,
    /// It takes the room that it needs.
    instead: Option<Html>,
    /// It has the chart's size.
    cover: Option<Html>,
}

part!(OTHER_VIEWS: fn(&Props, Rc<Curves>, Point) -> Drawn = other_view);

/// Any view but the Gantt chart, whose `size` is given.
fn other_view(props: &Props, curves: Rc<Curves>, size: Point) -> Drawn {
    let Props { store, scene, lit, light, view, .. } = props;
    let has_schedule = scene.schedule().is_some();
    let beside = (*view == View::Wheel && has_schedule).then(|| {
        html! { <WheelView scene={scene.clone()} lit={lit.map(|lit| lit.operation)} light={light.clone()} /> }
    });
    let instead = match view {
        View::ByHand => Some(html! {
            <ByHand
                store={store.clone()}
                scene={scene.clone()}
                hand_schedule={props.hand_schedule.clone()}
                hides_solution={props.hides_solution}
                search={props.search.clone()}
                light={light.clone()}
            />
        }),
        View::Improve => Some(improve_view(store)),
        View::SearchTree => Some(html! {
            <SearchTree scene={scene.clone()} model={tree_model(&store.read(), scene)} />
        }),
        View::Why if has_schedule => Some(html! {
            <Why store={store.clone()} scene={scene.clone()} context={WhyContext::of(&store.read())} light={light.clone()} />
        }),
        View::WorkLists if has_schedule => Some(html! {
            <WorkLists store={store.clone()} scene={scene.clone()} options={props.work_list_options} />
        }),
        View::Compare => Some(html! {
            <Compare store={store.clone()} scene={scene.clone()} pinned={props.pinned.clone()} />
        }),
        _ => None,
    };
    let cover = match view {
        View::TradeOff => Some(html! {
            <TradeOff
                store={store.clone()}
                settings={store.read().open_shop.settings.clone()}
                curves={props.curve_inputs.clone().map(|_| curves)}
                {size}
            />
        }),
        View::Progress => Some(html! { <Progress search={props.search.clone()} {size} /> }),
        _ => None,
    };
    Drawn { beside, instead, cover }
}

/// Nothing if there is a schedule.
fn missing_schedule_message(props: &Props) -> Html {
    if let Some(reason) = &props.no_schedule_reason {
        return html! { <p class="message" role="alert">{reason}</p> };
    }
    if props.scene.schedule().is_some() {
        return Html::default();
    }
    let message = if props.search.is_running() {
        say!("Looking for a first schedule…")
    } else {
        say!("There is no schedule to show.")
    };
    html! { <p class="message">{message}</p> }
}
