//! Why a file cannot be read.

use rondo_model::{ProblemError, Quoted, limits, say};

const MOST_LISTED: usize = 100;
const MOST_LISTED_BRIEFLY: usize = 5;

/// Why a file cannot be read. Each message names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum ReadError {
    #[error("{}", say!("the file is empty"))]
    Empty,
    #[error("{}", say!("the file is over the limit of {limit} MiB", limit = limits::FILE_BYTES >> 20))]
    TooLarge,
    #[error("{}", say!("the workbook unpacks to more than the limit of {limit} MiB", limit = limits::FILE_BYTES >> 20))]
    UnpacksTooLarge,
    #[error("{}", say!("{cause}; Rondo reads its own problem files (JSON), tables (CSV, TSV, xlsx, ods) and job shops (OR-Library, Taillard, FJSPLIB, job_shop_lib)", cause = _0))]
    UnknownFormat(&'static str),
    /// No reader gives this, as flexible job shops are read. It stays for programs that name it.
    #[error("{}", say!("this is a flexible job-shop file"))]
    Flexible,
    #[error("{}", say!("it is in format version {version}, which is newer than this Rondo; upgrade Rondo to open it", version = _0))]
    NewerVersion(String),
    #[error("{}", say!("the link is cut short; ask for all of it, or for the shop as a file"))]
    LinkCut,
    #[error("{}", say!("the link was altered on its way; ask for it again, or for the shop as a file"))]
    LinkAltered,
    #[error("{}", say!("the link unpacks to more than the limit of {limit} MiB", limit = limits::FILE_BYTES >> 20))]
    LinkTooLarge,
    #[error("{}", say!("line {line}: {cause}", line, cause))]
    Line { line: usize, cause: String },
    #[error("{}", say!("row {row}, column {column}: {cause}", row, column = Quoted(column), cause))]
    Cell { row: usize, column: String, cause: String },
    #[error("{}", say!("the table has no column {wanted}; its columns are {found}", wanted = Quoted(wanted), found))]
    MissingColumn { wanted: &'static str, found: String },
    /// A fault of a table or a workbook as a whole.
    #[error("{}", _0)]
    Table(String),
    /// Holds a choice that `read_instance` accepts for each instance.
    #[error("{}", say!("the file holds {count} instances: {instances}", count = _0.len(), instances = listed(_0)))]
    SeveralInstances(Vec<String>),
    #[error("{}", say!("there is no instance {wanted}; the file holds: {instances}", wanted = Quoted(wanted), instances = listed(instances)))]
    NoSuchInstance { wanted: String, instances: Vec<String> },
    #[error("{}", say!("the file holds one shop, so there is no instance to choose"))]
    NoInstances,
    #[error(transparent)]
    Problem(#[from] ProblemError),
}

impl ReadError {
    pub(crate) fn at_line(line: usize, cause: impl ToString) -> ReadError {
        ReadError::Line { line, cause: cause.to_string() }
    }
}

/// For a reader that stops counting at the limit, and so has no total to give.
pub(crate) fn too_many_operations() -> String {
    say!("the limit is {limit} operations", limit = limits::OPERATIONS)
}

pub(crate) fn too_many_occupations() -> String {
    say!("the limit is {limit} occupations", limit = limits::OCCUPATIONS)
}

pub(crate) fn listed(names: &[String]) -> String {
    first_of(&mut names.iter().map(String::as_str), MOST_LISTED)
}

pub(crate) fn listed_briefly(names: &[&str]) -> String {
    first_of(&mut names.iter().copied(), MOST_LISTED_BRIEFLY)
}

fn first_of(names: &mut dyn Iterator<Item = &str>, most: usize) -> String {
    let shown: Vec<String> = names.take(most).map(|name| Quoted(name).to_string()).collect();
    shown.join(", ") + if names.next().is_some() { ", …" } else { "" }
}
