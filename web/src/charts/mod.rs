//! The two panes, and what they share: colours, and the operation that is lit.

mod gantt_drawing;
mod gantt_pane;
mod gestures;
mod legend;
mod playback;
mod pointing;
mod progress;
mod sketch;
pub(crate) mod svg;
mod tooltip;
mod viewport;
mod wheel;

use std::rc::Rc;

use rondo_chart::gantt::Gantt;
use rondo_chart::{Colouring, Colours};
use rondo_model::{CheckedSchedule, Outcome, Problem, say};
use yew::prelude::*;

pub(crate) use gestures::{wheel_pixels, wheel_zoom};
pub(crate) use playback::GraphActivity;
pub(crate) use pointing::{Chart, Lit, direction_of};
pub(crate) use sketch::{Grip, Marks, Sketch};
pub(crate) use tooltip::{spoken, tooltip};
pub(crate) use viewport::zoom_buttons;

use crate::editor::EditorPane;
use crate::sheet::{Model, Refusal, Selection, Sheet};
use crate::state::{Action, Attempt, Search, Shown, View};
use crate::store::Store;
use crate::trade_off::Subject;
use gantt_pane::{GanttPane, Picked};
use playback::Playback;

/// A schedule, and its chart.
pub(crate) struct Solved {
    schedule: CheckedSchedule,
    gantt: Gantt,
}

impl PartialEq for Solved {
    fn eq(&self, other: &Solved) -> bool {
        std::ptr::eq(self, other)
    }
}

/// What a chart draws from. After an edit, the Gantt chart's is older than the graph's for a moment.
#[derive(Clone, PartialEq)]
pub(crate) struct Scene {
    pub(crate) model: Rc<Model>,
    solved: Option<Rc<Solved>>,
    pub(crate) colours: Rc<Colours>,
}

impl Scene {
    fn new(model: &Rc<Model>, colouring: Colouring) -> Option<Scene> {
        let colours = Rc::new(Colours::new(model.problem()?, colouring));
        Some(Scene { model: model.clone(), solved: None, colours })
    }

    pub(crate) fn problem(&self) -> &Problem {
        self.model.problem().expect("an empty shop has no scene")
    }

    pub(crate) fn gantt(&self) -> Option<&Gantt> {
        self.solved.as_ref().map(|solved| &solved.gantt)
    }

    pub(crate) fn schedule(&self) -> Option<&CheckedSchedule> {
        self.solved.as_ref().map(|solved| &solved.schedule)
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) sheet: Sheet,
    pub(crate) selection: Selection,
    pub(crate) refusal: Option<Rc<Refusal>>,
    pub(crate) shown: Option<Rc<Shown>>,
    pub(crate) subject: Result<Subject, &'static str>,
    pub(crate) stale: bool,
    pub(crate) view: View,
    pub(crate) colouring: Option<Colouring>,
    pub(crate) attempt: Option<Rc<Attempt>>,
    pub(crate) search: Search,
    /// These two stand between the charts, in reading order.
    pub(crate) panel: Html,
    pub(crate) result: Html,
}

#[component]
pub(crate) fn Charts(props: &Props) -> Html {
    let drawn = &props.sheet.model;
    let answered = props.shown.as_ref().map_or(drawn, |shown| &shown.model);
    let colouring =
        props.colouring.or(drawn.problem().map(Colouring::suited_to)).unwrap_or(Colouring::Machine);
    let graph_scene =
        use_memo((drawn.clone(), colouring), |(model, colouring)| Scene::new(model, *colouring));
    let gantt_scene =
        use_memo((answered.clone(), colouring), |(model, colouring)| Scene::new(model, *colouring));
    // A result whose bound alone has changed needs no new chart.
    let schedule = props.shown.as_ref().and_then(|shown| shown.outcome.schedule()).cloned();
    let solved = use_memo((answered.clone(), schedule), |(model, schedule)| {
        let schedule = schedule.clone()?;
        Some(Rc::new(Solved { gantt: Gantt::new(model.problem()?, &schedule), schedule }))
    });
    let gantt_scene =
        (*gantt_scene).clone().map(|scene| Scene { solved: (*solved).clone(), ..scene });
    let graph_scene = (*graph_scene)
        .clone()
        .map(|scene| Scene { solved: (*solved).clone().filter(|_| drawn == answered), ..scene });

    let lit = use_state_eq(|| None::<Lit>);
    let light = use_callback(lit.setter(), |lit, setter| setter.set(lit));
    let pick =
        use_callback((props.store.clone(), answered.clone()), |picked, (store, answered)| {
            let drawn = store.read().sheet.model.clone();
            let selection = match picked {
                Picked::Operation(operation) => {
                    Selection::of(drawn.counterpart(answered, operation))
                }
                Picked::Machine(machine) if drawn == *answered => Selection::Machine(machine),
                Picked::Machine(_) => return,
            };
            store.send(Action::Select(selection));
        });
    let seen_in = |model: &Model, lit: Lit| {
        let origin = if lit.chart == Chart::Graph { drawn } else { answered };
        Some(Lit { operation: model.counterpart(origin, lit.operation)?, ..lit })
    };
    let selected =
        props.selection.single().map(|operation| Lit { chart: Chart::Graph, operation, set: 0 });

    let message = match props.shown.as_ref().map(|shown| &shown.outcome) {
        Some(Outcome::Unscheduled(reason)) if !props.search.is_running() => {
            Some(crate::views::sentence(reason))
        }
        _ => None,
    };
    html! {
        <Playback solved={(*solved).clone()} view={props.view}>
            <EditorPane
                store={props.store.clone()}
                sheet={props.sheet.clone()}
                selection={props.selection.clone()}
                refusal={props.refusal.clone()}
                scene={graph_scene}
                lit={lit.and_then(|lit| seen_in(drawn, lit))}
                light={light.clone()}
            />
            {props.panel.clone()}
            {props.result.clone()}
            <div class="contents">
                if let Some(scene) = gantt_scene {
                    <GanttPane
                        store={props.store.clone()}
                        subject={props.subject.clone()}
                        {scene}
                        lit={lit.or(selected).and_then(|lit| seen_in(answered, lit))}
                        {light}
                        {pick}
                        {colouring}
                        view={props.view}
                        attempt={props.attempt.clone()}
                        hides_solution={props.sheet.hides_solution}
                        reason={message}
                        stale={props.stale}
                        search={props.search.clone()}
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
