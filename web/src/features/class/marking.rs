//! Marking: gathers the answers, and has the file worker make the table of them.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::timers::callback::Timeout;
use rondo_class::{Best, MarksTable, Submission};
use rondo_files::{Job, Response, TableFormat};
use rondo_model::say;
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

use super::exercise_choice::{ExerciseChoice, Listed, saved_exercises};
use super::marks_table::Table;
use super::solved::use_solved;
use crate::features::files::{WORKBOOK, bytes_of, carries_files, download_from_worker};
use crate::language::Language;
use crate::language::wording::sentence;
use crate::platform::browser::typed_text;
use crate::platform::workers::start_file_worker;
use crate::state::Store;

/// From the last key or file to the marking.
const PAUSE_MILLISECONDS: u32 = 200;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) is_shown: bool,
    pub(super) language: Language,
    pub(super) revision: u32,
}

#[derive(Clone, Default, PartialEq)]
struct Inbox {
    pasted: String,
    files: Vec<Rc<Submission>>,
}

enum Delivery {
    Pasted(String),
    Files(Vec<Submission>),
    NoFiles,
}

impl Reducible for Inbox {
    type Action = Delivery;

    fn reduce(self: Rc<Inbox>, delivery: Delivery) -> Rc<Inbox> {
        let mut inbox = Rc::unwrap_or_clone(self);
        match delivery {
            Delivery::Pasted(text) => inbox.pasted = text,
            // A folder's files may be dropped again when late ones have come.
            Delivery::Files(mut files) => {
                files.retain(|file| inbox.files.iter().all(|known| **known != *file));
                inbox.files.extend(files.into_iter().map(Rc::new));
            }
            Delivery::NoFiles => inbox.files.clear(),
        }
        Rc::new(inbox)
    }
}

/// All that the marks depend on.
#[derive(Clone, PartialEq)]
struct Question {
    exercise: Listed,
    best: Option<Best>,
    inbox: Inbox,
    language: Language,
}

impl Question {
    fn job(&self, format: Option<TableFormat>) -> Job {
        let Inbox { pasted, files } = &self.inbox;
        let pasted = (!pasted.trim().is_empty())
            .then(|| Submission::new(say!("pasted text").to_owned(), Ok(pasted.clone().into())));
        let files = files.iter().map(|file| Submission::clone(file));
        Job::Mark {
            exercise: self.exercise.exercise.draft().to_json(),
            best: self.best,
            submissions: pasted.into_iter().chain(files).collect(),
            format,
        }
    }
}

/// `None` until they have come.
#[hook]
fn use_marks(question: Option<Question>) -> Option<Result<Rc<MarksTable>, String>> {
    let last = use_state(|| None::<(Question, Result<Rc<MarksTable>, String>)>);
    let setter = last.setter();
    use_effect_with(question.clone(), move |question| {
        let worker = Rc::new(RefCell::new(None));
        let started = worker.clone();
        let pause = question.clone().map(|question| {
            Timeout::new(PAUSE_MILLISECONDS, move || {
                let (job, language) = (question.job(None), question.language);
                let on_answer = move |response| {
                    let marks = match response {
                        Response::Marks(table) => Ok(Rc::new(table)),
                        Response::Refused { cause, .. } => Err(cause),
                        _ => return,
                    };
                    setter.set(Some((question.clone(), marks)));
                };
                started.replace(start_file_worker(job, language, on_answer.into()));
            })
        });
        move || drop((pause, worker.take()))
    });
    let answer = last.as_ref().filter(|(asked, _)| Some(asked) == question.as_ref());
    answer.map(|(_, marks)| marks.clone())
}

fn take_files(files: Option<FileList>, inbox: UseReducerDispatcher<Inbox>) {
    let Some(files) = files.map(gloo::file::FileList::from) else { return };
    yew::platform::spawn_local(async move {
        let mut submissions = Vec::new();
        for file in files.iter() {
            submissions.push(Submission::new(file.name(), bytes_of(file).await));
        }
        inbox.dispatch(Delivery::Files(submissions));
    });
}

/// While `is_on`, files that are dropped anywhere are answers, and not a shop to open.
#[hook]
fn use_answer_drop(is_on: bool, inbox: UseReducerDispatcher<Inbox>) {
    use_effect_with(is_on, move |&is_on| {
        let listen = |kind: &'static str| {
            let inbox = inbox.clone();
            let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            EventListener::new_with_options(&gloo::utils::window(), kind, first, move |event| {
                let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
                let Some(transfer) = transfer.filter(carries_files) else { return };
                event.prevent_default();
                event.stop_immediate_propagation();
                if kind == "drop" {
                    take_files(transfer.files(), inbox.clone());
                }
            })
        };
        let listeners = is_on.then(|| ["dragover", "dragleave", "drop"].map(listen));
        move || drop(listeners)
    });
}

#[component]
pub(super) fn Marking(Props { store, is_shown, language, revision }: &Props) -> Html {
    let inbox = use_reducer(Inbox::default);
    let chosen = use_state(|| None::<Listed>);
    let saved = use_memo((is_shown.then_some(*revision), *language), |(revision, _)| {
        revision.map(|_| saved_exercises(&store.read())).unwrap_or_default()
    });
    let exercise = (*chosen).clone().or(saved.first().cloned());
    let has_answers = !inbox.files.is_empty() || !inbox.pasted.trim().is_empty();
    // Once answers have come, a newer shop in the library must not take the exercise's place.
    let choose = {
        let setter = chosen.setter();
        Callback::from(move |listed| setter.set(Some(listed)))
    };
    let keep = choose.clone();
    use_effect_with(exercise.clone().filter(|_| has_answers && chosen.is_none()), move |first| {
        first.iter().for_each(|first| keep.emit(first.clone()));
    });
    use_answer_drop(*is_shown, inbox.dispatcher());

    let marked = exercise.as_ref().filter(|_| has_answers);
    let solved = use_solved(marked.map(|listed| &listed.exercise));
    let question = marked.zip(solved.as_ref()).map(|(exercise, solved)| Question {
        exercise: exercise.clone(),
        best: solved.as_ref().ok().map(|solved| solved.best()),
        inbox: (*inbox).clone(),
        language: *language,
    });
    let marks = use_marks(question.clone());
    if !is_shown {
        return Html::default();
    }

    let waiting = |words: &str| html! { <p class="waiting">{words}</p> };
    let result = match (question, marks) {
        (Some(question), Some(Ok(table))) => {
            html! { <Table store={store.clone()} {table} export={exporter(store, question)} /> }
        }
        (_, Some(Err(cause))) => {
            html! { <p class="waiting field-error" role="alert">{sentence(&say!("the answers cannot be marked: {cause}", cause))}</p> }
        }
        _ if !has_answers => waiting(say!("The marks appear here.")),
        _ if exercise.is_none() => {
            waiting(say!("Give the exercise that was set, and the marks appear here."))
        }
        _ => waiting(say!("Marking…")),
    };
    let (typing, picking, removing) = (inbox.dispatcher(), inbox.dispatcher(), inbox.dispatcher());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        take_files(input.files(), picking.clone());
        input.set_value("");
    };
    html! {
        <div class="marking">
            <ExerciseChoice saved={(*saved).clone()} chosen={exercise} {choose} />
            <section class="inbox" aria-labelledby="answers">
                <h2 id="answers">{say!("The answers")}</h2>
                <textarea rows="3" wrap="off" spellcheck="false" aria-label={say!("Links of the answers")} placeholder={say!("Paste the links here, with any text around them")}
                    value={inbox.pasted.clone()} oninput={move |event: InputEvent| typing.dispatch(Delivery::Pasted(typed_text(&event)))} />
                <div class="buttons">
                    <label class="button">{say!("Add files")}<input type="file" multiple=true class="unseen" {onchange} /></label>
                    if inbox.files.is_empty() {
                        <span class="quiet">{say!("or drop them anywhere here")}</span>
                    } else {
                        <button onclick={move |_| removing.dispatch(Delivery::NoFiles)}>{say!("Remove the files ({count})", count = inbox.files.len())}</button>
                    }
                </div>
            </section>
            <p class="caveat">{MarksTable::caveat()}</p>
            <div class="contents">{result}</div>
        </div>
    }
}

fn exporter(store: &Store, question: Question) -> Callback<TableFormat> {
    let store = store.clone();
    Callback::from(move |format| {
        let (extension, media_type) = match format {
            TableFormat::Csv => ("csv", "text/csv"),
            TableFormat::Xlsx => ("xlsx", WORKBOOK),
        };
        let title = question.exercise.exercise.title().to_owned();
        let ending = format!(" {}.{extension}", say!("marks"));
        download_from_worker(&store, question.job(Some(format)), title, ending, media_type);
    })
}
