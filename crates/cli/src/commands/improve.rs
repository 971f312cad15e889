//! `rondo improve`.

use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use rondo_formats::{Document, improvements_json};
use rondo_model::{CheckedSchedule, Improvements, Outcome, Shop, Status};

use super::run;
use super::search::open;
use crate::answer::{Answer, Failure, NO_SCHEDULE};
use crate::arguments::{Improve, Limits};
use crate::input::Input;
use crate::text::{Column, align, labelled, printable, remarks};

pub(crate) fn improve(arguments: &Improve) -> Result<Answer, Failure> {
    let file = &arguments.shop.file;
    let (Input { content: mut document, understood }, settings) =
        open(&arguments.shop, &arguments.model, |shop| {
            shop.goal.demand = arguments.demand.or(shop.goal.demand);
            shop.goal.shift_hours = arguments.shift.or(shop.goal.shift_hours);
        })?;
    let asks_about_a_shift = arguments.demand.is_some() || arguments.shift.is_some();
    if asks_about_a_shift && document.problem.shop().shift().is_none() {
        let cause = "a shift cannot be measured in the shop's times; give it a \"time_unit\" such as \"min\"";
        return Err(Failure::in_file(file, cause));
    }

    let began = Instant::now();
    let mut search =
        rondo_solver::Improve::new(document.problem.clone(), settings, arguments.limits.seed)
            .map_err(|error| Failure::in_file(file, error))?;
    if let Some(saved) = run::saved_schedule(&mut document) {
        search.start_from(saved);
    }
    work_within_limits(&mut search, &arguments.limits, began);
    let found = search.improvements().map_err(Failure::internal)?;
    let text = match arguments.json {
        true => improvements_json(&document, &found, began.elapsed()),
        false => render(&document, understood.as_deref(), &found, began.elapsed()),
    };
    let has_schedule = found.now.schedule().is_some() || !found.advice.is_empty();
    Ok(Answer { text, status: if has_schedule { 0 } else { NO_SCHEDULE } })
}

fn work_within_limits(search: &mut rondo_solver::Improve, limits: &Limits, began: Instant) {
    run::stop_on_ctrl_c();
    // It draws on standard error, and only if that is a terminal.
    let spinner = ProgressBar::new_spinner();
    let work_limit = limits.work_limit.unwrap_or(u64::MAX);
    while !search.run(run::SLICE.min(work_limit.saturating_sub(search.work())))
        && search.work() < work_limit
        && began.elapsed() < limits.time_limit()
        && !run::is_over()
    {
        let seconds = began.elapsed().as_secs_f64();
        spinner.set_message(format!("{seconds:.1} s, trying changes (Ctrl-C keeps what is found)"));
    }
    spinner.finish_and_clear();
}

fn render(
    document: &Document,
    understood: Option<&str>,
    found: &Improvements,
    elapsed: Duration,
) -> String {
    let shop = document.problem.shop();
    let ending = if found.finished { "" } else { ", and stopped before the end" };
    let mut summary = Vec::new();
    if let Outcome::Unscheduled(reason) = &found.now {
        summary.push(("Now", format!("{}: {reason}", found.now.status())));
    }
    if let (Some(demand), Some(verdict)) = (shop.goal.demand, found.demand) {
        summary.push(("Demand", format!("{demand} a shift of {} h: {verdict}", shop.goal.hours())));
    }
    if found.advice.is_empty() {
        let none = if found.finished { "no change that was tried helps" } else { "none so far" };
        summary.push(("Advice", none.to_owned()));
    }
    if found.now.status() == Status::Feasible {
        let note = "with no proof for the shop as it is, a change is listed only if it beats anything that more searching could find";
        summary.push(("Note", note.to_owned()));
    }
    let seconds = elapsed.as_secs_f64();
    summary.push(("Tried", format!("{} changed shops in {seconds:.3} s{ending}", found.tried)));
    summary.extend(remarks(understood, &document.warnings));

    let name = shop.name.as_deref().map(printable);
    let blocks = [name, table(shop, found), Some(labelled(&summary))];
    blocks.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

/// One line of the table. The further changes of a combination have no figures of their own.
struct Row<'a> {
    words: String,
    /// With whether it is proved.
    schedule: Option<(&'a CheckedSchedule, bool)>,
}

/// `None` if there is no schedule at all.
fn table(shop: &Shop, found: &Improvements) -> Option<String> {
    let mut rows = Vec::new();
    if let Some(now) = found.now.schedule() {
        let is_proved = found.now.status() == Status::Optimal;
        rows.push(Row { words: "as it is".to_owned(), schedule: Some((now, is_proved)) });
    }
    for advice in &found.advice {
        let mut changes = advice.changes.iter().map(|change| change.in_words(shop));
        let schedule = Some((&advice.schedule, advice.proved));
        rows.extend(changes.next().map(|words| Row { words, schedule }));
        rows.extend(changes.map(|words| Row { words: format!("  and {words}"), schedule: None }));
    }
    let figures = |heading, is_numeric, cell: &dyn Fn(&CheckedSchedule, bool) -> Option<String>| {
        let cells = rows.iter().map(|row| row.schedule.and_then(|(own, proved)| cell(own, proved)));
        let cells = cells.map(|cell| printable(&cell.unwrap_or_default())).collect();
        Column { heading, cells, is_numeric }
    };
    let words = rows.iter().map(|row| printable(&row.words)).collect();
    let mut columns = vec![
        figures("A shift", true, &|own, _| Some(shop.sets_per_shift(own.period()?)?.to_string())),
        figures("Period", true, &|own, _| Some(shop.time_in_words(own.period()?))),
        figures("Flow time", true, &|own, _| Some(shop.time_in_words(own.flow_time()))),
        figures("Proved", false, &|_, proved| Some(if proved { "yes" } else { "no" }.to_owned())),
        Column { heading: "Change", cells: words, is_numeric: false },
    ];
    columns.retain(|column| column.cells.iter().any(|cell| !cell.is_empty()));
    (!rows.is_empty()).then(|| align(&columns))
}
