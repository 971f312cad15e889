//! The public interface. Here problems and schedules, in the user's terms, meet instances and
//! plans, in ticks.

mod cause;
mod improve;
mod loads;
mod most_profitable;
mod report;
mod rotation;
mod solver;
mod sussmann;
mod team;
mod trace;
mod trade_off;
mod trade_off_point;
mod twin;

pub use improve::Improve;
pub use loads::{greedy_copies, shortest_period, shortest_period_under};
pub use report::Rejected;
pub use solver::{Progress, Solver};
pub use sussmann::{OrderError, sussmann};
pub use trace::trace;
pub use trade_off::TradeOff;
pub use trade_off_point::TradeOffPoint;
