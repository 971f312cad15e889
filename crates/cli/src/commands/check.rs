//! `rondo check`.

use rondo_model::{Copies, GivenChoices, Period, Problem, Review, Time, review_with};
use rondo_solver::{shortest_period, shortest_period_under};

use crate::answer::{Answer, Failure, NO_SCHEDULE};
use crate::arguments::Check;
use crate::input::{self, Input};
use crate::text::{labelled, remarks};

pub(crate) fn check(arguments: &Check) -> Result<Answer, Failure> {
    let Input { content: mut document, understood } = input::read(&arguments.shop)?;
    let settings = arguments.model.applied_to(document.settings.clone());
    let problem = &document.problem;
    // No engine runs here, so only the paper's split can be out of place.
    if settings.copies == Copies::Paper {
        settings
            .check_paper_methods(problem)
            .map_err(|error| Failure::in_file(&arguments.shop.file, error))?;
    }
    let bytes = input::read_bytes(&arguments.schedule)?;
    let (mut starts, given) = rondo_formats::read_starts_and_choices(&bytes, problem)
        .map_err(|error| Failure::in_file(&arguments.schedule, error))?;

    let is_of_the_paper = problem.shop().is_of_the_paper(&settings);
    let shortest = match is_of_the_paper {
        true => Some(shortest_period(problem, settings.copies)),
        false => shortest_period_under(problem, &settings),
    };
    let is_proved = shortest.is_some_and(|(_, is_proved)| is_proved);
    let mut min_period = shortest.map(|(period, _)| period);
    // A long search may well have found a shorter period than this brief one has.
    let can_be_beaten = !is_proved && !is_of_the_paper;
    starts.period = match (arguments.model.period, settings.period) {
        (Some(Period::Min), _) if can_be_beaten => shorter(min_period, starts.period),
        (Some(Period::Min), _) => min_period,
        (Some(Period::Fixed(period)), _) => Some(period),
        (_, Period::Fixed(saved)) => starts.period.or(Some(saved)),
        _ => starts.period,
    };
    let review = review_with(problem, &settings, &starts, &given);
    if can_be_beaten && review.verdict.is_ok() {
        min_period = shorter(min_period, shorter(review.period, review.folded_period));
    }

    let doubts = [
        (
            !is_proved && min_period.is_some(),
            "the minimum period is the best that was found, and may not be the least",
        ),
        (min_period.is_none(), "no period was found at which the shop has a schedule"),
        (
            review.may_fold_further,
            "the search for the folded period gave up, so these starts may fit a shorter one",
        ),
        (
            leaves_out_a_machine(problem, &given),
            "the schedule leaves out the machine of an operation that has alternatives, so the figures are those of the machines that were chosen here",
        ),
    ];
    let doubts = doubts.into_iter().filter(|&(applies, _)| applies);
    document.warnings.extend(doubts.map(|(_, warning)| warning.to_owned()));
    let text = match arguments.json {
        true => rondo_formats::check_json(&review, min_period, &document.warnings),
        false => render(&review, min_period, remarks(understood.as_deref(), &document.warnings)),
    };
    Ok(Answer { text, status: if review.verdict.is_ok() { 0 } else { NO_SCHEDULE } })
}

fn shorter(one: Option<Time>, other: Option<Time>) -> Option<Time> {
    one.into_iter().chain(other).min()
}

fn leaves_out_a_machine(problem: &Problem, given: &GivenChoices) -> bool {
    let mut operations = problem.operations().iter().zip(&given.machines);
    operations.any(|(operation, machine)| machine.is_none() && !operation.alternatives.is_empty())
}

fn render(
    review: &Review,
    min_period: Option<Time>,
    remarks: Vec<(&'static str, String)>,
) -> String {
    let place = review
        .period
        .map_or("for one set alone".to_owned(), |period| format!("at a period of {period}"));
    let mut lines = Vec::new();
    match &review.verdict {
        Ok(schedule) => {
            lines.push(("Verdict", format!("valid {place}")));
            lines.push(("Objective", format!("{:.6}", schedule.objective())));
        }
        Err(violations) => {
            lines.extend(violations.iter().map(|violation| ("Violation", violation.to_string())));
            let verdict = if review.is_undecided() { "undecided" } else { "not valid" };
            lines.push(("Verdict", format!("{verdict} {place}")));
        }
    }
    let folded =
        review.folded_period.map(|period| format!("{period} (the shortest for these very starts)"));
    let least = min_period.map(|period| format!("{period} (the shortest for any starts)"));
    lines.extend([
        ("Flow time", review.flow_time.to_string()),
        (
            "Span period",
            format!(
                "{} (if each machine finishes a set before it starts the next)",
                review.span_period
            ),
        ),
        ("Folded period", folded.unwrap_or_else(|| "none".to_owned())),
        ("Minimum period", least.unwrap_or_else(|| "none".to_owned())),
    ]);
    lines.extend(remarks);
    labelled(&lines)
}
