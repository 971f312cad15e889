//! The graph and the Gantt chart, and what they share: colours, and the operation that is lit.

mod gantt_drawing;
mod gantt_pane;
mod gestures;
mod graph_pane;
mod legend;
mod pointing;
mod progress;
mod svg;
mod tooltip;
mod viewport;

use std::rc::Rc;

use rondo_chart::gantt::Gantt;
use rondo_chart::{Colouring, Colours};
use rondo_model::{CheckedSchedule, Outcome};
use yew::prelude::*;

use crate::state::{OpenShop, Search};
use gantt_pane::GanttPane;
use graph_pane::GraphPane;
use pointing::Lit;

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

/// What both charts draw from.
#[derive(Clone, PartialEq)]
pub(crate) struct Scene {
    shop: Rc<OpenShop>,
    solved: Option<Rc<Solved>>,
    colours: Rc<Colours>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) shop: Rc<OpenShop>,
    pub(crate) outcome: Option<Rc<Outcome>>,
    pub(crate) stale: bool,
    pub(crate) search: Search,
    /// These two stand between the charts, in reading order.
    pub(crate) panel: Html,
    pub(crate) result: Html,
}

#[component]
pub(crate) fn Charts(props: &Props) -> Html {
    let problem = &props.shop.problem;
    let colouring = use_state_eq(|| Colouring::suited_to(problem));
    let colours = use_memo(*colouring, |&colouring| Colours::new(problem, colouring));
    let solved = use_memo(props.outcome.clone(), |outcome| {
        let schedule = outcome.as_deref()?.schedule()?.clone();
        Some(Rc::new(Solved { gantt: Gantt::new(problem, &schedule), schedule }))
    });
    let lit = use_state_eq(|| None::<Lit>);
    let light = use_callback(lit.setter(), |lit, setter| setter.set(lit));
    let recolour = use_callback(colouring.setter(), |colouring, setter| setter.set(colouring));

    let scene = Scene { shop: props.shop.clone(), solved: (*solved).clone(), colours };
    let reason = match props.outcome.as_deref() {
        Some(Outcome::Unscheduled(reason)) if !props.search.is_running() => {
            Some(crate::views::sentence(reason))
        }
        _ => None,
    };
    html! {
        <>
            <GraphPane scene={scene.clone()} lit={*lit} light={light.clone()} />
            {props.panel.clone()}
            {props.result.clone()}
            <GanttPane
                {scene}
                lit={*lit}
                {light}
                colouring={*colouring}
                {recolour}
                {reason}
                stale={props.stale}
                search={props.search.clone()}
            />
        </>
    }
}
