//! The worker that reads or writes one file.

use rondo_files::{Job, Request, Response};
use rondo_model::say;
use yew::Callback;

use super::connection::{Connection, WorkerFault};
use crate::language::Language;

/// The worker lives for as long as the result is kept. A fault of the worker itself reaches
/// `on_answer` as a refusal of the file.
pub(crate) fn start_file_worker(
    job: Job,
    language: Language,
    on_answer: Callback<Response>,
) -> Option<Connection> {
    let on_message = on_answer.reform(|answer: Result<_, _>| answer.unwrap_or_else(refusal));
    match Connection::to("files", on_message) {
        Ok(connection) => {
            connection.send(Request { catalogue: language.catalogue().to_owned(), job });
            Some(connection)
        }
        Err(fault) => {
            on_answer.emit(refusal(fault));
            None
        }
    }
}

fn refusal(fault: WorkerFault) -> Response {
    let cause = match fault {
        WorkerFault::NotLoaded => {
            say!("the part of Rondo that handles it could not be loaded; check the connection")
        }
        WorkerFault::Crashed => {
            say!("Rondo failed on it; it may be damaged, or too large for this browser")
        }
        WorkerFault::OtherBuild => say!("there is a new release of Rondo; reload the page"),
    };
    Response::Refused { cause: cause.to_owned(), survey: None }
}
