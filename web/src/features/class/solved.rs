//! Solves the shop of an exercise, apart from the page's own search.

use std::cell::RefCell;
use std::rc::Rc;

use rondo_class::Best;
use rondo_model::{CheckedSchedule, Settings, check_with, say};
use rondo_worker::{Activity, Finding, Request, Response, TeamSeat};
use yew::prelude::*;

use crate::document::{OpenShop, ValidShop};
use crate::language::wording::sentence;
use crate::platform::workers::{Connection, SIDE_SEARCH, WorkerFault, start_side_solver};

/// A shop that can be scheduled by hand is nearly always proved well within this.
const SECONDS: f64 = 10.0;

/// The checker has accepted its schedule.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Solved {
    pub(super) schedule: CheckedSchedule,
    pub(super) is_proved: bool,
}

impl Solved {
    pub(super) fn best(&self) -> Best {
        Best::at(&self.schedule, self.is_proved)
    }
}

#[derive(Clone, PartialEq)]
struct Question {
    valid_shop: Rc<ValidShop>,
    settings: Settings,
}

type Answer = Result<Solved, String>;

/// `None` until the search has ended. The error says why there is no schedule. An answer is kept
/// until another shop is asked about.
#[hook]
pub(super) fn use_solved(open_shop: Option<&OpenShop>) -> Option<Answer> {
    let question = open_shop.map(|open_shop| Question {
        valid_shop: open_shop.valid_shop.clone(),
        settings: open_shop.settings.clone(),
    });
    let last = use_state(|| None::<(Question, Answer)>);
    let answer = last.as_ref().filter(|(asked, _)| Some(asked) == question.as_ref());
    let answer = answer.map(|(_, answer)| answer.clone());
    let setter = last.setter();
    use_effect_with(question.filter(|_| answer.is_none()), move |question| {
        let worker = question.clone().and_then(|question| {
            let asked = question.clone();
            ask(question, Callback::from(move |answer| setter.set(Some((asked.clone(), answer)))))
        });
        move || drop(worker)
    });
    answer
}

/// The worker lives for as long as the result is kept.
fn ask(question: Question, on_answer: Callback<Answer>) -> Option<Connection> {
    let request = Request::Solve {
        search: SIDE_SEARCH,
        shop: question.valid_shop.shop().clone(),
        settings: question.settings.clone(),
        start: None,
        seat: TeamSeat::default(),
        seconds: SECONDS,
    };
    // A report leaves out a finding that has not changed.
    let latest = RefCell::new(None);
    let on_response = move |response: Result<Response, WorkerFault>| match response {
        Ok(Response::Report { report, .. }) => {
            let finding = report.finding.or(latest.take());
            if report.state == Activity::Running {
                latest.replace(finding);
            } else {
                on_answer.emit(answer(&question, finding));
            }
        }
        Ok(Response::Failed { message, .. }) => {
            let cause = question.valid_shop.cause_of_refusal(&question.settings, message);
            on_answer.emit(Err(sentence(&cause)));
        }
        Ok(_) => {}
        Err(_) => on_answer.emit(Err(say!(
            "The solver could not be run. Check the connection, then reload the page."
        )
        .to_owned())),
    };
    start_side_solver(request, on_response.into())
}

fn answer(question: &Question, finding: Option<Finding>) -> Answer {
    match (finding, question.valid_shop.problem()) {
        (Some(Finding::Scheduled { schedule, choices, optimal, .. }), Some(problem)) => {
            let checked = check_with(problem, &question.settings, schedule, choices);
            checked
                .map(|schedule| Solved { schedule, is_proved: optimal })
                .map_err(|violations| sentence(&violations[0]))
        }
        (Some(Finding::Unscheduled(reason)), _) => Err(sentence(&reason)),
        _ => Err(say!("There is no schedule to show.").to_owned()),
    }
}
