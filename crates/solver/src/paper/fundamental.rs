//! Solves one fundamental problem Q, which falls apart into Qn and Qξ.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;
use rondo_model::trace::Fate;

use super::disjunctions::{Arc, Term};
use crate::instance::Instance;

/// The least solution in every unknown at once: the paper's "solution minimale universelle".
pub(super) struct Solution {
    /// n.
    pub(super) periods: Vec<i64>,
    /// ξ.
    pub(super) places: Vec<i64>,
    /// n + ξ.
    pub(super) starts: Vec<i64>,
    /// N₀.
    pub(super) is_buffered: Vec<bool>,
    /// y, (3.9).
    pub(super) cost: i128,
}

pub(super) fn solve(instance: &Instance, terms: &[Term], work: &mut u64) -> Result<Solution, Fate> {
    let (count, period) =
        (instance.tasks.len(), instance.period.expect("the paper's models have a period"));
    *work += 100 + 25 * (count + terms.len()) as u64;
    let place_arcs: Vec<Arc> = terms.iter().flat_map(|term| term.place_arcs).flatten().collect();
    let places = least_places(count, &place_arcs, period, work)?;
    let periods = least_periods(count, terms.iter().filter_map(|term| term.period_arc))?;
    let starts: Vec<i64> =
        periods.iter().zip(&places).map(|(whole, place)| whole * period + place).collect();

    // n₀ + ξ₀ by (3.14) and (3.15) is the last end. Looking past N⁰ and N¹ allows for long operations.
    let flow = starts
        .iter()
        .zip(&instance.tasks)
        .map(|(start, task)| start + task.duration)
        .max()
        .unwrap_or(0);
    if instance.flow_limit.is_some_and(|limit| flow > limit) {
        return Err(Fate::OverTheLimit); // (4.5)
    }
    let mut is_buffered = vec![false; count];
    let mut cost = instance.flow_weight * i128::from(flow);
    for task in terms.iter().filter_map(|term| term.buffer) {
        is_buffered[task] = true;
        cost += instance.tasks[task].buffer_weight.unwrap_or(0);
    }
    Ok(Solution { periods, places, starts, is_buffered, cost })
}

/// Qn, (3.10) and (3.11): longest paths on the graph G* of strongly connected components. The n of
/// a component are all equal, so an arc of positive length within one leaves no solution.
fn least_periods(count: usize, arcs: impl Iterator<Item = Arc>) -> Result<Vec<i64>, Fate> {
    let mut graph = DiGraph::<(), i64>::with_capacity(count, count);
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(arcs.map(|arc| (arc.from as u32, arc.to as u32, arc.length)));
    let mut periods = vec![0; count];
    let mut is_settled = vec![false; count];
    // Each component comes after all those that lead to it.
    for component in kosaraju_scc(&graph).iter().rev() {
        let period = component.iter().map(|member| periods[member.index()]).max().unwrap_or(0);
        for member in component {
            (periods[member.index()], is_settled[member.index()]) = (period, true);
        }
        for arc in component.iter().flat_map(|&member| graph.edges(member)) {
            let target = arc.target().index();
            if is_settled[target] && *arc.weight() > 0 {
                return Err(Fate::PositiveCircuit);
            }
            periods[target] = periods[target].max(period + arc.weight());
        }
    }
    Ok(periods)
}

/// Qξ, (3.12) and (3.13): potentials on the graph Γ, by Ford's iteration. With no positive circuit
/// they settle within as many passes as there are operations.
fn least_places(count: usize, arcs: &[Arc], period: i64, work: &mut u64) -> Result<Vec<i64>, Fate> {
    let mut places = vec![0_i64; count];
    for _ in 0..=count.min(arcs.len()) {
        *work += arcs.len() as u64;
        let mut has_risen = false;
        for &Arc { from, to, length } in arcs {
            if places[to] < places[from].saturating_add(length) {
                (places[to], has_risen) = (places[from].saturating_add(length), true);
            }
        }
        if !has_risen {
            let fits = places.iter().all(|&place| place < period); // (2.8b)
            return if fits { Ok(places) } else { Err(Fate::PastThePeriod) };
        }
    }
    Err(Fate::PositiveCircuit)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arcs(arcs: &[(usize, usize, i64)]) -> Vec<Arc> {
        arcs.iter().map(|&(from, to, length)| Arc { from, to, length }).collect()
    }

    #[test]
    fn a_circuit_of_length_zero_shares_its_period_and_a_longer_one_has_none() {
        let periods = |back: i64| {
            least_periods(4, arcs(&[(3, 1, 1), (1, 2, 0), (2, 1, back), (2, 0, 2)]).into_iter())
        };
        assert_eq!(periods(0), Ok(vec![3, 1, 1, 0]));
        assert_eq!(periods(1), Err(Fate::PositiveCircuit));
    }

    #[test]
    fn places_need_no_positive_circuit_and_must_stay_under_the_period() {
        let places = |back: i64, period: i64| {
            least_places(3, &arcs(&[(1, 2, 4), (0, 1, 3), (2, 0, back)]), period, &mut 0)
        };
        assert_eq!(places(-7, 8), Ok(vec![0, 3, 7]));
        assert_eq!(places(-6, 8), Err(Fate::PositiveCircuit));
        assert_eq!(places(-7, 7), Err(Fate::PastThePeriod));
    }
}
