//! The editor and the pane of views, and what they share: the colours, the playhead, and the
//! operation that is lit.

use std::rc::Rc;

use rondo_chart::Colouring;
use rondo_chart::gantt::Gantt;
use rondo_files::WorkListOptions;
use rondo_model::{Outcome, say};
use yew::prelude::*;

use super::panes::{Divider, enlarge_button};
use super::view_pane::ViewPane;
use crate::document::{OpenShop, Refusal, Selection, ValidShop};
use crate::features::editor::EditorPane;
use crate::features::gantt::Picked;
use crate::features::trade_off::CurveInputs;
use crate::language::wording::sentence;
use crate::state::{Action, HandSchedule, Pane, SearchRecord, ShownResult, Store, View};
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::playback::Playback;
use crate::widgets::scene::{ChartedSchedule, Scene};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) open_shop: OpenShop,
    pub(crate) selection: Selection,
    pub(crate) refusal: Option<Rc<Refusal>>,
    pub(crate) shown: Option<Rc<ShownResult>>,
    pub(crate) curve_inputs: Result<CurveInputs, &'static str>,
    pub(crate) stale: bool,
    pub(crate) view: View,
    pub(crate) colouring: Option<Colouring>,
    pub(crate) hand_schedule: Option<Rc<HandSchedule>>,
    pub(crate) search: SearchRecord,
    pub(crate) enlarged: Option<Pane>,
    pub(crate) pinned: Option<Rc<ShownResult>>,
    pub(crate) work_list_options: WorkListOptions,
    /// A frame has none.
    pub(crate) has_editor: bool,
    /// These three stand between the charts, in reading order.
    pub(crate) goal: Html,
    pub(crate) lesson: Html,
    pub(crate) result: Html,
}

#[hook]
fn use_scene(
    valid_shop: Rc<ValidShop>,
    charted: Option<Rc<ChartedSchedule>>,
    colouring: Colouring,
) -> Option<Scene> {
    let scene = use_memo((valid_shop, charted, colouring), |(valid_shop, charted, colouring)| {
        Scene::new(valid_shop, charted, *colouring)
    });
    (*scene).clone()
}

#[component]
pub(crate) fn Workspace(props: &Props) -> Html {
    // After an edit the graph has the new shop at once, while the Gantt chart keeps the shop that
    // the last result answers. So an operation may have another position in each.
    let drawn = &props.open_shop.valid_shop;
    let answered = props.shown.as_ref().map_or(drawn, |shown| &shown.valid_shop);
    let colouring =
        props.colouring.or(drawn.problem().map(Colouring::suited_to)).unwrap_or(Colouring::Machine);
    // A result whose bound alone has changed needs no new chart.
    let schedule = props.shown.as_ref().and_then(|shown| shown.schedule()).cloned();
    let cause = props.shown.as_ref().and_then(|shown| shown.period_cause.clone());
    let inputs = (answered.clone(), props.open_shop.settings.clone(), schedule, cause);
    let charted = use_memo(inputs, |(valid_shop, settings, schedule, cause)| {
        let (problem, schedule) = (valid_shop.problem()?, schedule.clone()?);
        let gantt = Gantt::new(problem, settings, &schedule, cause.as_ref());
        Some(Rc::new(ChartedSchedule { gantt, schedule }))
    });
    let graph_charted = (*charted).clone().filter(|_| drawn == answered);
    let graph_scene = use_scene(drawn.clone(), graph_charted, colouring);
    let gantt_scene = use_scene(answered.clone(), (*charted).clone(), colouring);

    let lit = use_state_eq(|| None::<LitOperation>);
    let light = use_callback(lit.setter(), |lit, setter| setter.set(lit));
    let pick =
        use_callback((props.store.clone(), answered.clone()), |picked, (store, answered)| {
            let drawn = store.read().open_shop.valid_shop.clone();
            let selection = match picked {
                Picked::Operation(operation) => {
                    Selection::of(drawn.counterpart(answered, operation))
                }
                Picked::Machine(machine) if drawn == *answered => Selection::Machine(machine),
                Picked::Machine(_) => return,
            };
            store.send(Action::Select(selection));
        });
    let seen_in = |valid_shop: &ValidShop, lit: LitOperation| {
        let origin = if lit.pointed_in == PointedIn::Graph { drawn } else { answered };
        Some(LitOperation { operation: valid_shop.counterpart(origin, lit.operation)?, ..lit })
    };
    let selected =
        props.selection.single().map(|operation| LitOperation::strong(PointedIn::Graph, operation));

    let no_schedule_reason = match props.shown.as_ref().map(|shown| &shown.outcome) {
        Some(Outcome::Unscheduled(reason)) if !props.search.is_running() => Some(sentence(reason)),
        _ => None,
    };
    html! {
        <Playback charted={(*charted).clone()} view={props.view}>
            if props.has_editor {
                <EditorPane
                    store={props.store.clone()}
                    open_shop={props.open_shop.clone()}
                    selection={props.selection.clone()}
                    refusal={props.refusal.clone()}
                    scene={graph_scene}
                    lit={lit.and_then(|lit| seen_in(drawn, lit))}
                    light={light.clone()}
                    goal={props.goal.clone()}
                    enlarge={enlarge_button(&props.store, Pane::Editor, props.enlarged)}
                    is_enlarged={props.enlarged == Some(Pane::Editor)}
                />
            }
            <div class="contents">{props.lesson.clone()}</div>
            {props.result.clone()}
            <Divider />
            <div class="contents">
                if let Some(scene) = gantt_scene {
                    <ViewPane
                        store={props.store.clone()}
                        curve_inputs={props.curve_inputs.clone()}
                        {scene}
                        lit={lit.or(selected).and_then(|lit| seen_in(answered, lit))}
                        {light}
                        {pick}
                        {colouring}
                        view={props.view}
                        hand_schedule={props.hand_schedule.clone()}
                        hides_solution={props.open_shop.hides_solution}
                        {no_schedule_reason}
                        stale={props.stale}
                        search={props.search.clone()}
                        enlarged={props.enlarged}
                        pinned={props.pinned.clone()}
                        work_list_options={props.work_list_options}
                    />
                } else {
                    <section class="pane gantt" aria-label={say!("Schedule")}>
                        <div class="stage"><p class="message">{say!("The schedule will appear here as you draw.")}</p></div>
                    </section>
                }
            </div>
        </Playback>
    }
}
