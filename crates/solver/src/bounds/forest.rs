//! The cheapest buffers that keep every chain of a forest within a flow time.
//!
//! In a forest each task feeds one other at most, as in an assembly. So what lies before a task
//! bears on the rest only by when it lets the task start, and what it costs. Going from the leaves
//! to the roots, it is enough to keep the starts that no earlier one matches in cost.

use std::ops::Range;

/// More starts of one task are merged, which makes the answer a bound. That keeps the time linear.
const MOST_WAYS: usize = 24;

/// A task of a forest. It comes after all that feed it.
pub(super) struct Node {
    pub(super) task: usize,
    /// It starts no sooner, unless it has a buffer.
    pub(super) least_head: i64,
    /// From its start to the last end: whatever buffers follow it, and if none does.
    pub(super) least_tail: i64,
    pub(super) uncut_tail: i64,
    /// The weight of a buffer before it, if it may have one.
    pub(super) weight: Option<i128>,
    pub(super) feeders: Vec<Feeder>,
}

#[derive(Clone, Copy)]
pub(super) struct Feeder {
    /// Its position in the forest.
    pub(super) node: usize,
    pub(super) lag: i64,
}

/// One way to cut a node's tree.
#[derive(Clone, Copy)]
struct Way {
    head: i64,
    stock: i128,
    /// Whether the node itself has a buffer.
    is_cut: bool,
}

/// For each node, the ways to cut its tree. From first to last they are later and cheaper.
pub(super) struct Cuts<'a> {
    forest: &'a [Node],
    ways: Vec<Way>,
    ways_of: Vec<Range<usize>>,
}

impl Cuts<'_> {
    /// `None` if no buffers achieve the flow time.
    pub(super) fn within(forest: &[Node], flow: i64) -> Option<Cuts<'_>> {
        let mut cuts = Cuts { forest, ways: Vec::new(), ways_of: Vec::with_capacity(forest.len()) };
        let (mut own, mut joined) = (Vec::new(), Vec::new());
        for node in forest {
            own.clear();
            own.push(Way { head: node.least_head, stock: 0, is_cut: false });
            for feeder in &node.feeders {
                join(&own, cuts.of(feeder.node), feeder.lag, &mut joined);
                std::mem::swap(&mut own, &mut joined);
            }
            if let Some(weight) = node.weight {
                let stock = own.last()?.stock + weight;
                own.retain(|way| way.stock < stock);
                own.insert(0, Way { head: 0, stock, is_cut: true });
            }
            own.retain(|way| way.head + node.least_tail <= flow);
            // A way that is early enough with no further cut makes all the dearer ones needless.
            let safe = own.iter().rposition(|way| way.head + node.uncut_tail <= flow);
            own.drain(..safe.unwrap_or(0));
            thin_out(&mut own);
            own.first()?;
            cuts.ways_of.push(cuts.ways.len()..cuts.ways.len() + own.len());
            cuts.ways.extend(&own);
        }
        Some(cuts)
    }

    fn of(&self, node: usize) -> &[Way] {
        &self.ways[self.ways_of[node].clone()]
    }

    /// No buffers that achieve the flow time weigh less.
    pub(super) fn stock(&self) -> i128 {
        let least = |node: usize| self.of(node).last().expect("each node has a way").stock;
        // Only the roots count, as every other node's stock is part of that of the one it feeds.
        let feeders = self.forest.iter().flat_map(|node| &node.feeders);
        let fed_on: i128 = feeders.map(|feeder| least(feeder.node)).sum();
        (0..self.forest.len()).map(least).sum::<i128>() - fed_on
    }

    /// The tasks that get a buffer. Where ways were merged, a chain may still be too long.
    pub(super) fn tasks(&self) -> Vec<usize> {
        let mut latest = vec![i64::MAX; self.forest.len()];
        let mut tasks = Vec::new();
        for (position, node) in self.forest.iter().enumerate().rev() {
            let ways = self.of(position);
            let way = ways.iter().rfind(|way| way.head <= latest[position]).unwrap_or(&ways[0]);
            if way.is_cut {
                tasks.push(node.task);
            } else {
                node.feeders.iter().for_each(|feeder| latest[feeder.node] = way.head - feeder.lag);
            }
        }
        tasks
    }
}

/// Fills `joined` with the ways of a node that also waits for one more feeder.
fn join(mut own: &[Way], mut fed: &[Way], lag: i64, joined: &mut Vec<Way>) {
    joined.clear();
    loop {
        let way = Way {
            head: own[0].head.max(fed[0].head + lag),
            stock: own[0].stock + fed[0].stock,
            is_cut: false,
        };
        joined.pop_if(|last| last.head == way.head);
        joined.push(way);
        match (own.get(1), fed.get(1)) {
            (None, None) => return,
            (Some(next), Some(other)) if next.head > other.head + lag => fed = &fed[1..],
            (None, Some(_)) => fed = &fed[1..],
            (Some(_), _) => own = &own[1..],
        }
    }
}

/// Merges the neighbours that differ least into one with the head of the first and the stock of the second.
fn thin_out(ways: &mut Vec<Way>) {
    while ways.len() > MOST_WAYS {
        let nearest =
            (1..ways.len()).min_by_key(|&second| ways[second - 1].stock - ways[second].stock);
        let second = nearest.expect("there are several");
        ways[second - 1].stock = ways.remove(second).stock;
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn random_forest(
        size: usize,
        weight: fn(&mut Rng, usize) -> Option<i128>,
        random: &mut Rng,
    ) -> Vec<Node> {
        let mut forest: Vec<Node> = Vec::new();
        let mut roots: Vec<usize> = Vec::new();
        for task in 0..size {
            let count = [0, 1, 1, 1, 1, 2, 3][random.usize(..7)].min(roots.len());
            let feeder =
                |node: usize| Feeder { node, lag: forest[node].least_tail + random.i64(0..3) };
            let feeders = roots.drain(roots.len() - count..).map(feeder).collect();
            let (least_tail, weight) = (random.i64(0..6), weight(random, task));
            forest.push(Node {
                task,
                least_head: 0,
                least_tail,
                uncut_tail: least_tail,
                weight,
                feeders,
            });
            roots.push(task);
        }
        for position in (0..size).rev() {
            for Feeder { node, lag } in forest[position].feeders.clone() {
                forest[node].uncut_tail = lag + forest[position].uncut_tail;
            }
        }
        forest
    }

    /// The weight of the buffers, if they are allowed and achieve the flow time.
    fn stock_of(forest: &[Node], tasks: &[usize], flow: i64) -> Option<i128> {
        let mut heads = Vec::new();
        for node in forest {
            let ready = node.feeders.iter().map(|feeder| heads[feeder.node] + feeder.lag).max();
            heads.push(ready.filter(|_| !tasks.contains(&node.task)).unwrap_or(0));
        }
        let fits = forest.iter().zip(heads).all(|(node, head)| head + node.least_tail <= flow);
        tasks.iter().map(|&task| forest[task].weight).sum::<Option<i128>>().filter(|_| fits)
    }

    #[test]
    fn the_cheapest_cuts_are_those_that_enumeration_finds() {
        let (mut random, mut with_several) = (Rng::with_seed(1972), 0);
        for _ in 0..3_000 {
            let weight = |random: &mut Rng, _| (random.u8(..4) > 0).then(|| random.i128(1..9));
            let forest = random_forest(random.usize(1..10), weight, &mut random);
            let flow = random.i64(4..20);
            let subset = |bits: usize| {
                Vec::from_iter((0..forest.len()).filter(|task| bits >> task & 1 == 1))
            };
            let least = (0..1 << forest.len())
                .filter_map(|bits| stock_of(&forest, &subset(bits), flow))
                .min();
            let cuts = Cuts::within(&forest, flow);
            assert_eq!(cuts.as_ref().map(Cuts::stock), least);
            let tasks = cuts.map_or(Vec::new(), |cuts| cuts.tasks());
            assert_eq!(stock_of(&forest, &tasks, flow), least);
            with_several += usize::from(tasks.len() > 1);
        }
        assert!(with_several > 100);
    }

    #[test]
    fn merged_ways_still_give_a_bound() {
        // Each buffer of the chain is dearer than the one before, so that none can be dropped.
        let node = |task: usize| Node {
            task,
            least_head: 0,
            least_tail: 1,
            uncut_tail: 200 - task as i64,
            weight: Some(1_000 + task as i128),
            feeders: Vec::from_iter(task.checked_sub(1).map(|node| Feeder { node, lag: 1 })),
        };
        let chain = Vec::from_iter((0..200).map(node));
        let cuts = Cuts::within(&chain, 70).unwrap();
        assert!(cuts.ways_of.iter().any(|ways| ways.len() == MOST_WAYS));
        let least = stock_of(&chain, &[60, 130], 70).unwrap();
        assert!((least / 2..=least).contains(&cuts.stock()), "{} for {least}", cuts.stock());
    }
}
