//! A bound with buffers: a chain that is longer than the flow time must be cut, and cuts cost.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::chains::Chains;
use crate::instance::Instance;

/// How often the range of flow times with the lowest bound is halved.
const REFINEMENTS: usize = 48;

/// Cutting some chains leaves others that cross them, and seldom more than a few times.
const CUTTING_ROUNDS: usize = 12;

/// A task of a chain.
struct Link {
    task: usize,
    /// When it starts and ends if nothing on the chain waits.
    start: i64,
    end: i64,
    weight: Option<i128>,
}

/// No schedule costs less. No flow time is below `least_flow`.
pub(crate) fn least_cost(instance: &Instance, least_flow: i64) -> i128 {
    let chains = disjoint_chains(instance, least_flow, &vec![false; instance.tasks.len()]);
    let longest = chains.iter().flatten().map(|link| link.end).fold(least_flow, i64::max);
    let longest = longest.min(instance.flow_limit.unwrap_or(longest)).max(least_flow);
    let stock = |flow: i64| {
        chains.iter().map(|chain| cheapest_cuts(chain, flow).0).fold(0, i128::saturating_add)
    };
    // Over a range, the flow time costs at least its lower end, and the stock that of its upper.
    let range = |low: i64, high: i64, stock: i128| {
        Reverse((stock.saturating_add(instance.flow_weight * i128::from(low)), low, high, stock))
    };
    let mut ranges = BinaryHeap::from([range(least_flow, longest, stock(longest))]);
    for _ in 0..REFINEMENTS {
        let Some(&Reverse((_, low, high, high_stock))) =
            ranges.peek().filter(|Reverse((_, low, high, _))| low < high)
        else {
            break;
        };
        let middle = low + (high - low) / 2;
        ranges.pop();
        ranges.extend([range(low, middle, stock(middle)), range(middle + 1, high, high_stock)]);
    }
    ranges.peek().map_or(0, |Reverse((cost, ..))| *cost).min(i128::MAX / 2)
}

/// For each task, whether to give it a buffer so that chains take at most `flow`, where they can.
pub(crate) fn buffers_within(instance: &Instance, flow: i64) -> Vec<bool> {
    let mut is_buffered = vec![false; instance.tasks.len()];
    let flow = flow.max(Chains::unbreakable(instance).length());
    for _ in 0..CUTTING_ROUNDS {
        let chains = disjoint_chains(instance, flow, &is_buffered);
        chains
            .iter()
            .flat_map(|chain| cheapest_cuts(chain, flow).1)
            .for_each(|task| is_buffered[task] = true);
        if chains.is_empty() {
            break;
        }
    }
    // A later cut can make an earlier one needless.
    let Chains { mut heads, tails } = Chains::along(instance, |task| !is_buffered[task]);
    for &task in &instance.order {
        let ready = instance.tasks[task].ready(|input| heads[input]).unwrap_or(0);
        is_buffered[task] &= ready + tails[task] > flow;
        heads[task] = if is_buffered[task] { 0 } else { ready };
    }
    is_buffered
}

/// Those longer than `least_flow`, among chains that share no task and pass no buffer, taken from
/// the longest down.
fn disjoint_chains(instance: &Instance, least_flow: i64, is_buffered: &[bool]) -> Vec<Vec<Link>> {
    let tails = Chains::along(instance, |task| !is_buffered[task]).tails;
    let mut firsts = instance.order.clone();
    firsts.sort_by_cached_key(|&task| -tails[task]);
    let (mut chains, mut is_taken) = (Vec::new(), vec![false; tails.len()]);
    for first in firsts {
        let (mut chain, mut next) = (Vec::new(), (!is_taken[first]).then_some((first, 0)));
        while let Some((index, start)) = next {
            let task = &instance.tasks[index];
            is_taken[index] = true;
            chain.push(Link {
                task: index,
                start,
                end: start + task.duration,
                weight: task.buffer_weight,
            });
            let free = task
                .outputs
                .iter()
                .filter(|output| !is_taken[output.task] && !is_buffered[output.task]);
            next = free
                .max_by_key(|output| output.delay + tails[output.task])
                .map(|output| (output.task, start + output.delay));
        }
        chains.extend(chain.last().is_some_and(|last| last.end > least_flow).then_some(chain));
    }
    chains
}

/// The cheapest buffers that leave no piece of the chain longer than `flow`: their weight, and their tasks.
fn cheapest_cuts(chain: &[Link], flow: i64) -> (i128, Vec<usize>) {
    // Where the last piece could start, with what the cuts up to there cost. Both rise.
    let mut openings = VecDeque::from([(0, 0)]);
    let mut opening_before = vec![0; chain.len()];
    for (place, link) in chain.iter().enumerate() {
        if let Some((weight, &(before, cost))) = link.weight.zip(openings.front()) {
            while openings.pop_back_if(|&mut (_, other)| other >= cost + weight).is_some() {}
            openings.push_back((place, cost + weight));
            opening_before[place] = before;
        }
        while openings
            .pop_front_if(|&mut (first, _)| link.end - chain[first].start > flow)
            .is_some()
        {}
    }
    let Some(&(last, cost)) = openings.front() else { return (i128::MAX, Vec::new()) };
    let cuts = std::iter::successors(Some(last), |&place| Some(opening_before[place]))
        .take_while(|&place| place > 0);
    (cost, cuts.map(|place| chain[place].task).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_cuts_are_those_that_enumeration_finds() {
        let (mut random, mut cut) = (fastrand::Rng::with_seed(1972), 0);
        for _ in 0..3_000 {
            let mut chain: Vec<Link> = Vec::new();
            for task in 0..random.usize(1..9) {
                let start = chain.last().map_or(0, |last| last.end + random.i64(0..3));
                chain.push(Link {
                    task,
                    start,
                    end: start + random.i64(0..6),
                    weight: random.bool().then(|| random.i128(1..9)),
                });
            }
            let flow = random.i64(4..20);
            let cost = |tasks: &[usize]| {
                let first = |link: &Link| {
                    tasks.iter().copied().filter(|&task| task <= link.task).max().unwrap_or(0)
                };
                let fits = chain.iter().all(|link| link.end - chain[first(link)].start <= flow);
                tasks.iter().map(|&task| chain[task].weight).sum::<Option<i128>>().filter(|_| fits)
            };
            let subsets = (0..1 << chain.len()).map(|bits| {
                (0..chain.len()).filter(|task| bits >> task & 1 == 1).collect::<Vec<_>>()
            });
            let (least, (weight, tasks)) =
                (subsets.filter_map(|tasks| cost(&tasks)).min(), cheapest_cuts(&chain, flow));
            assert_eq!((weight, cost(&tasks)), (least.unwrap_or(i128::MAX), least));
            cut += usize::from(tasks.len() > 1);
        }
        assert!(cut > 100);
    }
}
