//! From when to when each operation holds its machine and its needs.

use std::collections::BTreeMap;

use rondo_model::cell::{Cell, Until};

use super::tasks::Network;
use crate::instance::occupation::{Moment, Occupation, Purpose};

/// The lags that are followed in all to see how long needs last. A need that gets none is taken to
/// be as short as its last operation, which only weakens the bounds.
const MOST_LAGS_FOLLOWED: usize = 5_000_000;

/// The occupations of each machine. They have no resource yet.
pub(super) fn by_machine(cell: &Cell, network: &mut Network) -> Vec<Vec<Occupation>> {
    let mut successors = vec![Vec::new(); cell.operations.len()];
    for link in &cell.links {
        successors[link.from].push((link.to, network.ticks(link.lag)));
    }
    let mut spans = Spans::new(network);
    let mut demands = vec![Vec::new(); cell.machines.len()];
    for (owner, operation) in cell.operations.iter().enumerate() {
        let mut add = |machine: usize, [begin, end]: [Moment; 2], least: i64, purpose, families| {
            if least > 0 || begin.task != end.task {
                let (size, may_be_empty) = (least.max(1), least <= 0);
                let resource = 0;
                demands[machine].push(Occupation {
                    resource,
                    begin,
                    end,
                    size,
                    owner,
                    purpose,
                    may_be_empty,
                    families,
                });
            }
        };
        let times = operation
            .ways
            .iter()
            .map(|way| [way.setup, way.duration].map(|time| network.ticks(time)));
        let times: Vec<[i64; 2]> = times.collect();
        let blocks = operation.is_blocking
            && !successors[owner].is_empty()
            && operation.ways.iter().any(|way| way.machine.is_some());
        let release = blocks.then(|| network.release(owner, &successors[owner]));
        for (mode, (way, &[setup, duration])) in operation.ways.iter().zip(&times).enumerate() {
            let Some(machine) = way.machine else { continue };
            let at = |offset: i64| Moment { task: owner, offset };
            let purpose =
                if times.len() == 1 { Purpose::OnlyMachine } else { Purpose::Machine { mode } };
            let span = [at(-setup), release.unwrap_or(at(duration))];
            add(machine, span, setup + duration, purpose, operation.families);
        }
        let least = |time: fn(&[i64; 2]) -> i64| times.iter().map(time).fold(i64::MAX, i64::min);
        let least_setup = least(|[setup, _]| *setup);
        for (position, need) in operation.needs.iter().enumerate() {
            let (end, least) = match need.until {
                Until::Start => (Moment { task: owner, offset: 0 }, least_setup),
                Until::EndOf(last) if last == owner => {
                    (network.ends[owner], least(|[setup, duration]| setup + duration))
                }
                Until::EndOf(last) => {
                    let between = spans.least(network, owner, last);
                    (network.ends[last], least_setup + between + network.ends[last].offset)
                }
            };
            let span = [network.begins[owner], end];
            add(need.machine, span, least, Purpose::Need { position }, need.families);
        }
    }
    demands
}

struct Spans {
    /// For each task that the network had at first, its position in the order.
    rank: Vec<usize>,
    lags_left: usize,
}

impl Spans {
    fn new(network: &Network) -> Spans {
        let mut rank = vec![0; network.tasks.len()];
        for (position, &task) in network.order.iter().enumerate() {
            rank[task] = position;
        }
        Spans { rank, lags_left: MOST_LAGS_FOLLOWED }
    }

    /// The least time from one start to a later one. No task between them has a buffer.
    fn least(&mut self, network: &Network, first: usize, last: usize) -> i64 {
        let mut reached = BTreeMap::from([(self.rank[first], 0)]);
        while let Some((rank, distance)) = reached.pop_first() {
            let outputs = &network.tasks[network.order[rank]].outputs;
            if rank == self.rank[last] {
                return distance;
            }
            let Some(lags_left) = self.lags_left.checked_sub(outputs.len()) else { break };
            self.lags_left = lags_left;
            for lag in outputs {
                if let Some(&rank) = self.rank.get(lag.to).filter(|&&rank| rank <= self.rank[last])
                {
                    let known = reached.entry(rank).or_insert(0);
                    *known = (distance + lag.length).max(*known);
                }
            }
        }
        0
    }
}
