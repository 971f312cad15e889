//! Files of neighbouring problems, which are refused by their own names.

use rondo_model::say;

use super::rows::Row;
use crate::ReadError;

/// The refusal of a text whose keywords or shape leave no doubt.
pub(crate) fn refusal(text: &str) -> Option<ReadError> {
    let has_line = |start: &str| text.lines().any(|line| line.trim_start().starts_with(start));
    let cause = if has_line("PRECEDENCE RELATIONS:") || has_line("jobs (incl. supersource/sink") {
        say!(
            "this is a PSPLIB project, whose tasks take amounts of shared resources; an operation in Rondo holds one copy of each of its machines"
        )
    } else if has_line("<number of tasks>") || is_line_balancing(text) {
        say!(
            "this is an assembly line balancing file, which asks at which station each task should be done; Rondo needs to be given each operation's machine"
        )
    } else {
        return None;
    };
    Some(ReadError::Table(cause.to_owned()))
}

/// Scholl's layout: the number of tasks, the time of each on a line of its own, and pairs of tasks.
fn is_line_balancing(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_whole = |text: &str| text.trim().parse::<i64>().is_ok();
    let Some(tasks @ 1..) = lines.next().and_then(|line| line.parse::<usize>().ok()) else {
        return false;
    };
    let mut rest = lines.skip_while(|line| is_whole(line));
    let times = text.lines().filter(|line| is_whole(line)).skip(1).count();
    let is_pair = |line: &str| {
        line.split_once([',', ' ']).is_some_and(|(from, to)| is_whole(from) && is_whole(to))
    };
    times >= tasks && rest.next().is_some_and(is_pair)
}

/// The refusal of a text that is no job shop, if its numbers have the shape of something else.
pub(super) fn likely_refusal(text: &str) -> Option<ReadError> {
    let mut rows = Row::all(text).filter(Row::has_only_numbers);
    let header = rows.next()?;
    let [count, width] = header.sizes()?;
    let rows: Vec<Row> = rows.take(count.saturating_add(2)).collect();
    let is_full = |row: &Row| row.words().count() == width;
    // Patterson's layout has the capacities, and then a first task that takes nothing.
    let is_source = |row: &Row| row.words().take_while(|word| word.text == "0").count() > width;
    let cause = if rows.len() == count && rows.iter().all(is_full) {
        say!(
            "this looks like an open shop, with times alone and no order of machines, which Rondo needs; if it is a flow shop, add a line \"processing times\" under this one"
        )
    } else if rows.len() > 1 && is_full(&rows[0]) && is_source(&rows[1]) {
        say!(
            "this looks like a project in Patterson's layout, whose tasks take amounts of shared resources, as in PSPLIB; an operation in Rondo holds one copy of each of its machines"
        )
    } else {
        return None;
    };
    Some(ReadError::at_line(header.line, cause))
}
