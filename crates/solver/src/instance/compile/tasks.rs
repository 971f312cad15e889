//! The tasks of a shop, with the lags and ties between them.

use rondo_model::Time;
use rondo_model::cell::Cell;

use crate::instance::lag::{Lag, Tie};
use crate::instance::occupation::Moment;
use crate::instance::shop::{not_after, whole_ticks};
use crate::instance::task::{Task, TaskKind};

pub(super) struct Network {
    pub(super) tasks: Vec<Task>,
    /// Every task, each after its inputs.
    pub(super) order: Vec<usize>,
    /// For each operation, when its setup begins, in whichever mode.
    pub(super) begins: Vec<Moment>,
    /// For each operation, when it ends, in whichever mode.
    pub(super) ends: Vec<Moment>,
    tick: Time,
}

impl Network {
    pub(super) fn new(cell: &Cell, precedence_order: &[usize], tick: Time) -> Network {
        let mut network = Network {
            tasks: Vec::new(),
            order: Vec::new(),
            begins: Vec::new(),
            ends: Vec::new(),
            tick,
        };
        for (index, operation) in cell.operations.iter().enumerate() {
            let durations: Vec<i64> =
                operation.ways.iter().map(|way| network.ticks(way.duration)).collect();
            let shortest = durations.iter().copied().fold(i64::MAX, i64::min);
            let kind = TaskKind::Operation { durations, markers: Vec::new() };
            network.tasks.push(Task::new(index, kind, shortest));
        }
        for (index, operation) in cell.operations.iter().enumerate() {
            let end = network.moment(index, network.tasks[index].durations().to_vec());
            // Only needs look at the setup across modes. The machine of a mode has its own.
            let ways =
                if operation.needs.is_empty() { &operation.ways[..1] } else { &operation.ways };
            let begin =
                network.moment(index, ways.iter().map(|way| -network.ticks(way.setup)).collect());
            network.ends.push(end);
            network.begins.push(begin);
        }
        for link in &cell.links {
            let end = network.ends[link.from];
            let after_end =
                |wait: Time| Moment { offset: end.offset + whole_ticks(wait, tick), ..end };
            let start = Moment { task: link.to, offset: 0 };
            network.add_lag(not_after(after_end(link.lag), start));
            if let Some(max_lag) = link.max_lag {
                let longest =
                    network.tasks[link.from].durations().iter().copied().fold(0, i64::max);
                let lag = not_after(start, after_end(max_lag));
                network.add_tie(Tie { lag, reach: longest + network.ticks(max_lag) });
            }
        }
        for (task, operation) in network.tasks.iter_mut().zip(&cell.operations) {
            // A task that waits for nothing has no use for a buffer.
            task.buffer_cost = operation.buffer_cost.filter(|_| !task.inputs.is_empty());
        }
        for &operation in precedence_order {
            network.order.push(operation);
            network.order.extend(network.tasks[operation].markers());
        }
        network
    }

    pub(super) fn ticks(&self, time: Time) -> i64 {
        whole_ticks(time, self.tick)
    }

    /// The moment that is so long after an operation's start, for each of its modes.
    fn moment(&mut self, operation: usize, by_mode: Vec<i64>) -> Moment {
        let offset = by_mode.iter().copied().fold(i64::MAX, i64::min);
        let beyond: Vec<i64> = by_mode.iter().map(|time| time - offset).collect();
        if beyond.iter().all(|&time| time == 0) {
            return Moment { task: operation, offset };
        }
        let durations = self.tasks[operation].durations().iter().zip(&beyond);
        let to_the_end = durations.map(|(duration, time)| duration - time).fold(i64::MAX, i64::min);
        let task = self.add_marker(operation, TaskKind::Offset(beyond), to_the_end);
        self.add_lag(Lag { from: operation, to: task, length: 0 });
        Moment { task, offset }
    }

    /// When a blocking operation frees its machine, given each successor with its lag.
    pub(super) fn release(&mut self, operation: usize, successors: &[(usize, i64)]) -> Moment {
        if let [(task, lag)] = *successors
            && lag <= 0
        {
            return Moment { task, offset: -lag };
        }
        let end = self.ends[operation];
        let task = self.add_marker(operation, TaskKind::Release, 0);
        self.order.push(task);
        // The offset keeps the marker between the first start and the last end.
        let release = Moment { task, offset: end.offset };
        self.add_lag(not_after(end, release));
        for &(successor, lag) in successors {
            let taken = Moment { task: successor, offset: -lag };
            self.add_tie(Tie { lag: not_after(taken, release), reach: lag.max(0) });
        }
        release
    }

    fn add_marker(&mut self, operation: usize, kind: TaskKind, least_duration: i64) -> usize {
        let marker = self.tasks.len();
        self.tasks.push(Task::new(operation, kind, least_duration));
        if let TaskKind::Operation { markers, .. } = &mut self.tasks[operation].kind {
            markers.push(marker);
        }
        marker
    }

    fn add_lag(&mut self, lag: Lag) {
        self.tasks[lag.from].outputs.push(lag);
        self.tasks[lag.to].inputs.push(lag);
    }

    fn add_tie(&mut self, tie: Tie) {
        self.tasks[tie.lag.to].ties.push(tie);
    }
}
