//! Reads a shop and searches for its best schedule, for the commands that go on from one.

use std::path::Path;
use std::time::{Duration, Instant};

use rondo_formats::Document;
use rondo_model::{Outcome, PeriodCause, Settings};
use rondo_solver::Solver;

use super::run;
use crate::answer::Failure;
use crate::arguments::{Limits, Model, Shop};
use crate::input::{self, Input};

pub(super) struct Searched {
    pub(super) document: Document,
    /// What its file was taken to mean.
    pub(super) understood: Option<String>,
    /// The file's, with the flags applied.
    pub(super) settings: Settings,
    pub(super) outcome: Outcome,
    pub(super) cause: Option<PeriodCause>,
    pub(super) elapsed: Duration,
}

/// The shop, and its settings with the flags applied. `amend` changes the shop as it was read.
pub(super) fn open(
    shop: &Shop,
    model: &Model,
    amend: impl FnOnce(&mut rondo_model::Shop),
) -> Result<(Input<Document>, Settings), Failure> {
    let mut draft = input::read_draft(shop)?;
    amend(&mut draft.content.shop);
    let mut input = draft.validated(&shop.file)?;
    let document = &mut input.content;
    let settings = model.applied_to(document.settings.clone());
    document.warnings.extend(model.idle_flags(document.problem.shop(), &settings));
    Ok((input, settings))
}

/// Solves the shop that [`open`] gives.
pub(super) fn search(
    shop: &Shop,
    model: &Model,
    limits: &Limits,
    amend: impl FnOnce(&mut rondo_model::Shop),
) -> Result<Searched, Failure> {
    let opened = Instant::now();
    let (input, settings) = open(shop, model, amend)?;
    search_opened(input, settings, &shop.file, limits, opened)
}

/// Solves a shop that was read from `file`, which was `opened` at that moment.
pub(super) fn search_opened(
    Input { content: mut document, understood }: Input<Document>,
    settings: Settings,
    file: &Path,
    limits: &Limits,
    opened: Instant,
) -> Result<Searched, Failure> {
    let began = Instant::now();
    let size = limits.threads(&settings);
    let member =
        |rank| Solver::in_team(document.problem.clone(), settings.clone(), limits.seed, rank, size);
    let mut team = (0..size)
        .map(member)
        .collect::<Result<Vec<_>, _>>()
        .map_err(|error| Failure::in_file(file, error))?;
    run::start_from_saved(&mut team, &mut document);
    // The limit is for the whole command, and checking and writing take longer the longer reading took.
    let reserve = (3 * (began - opened)).min(limits.time_limit() / 4);
    let solver = run::within_limits(team, limits, began.checked_sub(reserve).unwrap_or(began));
    let outcome = solver.outcome().map_err(Failure::internal)?;
    let cause = solver.period_cause();
    Ok(Searched { document, understood, settings, outcome, cause, elapsed: began.elapsed() })
}
