//! The sentences on what holds the period up.

use rondo_chart::gantt::{Bottleneck, Gantt};
use rondo_model::{CheckedSchedule, Operation, Period, Problem, Quoted, Time, say};

use super::WhyContext;
use super::cause::{cause_in_words, first_few};
use crate::language::wording::time_in_words;
use crate::state::Proof;
use crate::widgets::facts::with_times;

/// In the paper's model, it is the bottleneck.
pub(super) fn in_the_papers_model(
    problem: &Problem,
    schedule: &CheckedSchedule,
    gantt: &Gantt,
    context: &WhyContext,
) -> Vec<String> {
    let Some(Bottleneck { name: machine, operations: own }) = gantt.bottleneck() else {
        return vec![say!("No operation takes time on a machine.").to_owned()];
    };
    let own = own.iter().map(|&operation| &problem.operations()[operation]);
    let load: Time = own.clone().map(|operation| operation.machine_time()).sum();
    let time = |time| time_in_words(time, problem.shop());
    let part = |operation: &Operation| {
        with_times(Quoted(&operation.id), operation.duration, operation.setup)
    };
    let work = first_few(own.map(part));
    let bottleneck = say!(
        "The bottleneck is {machine}, with {load} of work for each set: {work}.",
        machine = Quoted(&machine),
        load = time(load),
        work
    );
    let mut sentences = vec![bottleneck];
    if let Some(period) = schedule.period() {
        sentences.push(why_no_shorter(problem, period, load, context));
    }
    sentences
}

/// Why the period is what it is, given the bottleneck's `load`. It rests on the solver's property
/// `construction_always_succeeds`, which the paper's model has.
fn why_no_shorter(problem: &Problem, period: Time, load: Time, context: &WhyContext) -> String {
    if period == load {
        let words = if context.may_have_better_split {
            say!(
                "It is never idle. Sharing the work out differently among the copies may still shorten the period."
            )
        } else {
            say!("It is never idle, so no other order of the work can shorten the period.")
        };
        return words.to_owned();
    }
    let idle = time_in_words(period - load, problem.shop());
    let load = time_in_words(load, problem.shop());
    if context.is_point || !matches!(context.settings.period, Period::Best | Period::Fastest) {
        say!("The period was chosen, and leaves it idle for {idle}.", idle)
    } else if context.proof != Proof::Optimal {
        say!("This period leaves it idle for {idle}. A shorter one is not ruled out.", idle)
    } else if context.settings.period == Period::Best {
        say!("A period of {load} is possible, but this one gives a greater profit.", load)
    } else {
        say!(
            "A period of {load} would do for the machines, but not within the limit on sets in progress.",
            load
        )
    }
}

/// In a cell, the period may be longer than any load, and only the solver knows why.
pub(super) fn in_a_cell(
    problem: &Problem,
    schedule: &CheckedSchedule,
    context: &WhyContext,
) -> Vec<String> {
    let Some(period) = schedule.period() else {
        return vec![say!("One set alone has no period.").to_owned()];
    };
    let asked = if context.is_point { Period::Fixed(period) } else { context.settings.period };
    let is_proved = context.period_bound == Some(period);
    let standing = match (asked, context.period_bound) {
        (Period::Fixed(_), _) => {
            say!("The period was chosen, so it may be longer than the shop needs.").to_owned()
        }
        (Period::Best, _) => say!("The period was chosen for its profit.").to_owned(),
        (Period::Fastest, _) if is_proved => {
            say!("No shorter period meets the limit on sets in progress: that is proved.")
                .to_owned()
        }
        _ if is_proved => match context.step {
            Some(step) => say!(
                "In steps of {step}, no order of the work fits a shorter period: that is proved.",
                step = time_in_words(step, problem.shop())
            ),
            None => say!("No order of the work fits a shorter period: that is proved.").to_owned(),
        },
        (_, Some(least)) => say!(
            "A shorter period is not ruled out, down to {least}.",
            least = time_in_words(least, problem.shop())
        ),
        (_, None) => say!("Solve to see what holds the period up.").to_owned(),
    };
    let cause = (context.period_cause.as_ref())
        .map(|cause| cause_in_words(cause, problem, &context.settings, schedule));
    cause.into_iter().chain([standing]).collect()
}
