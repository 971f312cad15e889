//! What each bar of the strong set stands for, in exact times.

use rondo_model::cell::Way;
use rondo_model::occupation::Occupation;
use rondo_model::{Placement, Problem, Schedule, Time, changeover};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MachineCopy {
    pub machine: usize,
    /// From 1.
    pub copy: u32,
}

/// An operation's own time, or that of one of its needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub operation: usize,
    /// Its position among the operation's needs, or `None` for the operation's own time.
    pub need: Option<usize>,
    /// `None` for an operation with no machine.
    pub place: Option<MachineCopy>,
    /// When its setup begins. A need has no setup, and starts then.
    pub begin: Time,
    pub start: Time,
    pub end: Time,
    /// When it lets its copy go, which is after its end if the part waits there.
    pub release: Time,
    pub changeover: Option<Changeover>,
}

/// It is drawn as early as it can be, straight after the release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changeover {
    pub time: Time,
    /// The operation that holds the copy next.
    pub next: usize,
}

impl Span {
    fn own(operation: usize, way: Way, Placement { start, copy }: Placement) -> Span {
        let end = start + way.duration;
        Span {
            operation,
            need: None,
            place: way.machine.map(|machine| MachineCopy { machine, copy }),
            begin: if way.machine.is_some() { start - way.setup } else { start },
            start,
            end,
            release: end,
            changeover: None,
        }
    }

    fn of_need(
        &Occupation { operation, need, machine, copy, begin, end, .. }: &Occupation,
    ) -> Span {
        Span {
            operation,
            need,
            place: Some(MachineCopy { machine, copy }),
            begin,
            start: begin,
            end,
            release: end,
            changeover: None,
        }
    }

    /// When its copy is ready for the next.
    pub(super) fn free(&self) -> Time {
        self.release + self.changeover.map_or(Time::ZERO, |changeover| changeover.time)
    }
}

/// One for each operation, in their order, and then one for each need that takes any time.
pub(super) fn spans(
    problem: &Problem,
    schedule: &Schedule,
    ways: &[Way],
    occupations: &[Occupation],
) -> Vec<Span> {
    let placed = ways.iter().zip(&schedule.placements).enumerate();
    let mut spans: Vec<Span> = placed
        .map(|(operation, (&way, &placement))| Span::own(operation, way, placement))
        .collect();
    let changeovers = changeovers(problem, occupations, schedule.period);
    for (occupation, changeover) in occupations.iter().zip(changeovers) {
        if occupation.need.is_some() {
            spans.push(Span { changeover, ..Span::of_need(occupation) });
        } else {
            let own = &mut spans[occupation.operation];
            *own = Span { release: occupation.end, changeover, ..*own };
        }
    }
    spans
}

/// For each occupation, the changeover to the very next on its copy, if that takes any time.
fn changeovers(
    problem: &Problem,
    occupations: &[Occupation],
    period: Option<Time>,
) -> Vec<Option<Changeover>> {
    let mut changeovers = vec![None; occupations.len()];
    for made in changeover::among(problem, occupations, period) {
        let next = occupations[made.after].operation;
        changeovers[made.before] = Some(Changeover { time: made.time, next });
    }
    changeovers
}

/// How far into its period a time is, in thousandths.
pub(super) fn folded(time: Time, period: Option<Time>) -> i128 {
    period.map_or(time.thousandths(), |period| time.thousandths().rem_euclid(period.thousandths()))
}
