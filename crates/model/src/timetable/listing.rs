//! Repeats a schedule set by set, and sorts the work into a list for each copy.

use super::{Activity, MOST_TASKS, Task, TimetableError, WorkList};
use crate::cell::Cell;
use crate::occupation::Occupation;
use crate::rotation::Rotation;
use crate::{CheckedSchedule, Problem, Settings, Time};

/// An operation of one set, on the copy that does it or on one that it needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    /// Operations with no machine come last.
    machine: usize,
    copy: u32,
    begin: Time,
    end: Time,
    /// From 0.
    set: u32,
    operation: usize,
    /// Its position among the schedule's occupations, unless it holds nothing.
    occupation: Option<usize>,
    /// The machine and the copy that do the operation.
    runs_on: Option<(usize, u32)>,
}

const NO_MACHINE: usize = usize::MAX;

/// Times are counted from `origin`.
pub(super) fn work_lists(
    problem: &Problem,
    schedule: &CheckedSchedule,
    sets: u32,
    origin: Time,
) -> Result<Vec<WorkList>, TimetableError> {
    let visits = visits(problem, schedule, sets)?;
    // No setting changes a changeover.
    let cell = Cell::new(problem, &Settings::default());
    let mut writer = Writer { schedule, cell: &cell, origin, tasks: Vec::new(), room: MOST_TASKS };
    let mut lists = Vec::new();
    for visits in visits.chunk_by(|a, b| (a.machine, a.copy) == (b.machine, b.copy)) {
        let Visit { machine, copy, .. } = visits[0];
        let tasks = writer.tasks_of(visits)?;
        lists.push(WorkList { machine: (machine != NO_MACHINE).then_some(machine), copy, tasks });
    }
    Ok(lists)
}

/// By machine, copy and time.
fn visits(
    problem: &Problem,
    schedule: &CheckedSchedule,
    sets: u32,
) -> Result<Vec<Visit>, TimetableError> {
    let own = |(operation, placement): (usize, &crate::Placement)| Visit {
        machine: schedule.ways()[operation].machine.unwrap_or(NO_MACHINE),
        copy: placement.copy,
        begin: placement.start,
        end: placement.start + schedule.ways()[operation].duration,
        set: 0,
        operation,
        occupation: None,
        runs_on: schedule.ways()[operation].machine.map(|machine| (machine, placement.copy)),
    };
    let mut first: Vec<Visit> = schedule.placements().iter().enumerate().map(own).collect();
    for (position, held) in schedule.occupations().iter().enumerate() {
        let Occupation { operation, machine, copy, begin, end, .. } = *held;
        let visit =
            Visit { machine, copy, begin, end, occupation: Some(position), ..first[operation] };
        match held.need {
            None => first[operation] = visit,
            Some(_) => first.push(visit),
        }
    }
    if first.len().saturating_mul(sets as usize) > MOST_TASKS {
        return Err(TimetableError::TooLong);
    }

    let rotations: Vec<Option<Rotation>> = (problem.machines().iter())
        .zip(&schedule.choices().rotations)
        .map(|(machine, following)| Rotation::new(following, machine.copies))
        .collect();
    let period = schedule.period().unwrap_or_default();
    let mut visits = Vec::with_capacity(first.len() * sets as usize);
    for set in 0..sets {
        let later = period * i64::from(set);
        let in_turn = |machine: usize, copy: u32| {
            let rotation = rotations.get(machine).and_then(Option::as_ref);
            rotation.map_or(copy, |turns| turns.after(copy, set.into()))
        };
        visits.extend(first.iter().map(|visit| Visit {
            copy: in_turn(visit.machine, visit.copy),
            begin: visit.begin + later,
            end: visit.end + later,
            set,
            runs_on: visit.runs_on.map(|(machine, copy)| (machine, in_turn(machine, copy))),
            ..*visit
        }));
    }
    visits.sort_unstable();
    Ok(visits)
}

/// Turns the visits to one copy after another into tasks.
struct Writer<'a> {
    schedule: &'a CheckedSchedule,
    cell: &'a Cell,
    origin: Time,
    tasks: Vec<Task>,
    /// How many more tasks there may be, over all the lists.
    room: usize,
}

impl Writer<'_> {
    fn tasks_of(&mut self, visits: &[Visit]) -> Result<Vec<Task>, TimetableError> {
        let round = self.round(visits);
        let mut last: Option<Occupation> = None;
        for visit in visits {
            let set = Some(visit.set + 1);
            let held = self.held_by(visit);
            if let Some((before, after)) = last.zip(held) {
                self.change_over(before, after, set, &round)?;
            }
            last = held.or(last);
            let (begin, end) = (visit.begin, visit.end);
            let Visit { operation, runs_on, .. } = *visit;
            match held {
                None => self.add(Activity::Work, operation, set, begin, end)?,
                Some(held) if held.need.is_some() => {
                    self.push(Task {
                        activity: Activity::Need,
                        operation,
                        set,
                        begin,
                        end,
                        runs_on,
                    })?;
                }
                Some(held) => self.add_own_machine(held, set)?,
            }
        }
        Ok(std::mem::take(&mut self.tasks))
    }

    /// The occupation of a visit, at the times of its set.
    fn held_by(&self, visit: &Visit) -> Option<Occupation> {
        let held = self.schedule.occupations()[visit.occupation?];
        Some(Occupation { begin: visit.begin, end: visit.end, ..held })
    }

    /// What a copy with changeovers does in the first period, in order. Such copies never take
    /// turns, so every period is the same.
    fn round(&self, visits: &[Visit]) -> Vec<Visit> {
        let machine = self.cell.machines.get(visits[0].machine);
        let has_changeovers = machine.is_some_and(|machine| !machine.changeovers.is_empty());
        let Some(period) = self.schedule.period().filter(|_| has_changeovers) else {
            return Vec::new();
        };
        let first_set = visits.iter().filter(|visit| visit.set == 0 && visit.occupation.is_some());
        let folded = |visit: &Visit| {
            let begin = visit.begin.folded(period);
            Visit { begin, end: begin + (visit.end - visit.begin), ..*visit }
        };
        let mut round: Vec<Visit> = first_set.map(folded).collect();
        round.sort_unstable();
        round
    }

    /// While the shop fills and empties, some of a copy's `round` is missing, and the direct
    /// changeover may be longer than the gap. The copy then goes through what is missing, empty.
    fn change_over(
        &mut self,
        mut before: Occupation,
        after: Occupation,
        set: Option<u32>,
        round: &[Visit],
    ) -> Result<(), TimetableError> {
        let machine = &self.cell.machines[after.machine];
        while before.end + machine.changeover(before.families, after.families) > after.begin {
            let missing = self.next_in(round, &before).expect("a checked schedule has the time");
            self.add_changeover(&before, &missing, None)?;
            self.add(Activity::EmptyRun, missing.operation, None, missing.begin, missing.end)?;
            before = missing;
        }
        self.add_changeover(&before, &after, set)
    }

    /// What follows `before` on its copy when no set is missing.
    fn next_in(&self, round: &[Visit], before: &Occupation) -> Option<Occupation> {
        let period = self.schedule.period()?;
        let place = before.begin.folded(period);
        let (next, period_begins) =
            match round.get(round.partition_point(|visit| visit.begin <= place)) {
                Some(next) => (next, before.begin - place),
                None => (round.first()?, before.begin - place + period),
            };
        self.held_by(&Visit {
            begin: next.begin + period_begins,
            end: next.end + period_begins,
            ..*next
        })
    }

    /// It is made as early as it can be.
    fn add_changeover(
        &mut self,
        before: &Occupation,
        after: &Occupation,
        set: Option<u32>,
    ) -> Result<(), TimetableError> {
        let time = self.cell.machines[after.machine].changeover(before.families, after.families);
        self.add(Activity::Changeover, after.operation, set, before.end, before.end + time)
    }

    fn add_own_machine(
        &mut self,
        held: Occupation,
        set: Option<u32>,
    ) -> Result<(), TimetableError> {
        let way = self.schedule.ways()[held.operation];
        let start = held.begin + way.setup;
        let finish = start + way.duration;
        self.add(Activity::Setup, held.operation, set, held.begin, start)?;
        self.add(Activity::Work, held.operation, set, start, finish)?;
        self.add(Activity::Blocked, held.operation, set, finish, held.end)
    }

    fn add(
        &mut self,
        activity: Activity,
        operation: usize,
        set: Option<u32>,
        begin: Time,
        end: Time,
    ) -> Result<(), TimetableError> {
        self.push(Task { activity, operation, set, begin, end, runs_on: None })
    }

    /// What takes no time is left out, unless it is the operation itself.
    fn push(&mut self, task: Task) -> Result<(), TimetableError> {
        if task.begin < task.end || task.activity == Activity::Work {
            self.room = self.room.checked_sub(1).ok_or(TimetableError::TooLong)?;
            let (begin, end) = (task.begin - self.origin, task.end - self.origin);
            self.tasks.push(Task { begin, end, ..task });
        }
        Ok(())
    }
}
