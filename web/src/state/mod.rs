//! What is open and what is known about it. Plain Rust, with no browser in it.

mod search;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rondo_formats::{Document, ReadError};
use rondo_model::{Outcome, Problem, Settings};
use rondo_worker::{Report, Request, Response, State as Activity};
use yew::Reducible;

pub(crate) use search::Search;

const EXAMPLE: &[u8] = include_bytes!("../../examples/bar-stool.json");
const DEFAULT_SECONDS: u32 = 10;

#[derive(Debug)]
pub(crate) struct OpenShop {
    /// Counts the shops opened, so that views can start afresh for each.
    pub(crate) serial: u32,
    pub(crate) title: String,
    pub(crate) is_example: bool,
    pub(crate) problem: Problem,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PickedFile {
    pub(crate) name: String,
    pub(crate) bytes: Rc<[u8]>,
}

/// Something that needs the user's attention before the page can do what they asked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notice {
    Error(String),
    ChooseInstance { file: PickedFile, instances: Vec<String> },
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) shop: Rc<OpenShop>,
    pub(crate) settings: Settings,
    pub(crate) time_limit: u32,
    pub(crate) search: Search,
    /// Checked on this side of the worker, against this shop.
    pub(crate) outcome: Option<Rc<Outcome>>,
    /// Whether `outcome` answers settings that have since changed.
    pub(crate) stale: bool,
    pub(crate) notice: Option<Notice>,
}

pub(crate) enum Action {
    Open {
        file: PickedFile,
        instance: Option<String>,
    },
    /// A file's name, and why it could not be opened.
    Refuse(String, String),
    Configure(Settings),
    LimitTime(u32),
    Solve,
    Hear(Response),
    WorkerFailed(String),
    Dismiss,
}

impl State {
    pub(crate) fn with_example() -> State {
        let Document { problem, settings, warnings, .. } =
            rondo_formats::read(EXAMPLE).expect("a test reads the example");
        let title = problem.shop().name.clone().unwrap_or_default();
        State {
            shop: Rc::new(OpenShop { serial: 0, title, is_example: true, problem, warnings }),
            settings,
            time_limit: DEFAULT_SECONDS,
            search: Search::first(),
            outcome: None,
            stale: false,
            notice: None,
        }
    }

    /// What the worker must be told whenever the search's number changes.
    pub(crate) fn request(&self) -> Request {
        let (search, seconds) = (self.search.number, f64::from(self.time_limit));
        if self.search.is_resumed {
            return Request::Resume { search, seconds };
        }
        let (shop, settings) = (self.shop.problem.shop().clone(), self.settings.clone());
        Request::Solve { search, shop, settings, seconds }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open { file, instance } => self.open(file, instance.as_deref()),
            Action::Refuse(name, cause) => self.refuse(&name, &cause),
            Action::Configure(settings) if settings == self.settings => {}
            Action::Configure(settings) => {
                self.settings = settings;
                self.stale = true;
                self.restart();
            }
            Action::LimitTime(seconds) => self.time_limit = seconds,
            Action::Solve => match self.search.activity {
                Activity::Running => {}
                Activity::Paused => self.search.resume(),
                Activity::Finished => self.restart(),
            },
            Action::Hear(Response::Report { search, report }) if search == self.search.number => {
                self.take_report(report);
            }
            Action::Hear(Response::Failed { search, message }) if search == self.search.number => {
                self.fail(format!("Cannot solve: {message}."));
            }
            Action::Hear(_) => {}
            Action::WorkerFailed(message) => self.fail(message),
            Action::Dismiss => self.notice = None,
        }
    }

    fn open(&mut self, file: PickedFile, instance: Option<&str>) {
        match rondo_formats::read_instance(&file.bytes, instance) {
            Ok(Document { problem, settings, warnings, .. }) => {
                let name = problem.shop().name.clone().filter(|name| !name.trim().is_empty());
                let (serial, title) = (self.shop.serial + 1, name.unwrap_or(file.name));
                self.shop =
                    Rc::new(OpenShop { serial, title, is_example: false, problem, warnings });
                (self.settings, self.outcome, self.stale) = (settings, None, false);
                self.restart();
            }
            Err(ReadError::SeveralInstances(instances)) => {
                self.notice = Some(Notice::ChooseInstance { file, instances });
            }
            Err(error) => self.refuse(&file.name, &error.to_string()),
        }
    }

    fn refuse(&mut self, name: &str, cause: &str) {
        let stop = if cause.ends_with('?') { "" } else { "." };
        self.notice = Some(Notice::Error(format!("Cannot open {name}: {cause}{stop}")));
    }

    fn restart(&mut self) {
        self.search.restart();
        self.notice = None;
    }

    fn take_report(&mut self, Report { seconds, state, finding }: Report) {
        match finding.map(|finding| finding.checked(&self.shop.problem, &self.settings)) {
            Some(Ok(outcome)) => (self.outcome, self.stale) = (Some(Rc::new(outcome)), false),
            Some(Err(violations)) => {
                return self.fail(format!(
                    "The checker refused the solver's schedule, which is a bug in Rondo: {}.",
                    violations[0]
                ));
            }
            None => {}
        }
        self.search.record(seconds, state, self.outcome.as_deref());
    }

    /// A schedule that answers the current settings is kept.
    fn fail(&mut self, message: String) {
        self.search.abandon();
        if std::mem::take(&mut self.stale) {
            self.outcome = None;
        }
        self.notice = Some(Notice::Error(message));
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<State>, action: Action) -> Rc<State> {
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        Rc::new(state)
    }
}

/// Shops are large, and one is only ever replaced whole.
impl PartialEq for OpenShop {
    fn eq(&self, other: &OpenShop) -> bool {
        self.serial == other.serial
    }
}
