//! Makes the graph of a draft.

use std::ops::Range;

use super::arcs::Arcs;
use super::{Graph, Node, Seam, half};
use crate::instance::{Charging, Lag, PlainInstance};
use crate::plan::Draft;

/// The head and the tail of a ring that constrains nothing. It stays far from overflow.
const NEVER: i64 = i64::MIN / 4;

impl Graph {
    /// `shifts` is for each task. Each copy takes its tasks in the order of their shifted starts.
    pub(in crate::methods::tabu) fn new(
        instance: PlainInstance,
        draft: &Draft,
        shifts: Vec<i64>,
        aim: i64,
    ) -> Graph {
        let task_count = instance.task_count();
        let (mut nodes, possible_rings) = unlinked_nodes(instance, draft);
        let in_window: Vec<i64> =
            draft.starts.iter().zip(&shifts).map(|(start, shift)| start - shift).collect();
        let mut order: Vec<u32> = instance.order.iter().map(|&task| task as u32).collect();
        // Of two that start together, the one that takes no time is first.
        order.sort_by_key(|&task| (in_window[task as usize], nodes[task as usize].duration > 0));
        for (&task, position) in order.iter().zip(0..) {
            nodes[task as usize].position = position;
        }

        let mut arcs = Vec::new();
        let mut seams = Vec::new();
        let is_freed =
            |task: usize| instance.weights.charging == Charging::PerBuffer && draft.lots[task] > 0;
        for lag in instance.shop.lags().filter(|lag| !is_freed(lag.to)) {
            let Lag { from, to, .. } = *lag;
            let stocked = instance.repetition.time_of(draft.lots[to]);
            let length = lag.length + shifts[from] - shifts[to] - stocked;
            if length >= lag.length && nodes[from].position < nodes[to].position {
                arcs.push(Lag { from, to, length });
            } else {
                let moment = half(in_window[from] + in_window[to] - length);
                seams.push(Seam { from, to, length, moment });
            }
        }

        let mut graph = Graph {
            work: 25 * (task_count + arcs.len()) as u64,
            inputs: Arcs::into_tasks(task_count, &arcs),
            outputs: Arcs::out_of_tasks(task_count, &arcs),
            loads: vec![0; nodes.len()],
            lots: draft.lots.clone(),
            repetition: instance.repetition,
            is_displaced: vec![false; nodes.len()],
            displaced: Vec::new(),
            was_balanced: true,
            nodes,
            task_count,
            seams,
            shifts,
            order,
            possible_rings,
            aim,
        };
        for position in 0..task_count {
            let task = graph.order[position] as usize;
            if !graph.possible_rings[task].is_empty() {
                let last = graph.nodes[graph.nodes[task].ring as usize].previous;
                graph.link(task, last);
            }
            graph.nodes[task].head = in_window[task];
            graph.nodes[task].tail = -in_window[task];
        }
        graph.balance();
        graph
    }
}

/// Every node, with each ring empty, and for each task the rings that it may take.
fn unlinked_nodes(instance: PlainInstance, draft: &Draft) -> (Vec<Node>, Vec<Range<u32>>) {
    let shop = &instance.shop;
    let empty_ring = |ring: u32| Node {
        head: NEVER,
        tail: NEVER,
        previous: ring,
        next: ring,
        ring,
        ..Node::default()
    };
    let no_copy = empty_ring(shop.tasks.len() as u32);
    let task_node = |task: usize| Node {
        duration: shop.tasks[task].duration(),
        setup: instance.setup(task),
        ..no_copy
    };
    let mut nodes: Vec<Node> = (0..shop.tasks.len()).map(task_node).collect();
    nodes.push(no_copy);
    let mut possible_rings = vec![Range::default(); shop.tasks.len()];
    for resource in &shop.resources {
        let rings = nodes.len() as u32..(nodes.len() + resource.copies) as u32;
        nodes.extend(rings.clone().map(empty_ring));
        for &occupation in &resource.occupations {
            let task = shop.occupations[occupation].owner;
            nodes[task].ring = rings.start + draft.copies[occupation];
            possible_rings[task] = rings.clone();
        }
    }
    (nodes, possible_rings)
}
