//! What the page and its worker say to each other, and what the worker does about it.

mod improve_job;
mod jobs;
mod messages;
mod task;

pub use messages::{
    Activity, AdviceList, BUILD, CurvePoint, Curves, Finding, GreedySplit, KnownResult, Report,
    Request, Response, Suggested, TeamSeat, WarmStart,
};
pub use task::Task;
