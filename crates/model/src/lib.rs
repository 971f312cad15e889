//! What Rondo solves, and how a schedule is judged.
//!
//! A [`Shop`] is what someone wrote. [`Problem::new`] validates it. [`check`] turns a [`Schedule`]
//! into a [`CheckedSchedule`], the only kind that the rest of Rondo shows or writes.

mod advice;
#[doc(hidden)]
pub mod cell;
mod change;
#[doc(hidden)]
pub mod changeover;
mod check;
mod choices;
mod clash;
mod decimal;
mod given_choices;
mod goal;
#[doc(hidden)]
pub mod language;
pub mod limits;
mod objective;
#[doc(hidden)]
pub mod occupation;
mod outcome;
mod problem;
mod problem_error;
mod profit;
mod rate;
mod review;
mod ring;
mod rotation;
mod schedule;
#[cfg(feature = "schema")]
mod schema;
mod settings;
mod settings_words;
mod shop;
pub mod timetable;
mod topology;
pub mod trace;
#[doc(hidden)]
pub mod unit;
mod violation;
mod wording;

pub use advice::{Advice, DemandVerdict, Improvements};
pub use change::Change;
pub use check::{CheckedSchedule, check, check_with};
pub use choices::Choices;
pub use clash::Clash;
pub use decimal::{Cost, Factor, NumberError, Time};
#[doc(hidden)]
pub use given_choices::GivenChoices;
pub use goal::Goal;
pub use objective::Objective;
pub use outcome::{FlowLimit, Outcome, PeriodCause, Reason, Status, Warning};
pub use problem::Problem;
pub use problem_error::{ProblemError, TimePlace};
pub use profit::{CurvePoint, Profit, Profits};
pub use review::{Review, Starts, review};
#[doc(hidden)]
pub use review::{review_with, span_and_folded_period};
#[doc(hidden)]
pub use schedule::Bulletin;
pub use schedule::{News, Placement, Schedule};
pub use settings::{Buffers, Copies, Engine, Period, Settings, SettingsError};
pub use shop::{Alternative, During, Machine, Need, Operation, Precedence, Shop};
pub use topology::Link;
pub use violation::Violation;
#[doc(hidden)]
pub use wording::{Quoted, Suggestion};
