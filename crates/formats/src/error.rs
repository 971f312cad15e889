//! Why a file cannot be read.

use rondo_model::{ProblemError, Quoted, limits};

const MOST_LISTED: usize = 100;

/// Why a file cannot be read. Each message names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum ReadError {
    #[error("the file is empty")]
    Empty,
    #[error("the file is over the limit of {} MiB", limits::FILE_BYTES >> 20)]
    TooLarge,
    #[error(
        "{0}; Rondo reads its own problem files (JSON) and OR-Library job-shop text, \
         which starts with a line of two numbers: jobs and machines"
    )]
    UnknownFormat(&'static str),
    #[error(
        "this is a flexible job-shop file, in which an operation has a choice of machines; \
         in Rondo an operation needs one type of machine"
    )]
    Flexible,
    #[error(
        "it is in format version {0}, and this Rondo reads version 1; upgrade Rondo to open it"
    )]
    NewerVersion(String),
    #[error("the link is cut short; ask for all of it, or for the shop as a file")]
    LinkCut,
    #[error("the link was altered on its way; ask for it again, or for the shop as a file")]
    LinkAltered,
    #[error("the link unpacks to more than the limit of {} MiB", limits::FILE_BYTES >> 20)]
    LinkTooLarge,
    #[error("line {line}: {cause}")]
    Line { line: usize, cause: String },
    /// Holds a choice that `read_instance` accepts for each instance.
    #[error("the file holds {} instances: {}", .0.len(), listed(.0))]
    SeveralInstances(Vec<String>),
    #[error("there is no instance {}; the file holds: {}", Quoted(.wanted), listed(.instances))]
    NoSuchInstance { wanted: String, instances: Vec<String> },
    #[error("a problem file holds one shop, so there is no instance to choose")]
    NoInstances,
    #[error(transparent)]
    Problem(#[from] ProblemError),
}

impl ReadError {
    pub(crate) fn at_line(line: usize, cause: impl ToString) -> ReadError {
        ReadError::Line { line, cause: cause.to_string() }
    }
}

fn listed(names: &[String]) -> String {
    let shown: Vec<String> =
        names.iter().take(MOST_LISTED).map(|name| Quoted(name).to_string()).collect();
    shown.join(", ") + if names.len() > MOST_LISTED { ", …" } else { "" }
}
