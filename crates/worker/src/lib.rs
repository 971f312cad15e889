//! What the page and its worker say to each other, and what the worker does about it.

mod messages;
mod task;

pub use messages::{BUILD, Finding, Report, Request, Response, Start, State};
pub use task::Task;
