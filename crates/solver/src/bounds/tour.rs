//! A bound on the changeovers of one copy that does all its occupations in a ring.
//!
//! This is Held and Karp's bound for the travelling salesman. In a ring, each stop is entered once,
//! is reached from the first, and is left once. The cheapest way to meet the first two conditions
//! is an arborescence (Edmonds, 1967). Tolls for leaving a stop then push it towards the third.

/// Times are multiplied by this, so that tolls can be fractions of a tick.
pub(crate) const TOUR_SCALE: i64 = 64;

const MOST_ROUNDS: usize = 400;
/// The tolls change by half as much after this many rounds with no better bound.
const ROUNDS_PER_HALVING: usize = 15;

/// Every ring takes at least `base` plus the `extra` of each of its steps. Both are scaled.
pub(crate) struct TourBound {
    pub(crate) base: i64,
    /// By the stop that is left, and then the one that is entered. None is negative.
    pub(crate) extra: Vec<Vec<i64>>,
}

impl TourBound {
    /// `times` is from each of at least two stops to each other. It stops early once it has used up
    /// `allowance`, of which a round takes the square of the stops.
    pub(super) fn new(times: &[Vec<i64>], allowance: &mut usize) -> TourBound {
        let count = times.len();
        let mut tolls = vec![0; count];
        let mut best = TourBound::with_tolls(times, &tolls).0;
        let in_given_order: i64 = (0..count).map(|stop| times[stop][(stop + 1) % count]).sum();
        let mut step = (in_given_order * TOUR_SCALE - best.base) / (2 * count as i64);
        let mut idle_rounds = 0;
        for _ in 0..MOST_ROUNDS {
            *allowance = allowance.saturating_sub(count * count);
            let (bound, times_left) = TourBound::with_tolls(times, &tolls);
            if bound.base > best.base {
                (best, idle_rounds) = (bound, 0);
            } else if idle_rounds == ROUNDS_PER_HALVING {
                (step, idle_rounds) = (step / 2, 0);
            }
            idle_rounds += 1;
            if step <= 0 || *allowance == 0 || times_left.iter().all(|&left| left == 1) {
                break;
            }
            for (toll, left) in tolls.iter_mut().zip(times_left) {
                *toll += step * (left - 1).min(2) / 2;
            }
        }
        best
    }

    pub(crate) fn least_time(&self) -> i64 {
        num_integer::div_ceil(self.base, TOUR_SCALE)
    }

    /// The bound, and how often the arborescence leaves each stop.
    fn with_tolls(times: &[Vec<i64>], tolls: &[i64]) -> (TourBound, Vec<i64>) {
        let count = times.len();
        let tolled = |(row, toll): (&Vec<i64>, &i64)| {
            row.iter().map(|time| time * TOUR_SCALE + toll).collect()
        };
        let mut bound = TourBound {
            base: -tolls.iter().sum::<i64>(),
            extra: times.iter().zip(tolls).map(tolled).collect(),
        };
        // Each stop is a cluster. Clusters that enter each other in a loop then become a new one.
        let mut clusters: Vec<Cluster> = Vec::new();
        let mut cluster_of: Vec<usize> = (0..count).collect();
        for stop in 0..count {
            clusters.push(bound.enter(vec![stop], &cluster_of));
        }
        for first in 1..count {
            let mut path = vec![cluster_of[first]];
            while let Some(&last) =
                path.last().filter(|&&last| last != 0 && !clusters[last].is_reached)
            {
                let before = cluster_of[clusters[last].entry.0];
                let Some(position) = path.iter().position(|&cluster| cluster == before) else {
                    path.push(before);
                    continue;
                };
                let merged = clusters.len();
                let mut stops = Vec::new();
                for part in path.drain(position..) {
                    clusters[part].parent = Some(merged);
                    stops.append(&mut clusters[part].stops);
                }
                stops.iter().for_each(|&stop| cluster_of[stop] = merged);
                clusters.push(bound.enter(stops, &cluster_of));
                path.push(merged);
            }
            path.into_iter().for_each(|cluster| clusters[cluster].is_reached = true);
        }
        // The entry of a cluster stands in for those of its parts on the way to the stop entered.
        let mut times_left = vec![0; count];
        let mut is_entered = vec![false; clusters.len()];
        for index in (0..clusters.len()).rev() {
            let (from, to) = clusters[index].entry;
            times_left[from] += i64::from(!is_entered[index]);
            let mut part = Some(to).filter(|_| !is_entered[index]);
            while let Some(inner) = part.filter(|&inner| inner != index) {
                is_entered[inner] = true;
                part = clusters[inner].parent;
            }
        }
        (bound, times_left)
    }

    /// Every ring enters these stops from outside, so the cheapest way in moves to the base.
    fn enter(&mut self, stops: Vec<usize>, cluster_of: &[usize]) -> Cluster {
        let outside =
            || (0..cluster_of.len()).filter(|&stop| cluster_of[stop] != cluster_of[stops[0]]);
        let ways_in = || outside().flat_map(|from| stops.iter().map(move |&to| (from, to)));
        let entry = ways_in()
            .min_by_key(|&(from, to)| self.extra[from][to])
            .expect("the first stop stays apart");
        let cheapest = self.extra[entry.0][entry.1];
        self.base += cheapest;
        ways_in().for_each(|(from, to)| self.extra[from][to] -= cheapest);
        Cluster { stops, entry, parent: None, is_reached: false }
    }
}

struct Cluster {
    /// Empty once it is part of a larger one.
    stops: Vec<usize>,
    /// The cheapest step into it.
    entry: (usize, usize),
    parent: Option<usize>,
    /// Whether entries lead to it from the first stop.
    is_reached: bool,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_ring_is_cheaper_than_the_bound_says_and_the_best_is_mostly_met() {
        let (mut random, mut met) = (fastrand::Rng::with_seed(1972), 0);
        for _ in 0..300 {
            let count = random.usize(2..=6);
            let row = |_| (0..count).map(|_| random.i64(0..30)).collect();
            let times: Vec<Vec<i64>> = (0..count).map(row).collect();
            let bound = TourBound::new(&times, &mut 1_000_000);
            let mut least = i64::MAX;
            for number in 0..(1..count).product() {
                let (mut left, mut ring): (Vec<usize>, _) = ((1..count).collect(), vec![0]);
                (1..count).rev().fold(number, |number: usize, choices| {
                    ring.push(left.remove(number % choices));
                    number / choices
                });
                let steps = || (0..count).map(|at| (ring[at], ring[(at + 1) % count]));
                let time: i64 = steps().map(|(from, to)| times[from][to]).sum();
                assert!(steps().all(|(from, to)| bound.extra[from][to] >= 0));
                let extra: i64 = steps().map(|(from, to)| bound.extra[from][to]).sum();
                assert!(bound.base + extra <= time * TOUR_SCALE, "{times:?}");
                least = least.min(time);
            }
            met += usize::from(bound.least_time() == least);
        }
        assert!(met > 270, "{met}");
    }
}
