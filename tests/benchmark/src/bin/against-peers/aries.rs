//! The peer: the periodic job shop with no buffers, on the aries-solver crate.

use aries_solver::prelude::*;
use aries_solver::solver::search::combinators::CombinatorExt;
use aries_solver::solver::search::conflicts::{
    ActiveLiterals, ConflictBasedBrancher, Heuristic, Params,
};
use aries_solver::solver::search::{Brancher, lexical::Lexical};
use rondo_benchmark::job_shop::whole;
use rondo_model::Problem;

/// The best starts that Aries finds within `seconds` and `horizon`, and whether it proved them.
pub(crate) fn solve(
    problem: &Problem,
    period: i32,
    horizon: i32,
    seconds: f64,
) -> (Option<Vec<i32>>, bool) {
    let durations: Vec<i32> =
        problem.operations().iter().map(|operation| whole(operation.duration)).collect();
    let mut model = Model::new();
    let flow = model.new_variable(period, horizon);
    let starts: Vec<Var> = durations.iter().map(|_| model.new_variable(0, horizon)).collect();
    for (&start, &duration) in starts.iter().zip(&durations) {
        model.enforce(leq(start + duration, flow));
    }
    for link in problem.links() {
        model.enforce(leq(starts[link.from] + durations[link.from], starts[link.to]));
    }

    let mut choices = Vec::new();
    let holders = || (0..starts.len()).filter(|&operation| durations[operation] > 0);
    for first in holders() {
        let rivals = holders().filter(|&other| {
            other > first && problem.machine_of(other) == problem.machine_of(first)
        });
        for second in rivals {
            for repetition in -(horizon / period)..=horizon / period {
                let shift = repetition * period;
                let is_later = model.new_variable(0, 1).geq(1);
                let later = model
                    .half_reify(leq(starts[first] + (durations[first] + shift), starts[second]));
                let sooner = model
                    .half_reify(leq(starts[second] + (durations[second] - shift), starts[first]));
                model.enforce(or([!is_later, later]));
                model.enforce(or([is_later, sooner]));
                choices.push(is_later);
            }
        }
    }

    let parameters = Params {
        heuristic: Heuristic::LearningRate,
        active: ActiveLiterals::Reasoned,
        ..Params::default()
    };
    let by_conflicts: Brancher<String> = Box::new(ConflictBasedBrancher::with(choices, parameters));
    let mut solver = Solver::new(model);
    solver.set_brancher_boxed(
        by_conflicts.with_restarts(2000, 1.2).and_then(Box::new(Lexical::with_min())),
    );
    let mut best = None;
    let ending = solver.minimize_with_callback(
        flow,
        |_, solution| best = Some(starts.iter().map(|&start| solution.lb(start)).collect()),
        SearchLimit::duration_secs(seconds),
    );
    (best, matches!(ending, Ok(Some(_))))
}
