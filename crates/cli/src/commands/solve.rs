//! `rondo solve`.

use std::time::Instant;

use rondo_solver::Solver;

use super::{Answer, Failure, NO_SCHEDULE, link, run, table};
use crate::arguments::Solve;
use crate::input;

pub(crate) fn solve(arguments: &Solve) -> Result<Answer, Failure> {
    let file = &arguments.shop.file;
    let mut document = input::read(&arguments.shop)?;
    let settings = arguments.model.applied_to(document.settings.clone());
    document.warnings.extend(arguments.model.idle_flags(&settings));

    let began = Instant::now();
    let size = arguments.limits.threads(&settings);
    let member = |rank| {
        Solver::in_team(
            document.problem.clone(),
            settings.clone(),
            arguments.limits.seed,
            rank,
            size,
        )
    };
    let mut team = (0..size)
        .map(member)
        .collect::<Result<Vec<_>, _>>()
        .map_err(|error| Failure::in_file(file, error))?;
    run::start_from_saved(&mut team, &mut document);
    let solver = run::within_limits(team, &arguments.limits, began);
    let outcome = solver.outcome().map_err(Failure::internal)?;

    let text = match &arguments.link {
        Some(base) => link::render(base, document, settings, &outcome)
            .map_err(|cause| Failure::in_file(file, cause))?,
        None if arguments.json => rondo_formats::outcome_json(&document, &outcome, began.elapsed()),
        None => table::render(&document, &outcome, began.elapsed()),
    };
    Ok(Answer { text, status: if outcome.schedule().is_some() { 0 } else { NO_SCHEDULE } })
}
