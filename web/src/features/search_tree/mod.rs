//! The Search view: the paper's branch and bound, as a tree to step through.

mod stepper;
mod words;

use std::rc::Rc;

use rondo_model::trace::Trace;
use rondo_model::{Copies, Engine, Period, Settings, say};
use rondo_worker::{Request, Response};
use yew::prelude::*;

use crate::document::ValidShop;
use crate::language::wording::sentence;
use crate::platform::workers::{Connection, WorkerFault, start_side_solver};
use crate::state::State;
use crate::widgets::scene::Scene;
use stepper::Stepper;
use words::Scope;

const MOST_NODES: u32 = 500;
const MOST_OPERATIONS: usize = 120;

/// The model that a tree is drawn for.
#[derive(Clone, PartialEq)]
pub(crate) struct TreeModel {
    settings: Settings,
    scope: Scope,
}

/// The nearest model to the user's that the paper's engine covers, or why there is none.
pub(crate) fn tree_model(state: &State, scene: &Scene) -> Result<TreeModel, String> {
    if state.open_shop.is_cell() {
        return Err(say!(
            "This shop goes beyond the paper's model, so the paper's search cannot be shown for it."
        )
        .to_owned());
    }
    let mut settings = state.open_shop.settings.clone();
    settings.engine = Engine::Paper;
    settings.copies = Copies::Paper;
    // A tree is for one period, so a period that is searched for is fixed at what was found.
    if matches!(settings.period, Period::Best | Period::Fastest) {
        let found = scene
            .schedule()
            .and_then(|schedule| schedule.period())
            .filter(|_| !state.search.is_running());
        settings.period =
            Period::Fixed(found.ok_or(say!("The tree is drawn once the period is known."))?);
    }
    if scene.problem().operations().len() > MOST_OPERATIONS {
        return Err(say!(
            "The paper's search is shown for shops of up to {limit} operations.",
            limit = MOST_OPERATIONS
        ));
    }
    let own = &state.open_shop.settings;
    let scope = if scene.valid_shop.has_copies() && settings.copies != own.copies {
        Scope::GreedySplit
    } else if settings.period != own.period {
        Scope::OnePeriod
    } else {
        Scope::WholeModel
    };
    match settings.validate(scene.problem()) {
        Ok(_) => Ok(TreeModel { settings, scope }),
        Err(rondo_model::SettingsError::NotInThePaper { model, .. }) => {
            Err(say!("The paper's search does not cover {model}.", model))
        }
        Err(error) => Err(sentence(&error)),
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) scene: Scene,
    pub(crate) model: Result<TreeModel, String>,
}

/// What a worker is asked for the tree of.
#[derive(Clone, PartialEq)]
struct Question {
    valid_shop: Rc<ValidShop>,
    settings: Settings,
}

/// It keeps its question, so that it is never shown for a later one.
struct Answer {
    question: Question,
    trace: Result<Rc<Trace>, String>,
}

/// The worker lives for as long as the result is kept.
fn ask(question: Question, set_answer: UseStateSetter<Option<Answer>>) -> Option<Connection> {
    let request = Request::Trace {
        shop: question.valid_shop.shop().clone(),
        settings: question.settings.clone(),
        nodes: MOST_NODES,
    };
    let on_answer = move |response: Result<Response, WorkerFault>| {
        let trace = match response {
            Ok(Response::Traced(trace)) => Ok(Rc::new(trace)),
            Ok(Response::Failed { message, .. }) => Err(sentence(&message)),
            Ok(_) => Err(WorkerFault::Crashed.message().to_owned()),
            Err(fault) => Err(fault.message().to_owned()),
        };
        set_answer.set(Some(Answer { question: question.clone(), trace }));
    };
    start_side_solver(request, on_answer.into())
}

#[component]
pub(crate) fn SearchTree(Props { scene, model }: &Props) -> Html {
    let question = model.as_ref().ok().map(|model| Question {
        valid_shop: scene.valid_shop.clone(),
        settings: model.settings.clone(),
    });
    let answer = use_state(|| None::<Answer>);
    let set_answer = answer.setter();
    use_effect_with(question.clone(), move |question| {
        let worker = question.clone().and_then(|question| ask(question, set_answer));
        move || drop(worker)
    });
    let message = |text: &str| html! { <p class="message">{text}</p> };
    let model = match model {
        Ok(model) => model,
        Err(reason) => return message(reason),
    };
    let Some(answer) = answer.as_ref().filter(|answer| Some(&answer.question) == question.as_ref())
    else {
        return message(say!("Searching…"));
    };
    match &answer.trace {
        Err(reason) => message(reason),
        Ok(trace) if trace.nodes.is_empty() => {
            message(say!("A machine is overloaded at this period, so there is no tree."))
        }
        Ok(trace) => {
            html! { <Stepper scene={scene.clone()} settings={model.settings.clone()} scope={model.scope} trace={trace.clone()} /> }
        }
    }
}
