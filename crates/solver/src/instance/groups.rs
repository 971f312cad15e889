//! Operations that can only move by whole periods together.
//!
//! A maximum wait, a blocking operation or a need that lasts through others binds later tasks to an
//! earlier one. A *group* is a set of tasks that are all bound to each other in this way. Any lag
//! between two groups can be met by running the later group some periods on, so it has no bearing
//! on the period.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::lag::Lag;
use super::occupation::Occupation;
use super::task::Task;

pub(crate) struct Groups {
    /// The operations of each group, each after its inputs. A group comes after those that supply
    /// it, unless a buffer may stand between.
    pub(crate) members: Vec<Vec<usize>>,
    /// For each task, its position among those.
    pub(crate) of_task: Vec<usize>,
}

impl Groups {
    pub(super) fn new(tasks: &[Task], lag_order: &[usize], occupations: &[Occupation]) -> Groups {
        let mut graph = DiGraph::<(), ()>::new();
        for _ in tasks {
            graph.add_node(());
        }
        let lags = tasks.iter().flat_map(|task| task.firm_lags());
        let spans = occupations.iter().map(|held| (held.end.task, held.begin.task));
        let markers = tasks.iter().enumerate().map(|(index, task)| (index, task.operation));
        for (from, to) in lags.map(|lag| (lag.from, lag.to)).chain(spans).chain(markers) {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
        let mut components = kosaraju_scc(&graph);
        components.reverse();
        // The lags that a buffer may loosen make no groups. They still order them, where they can.
        for lag in tasks.iter().flat_map(|task| &task.inputs) {
            graph.add_edge(NodeIndex::new(lag.from), NodeIndex::new(lag.to), ());
        }
        let stage = positions(kosaraju_scc(&graph).iter().rev(), tasks.len());
        components.sort_by_key(|component| stage[component[0].index()]);
        let of_task = positions(components.iter(), tasks.len());
        let mut members = vec![Vec::new(); components.len()];
        for &task in lag_order.iter().filter(|&&task| tasks[task].operation == task) {
            members[of_task[task]].push(task);
        }
        Groups { members, of_task }
    }

    /// The middle operation of a group, from which no other is far.
    pub(crate) fn root(&self, group: usize) -> usize {
        self.members[group][self.members[group].len() / 2]
    }

    pub(crate) fn is_within_one(&self, lag: &Lag) -> bool {
        self.of_task[lag.from] == self.of_task[lag.to]
    }
}

/// For each task, the position of its component.
fn positions<'a>(components: impl Iterator<Item = &'a Vec<NodeIndex>>, tasks: usize) -> Vec<usize> {
    let mut positions = vec![0; tasks];
    for (position, component) in components.enumerate() {
        for task in component {
            positions[task.index()] = position;
        }
    }
    positions
}
