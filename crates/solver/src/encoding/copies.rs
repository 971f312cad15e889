//! A resource with several copies: the engine chooses each task's along with its start.
//!
//! The two edges of a pair get a control each, and these are tied together as one turn only if
//! both tasks take the same copy. Otherwise they stay so low that the edges ask nothing.

use num_integer::div_floor;

use super::{Encoding, Pair, Window};
use crate::engine::{Edge, View};
use crate::instance::{Instance, Resource};
use crate::plan::Plan;

/// For each task of a resource, in its order, whether it takes each copy.
pub(super) struct Choices {
    tasks: Vec<(usize, Vec<View>)>,
}

/// The variables of a pair that may share a copy, beyond its turn.
pub(super) struct Sharing {
    pub(super) is_shared: View,
    pub(super) back_turn: View,
}

impl Encoding {
    /// No copy may have more than `capacity`.
    pub(super) fn add_copies(
        &mut self,
        instance: &Instance,
        resource: &Resource,
        windows: &[Window],
        capacity: i64,
    ) {
        // Copies are alike, so they are numbered in the order in which tasks first take them.
        let mut tasks: Vec<(usize, Vec<View>)> = Vec::new();
        for (rank, &task) in resource.tasks.iter().enumerate() {
            let takes: Vec<View> = (0..resource.copies.min(rank + 1))
                .map(|_| self.engine.add_variable(0, 1))
                .collect();
            self.engine.add_clause(takes.iter().map(|&takes| (takes, true)));
            for (copy, &this) in takes.iter().enumerate().skip(1) {
                takes[..copy]
                    .iter()
                    .for_each(|&other| self.engine.add_clause([(this, false), (other, false)]));
                let opened =
                    tasks.iter().filter_map(|(_, earlier)| Some((*earlier.get(copy - 1)?, true)));
                self.engine.add_clause(opened.chain([(this, false)]));
            }
            for (other, others) in &tasks {
                self.add_optional_pair(instance, [*other, task], [others, &takes], windows);
            }
            tasks.push((task, takes));
        }
        for copy in 0..resource.copies {
            let sizes = tasks.iter().filter_map(|(task, takes)| {
                Some((*takes.get(copy)?, instance.tasks[*task].size().into()))
            });
            self.engine.add_limit(sizes.collect(), capacity.into());
        }
        self.choices.push(Choices { tasks });
    }

    fn add_optional_pair(
        &mut self,
        instance: &Instance,
        [first, second]: [usize; 2],
        takes: [&[View]; 2],
        windows: &[Window],
    ) {
        let period = self.period;
        if instance.period.is_some_and(|period| {
            instance.tasks[first].size() + instance.tasks[second].size() > period
        }) {
            let both = takes[0].iter().zip(takes[1]);
            return both
                .for_each(|(&one, &other)| self.engine.add_clause([(one, false), (other, false)]));
        }
        let is_shared = self.engine.add_variable(0, 1);
        let [(turn, least), (back_turn, least_back)] =
            [(first, second, 0), (second, first, period)].map(|(from, to, less)| {
                let base = instance.tasks[from].duration + instance.tasks[to].setup - less;
                let least = div_floor(windows[to].earliest - windows[from].latest - base, period);
                let control = self.engine.add_variable(
                    least,
                    div_floor(windows[to].latest - windows[from].earliest - base, period),
                );
                self.engine.add_edge(Edge {
                    source: self.starts[from],
                    target: self.starts[to],
                    base,
                    step: period,
                    control,
                });
                (control, least)
            });
        let step = (-least - least_back).max(1);
        self.engine.add_edge(Edge {
            source: turn.negated(),
            target: back_turn,
            base: -step,
            step,
            control: is_shared,
        });
        self.engine.gate_next_two(is_shared);

        for (copy, &other) in takes[1].iter().enumerate() {
            let one = takes[0].get(copy).copied();
            self.engine.add_clause(
                [(is_shared, false), (other, false)].into_iter().chain(one.map(|one| (one, true))),
            );
            if let Some(one) = one {
                self.engine.add_clause([(is_shared, false), (one, false), (other, true)]);
                self.engine.add_clause([(is_shared, true), (one, false), (other, false)]);
            }
        }
        self.pairs.push(Pair {
            first,
            second,
            turn,
            sharing: Some(Sharing { is_shared, back_turn }),
        });
    }

    pub(super) fn follow_copies(&mut self, guide: &Plan) {
        for Choices { tasks } in &self.choices {
            let mut opened: Vec<u32> = Vec::new();
            for (task, takes) in tasks {
                let number = opened
                    .iter()
                    .position(|&copy| copy == guide.copies[*task])
                    .unwrap_or_else(|| {
                        opened.push(guide.copies[*task]);
                        opened.len() - 1
                    });
                takes.iter().enumerate().for_each(|(copy, &takes)| {
                    self.engine.set_phase(takes, (copy == number).into())
                });
            }
        }
    }

    /// Once the engine has solved.
    pub(super) fn chosen_copies(&self) -> Vec<u32> {
        let mut copies = vec![0; self.starts.len()];
        for (task, takes) in self.choices.iter().flat_map(|choices| &choices.tasks) {
            copies[*task] =
                takes.iter().position(|&takes| self.engine.value(takes) == 1).unwrap_or(0) as u32;
        }
        copies
    }
}
