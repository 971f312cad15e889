//! One walk of the tabu search: its aim, its patience, and when its graph is opened elsewhere.

use fastrand::Rng;

use super::buffers::slide_a_buffer;
use super::elite::Elite;
use super::graph::{Graph, Timing};
use super::moves::Mover;
use super::population::{Member, is_relinked};
use super::windows::Windows;
use crate::instance::PlainInstance;
use crate::methods::Situation;
use crate::plan::{Draft, Plan};
use crate::tuning::TabuTuning;

pub(super) struct Start {
    pub(super) draft: Draft,
    pub(super) windows: Windows,
    pub(super) patience: u64,
}

#[derive(PartialEq, Eq)]
pub(super) enum Aim {
    Set,
    /// No flow time is short enough to be worth reaching with the walk's buffers.
    OutOfReach,
}

pub(super) struct Walk {
    graph: Graph,
    /// The cost of its buffers.
    stock: i128,
    /// How far below the record it aims. That grows while records come easily.
    boldness: i64,
    /// The elite's version when its aim was set. `None` if the aim is to be set again.
    aimed_at_version: Option<u64>,
    /// For the present aim.
    least_lateness: i64,
    moves: u64,
    /// How many moves it goes on without getting less late.
    patience: u64,
    /// The number of moves at which its lateness was least.
    improved_at: u64,
    /// The number of moves at which it last had a plan.
    found_at: u64,
    /// The number of moves at which its graph is next opened elsewhere.
    reopen_at: u64,
    /// Its quickest order so far, if the shop is relinked.
    best: Option<Member>,
}

impl Walk {
    pub(super) fn new(
        instance: PlainInstance,
        Start { draft, windows, patience }: Start,
        least_flow: i64,
        tuning: &TabuTuning,
        random: &mut Rng,
    ) -> Walk {
        let aim = instance.shop.last_end(&draft.starts).max(least_flow);
        Walk {
            graph: Graph::new(instance, &draft, windows.shifts(&instance, &draft, random), aim),
            stock: instance.weights.stock(&draft.lots),
            boldness: 0,
            aimed_at_version: None,
            least_lateness: i64::MAX,
            moves: 0,
            patience,
            improved_at: 0,
            found_at: 0,
            best: None,
            reopen_at: match windows {
                Windows::Unfolded => tuning.moves_before_first_opening,
                Windows::Fullest | Windows::At(_) => tuning.moves_between_openings,
            },
        }
    }

    /// Aims below the record for its buffers, if that has changed.
    pub(super) fn take_aim(
        &mut self,
        situation: &Situation,
        elite: &Elite,
        tuning: &TabuTuning,
    ) -> Aim {
        if self.aimed_at_version == Some(elite.version) {
            return Aim::Set;
        }
        let mut needed = elite.record(self.stock).map_or(self.graph.aim, |record| record - 1);
        if self.stock > 0 {
            let worthwhile_cost = situation.ceiling + situation.ceiling / tuning.worthwhile_part;
            let worthwhile_flow = (worthwhile_cost - self.stock) / situation.instance.weights.flow;
            needed = worthwhile_flow.min(needed.into()) as i64;
        }
        if needed < situation.least_flow {
            return Aim::OutOfReach;
        }
        let aim = (needed - self.boldness).max(situation.least_flow);
        if aim != self.graph.aim {
            self.graph.set_aim(aim);
            self.least_lateness = i64::MAX;
            self.improved_at = self.moves;
        }
        self.aimed_at_version = Some(elite.version);
        Aim::Set
    }

    /// Gives a plan if the aim is met, and otherwise makes one move.
    pub(super) fn step(
        &mut self,
        instance: PlainInstance,
        mover: &mut Mover,
        tuning: &TabuTuning,
        random: &mut Rng,
    ) -> Option<Plan> {
        let worst = self.graph.worst(random);
        let flow = self.graph.aim + worst.lateness;
        if is_relinked(instance, tuning) && self.best.as_ref().is_none_or(|best| flow < best.flow) {
            self.best = Some(Member { draft: self.graph.draft(instance, Timing::Centred), flow });
        }
        if worst.lateness <= 0 {
            return Some(self.succeed(instance, tuning));
        }
        if worst.lateness < self.least_lateness {
            self.least_lateness = worst.lateness;
            self.improved_at = self.moves;
        }
        self.moves += 1;
        mover.make_move(&mut self.graph, worst.task, self.least_lateness, random);
        if let Some(period) = instance.period()
            && self.moves >= self.reopen_at
        {
            self.reopen(instance, period, tuning, random);
        }
        None
    }

    fn succeed(&mut self, instance: PlainInstance, tuning: &TabuTuning) -> Plan {
        let Draft { starts, copies, .. } = self.graph.draft(instance, Timing::Earliest);
        self.graph.work += 30 * instance.task_count() as u64;
        self.patience = tuning.patience;
        let was_easy = self.moves - self.found_at < 2 * tuning.bold_patience;
        self.found_at = self.moves;
        self.boldness = if was_easy {
            let least_step = 1 + self.graph.aim / tuning.least_bold_part;
            (2 * self.boldness + least_step).min(self.graph.aim / tuning.boldest_part)
        } else {
            self.boldness / 2
        };
        Plan::new(&instance, starts, copies).compacted(&instance)
    }

    /// No move takes a task across the end of its window, so the windows themselves must move.
    fn reopen(
        &mut self,
        instance: PlainInstance,
        period: i64,
        tuning: &TabuTuning,
        random: &mut Rng,
    ) {
        let mut draft = self.graph.draft(instance, Timing::Centred);
        let Graph { aim, work, .. } = self.graph;
        if self.stock > 0 && tuning.buffer_slides.draw(random) {
            slide_a_buffer(&instance, period, &mut draft, aim, tuning, random);
        }
        let shifts = Windows::draw(&instance, tuning, random).shifts(&instance, &draft, random);
        self.graph = Graph::new(instance, &draft, shifts, aim);
        self.graph.work += work;
        self.reopen_at = self.moves + tuning.moves_between_openings;
    }

    pub(super) fn has_lost_patience(&self) -> bool {
        self.moves - self.improved_at > self.patience
    }

    /// Gives up most of a bold aim that it is getting no nearer to.
    pub(super) fn temper_boldness(&mut self, tuning: &TabuTuning) {
        if self.boldness > 0 && self.moves - self.improved_at > tuning.bold_patience {
            self.boldness /= 4;
            self.aimed_at_version = None;
        }
    }

    pub(super) fn take_best(&mut self) -> Option<Member> {
        self.best.take()
    }

    pub(super) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.graph.work)
    }
}
