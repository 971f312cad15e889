//! Anneals a list, and hands the engine any group that the builder cannot place.

use std::cmp::Reverse;

use fastrand::Rng;

use super::builder::{Builder, List, Stuck};
use super::moves::{Move, Moves};
use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::{CompiledShop, Instance, Repetition, Task};
use crate::methods::annealing::Annealing;
use crate::plan::Layout;

/// What a list is searched for.
#[derive(Clone, Copy)]
pub(crate) enum ListGoal<'a> {
    ShortestPeriod,
    Cheapest(&'a Instance),
}

/// The result of [`ListSearch::advance`].
pub(crate) enum Listed {
    Nothing,
    /// The best that it has built, with a period that it fits. It may leave lags between groups unmet,
    /// unless it is for one set alone. A few that are built are not valid.
    Record {
        layout: Layout,
        span: i64,
    },
    /// Some group clashes with itself, so there is no schedule at all.
    Clash {
        group: usize,
    },
}

/// How good a built set is. The energy also counts what makes later gains likely.
#[derive(Clone, Copy)]
struct Score {
    figure: f64,
    energy: f64,
}

/// A group that the builder cannot place, and that the engine now tries by itself.
struct Trial {
    group: usize,
    encoding: Encoding,
}

pub(crate) struct ListSearch {
    builder: Builder,
    moves: Moves,
    list: List,
    /// `None` until the list has been built.
    score: Option<Score>,
    /// Of the tasks, as that list built them.
    starts: Vec<i64>,
    record: f64,
    /// What a tick of any operation adds to the energy of one set. Quick modes leave room for more gains.
    weight_of_work: f64,
    annealing: Annealing,
    /// The moves until it next turns time round. `None` for a shop that cannot be built backwards.
    until_reversal: Option<u64>,
    /// Whether every other run has the groups keep pace. That suits long groups.
    may_keep_pace: bool,
    trial: Option<Trial>,
    /// For each group, how often it has stopped a list that had never been built.
    failures: Vec<i64>,
    random: Rng,
}

impl ListSearch {
    pub(crate) fn new(context: &SolveContext, goal: ListGoal) -> ListSearch {
        let (shop, tuning) = (&context.shop, &context.tuning.cells);
        let is_once = matches!(goal, ListGoal::Cheapest(instance) if instance.period().is_none());
        let is_alone = |members: &Vec<usize>| members.len() == 1;
        let can_reverse =
            is_once && shop.longest_changeover == 0 && shop.groups().members.iter().all(is_alone);
        ListSearch {
            builder: Builder::new(shop),
            moves: Moves::new(shop, is_once, tuning.draws_for_a_move),
            list: List::first(shop, matches!(goal, ListGoal::Cheapest(_))),
            score: None,
            starts: Vec::new(),
            record: f64::INFINITY,
            weight_of_work: tuning.weight_of_mean_load / shop.resources.len().max(1) as f64,
            annealing: Annealing::new(
                tuning.list_heat,
                tuning.list_run_per_operation * shop.groups().members.len() as u64,
            ),
            until_reversal: can_reverse.then_some(0),
            may_keep_pace: 2 * shop.groups().members.len() <= shop.operation_count,
            trial: None,
            failures: vec![0; shop.groups().members.len()],
            random: Rng::with_seed(context.seed),
        }
    }

    /// From now on, no move changes a mode.
    pub(super) fn with_fixed_modes(mut self) -> ListSearch {
        self.moves.flexible.clear();
        self
    }

    /// Goes on from its present order with these modes, whether or not that is better.
    pub(super) fn take_modes(&mut self, modes: &[usize]) {
        self.list.modes = modes.iter().copied().map(Some).collect();
        self.score = None;
    }

    /// Builds one list, or works on a trial for about `allowance`. Gives its work too.
    pub(crate) fn advance(
        &mut self,
        context: &SolveContext,
        goal: ListGoal,
        allowance: u64,
    ) -> (Listed, u64) {
        let shop = &context.shop;
        if self.trial.is_some() {
            return self.go_on_with_trial(shop, allowance);
        }
        let listed = match self.score {
            None => self.build_anew(context, goal),
            Some(_) if self.until_reversal == Some(0) => {
                self.until_reversal = Some(context.tuning.cells.moves_between_reversals);
                self.reverse(shop, goal)
            }
            Some(_)
                if self.may_keep_pace
                    && self.list.keeps_pace != (self.annealing.runs() % 2 == 1) =>
            {
                self.list.keeps_pace = !self.list.keeps_pace;
                self.build_anew(context, goal)
            }
            Some(_) => self.try_a_move(shop, goal),
        };
        (listed, 10 + std::mem::take(&mut self.builder.timetable.work))
    }

    /// Builds with these modes and with the groups in the order of their keys, and goes on from
    /// there if that is better. Gives its work too.
    pub(crate) fn try_hint(
        &mut self,
        shop: &CompiledShop,
        goal: ListGoal,
        modes: &[usize],
        keys: &[i64],
    ) -> (Listed, u64) {
        let mut list = self.list.clone();
        list.modes = modes.iter().copied().map(Some).collect();
        list.groups.sort_by_key(|&group| keys[group]);
        let score = self.builder.build(shop, &list).ok().map(|()| self.score(shop, goal));
        let mut listed = Listed::Nothing;
        if let Some(score) =
            score.filter(|new| self.score.is_none_or(|old| new.energy < old.energy))
        {
            self.list = list;
            listed = self.keep(shop, score);
        }
        (listed, 20 * keys.len() as u64 + std::mem::take(&mut self.builder.timetable.work))
    }

    fn build_anew(&mut self, context: &SolveContext, goal: ListGoal) -> Listed {
        let shop = &context.shop;
        let Err(Stuck { group }) = self.builder.build(shop, &self.list) else {
            self.list.modes = self.builder.layout.modes.iter().copied().map(Some).collect();
            let score = self.score(shop, goal);
            return self.keep(shop, score);
        };
        // Modes that were given may be what it is stuck on.
        self.list.members[group].iter().for_each(|&operation| self.list.modes[operation] = None);
        let failures = self.failures[group];
        self.failures[group] += 1;
        self.list.reorder_members(shop, group, shop.reach * (failures % 8) / 4, &mut self.random);
        self.builder.timetable.work += 30 * shop.tasks.len() as u64;
        let is_in_group: Vec<bool> =
            shop.groups().of_task.iter().map(|&own| own == group).collect();
        if failures == context.tuning.cells.failures_before_trial
            && Encoding::size_with(shop, |operation| is_in_group[operation]).is_some()
            && let Some(encoding) = Encoding::of_operations(context, Repetition::Once, &is_in_group)
        {
            self.builder.timetable.work += encoding.engine.work();
            self.trial = Some(Trial { group, encoding });
        }
        Listed::Nothing
    }

    fn go_on_with_trial(&mut self, shop: &CompiledShop, allowance: u64) -> (Listed, u64) {
        let Trial { group, mut encoding } = self.trial.take().expect("there is a trial");
        let before = encoding.engine.work();
        let verdict = encoding.engine.search(before.saturating_add(allowance));
        let work = encoding.engine.work() - before;
        match verdict {
            Verdict::Refuted => return (Listed::Clash { group }, work),
            Verdict::Solved => self.builder.learn_pattern(shop, group, &encoding.layout(shop)),
            Verdict::Paused => self.trial = Some(Trial { group, encoding }),
            Verdict::TooLarge => {}
        }
        (Listed::Nothing, work)
    }

    /// Builds with these modes as one move. Gives its work too.
    pub(super) fn try_modes(
        &mut self,
        shop: &CompiledShop,
        goal: ListGoal,
        modes: &[usize],
    ) -> (Listed, u64) {
        let before =
            std::mem::replace(&mut self.list.modes, modes.iter().copied().map(Some).collect());
        let listed = self.judge(shop, goal, Move::Modes { before });
        (listed, 10 + std::mem::take(&mut self.builder.timetable.work))
    }

    pub(super) fn modes(&self) -> Vec<usize> {
        self.list.modes.iter().map(|mode| mode.unwrap_or(0)).collect()
    }

    fn try_a_move(&mut self, shop: &CompiledShop, goal: ListGoal) -> Listed {
        let made = self.moves.make(shop, &mut self.list, &mut self.random);
        made.map_or(Listed::Nothing, |made| self.judge(shop, goal, made))
    }

    /// Builds the list, and keeps or undoes the move that led to it.
    fn judge(&mut self, shop: &CompiledShop, goal: ListGoal, made: Move) -> Listed {
        let before = self.score.map_or(f64::INFINITY, |score| score.energy);
        self.until_reversal = self.until_reversal.map(|moves| moves.saturating_sub(1));
        let score = self.builder.build(shop, &self.list).ok().map(|()| self.score(shop, goal));
        let is_kept = |score: &Score| {
            self.annealing.keeps(score.energy - before, &mut self.random)
                || score.figure < self.record
        };
        match score.filter(is_kept) {
            Some(score) => self.keep(shop, score),
            None => {
                made.undo(&mut self.list);
                Listed::Nothing
            }
        }
    }

    /// Builds the same set from its other end: what ended last is placed first. That never makes it
    /// longer, and often closes gaps that no single move would (Valls, Ballestín and Quintanilla, 2005).
    fn reverse(&mut self, shop: &CompiledShop, goal: ListGoal) -> Listed {
        let end = |group: &usize| {
            let operation = self.list.members[*group][0];
            let duration =
                shop.tasks[operation].durations()[self.list.modes[operation].unwrap_or(0)];
            Reverse(self.starts[operation] + duration)
        };
        let mut groups = std::mem::take(&mut self.list.groups);
        groups.reverse();
        groups.sort_by_key(end);
        self.list.groups = groups;
        self.list.is_backwards = !self.list.is_backwards;
        self.builder.timetable.work += 10 * shop.tasks.len() as u64;
        let score = self.builder.build(shop, &self.list).ok().map(|()| self.score(shop, goal));
        let score = score.expect("an operation alone can always be placed");
        let Layout { starts, modes, .. } = &self.builder.layout;
        let slack = |(operation, task): (usize, &Task)| {
            score.figure as i64
                - self.starts[operation]
                - task.durations()[modes[operation]]
                - starts[operation]
        };
        self.moves.slacks = shop.operations().iter().enumerate().map(slack).collect();
        self.keep(shop, score)
    }

    /// Goes on from the list that was last built.
    fn keep(&mut self, shop: &CompiledShop, score: Score) -> Listed {
        self.score = Some(score);
        self.starts.clone_from(&self.builder.layout.starts);
        if score.figure >= self.record {
            return Listed::Nothing;
        }
        self.record = score.figure;
        Listed::Record {
            layout: self.builder.forward_layout(shop, &self.list),
            span: self.span(shop),
        }
    }

    fn span(&self, shop: &CompiledShop) -> i64 {
        self.builder.timetable.spans(shop).map(|(begin, end)| end - begin).fold(1, i64::max)
    }

    /// Of the list that was last built.
    fn score(&mut self, shop: &CompiledShop, goal: ListGoal) -> Score {
        let chooses_turns =
            matches!(goal, ListGoal::Cheapest(instance) if instance.period().is_some());
        self.builder.timetable.work += if chooses_turns { 25 } else { 2 } * shop.tasks.len() as u64;
        let Builder { layout, timetable, .. } = &self.builder;
        let operations = shop.operations().iter().zip(&layout.starts).zip(&layout.modes);
        let ends = operations.map(|((task, start), &mode)| (start + task.durations()[mode]) as f64);
        let lengths = timetable.spans(shop).map(|(begin, end)| (end - begin) as f64);
        let (figure, pressure) = match goal {
            ListGoal::ShortestPeriod => largest_and_soft_largest(lengths),
            ListGoal::Cheapest(instance) => match instance.period() {
                None => {
                    let work: i64 = shop
                        .operations()
                        .iter()
                        .zip(&layout.modes)
                        .map(|(task, &mode)| task.durations()[mode])
                        .sum();
                    let (flow, pressure) = largest_and_soft_largest(ends);
                    (flow, pressure + work as f64 * self.weight_of_work)
                }
                Some(period) => {
                    let overrun: f64 =
                        lengths.map(|length| (length - period as f64).max(0.0)).sum();
                    let plan = layout.with_turns(instance, i64::MAX);
                    let flow = plan.map_or(f64::MAX, |plan| plan.flow as f64);
                    // One that does not fit the period is no record.
                    return Score {
                        figure: if overrun > 0.0 { f64::INFINITY } else { flow },
                        energy: flow + overrun * OVERRUN_WEIGHT,
                    };
                }
            },
        };
        Score { figure, energy: figure + pressure }
    }
}

/// A tick by which a copy overruns the period counts as so many of flow time.
const OVERRUN_WEIGHT: f64 = 20.0;

/// The second is a mean that leans towards the largest. It falls when any of the larger ones does.
fn largest_and_soft_largest(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let (mut largest, mut powers, mut count) = (0.0_f64, 0.0, 0.0_f64);
    for value in values {
        let square = value * value;
        largest = largest.max(value);
        powers += square * square * square * square;
        count += 1.0;
    }
    (largest, (powers / count.max(1.0)).sqrt().sqrt().sqrt())
}
