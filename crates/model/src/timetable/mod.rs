//! Work lists: what each machine and person does, from an empty shop to the last set.
//!
//! ```
//! use rondo_model::timetable::{Extent, Timetable};
//! use rondo_model::{Machine, Operation, Placement, Problem, Schedule, Settings, Shop, Time, check};
//!
//! let mut shop = Shop::default();
//! shop.machines.push(Machine::new("oven"));
//! shop.operations.push(Operation::new("bake", Time::from(20)));
//! shop.operations[0].machine = Some("oven".to_owned());
//! let problem = Problem::new(shop).unwrap();
//! let placements = vec![Placement { start: Time::ZERO, copy: 1 }];
//! let schedule = Schedule { period: Some(Time::from(20)), placements };
//! let schedule = check(&problem, &Settings::default(), schedule).unwrap();
//!
//! let timetable = Timetable::new(&problem, &schedule, Extent::Sets(3)).unwrap();
//! assert_eq!(timetable.lists[0].tasks[2].begin, Time::from(40));
//! ```

mod clock;
mod listing;
mod words;

use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use clock::{Clock, StartTime};

use crate::{CheckedSchedule, Problem, Time, say};

/// The most tasks that all the lists may hold together.
const MOST_TASKS: usize = 100_000;

/// How much work the lists cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Extent {
    /// As many sets as are finished within the shift of the shop's [`Goal`](crate::Goal).
    #[default]
    Shift,
    /// So many sets.
    Sets(u32),
}

/// A schedule, written out set by set. Its times count from the first thing that anyone does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timetable {
    /// How many sets are made. One set alone cannot be repeated, so it gives 1.
    pub sets: u32,
    /// When the last is finished.
    pub end: Time,
    /// What must be there at the start. The lists make it again by their end.
    pub stock: Vec<Stock>,
    /// One for each copy that has work, in the order of the machines.
    pub lists: Vec<WorkList>,
}

/// The lots that wait in a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stock {
    /// The position of the operation whose output it is.
    pub made_by: usize,
    /// That of the operation which takes it.
    pub taken_by: usize,
    /// Above 0.
    pub lots: u32,
}

/// What one copy of a machine, or one person, does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorkList {
    /// Its position among the machines. The operations that need none have a list too.
    pub machine: Option<usize>,
    /// From 1.
    pub copy: u32,
    /// In order. On a machine they never overlap.
    pub tasks: Vec<Task>,
}

/// A line of a work list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Task {
    /// What is done.
    pub activity: Activity,
    /// The position of the operation that it is done for.
    pub operation: usize,
    /// From 1. An empty run, and the changeover before one, are for no set.
    pub set: Option<u32>,
    /// When it begins.
    pub begin: Time,
    /// When it ends.
    pub end: Time,
    /// For a need, the machine and the copy on which this set's operation runs.
    runs_on: Option<(usize, u32)>,
}

/// What a machine or a person does for an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    /// It changes to the operation's family.
    Changeover,
    /// It is set up.
    Setup,
    /// It does the operation.
    Work,
    /// It keeps the finished part until the next step takes it.
    Blocked,
    /// It is held as one of the operation's needs.
    Need,
    /// It runs the operation with no part. The set that would pass here is not made, and there is
    /// no time to change over directly to what comes next.
    EmptyRun,
}

/// Why there is no timetable.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum TimetableError {
    #[error("{}", say!("a shift needs a unit of time such as s, min or h; give the shop one, or ask for a number of sets"))]
    NoShift,
    #[error("{}", say!("the first set takes {needed}, so none is finished in a shift of {shift}; lengthen the shift, or ask for a number of sets", needed, shift))]
    ShiftTooShort { needed: String, shift: String },
    #[error("{}", say!("the number of sets is 0; ask for at least 1"))]
    NoSets,
    #[error("{}", say!("the lists would have over {limit} lines; ask for fewer sets", limit = MOST_TASKS))]
    TooLong,
}

impl Timetable {
    /// `schedule` must have been checked against `problem`.
    pub fn new(
        problem: &Problem,
        schedule: &CheckedSchedule,
        extent: Extent,
    ) -> Result<Timetable, TimetableError> {
        // A setup may begin before the first start.
        let origin =
            schedule.occupations().iter().map(|held| held.begin).fold(Time::ZERO, Time::min);
        let first_end = schedule.flow_time() - origin;
        let sets = match (schedule.period(), extent) {
            (None, _) => 1,
            (_, Extent::Sets(0)) => return Err(TimetableError::NoSets),
            (_, Extent::Sets(sets)) => sets,
            (Some(period), Extent::Shift) => {
                let shift = problem.shop().shift().ok_or(TimetableError::NoShift)?;
                if shift < first_end {
                    let [needed, shift] =
                        [first_end, shift].map(|time| problem.shop().time_in_words(time));
                    return Err(TimetableError::ShiftTooShort { needed, shift });
                }
                u32::try_from((shift - first_end).periods(period) + 1).unwrap_or(u32::MAX)
            }
        };
        Ok(Timetable {
            sets,
            lists: listing::work_lists(problem, schedule, sets, origin)?,
            end: first_end + schedule.period().unwrap_or_default() * i64::from(sets - 1),
            stock: stock(problem, schedule, sets),
        })
    }
}

/// An operation that starts `n` periods before its own set's input takes its first `n` lots from
/// stock.
fn stock(problem: &Problem, schedule: &CheckedSchedule, sets: u32) -> Vec<Stock> {
    let Some(period) = schedule.period() else { return Vec::new() };
    let start = |operation: usize| schedule.placements()[operation].start;
    let mut stock = Vec::new();
    for link in problem.links() {
        let ready = start(link.from) + schedule.ways()[link.from].duration + link.lag;
        let lots = (-(start(link.to) - ready).periods(period)).clamp(0, sets.into()) as u32;
        stock.extend((lots > 0).then_some(Stock { made_by: link.from, taken_by: link.to, lots }));
    }
    stock
}
