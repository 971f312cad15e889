//! The order within a job, where the table lists none: that of its steps, or of its rows.

use rondo_model::{Quoted, Time, limits, say};

use super::Reader;
use super::identities::Task;
use super::links::Link;
use crate::ReadError;
use crate::table::headings::Words;
use crate::table::headings::vocabulary::{OPERATION, STEP};
use crate::table::names::step_number;
use crate::table::{Column, predecessors};

/// What the order of the operations was taken from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Links,
    Steps,
    Rows,
}

/// Sorting these puts each job in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Step<'a> {
    job: Option<&'a str>,
    number: Time,
    task: usize,
}

fn order_of(reader: &Reader, tasks: &[Task], links: &[Link]) -> Order {
    let table = &reader.routing.operations;
    // A further sheet may have only the links from one job to another.
    let orders_a_job =
        |link: &Link| !link.record.table.is_further || tasks[link.from].job == tasks[link.to].job;
    let has_column_of_links = table.has(Column::Predecessors) || table.has(Column::Successors);
    if links.iter().any(orders_a_job) || (table.has_own_headings && !table.has(Column::Step)) {
        Order::Links
    } else if table.has(Column::Step) {
        Order::Steps
    } else if table.has(Column::Job) && !has_column_of_links {
        Order::Rows
    } else {
        Order::Links
    }
}

/// Adds the links of the chains, if there are to be any. Steps of one number run side by side.
pub(super) fn add<'a>(
    reader: &mut Reader<'a>,
    tasks: &[Task<'a>],
    real: &[usize],
    links: &mut Vec<Link<'a>>,
) -> Result<Order, ReadError> {
    let order = match order_of(reader, tasks, links) {
        Order::Rows if real.iter().all(|&task| number_in_name(&tasks[task]).is_some()) => {
            Order::Steps
        }
        order => order,
    };
    let mut steps = Vec::new();
    for &position in real {
        let task = &tasks[position];
        let number = match order {
            Order::Links => None,
            Order::Steps => reader.keep(number_of(task))?,
            Order::Rows => task.job.as_ref().map(|_| Time::from(position as i64)),
        };
        steps.extend(number.map(|number| Step {
            job: task.job.as_deref(),
            number,
            task: position,
        }));
    }
    steps.sort();
    for job in steps.chunk_by(|step, next| step.job == next.job) {
        let stages: Vec<&[Step]> = job.chunk_by(|step, next| step.number == next.number).collect();
        for stage in stages.iter().filter(|stage| stage.len() > 1) {
            reader.keep(check_side_by_side(stage, tasks))?;
            reader
                .findings
                .warn_once(say!("steps with the same number were taken to run side by side"));
        }
        for [earlier, later] in stages.array_windows() {
            if links.len().saturating_add(earlier.len().saturating_mul(later.len()))
                > limits::PRECEDENCES
            {
                return Err(tasks[later[0].task]
                    .record
                    .fault(Column::Step, predecessors::too_many()));
            }
            for to in later.iter().map(|step| step.task) {
                links.extend(earlier.iter().map(|from| Link::new(from.task, to, tasks[to].record)));
            }
        }
    }
    Ok(order)
}

/// The 20 of an operation that is called `Op20` or `Step 20`.
fn number_in_name(task: &Task) -> Option<Time> {
    let name = task.name.as_deref().filter(|_| task.job.is_some())?;
    let word = name.trim_end_matches(|last: char| last.is_ascii_digit() || " _-".contains(last));
    step_number(name).filter(|_| Words::of(word).has_only(&[OPERATION, STEP]))
}

fn number_of(task: &Task) -> Result<Time, ReadError> {
    if let Some(number) = number_in_name(task).filter(|_| !task.record.table.has(Column::Step)) {
        return Ok(number);
    }
    let step = task.step.as_deref().unwrap_or_default();
    let fault = || {
        task.record.fault(
            Column::Step,
            say!("a step is a number, and this is {step}", step = Quoted(step)),
        )
    };
    step_number(step).ok_or_else(fault)
}

/// Steps that begin again further down are those of another job, whose column may have been missed.
fn check_side_by_side(stage: &[Step], tasks: &[Task]) -> Result<(), ReadError> {
    let decimals = |step: &Step| {
        tasks[step.task].step.as_ref()?.split_once('.').map(|(_, decimals)| decimals.len())
    };
    if let Some([first, second]) =
        stage.array_windows().find(|[step, next]| decimals(step) != decimals(next))
    {
        let [first, second] = [first, second].map(|step| &tasks[step.task]);
        let cause = say!(
            "as a number, this is also the step of row {earlier}; number the steps 10, 20, 30",
            earlier = first.record.row.number
        );
        return Err(second.record.fault(Column::Step, cause));
    }
    let apart =
        stage.array_windows().find(|[step, next]| step.job.is_none() && step.task + 1 < next.task);
    let Some([first, second]) = apart else { return Ok(()) };
    Err(tasks[second.task].record.fault(Column::Step, say!(
        "row {earlier} is also step {step}; give each its job, or if they run side by side, put them together",
        earlier = tasks[first.task].record.row.number,
        step = first.number
    )))
}
