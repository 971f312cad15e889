//! The changes that are worth a trial on one shop.

use rondo_model::cell::Cell;
use rondo_model::{
    Buffers, Change, CheckedSchedule, Link, Period, Problem, Settings, Time, changeover, limits,
};

use super::pressure::Pressure;
use super::subject::Subject;

/// An operation is shortened by up to a fifth, and a setup or a changeover by up to a half.
const PARTS_OF_A_DURATION: i128 = 5;
const PARTS_OF_A_SETUP: i128 = 2;
/// The cost of a new buffer in a shop that prices none. It must then save a tenth of a period.
const USUAL_BUFFER_COST: &str = "0.1";

/// Changes of one kind, each with how promising it is.
type Weighted = Vec<(f64, Change)>;

/// The best few of each kind. The kinds take turns, so that a search that is stopped early has
/// tried each.
pub(super) fn candidates(
    subject: &Subject,
    problem: &Problem,
    settings: &Settings,
    schedule: Option<&CheckedSchedule>,
    pressure: &Pressure,
) -> Vec<Change> {
    let cell = &Cell::new(problem, settings);
    let shop = Examined { subject, problem, settings, cell, schedule, pressure };
    let most = subject.tuning.candidates_of_a_kind;
    let (waits, blocks) = (shop.wider_waits(), shop.unblockings());
    // Lifting every limit of a kind is only tried where one setting made them, or they are too many
    // to try one by one.
    let sweeping = [
        (settings.no_wait, waits.len(), Change::AllowAnyWait),
        (settings.blocking, blocks.len(), Change::UnblockAll),
    ]
    .map(|(is_set, count, change)| (count > if is_set { 1 } else { most }).then_some(change));
    let mut kinds = [
        shop.turns(),
        shop.copies(),
        blocks,
        waits,
        shop.shorter_changeovers(),
        shop.shorter_setups(),
        shop.shorter_operations(),
        shop.buffers(),
    ]
    .map(|mut kind| {
        kind.sort_by(|one, other| other.0.total_cmp(&one.0));
        kind.into_iter().map(|(_, change)| change)
    });
    let mut changes = Vec::new();
    for round in 0..most {
        for change in kinds.iter_mut().filter_map(Iterator::next) {
            if !changes.contains(&change) {
                changes.push(change);
            }
        }
        if round == 0 {
            changes.extend(sweeping.iter().flatten().cloned());
        }
    }
    changes
}

struct Examined<'a> {
    subject: &'a Subject,
    problem: &'a Problem,
    settings: &'a Settings,
    cell: &'a Cell,
    schedule: Option<&'a CheckedSchedule>,
    pressure: &'a Pressure,
}

impl Examined<'_> {
    fn id(&self, operation: usize) -> String {
        self.problem.operations()[operation].id.clone()
    }

    fn operations(&self) -> std::ops::Range<usize> {
        0..self.cell.operations.len()
    }

    /// At least a tick shorter. `None` if that would leave no time at all.
    fn shortened(&self, time: Time, parts: i128) -> Option<Time> {
        let tick = self.subject.tick;
        Some(time.less_a_part(parts, tick).min(time - tick)).filter(|&time| time > Time::ZERO)
    }

    fn turns(&self) -> Weighted {
        let has_period = self.settings.period != Period::Once;
        (self.problem.machines().iter().zip(&self.pressure.on_machines))
            .filter(|(machine, _)| machine.copies > 1 && self.subject.could_take_turns(machine))
            .filter(|&(_, &pressure)| has_period && pressure > 0.0)
            .map(|(machine, &pressure)| {
                (pressure, Change::TakeTurns { machine: machine.id.clone() })
            })
            .collect()
    }

    fn copies(&self) -> Weighted {
        (self.problem.machines().iter().zip(&self.pressure.on_machines))
            .filter(|(machine, _)| machine.copies < limits::COPIES)
            .filter(|&(_, &pressure)| pressure > 0.0 || self.schedule.is_none())
            .map(|(machine, &pressure)| {
                (pressure, self.subject.adding_copies(machine, machine.copies + 1))
            })
            .collect()
    }

    /// Those whose parts wait longest in their machines come first.
    fn unblockings(&self) -> Weighted {
        let mut weights = vec![None; self.cell.operations.len()];
        for link in &self.cell.links {
            let supplier = &self.cell.operations[link.from];
            if supplier.is_blocking && supplier.ways.iter().any(|way| way.machine.is_some()) {
                let waits = self.wait(link).is_some_and(|wait| wait > link.lag);
                weights[link.from] = Some(self.pressure_on(link) + f64::from(waits));
            }
        }
        let change = |operation| Change::Unblock { operation: self.id(operation) };
        self.operations().filter_map(|at| Some((weights[at]?, change(at)))).collect()
    }

    /// A whole period more is as good as no limit. Trimming finds how much of it is needed.
    fn wider_waits(&self) -> Weighted {
        let room = match self.schedule {
            Some(schedule) => schedule.period().unwrap_or(schedule.flow_time()),
            None => {
                self.problem.operations().iter().map(|entry| entry.setup + entry.duration).sum()
            }
        };
        let widen = |link: &Link| {
            let was = link.max_lag?;
            let (from, to) = (self.id(link.from), self.id(link.to));
            let is_used_up = self.wait(link) == Some(was);
            let change = Change::WidenWait { from, to, was, time: was + room };
            Some((self.pressure_on(link) + f64::from(is_used_up), change))
        };
        self.cell.links.iter().filter_map(widen).collect()
    }

    fn wait(&self, link: &Link) -> Option<Time> {
        let schedule = self.schedule?;
        let start = |operation: usize| schedule.placements()[operation].start;
        Some(start(link.to) - start(link.from) - schedule.ways()[link.from].duration)
    }

    fn pressure_on(&self, link: &Link) -> f64 {
        self.pressure.on_operations[link.from] + self.pressure.on_operations[link.to]
    }

    /// Each that the schedule makes, and all of a machine's at once.
    fn shorter_changeovers(&self) -> Weighted {
        let mut totals = vec![(0, 0.0); self.cell.machines.len()];
        let mut changes = Vec::new();
        if let Some(schedule) = self.schedule {
            for made in changeover::changeovers(self.problem, schedule) {
                let Some(time) = self.shortened(made.time, PARTS_OF_A_SETUP) else { continue };
                let position = schedule.occupations()[made.before].machine;
                let weight = self.pressure.on_machines[position] * made.time.to_f64();
                totals[position] = (totals[position].0 + 1, totals[position].1 + weight);
                let machine = self.problem.machines()[position].id.clone();
                let [_, before] = self.family_names(schedule, made.before);
                let [after, _] = self.family_names(schedule, made.after);
                let was = made.time;
                changes.push((
                    weight,
                    Change::ShortenChangeover { machine, before, after, was, time },
                ));
            }
        }
        for (machine, (count, weight)) in self.problem.machines().iter().zip(totals) {
            if count > 1 || (self.schedule.is_none() && !machine.changeovers.is_empty()) {
                let (machine, tick) = (machine.id.clone(), self.subject.tick);
                changes.push((weight, Change::HalveChangeovers { machine, tick }));
            }
        }
        changes
    }

    /// The family and the end family of one of the schedule's occupations.
    fn family_names(&self, schedule: &CheckedSchedule, occupation: usize) -> [String; 2] {
        let held = schedule.occupations()[occupation];
        let operation = &self.problem.operations()[held.operation];
        let of_need = held.need.and_then(|need| operation.needs[need].family.as_deref());
        of_need.map_or(operation.family_names(), |family| [family; 2]).map(str::to_owned)
    }

    fn shorter_setups(&self) -> Weighted {
        let shorten = |position: usize| {
            let was = self.problem.operations()[position].setup;
            let time = self.shortened(was, PARTS_OF_A_SETUP)?;
            let weight = self.pressure.on_operations[position] * was.to_f64();
            Some((weight, Change::ShortenSetup { operation: self.id(position), was, time }))
        };
        self.operations().filter_map(shorten).collect()
    }

    /// Each on the machine that the schedule has chosen.
    fn shorter_operations(&self) -> Weighted {
        let shorten = |position: usize| {
            let way = self.schedule.map_or(0, |schedule| schedule.choices().ways[position]);
            let others = &self.problem.operations()[position].alternatives;
            let alternative = way.checked_sub(1).map(|other| others[other].machine.clone());
            let was = self.cell.operations[position].ways[way].duration;
            let time = self.shortened(was, PARTS_OF_A_DURATION)?;
            let operation = self.id(position);
            let weight = self.pressure.on_operations[position] * was.to_f64();
            Some((weight, Change::ShortenOperation { operation, alternative, was, time }))
        };
        self.operations().filter_map(shorten).collect()
    }

    /// A buffer saves most where it cuts the set in two halves. It costs what the cheapest does now.
    fn buffers(&self) -> Weighted {
        let costs = self.cell.operations.iter().filter_map(|operation| operation.buffer_cost);
        let cost = costs.min().or(USUAL_BUFFER_COST.parse().ok());
        let are_allowed =
            self.settings.buffers != Buffers::None && self.settings.period != Period::Once;
        let Some(cost) = cost.filter(|_| are_allowed) else { return Vec::new() };
        let mut has_input = vec![false; self.cell.operations.len()];
        self.cell.links.iter().for_each(|link| has_input[link.to] = true);
        let could_have_one = |&position: &usize| {
            let operation = &self.cell.operations[position];
            has_input[position] && !operation.is_tied && operation.buffer_cost.is_none()
        };
        let weight = |position: usize| match self.schedule {
            Some(schedule) => {
                let start = schedule.placements()[position].start;
                start.min(schedule.flow_time() - start).to_f64()
            }
            None => self.pressure.on_operations[position],
        };
        let change = |position| Change::AllowBuffer { operation: self.id(position), cost };
        self.operations().filter(could_have_one).map(|at| (weight(at), change(at))).collect()
    }
}
