//! The public interface. Here problems and schedules, in the user's terms, meet instances and
//! plans, in ticks.

mod cause;
mod loads;
mod report;
mod rotation;
mod solver;
mod sussmann;
mod team;
mod trace;
mod trade_off;
mod twin;

pub use loads::{greedy_copies, shortest_period, shortest_period_under};
pub use report::Rejected;
pub use solver::{Progress, Solver};
pub use sussmann::{OrderError, sussmann};
pub use trace::trace;
pub use trade_off::{TradeOff, TradeOffPoint};
