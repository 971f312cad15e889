//! Work lists as one table: the stock to have ready, and then each list.

use rondo_model::timetable::{Clock, Timetable};
use rondo_model::{Problem, Time, say};

use super::sheet::{Value, number};
use super::spreadsheet::Spreadsheet;

/// A row for each task. Its times are given by the clock, and as numbers in the shop's unit.
pub fn timetable_table(problem: &Problem, timetable: &Timetable, clock: Clock) -> Spreadsheet {
    let headings = [
        say!("Who"),
        say!("From"),
        say!("Until"),
        say!("What"),
        say!("Set"),
        say!("Operation"),
        say!("Start"),
        say!("End"),
    ];
    let row = |who: &str, what: String, set: Option<u32>, operation: usize, times: [Time; 2]| {
        let [from, until] = times.map(|time| Value::Text(clock.at(time)));
        let [start, end] = times.map(number);
        let id = Value::Text(problem.operations()[operation].id.clone());
        let set = set.map_or(Value::Empty, number);
        vec![Value::Text(who.to_owned()), from, until, Value::Text(what), set, id, start, end]
    };
    let mut rows = Vec::new();
    for stock in &timetable.stock {
        let what = stock.in_words(problem);
        rows.push(row(say!("Stock to have ready"), what, None, stock.taken_by, [Time::ZERO; 2]));
    }
    for list in &timetable.lists {
        let who = list.name(problem);
        for task in &list.tasks {
            let what = list.instruction(task, problem);
            rows.push(row(&who, what, task.set, task.operation, [task.begin, task.end]));
        }
    }
    Spreadsheet::new(say!("Work lists"), headings.map(str::to_owned).into(), rows)
}
