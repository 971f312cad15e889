//! What the page and its worker say to each other, and what the worker does about it.

mod jobs;
mod messages;
mod task;

pub use messages::{
    BUILD, Curves, Finding, Greedy, Point, Report, Request, Response, Seat, Start, State,
};
pub use task::Task;
