//! The JSON of `rondo timetable --json`.

use rondo_model::timetable::{Clock, Timetable};
use rondo_model::{Outcome, Problem, Time};
use serde::Serialize;

use super::exact::{Exact, pretty};

#[derive(Serialize)]
struct Report<'a> {
    status: String,
    period: Option<Exact<Time>>,
    sets: u32,
    end: Exact<Time>,
    warnings: &'a [String],
    stock: Vec<Stock<'a>>,
    lists: Vec<List<'a>>,
}

#[derive(Serialize)]
struct Stock<'a> {
    made_by: &'a str,
    taken_by: &'a str,
    lots: u32,
}

#[derive(Serialize)]
struct List<'a> {
    machine: Option<&'a str>,
    copy: u32,
    tasks: Vec<Task<'a>>,
}

#[derive(Serialize)]
struct Task<'a> {
    activity: &'static str,
    operation: &'a str,
    set: Option<u32>,
    begin: Exact<Time>,
    end: Exact<Time>,
    from: String,
    until: String,
}

/// The work lists of the schedule in `outcome`.
pub fn timetable_json(
    problem: &Problem,
    outcome: &Outcome,
    timetable: &Timetable,
    clock: Clock,
    warnings: &[String],
) -> String {
    let id = |operation: usize| problem.operations()[operation].id.as_str();
    let stock = timetable.stock.iter().map(|stock| Stock {
        made_by: id(stock.made_by),
        taken_by: id(stock.taken_by),
        lots: stock.lots,
    });
    let lists = timetable.lists.iter().map(|list| {
        let tasks = list.tasks.iter().map(|task| Task {
            activity: task.activity.key(),
            operation: id(task.operation),
            set: task.set,
            begin: Exact(task.begin),
            end: Exact(task.end),
            from: clock.at(task.begin),
            until: clock.at(task.end),
        });
        let machine = list.machine.map(|machine| problem.machines()[machine].id.as_str());
        List { machine, copy: list.copy, tasks: tasks.collect() }
    });
    pretty(&Report {
        status: outcome.status().to_string(),
        period: outcome.schedule().and_then(|schedule| schedule.period()).map(Exact),
        sets: timetable.sets,
        end: Exact(timetable.end),
        warnings,
        stock: stock.collect(),
        lists: lists.collect(),
    })
}
