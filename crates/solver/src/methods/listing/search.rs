//! Anneals a list, and hands the engine any group that the builder cannot place.

use fastrand::Rng;

use super::builder::{Builder, Stuck};
use super::list::List;
use super::moves::{Move, Moves};
use super::score::{ListGoal, Score};
use super::trial::{Trial, Tried};
use crate::context::SolveContext;
use crate::instance::CompiledShop;
use crate::methods::annealing::Annealing;
use crate::order::order_by;
use crate::plan::Layout;
use crate::random::pick;

/// The result of [`ListSearch::advance`].
pub(crate) enum Listed {
    Nothing,
    /// The best that it has built, with a period that it fits. It may leave lags between groups unmet,
    /// unless it is for one set alone. A few that are built are not valid.
    Record {
        layout: Layout,
        span: i64,
    },
    /// These operations clash, so there is no schedule at all.
    Clash(Vec<usize>),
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
    /// Operations around which a trial is still to be made.
    parts_to_try: Vec<usize>,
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
            parts_to_try: Vec::new(),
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

    pub(super) fn has_a_trial(&self) -> bool {
        self.trial.is_some() || !self.parts_to_try.is_empty()
    }

    /// Builds one list, or works on a trial for about `allowance`. Gives its work too.
    pub(crate) fn advance(
        &mut self,
        context: &SolveContext,
        goal: ListGoal,
        allowance: u64,
    ) -> (Listed, u64) {
        let shop = &context.shop;
        if let Some(trial) = self.trial.take() {
            return self.go_on_with(trial, shop, allowance);
        }
        if let Some(operation) = self.parts_to_try.pop() {
            self.trial = Trial::new(context, operation, false);
            return (Listed::Nothing, 10 + self.trial.as_ref().map_or(0, Trial::work));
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
        order_by(&mut list.groups, |group| keys[group]);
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
        let Err(Stuck { operation }) = self.builder.build(shop, &self.list) else {
            self.list.modes = self.builder.layout.modes.iter().copied().map(Some).collect();
            let score = self.score(shop, goal);
            return self.keep(shop, score);
        };
        let group = shop.groups().of_task[operation];
        // Modes that were given may be what it is stuck on.
        self.list.members[group].iter().for_each(|&operation| self.list.modes[operation] = None);
        let failures = self.failures[group];
        self.failures[group] += 1;
        self.list.reorder_members(shop, group, shop.reach * (failures % 8) / 4, &mut self.random);
        self.builder.timetable.work += 30 * shop.tasks.len() as u64;
        if failures >= context.tuning.cells.failures_before_trial {
            self.trial = Trial::new(
                context,
                operation,
                failures == context.tuning.cells.failures_before_trial,
            );
            self.builder.timetable.work += self.trial.as_ref().map_or(0, Trial::work);
            // In a large group the builder is often stuck far from a clash.
            let members = &shop.groups().members[group];
            let parts = members.len() / context.tuning.cells.operations_per_extra_trial;
            self.parts_to_try =
                (0..parts).filter_map(|_| pick(members, &mut self.random)).collect();
        }
        Listed::Nothing
    }

    fn go_on_with(
        &mut self,
        mut trial: Trial,
        shop: &CompiledShop,
        allowance: u64,
    ) -> (Listed, u64) {
        let before = trial.work();
        let tried = trial.go_on(shop, allowance);
        let work = trial.work() - before;
        match tried {
            Tried::Clash(operations) => return (Listed::Clash(operations), work),
            Tried::Fits { group, layout } => self.builder.learn_pattern(shop, group, &layout),
            Tried::Paused => self.trial = Some(trial),
            Tried::Inconclusive => {}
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

    /// Builds the same set from its other end: what ended last is placed first. That often closes
    /// gaps that no single move would (Valls, Ballestín and Quintanilla, 2005).
    fn reverse(&mut self, shop: &CompiledShop, goal: ListGoal) -> Listed {
        let end = |group: usize| {
            let operation = self.list.members[group][0];
            let duration =
                shop.tasks[operation].durations()[self.list.modes[operation].unwrap_or(0)];
            -self.starts[operation] - duration
        };
        let mut groups = std::mem::take(&mut self.list.groups);
        groups.reverse();
        order_by(&mut groups, end);
        self.list.groups = groups;
        self.list.is_backwards = !self.list.is_backwards;
        self.builder.timetable.work += 10 * shop.tasks.len() as u64;
        let score = self.builder.build(shop, &self.list).ok().map(|()| self.score(shop, goal));
        let score = score.expect("an operation alone can always be placed");
        let slack = |operation: usize| {
            score.figure as i64 - self.starts[operation] - self.builder.layout.end(shop, operation)
        };
        self.moves.slacks = (0..shop.operation_count).map(slack).collect();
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
            span: self.builder.timetable.spans(shop).fold(1, i64::max),
        }
    }

    /// Of the list that was last built.
    fn score(&mut self, shop: &CompiledShop, goal: ListGoal) -> Score {
        Score::of(&mut self.builder, shop, goal, self.weight_of_work)
    }
}
