//! `rondo timetable`.

use rondo_formats::{search_json, timetable_json, timetable_table};
use rondo_model::timetable::{Clock, Extent, Task, Timetable, WorkList};
use rondo_model::{Outcome, Problem, Time};

use super::search::{Searched, search};
use super::table;
use crate::answer::{Answer, Failure, NO_SCHEDULE};
use crate::arguments;
use crate::output::{Output, TABLE_KINDS};
use crate::text::{Column, align, labelled, printable, remarks};

pub(crate) fn timetable(arguments: &arguments::Timetable) -> Result<Answer, Failure> {
    let file = &arguments.shop.file;
    let output = arguments
        .output
        .as_ref()
        .map(|name| Output::prepare(name, &TABLE_KINDS, &[file]))
        .transpose()?;
    let set_shift = |shop: &mut rondo_model::Shop| {
        shop.goal.shift_hours = arguments.shift.or(shop.goal.shift_hours);
    };
    let Searched { document, understood, settings, outcome, elapsed, .. } =
        search(&arguments.shop, &arguments.model, &arguments.limits, set_shift)?;
    let understood = understood.as_deref();
    let Outcome::Scheduled { schedule, warnings, .. } = &outcome else {
        let text = match arguments.json {
            true => search_json(&document, understood, &settings, &outcome, None, elapsed),
            false => table::render(&document, understood, &outcome, None, elapsed),
        };
        return Ok(Answer { text, status: NO_SCHEDULE });
    };
    let problem = &document.problem;
    let extent = arguments.sets.map_or(Extent::Shift, Extent::Sets);
    let timetable = Timetable::new(problem, schedule, extent)
        .map_err(|error| Failure::in_file(file, format!("{error} (--sets N)")))?;
    let clock = Clock::new(&timetable, problem.shop(), arguments.start);
    let warnings: Vec<String> =
        document.warnings.iter().cloned().chain(warnings.iter().map(ToString::to_string)).collect();
    let json = || timetable_json(problem, &outcome, &timetable, clock, &warnings);

    let text = if arguments.json {
        json()
    } else {
        render(problem, &outcome, &timetable, clock, remarks(understood, &warnings))
    };
    let written = output.map_or(Ok(()), |output| {
        output.write_table(json, || timetable_table(problem, &timetable, clock))
    });
    Answer { text, status: 0 }.after(written)
}

/// The lists come first, so that the summary is not scrolled away by them.
fn render(
    problem: &Problem,
    outcome: &Outcome,
    timetable: &Timetable,
    clock: Clock,
    remarks: Vec<(&'static str, String)>,
) -> String {
    let mut blocks: Vec<String> =
        timetable.lists.iter().map(|list| render_list(problem, list, clock)).collect();
    let (from, until) = (clock.at(Time::ZERO), clock.at(timetable.end));
    let mut summary = vec![
        ("Status", outcome.status().to_string()),
        ("Sets", format!("{}, from {from} until {until}", timetable.sets)),
    ];
    summary
        .extend(timetable.stock.iter().map(|stock| ("Stock", printable(&stock.in_words(problem)))));
    summary.extend(remarks);
    blocks.push(labelled(&summary));
    blocks.join("\n\n")
}

fn render_list(problem: &Problem, list: &WorkList, clock: Clock) -> String {
    let column = |heading, is_numeric, cell: &dyn Fn(&Task) -> String| Column {
        heading,
        cells: list.tasks.iter().map(|task| printable(&cell(task))).collect(),
        is_numeric,
    };
    let columns = [
        column("From", false, &|task| clock.at(task.begin)),
        column("Until", false, &|task| clock.at(task.end)),
        column("Set", true, &|task| task.set.map(|set| set.to_string()).unwrap_or_default()),
        column("What", false, &|task| list.instruction(task, problem)),
    ];
    format!("{}\n{}", printable(&list.name(problem)), align(&columns))
}
