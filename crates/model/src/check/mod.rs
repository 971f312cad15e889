//! The independent checker. It works from the definitions and shares no code with the solver.

mod machines;
mod shape;

use crate::cell::{Cell, Way};
use crate::occupation::Occupation;
use crate::{
    Buffers, Choices, Cost, Factor, Link, Objective, Period, Placement, Problem, Schedule,
    Settings, Time, Violation,
};

/// A schedule that [`check`] accepted, with the figures it measured.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedSchedule {
    schedule: Schedule,
    choices: Choices,
    ways: Vec<Way>,
    occupations: Vec<Occupation>,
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

    /// The machines, the copies of needs and the rotations. Nothing in them is left out, except
    /// that a machine with fixed copies may have an empty rotation.
    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// For each operation, the machine that was chosen and its times there.
    #[doc(hidden)]
    pub fn ways(&self) -> &[Way] {
        &self.ways
    }

    /// What set 0 holds, in the order of the operations, each before its needs.
    #[doc(hidden)]
    pub fn occupations(&self) -> &[Occupation] {
        &self.occupations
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
    choices.fill_in(problem, settings);
    shape::check_shape(problem, settings, &schedule)
        .and_then(|()| shape::check_ways(problem, &choices))
        .map_err(|violation| vec![violation])?;
    let cell = Cell::new(problem, settings);
    let ways = cell.chosen_ways(&choices);
    let occupations = cell.occupations(&schedule.placements, &choices);
    let mut checker = Checker {
        problem,
        settings,
        cell: &cell,
        schedule: &schedule,
        choices: &choices,
        ways: &ways,
        is_of_the_paper: problem.shop().is_of_the_paper(settings),
        violations: Vec::new(),
    };
    let flow_time = checker.check_extent();
    let largest_load = checker.check_machines(&occupations);
    checker.check_period(largest_load);
    let lots = checker.check_precedences();
    if !checker.violations.is_empty() {
        return Err(checker.violations);
    }
    let objective = checker.objective(flow_time, &lots).ok_or(vec![Violation::OutOfRange])?;
    let buffer_cost = checker.objective(Time::ZERO, &lots).unwrap_or(objective);
    Ok(CheckedSchedule {
        schedule,
        choices,
        ways,
        occupations,
        flow_time,
        lots,
        objective,
        buffer_cost,
    })
}

struct Checker<'a> {
    problem: &'a Problem,
    settings: &'a Settings,
    cell: &'a Cell,
    schedule: &'a Schedule,
    choices: &'a Choices,
    ways: &'a [Way],
    is_of_the_paper: bool,
    violations: Vec<Violation>,
}

impl Checker<'_> {
    fn id(&self, operation: usize) -> String {
        self.problem.operations()[operation].id.clone()
    }

    fn start(&self, operation: usize) -> Time {
        self.schedule.placements[operation].start
    }

    fn end(&self, operation: usize) -> Time {
        self.start(operation) + self.ways[operation].duration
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
            // Beyond the paper's model the largest load is only a bound, and no checker can tell
            // whether a period is the shortest.
            Period::Min if self.is_of_the_paper => largest_load,
            Period::Fixed(period) => period,
            Period::Min | Period::Once | Period::Best | Period::Fastest => return,
        };
        if let Some(found) = self.schedule.period.filter(|&found| found != wanted) {
            self.violations.push(Violation::WrongPeriod { found, wanted });
        }
    }

    /// Gives the lots that each operation needs.
    fn check_precedences(&mut self) -> Vec<u64> {
        let mut lots = vec![0; self.problem.operations().len()];
        for &Link { from, to, lag, max_lag } in &self.cell.links {
            let wait = self.start(to) - self.end(from);
            if let Some(max_lag) = max_lag.filter(|&max_lag| wait > max_lag) {
                let (operation, input) = (self.id(to), self.id(from));
                self.violations.push(Violation::WaitTooLong { operation, input, wait, max_lag });
            }
            let early_by = lag - wait;
            if early_by <= Time::ZERO {
                continue;
            }
            let cost = self.cell.operations[to].buffer_cost;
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
        for (operation, &lots) in self.cell.operations.iter().zip(lots) {
            let charged = if self.settings.buffers == Buffers::Lots { lots } else { lots.min(1) };
            let cost = operation.buffer_cost.map_or(0, Cost::scaled);
            numerator = numerator.checked_add(i128::from(charged) * period * i128::from(cost))?;
        }
        Objective::from_fraction(numerator, period * scale)
    }
}
