//! The choices of a schedule, apart from its period and what it costs.

use crate::instance::{ABSENT, CompiledShop, Lag, TaskKind, not_after};

/// Starts, modes and copies, which may still break constraints.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// For each task.
    pub(crate) starts: Vec<i64>,
    /// For each operation.
    pub(crate) modes: Vec<usize>,
    /// For each occupation, from 0 within its resource, or [`ABSENT`].
    pub(crate) copies: Vec<u32>,
}

impl Layout {
    /// Everything at time 0, in its first mode and on its first copy.
    pub(crate) fn blank(shop: &CompiledShop) -> Layout {
        Layout {
            starts: vec![0; shop.tasks.len()],
            modes: vec![0; shop.operation_count],
            copies: vec![0; shop.occupations.len()],
        }
    }

    /// Works out what follows from the operations' starts and modes: where the markers are, and
    /// which occupations are there. One that is there and has no copy gets the first.
    pub(crate) fn completed(mut self, shop: &CompiledShop) -> Layout {
        let Layout { starts, modes, copies } = &mut self;
        for (index, task) in shop.tasks.iter().enumerate().skip(shop.operation_count) {
            starts[index] = match &task.kind {
                TaskKind::Offset(by_mode) => {
                    starts[task.operation] + by_mode[modes[task.operation]]
                }
                _ => (task.firm_lags().map(|lag| starts[lag.from] + lag.length))
                    .fold(i64::MIN, i64::max),
            };
        }
        for (held, copy) in shop.occupations.iter().zip(copies) {
            let is_empty = held.may_be_empty && held.length(starts) <= 0;
            if is_empty || !held.belongs_to(modes[held.owner]) {
                *copy = ABSENT;
            } else if *copy == ABSENT {
                *copy = 0;
            }
        }
        self
    }

    /// When an operation ends, in the mode that it has here.
    pub(crate) fn end(&self, shop: &CompiledShop, operation: usize) -> i64 {
        self.starts[operation] + shop.tasks[operation].durations()[self.modes[operation]]
    }

    /// Moves an operation with its markers.
    pub(crate) fn delay(&mut self, shop: &CompiledShop, operation: usize, delay: i64) {
        for task in shop.tasks_of(operation) {
            self.starts[task] += delay;
        }
    }

    /// Counts time from `origin`, and moves each group by whole periods until its root is in the first.
    pub(crate) fn in_first_period(
        mut self,
        shop: &CompiledShop,
        period: i64,
        origin: i64,
    ) -> Layout {
        let groups = shop.groups();
        let roots: Vec<i64> =
            (0..groups.members.len()).map(|group| self.starts[groups.root(group)]).collect();
        for (start, &group) in self.starts.iter_mut().zip(&groups.of_task) {
            *start += (roots[group] - origin).rem_euclid(period) - roots[group];
        }
        self
    }

    /// The ties, with the lags that keep each marker at its offset and each occupation there or
    /// empty. A plain shop has none.
    pub(crate) fn fastenings(&self, shop: &CompiledShop) -> Vec<Lag> {
        let mut lags = Vec::new();
        for (marker, task) in shop.tasks.iter().enumerate() {
            lags.extend(task.ties.iter().map(|tie| tie.lag));
            if let TaskKind::Offset(by_mode) = &task.kind {
                let (operation, length) = (task.operation, by_mode[self.modes[task.operation]]);
                lags.push(Lag { from: operation, to: marker, length });
                lags.push(Lag { from: marker, to: operation, length: -length });
            }
        }
        for (held, &copy) in shop.occupations.iter().zip(&self.copies) {
            if held.may_be_empty && held.belongs_to(self.modes[held.owner]) {
                lags.push(match copy {
                    ABSENT => not_after(held.end, held.begin),
                    _ => not_after(held.begin, held.end).lengthened(1),
                });
            }
        }
        lags
    }
}
