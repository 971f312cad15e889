//! The independent checker. It works from the definitions and shares no code with the solver.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    Buffers, Choices, Cost, Factor, Link, Objective, Period, Placement, Problem, Schedule,
    Settings, Time, Violation,
};

/// Pairs grow with the square of a machine's operations, so only this many are listed.
const MOST_OVERLAPS: usize = 10_000;

/// A schedule that [`check`] accepted, with the figures it measured.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedSchedule {
    schedule: Schedule,
    choices: Choices,
    flow_time: Time,
    lots: Vec<u64>,
    objective: Objective,
    buffer_cost: Objective,
}

impl CheckedSchedule {
    /// The schedule itself.
    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    /// The machines, the copies of needs and the rotations. Nothing in them is left out.
    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// The time between two sets, or `None` for one set alone.
    pub fn period(&self) -> Option<Time> {
        self.schedule.period
    }

    /// When and where each operation runs.
    pub fn placements(&self) -> &[Placement] {
        &self.schedule.placements
    }

    /// From the set's first start to its last end.
    pub fn flow_time(&self) -> Time {
        self.flow_time
    }

    /// The lots that each operation really needs in stock; 0 where it has no buffer.
    pub fn lots(&self) -> &[u64] {
        &self.lots
    }

    /// What the buffers add to the objective.
    pub fn buffer_cost(&self) -> Objective {
        self.buffer_cost
    }

    /// The value of the objective.
    pub fn objective(&self) -> Objective {
        self.objective
    }
}

/// Accepts a schedule and measures it, or lists what it violates. It has the default [`Choices`].
pub fn check(
    problem: &Problem,
    settings: &Settings,
    schedule: Schedule,
) -> Result<CheckedSchedule, Vec<Violation>> {
    check_with(problem, settings, schedule, Choices::default())
}

/// Like [`check`], for a schedule that has alternatives, needs or rotating copies to choose.
pub fn check_with(
    problem: &Problem,
    settings: &Settings,
    schedule: Schedule,
    mut choices: Choices,
) -> Result<CheckedSchedule, Vec<Violation>> {
    choices.fill_in(problem);
    check_shape(problem, settings, &schedule).map_err(|violation| vec![violation])?;
    let mut checker = Checker { problem, settings, schedule: &schedule, violations: Vec::new() };
    let flow_time = checker.check_extent();
    let largest_load = checker.check_machines();
    checker.check_period(largest_load);
    let lots = checker.check_precedences();
    if !checker.violations.is_empty() {
        return Err(checker.violations);
    }
    let objective = checker.objective(flow_time, &lots).ok_or(vec![Violation::OutOfRange])?;
    let buffer_cost = checker.objective(Time::ZERO, &lots).unwrap_or(objective);
    Ok(CheckedSchedule { schedule, choices, flow_time, lots, objective, buffer_cost })
}

/// The faults that leave nothing else to measure.
fn check_shape(
    problem: &Problem,
    settings: &Settings,
    schedule: &Schedule,
) -> Result<(), Violation> {
    let (placed, operations) = (schedule.placements.len(), problem.operations().len());
    if placed != operations {
        return Err(Violation::WrongCount { placed, operations });
    }
    let mut times =
        schedule.placements.iter().map(|placement| placement.start).chain(schedule.period);
    if times.any(|time| {
        time.thousandths().unsigned_abs() > Time::from(i64::MAX).thousandths().unsigned_abs()
    }) {
        return Err(Violation::OutOfRange);
    }
    match (settings.period, schedule.period) {
        (Period::Once, None) => Ok(()),
        (Period::Once, Some(_)) => Err(Violation::UnwantedPeriod),
        (_, Some(period)) if period > Time::ZERO => Ok(()),
        _ => Err(Violation::MissingPeriod),
    }
}

struct Checker<'a> {
    problem: &'a Problem,
    settings: &'a Settings,
    schedule: &'a Schedule,
    violations: Vec<Violation>,
}

/// The time for which an operation holds its machine, folded into the first period.
#[derive(Clone, Copy)]
struct Hold {
    begin: Time,
    end: Time,
    operation: usize,
}

impl Checker<'_> {
    fn id(&self, operation: usize) -> String {
        self.problem.operations()[operation].id.clone()
    }

    fn start(&self, operation: usize) -> Time {
        self.schedule.placements[operation].start
    }

    fn end(&self, operation: usize) -> Time {
        self.start(operation) + self.problem.operations()[operation].duration
    }

    /// Gives the flow time.
    fn check_extent(&mut self) -> Time {
        let all = 0..self.problem.operations().len();
        let first = all.clone().map(|operation| self.start(operation)).min().unwrap_or_default();
        let flow_time = all.map(|operation| self.end(operation)).max().unwrap_or_default() - first;
        if first != Time::ZERO {
            self.violations.push(Violation::FirstStart(first));
        }
        if let Some(period) = self.schedule.period
            && self.settings.single_period
            && flow_time > period
        {
            self.violations.push(Violation::LongerThanPeriod { flow_time, period });
        }
        if let Some((period, limit)) = self.schedule.period.zip(self.settings.max_wip)
            && flow_time * Factor::SCALE > period * limit.scaled()
        {
            self.violations.push(Violation::TooMuchInProgress { flow_time, period, limit });
        }
        flow_time
    }

    fn check_period(&mut self, largest_load: Time) {
        let wanted = match self.settings.period {
            // The largest load is the shortest period: one of the solver's five properties, which
            // every problem has.
            Period::Min => largest_load,
            Period::Fixed(period) => period,
            Period::Once | Period::Best | Period::Fastest => return,
        };
        if let Some(found) = self.schedule.period.filter(|&found| found != wanted) {
            self.violations.push(Violation::WrongPeriod { found, wanted });
        }
    }

    /// Gives the largest load of a copy.
    fn check_machines(&mut self) -> Time {
        let mut holds: BTreeMap<(usize, u32), Vec<Hold>> = BTreeMap::new();
        for (operation, entry) in self.problem.operations().iter().enumerate() {
            let machine = self.problem.machine_of(operation);
            let copies = machine.map_or(1, |machine| self.problem.machines()[machine].copies);
            let copy = self.schedule.placements[operation].copy;
            if !(1..=copies).contains(&copy) {
                let operation = self.id(operation);
                self.violations.push(Violation::NoSuchCopy { operation, copy, copies });
            }
            if let Some(machine) = machine.filter(|_| entry.machine_time() > Time::ZERO) {
                let begin = self.fold(self.start(operation) - entry.setup);
                let hold = Hold { begin, end: begin + entry.machine_time(), operation };
                holds.entry((machine, copy)).or_default().push(hold);
            }
        }
        let mut largest_load = Time::ZERO;
        for ((machine, _), holds) in holds {
            largest_load = largest_load.max(holds.iter().map(|hold| hold.end - hold.begin).sum());
            self.check_copy(machine, holds);
        }
        largest_load
    }

    fn fold(&self, time: Time) -> Time {
        self.schedule.period.map_or(time, |period| {
            Time::from_thousandths(time.thousandths().rem_euclid(period.thousandths()))
        })
    }

    /// Sweeps over one period, which starts with whatever the period before left running.
    fn check_copy(&mut self, machine: usize, mut holds: Vec<Hold>) {
        holds.sort_by_key(|hold| hold.begin);
        let mut running: Vec<Hold> = Vec::new();
        if let Some(period) = self.schedule.period {
            for hold in holds.iter().filter(|hold| hold.end - hold.begin > period) {
                let operation = self.id(hold.operation);
                self.violations.push(Violation::OverlapsItself { operation });
            }
            running.extend(holds.iter().map(|hold| Hold { end: hold.end - period, ..*hold }));
        }
        let mut reported = BTreeSet::new();
        for hold in holds {
            running.retain(|other| other.end > hold.begin);
            for other in running.iter().filter(|other| other.operation != hold.operation) {
                if self.violations.len() >= MOST_OVERLAPS {
                    if !self.violations.ends_with(&[Violation::MoreOverlaps]) {
                        self.violations.push(Violation::MoreOverlaps);
                    }
                    return;
                }
                if reported.insert((
                    other.operation.min(hold.operation),
                    other.operation.max(hold.operation),
                )) {
                    self.violations.push(Violation::Overlap {
                        first: self.id(other.operation),
                        second: self.id(hold.operation),
                        machine: self.problem.machines()[machine].id.clone(),
                    });
                }
            }
            running.push(hold);
        }
    }

    /// Gives the lots that each operation needs.
    fn check_precedences(&mut self) -> Vec<u64> {
        let mut lots = vec![0; self.problem.operations().len()];
        for &Link { from, to, lag, .. } in self.problem.links() {
            let early_by = self.end(from) + lag - self.start(to);
            if early_by <= Time::ZERO {
                continue;
            }
            let cost = self.settings.buffer_cost_of(&self.problem.operations()[to]);
            let Some(period) = self.schedule.period.filter(|_| cost.is_some()) else {
                let (operation, input) = (self.id(to), self.id(from));
                self.violations.push(Violation::InputNotReady { operation, input, early_by });
                continue;
            };
            match u64::try_from((early_by.thousandths() - 1) / period.thousandths() + 1) {
                Ok(needed) => lots[to] = lots[to].max(needed),
                Err(_) => self.violations.push(Violation::OutOfRange),
            }
        }
        lots
    }

    fn objective(&self, flow_time: Time, lots: &[u64]) -> Option<Objective> {
        let period = self.schedule.period.unwrap_or(Time::from(1)).thousandths();
        let scale = i128::from(Cost::SCALE);
        let mut numerator = flow_time.thousandths() * scale;
        for (operation, &lots) in self.problem.operations().iter().zip(lots) {
            let charged = if self.settings.buffers == Buffers::Lots { lots } else { lots.min(1) };
            let cost = self.settings.buffer_cost_of(operation).map_or(0, Cost::scaled);
            numerator = numerator.checked_add(i128::from(charged) * period * i128::from(cost))?;
        }
        Objective::from_fraction(numerator, period * scale)
    }
}
