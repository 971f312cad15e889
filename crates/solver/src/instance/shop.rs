//! The part of an instance that is the same at every period.

use std::sync::OnceLock;

use rondo_model::Time;

use super::groups::Groups;
use super::lag::Lag;
use super::occupation::{ABSENT, MachineCopy, Moment, Occupation, Purpose, Resource};
use super::properties::Properties;
use super::task::{Task, TaskKind};

/// A shop as tasks, lags and occupations, with every time in whole ticks.
pub(crate) struct CompiledShop {
    pub(crate) tasks: Vec<Task>,
    /// How many of the tasks are operations.
    pub(crate) operation_count: usize,
    /// Every task, each after its inputs.
    pub(crate) lag_order: Vec<usize>,
    pub(crate) occupations: Vec<Occupation>,
    pub(crate) resources: Vec<Resource>,
    pub(crate) properties: Properties,
    /// How much longer than the flow time one set can hold resources: a setup may come before the
    /// first start, and a blocked machine may be freed after the last end.
    pub(crate) overhang: i64,
    pub(crate) longest_changeover: i64,
    /// No lag, marker or gap keeps one start further than this after another.
    pub(crate) reach: i64,
    groups: OnceLock<Groups>,
    tick: Time,
}

impl CompiledShop {
    pub(super) fn new(
        mut tasks: Vec<Task>,
        lag_order: Vec<usize>,
        occupations: Vec<Occupation>,
        resources: Vec<Resource>,
        tick: Time,
    ) -> CompiledShop {
        for (index, occupation) in occupations.iter().enumerate() {
            let owner = &mut tasks[occupation.owner];
            owner.occupations.push(index);
            if let Purpose::Machine { mode } = occupation.purpose {
                owner.machine_occupations.resize(owner.mode_count(), None);
                owner.machine_occupations[mode] = Some(index);
            } else {
                owner.common_occupations.push(index);
            }
            tasks[occupation.end.task].releases.push(index);
        }
        let before = occupations.iter().map(|held| -held.begin.offset);
        let after =
            occupations.iter().map(|held| held.end.offset - tasks[held.end.task].duration());
        let tables = resources.iter().filter_map(|resource| resource.changeovers.as_ref());
        let overhang = before.fold(0, i64::max) + after.fold(0, i64::max);
        let longest_changeover = tables.map(|table| table.longest()).fold(0, i64::max);
        let lags = tasks.iter().flat_map(|task| &task.inputs).map(|lag| lag.length);
        let durations = tasks.iter().flat_map(|task| task.durations()).copied();
        let ends = occupations.iter().map(|occupation| occupation.end.offset.abs());
        let longest = lags.chain(durations).chain(ends).fold(0, i64::max);
        CompiledShop {
            operation_count: tasks.iter().filter(|task| task.mode_count() > 0).count(),
            properties: Properties::of(&tasks, &occupations, &resources),
            overhang,
            longest_changeover,
            reach: longest + overhang + longest_changeover,
            groups: OnceLock::new(),
            tasks,
            lag_order,
            occupations,
            resources,
            tick,
        }
    }

    /// Whether the methods that were made for the paper's model cover it. Any other shop is a *cell*.
    pub(crate) fn is_plain(&self) -> bool {
        self.properties.construction_always_succeeds
    }

    pub(crate) fn operations(&self) -> &[Task] {
        &self.tasks[..self.operation_count]
    }

    pub(crate) fn groups(&self) -> &Groups {
        self.groups.get_or_init(|| Groups::new(&self.tasks, &self.lag_order, &self.occupations))
    }

    pub(crate) fn resource_of(&self, occupation: usize) -> &Resource {
        &self.resources[self.occupations[occupation].resource]
    }

    /// The free time between two occupations of one copy, if `later` is the very next.
    pub(crate) fn changeover(&self, earlier: usize, later: usize) -> i64 {
        let [one, other] = [earlier, later].map(|index| self.occupations[index].families);
        let table = self.resource_of(earlier).changeovers.as_ref();
        table.map_or(0, |table| table.direct(one.end, other.begin))
    }

    /// The least free time between two occupations of one copy, whatever comes between them.
    pub(crate) fn least_changeover(&self, earlier: usize, later: usize) -> i64 {
        let [one, other] = [earlier, later].map(|index| self.occupations[index].families);
        let table = self.resource_of(earlier).changeovers.as_ref();
        table.map_or(0, |table| table.least(one.end, other.begin))
    }

    /// The lag that lets `later` begin once `earlier` has ended. A setup is already in the offset
    /// at which it begins.
    pub(crate) fn handover(&self, earlier: usize, later: usize) -> Lag {
        not_after(self.occupations[earlier].end, self.occupations[later].begin)
    }

    /// The lag that lets `later` be the very next after `earlier` on one copy.
    pub(crate) fn gap(&self, earlier: usize, later: usize) -> Lag {
        self.handover(earlier, later).lengthened(self.changeover(earlier, later))
    }

    /// The lag that holds whenever `later` comes after `earlier` on one copy.
    pub(crate) fn least_gap(&self, earlier: usize, later: usize) -> Lag {
        self.handover(earlier, later).lengthened(self.least_changeover(earlier, later))
    }

    /// How long after its owner's start an occupation begins, in this mode.
    pub(crate) fn begin_in(&self, occupation: usize, mode: usize) -> i64 {
        let Moment { task, offset } = self.occupations[occupation].begin;
        offset + self.tasks[task].offset_in(mode)
    }

    /// The least time for which an occupation holds anything if its owner is in this mode.
    pub(crate) fn size_in(&self, occupation: usize, mode: usize) -> i64 {
        let held = &self.occupations[occupation];
        let after_start = |Moment { task, offset }: Moment| {
            let task = &self.tasks[task];
            let is_fixed = task.operation == held.owner && !matches!(task.kind, TaskKind::Release);
            is_fixed.then(|| offset + task.offset_in(mode))
        };
        match after_start(held.begin).zip(after_start(held.end)) {
            _ if !held.belongs_to(mode) => 0,
            Some((begin, end)) => end - begin,
            None if held.may_be_empty => 0,
            None => held.size,
        }
    }

    /// The least time for which an occupation holds anything in any mode of its owner, and then
    /// what each mode that has it adds to that.
    pub(crate) fn sizes_by_mode(
        &self,
        occupation: usize,
    ) -> (i64, impl Iterator<Item = (usize, i64)>) {
        let held = &self.occupations[occupation];
        let size = move |mode: usize| self.size_in(occupation, mode);
        let all = 0..self.tasks[held.owner].mode_count();
        let (least, modes) = match held.purpose {
            Purpose::Machine { mode } => (0, mode..mode + 1),
            _ => (all.clone().map(size).min().unwrap_or(0), all),
        };
        (least, modes.map(move |mode| (mode, size(mode) - least)))
    }

    /// Every lag that is not a tie, in the order of the tasks that they lead into.
    pub(crate) fn lags(&self) -> impl Iterator<Item = &Lag> {
        self.tasks.iter().flat_map(|task| &task.inputs)
    }

    /// The lags that bear on the period: no buffer may loosen them, and no further turn can meet them.
    pub(crate) fn firm_lags_in_groups(&self) -> impl Iterator<Item = Lag> {
        let firm = self
            .lag_order
            .iter()
            .map(|&task| &self.tasks[task])
            .filter(|task| !task.may_have_buffer());
        firm.flat_map(|task| &task.inputs).copied().filter(|lag| self.groups().is_within_one(lag))
    }

    /// An operation's own task, and then its markers.
    pub(crate) fn tasks_of(&self, operation: usize) -> impl DoubleEndedIterator<Item = usize> {
        [operation].into_iter().chain(self.tasks[operation].markers().iter().copied())
    }

    /// The operations that one shares a lag with: its suppliers, then those that it supplies. It may
    /// be among them itself.
    pub(crate) fn neighbours(&self, operation: usize) -> impl Iterator<Item = usize> {
        let tasks = self.tasks_of(operation).flat_map(|task| self.tasks[task].neighbours());
        tasks.map(|task| self.tasks[task].operation)
    }

    /// Spreads along the lags from one operation, which comes first, to at most `count` that are wanted.
    pub(crate) fn nearest(
        &self,
        first: usize,
        count: usize,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let mut reached = vec![first];
        for position in 0..count {
            let Some(&operation) = reached.get(position) else { break };
            for neighbour in self.neighbours(operation).filter(|&other| is_wanted(other)) {
                if reached.len() == count {
                    return reached;
                } else if !reached.contains(&neighbour) {
                    reached.push(neighbour);
                }
            }
        }
        reached
    }

    pub(crate) fn has_buffers(&self) -> bool {
        self.tasks.iter().any(Task::may_have_buffer)
    }

    /// The latest end of a task, given each one's start.
    pub(crate) fn last_end(&self, starts: &[i64]) -> i64 {
        let ends = self.tasks.iter().zip(starts).map(|(task, start)| start + task.duration());
        ends.max().expect("a shop has a task")
    }

    /// If any period has a schedule, whatever its flow time, then one of at most this has.
    ///
    /// In a longer period there is a tick that lies within no operation, lag or changeover of any
    /// set. It can be cut out of every period.
    pub(crate) fn longest_useful_period(&self) -> i64 {
        let longest = |times: &[i64]| times.iter().copied().fold(0, i64::max);
        let operations = self.operations().iter().map(|task| longest(task.durations()));
        let lags = self.lags().map(|lag| lag.length);
        let around = self.occupations.iter().map(|held| {
            let table = self.resources[held.resource].changeovers.as_ref();
            let changeover = table.map_or(0, |_| self.longest_changeover);
            held.end.offset - held.begin.offset + changeover + 1
        });
        operations.chain(lags).chain(around).sum::<i64>() + 1
    }

    /// The copies and pools that have work, given the copy of each occupation.
    pub(crate) fn machine_copies(&self, copies: &[u32]) -> Vec<MachineCopy> {
        let mut machine_copies = Vec::new();
        for resource in &self.resources {
            let first = machine_copies.len();
            machine_copies.resize(first + resource.lanes(), MachineCopy::default());
            for &occupation in resource.occupations.iter().filter(|&&held| copies[held] != ABSENT) {
                let machine_copy = &mut machine_copies[first + copies[occupation] as usize];
                machine_copy.occupations.push(occupation);
                machine_copy.load += self.occupations[occupation].size;
            }
        }
        machine_copies.retain(|machine_copy| !machine_copy.occupations.is_empty());
        machine_copies
    }

    /// The operation of each of a copy's occupations.
    pub(crate) fn tasks_on(&self, machine_copy: &MachineCopy) -> impl Iterator<Item = usize> {
        machine_copy.occupations.iter().map(|&index| self.occupations[index].owner)
    }

    pub(crate) fn time(&self, ticks: i64) -> Time {
        self.tick * ticks
    }

    /// For a time of the problem, of its settings, or of a schedule that the checker accepted.
    pub(crate) fn ticks(&self, time: Time) -> i64 {
        whole_ticks(time, self.tick)
    }

    /// For a time from anywhere, rounded down. `None` if no schedule within the limits has it.
    pub(crate) fn checked_ticks(&self, time: Time) -> Option<i64> {
        let ticks = time.thousandths().div_euclid(self.tick.thousandths());
        (ticks.unsigned_abs() < 1 << 60).then_some(ticks as i64)
    }
}

/// The lag that keeps one moment from coming after another.
pub(crate) fn not_after(earlier: Moment, later: Moment) -> Lag {
    Lag { from: earlier.task, to: later.task, length: earlier.offset - later.offset }
}

pub(super) fn whole_ticks(time: Time, tick: Time) -> i64 {
    (time.thousandths() / tick.thousandths()) as i64
}
