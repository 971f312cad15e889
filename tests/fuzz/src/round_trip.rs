//! What every reader is held to: it refuses a file with a message, or else what it read is written
//! and read back the same.

use rondo_formats::table::{Choices, Layout};
use rondo_formats::{Draft, ReadError, problem_table, read, read_in_layout};
use rondo_model::{Problem, Settings, Shop, check_with};

/// Writing a workbook takes far longer than all else, so only one shop in so many is written as one.
const SHOPS_A_WORKBOOK: usize = 16;
/// A few bytes can stand for a huge shop. Writing those would take most of the time, and reach no
/// further code.
const MOST_WRITTEN: usize = 1_000;

/// Reads a file as the page does. Of several instances or sheets, it takes the last.
pub(crate) fn file(bytes: &[u8]) -> Option<Draft> {
    file_as(bytes, Choices::default(), None)
}

pub(crate) fn file_as(bytes: &[u8], choices: Choices, layout: Option<Layout>) -> Option<Draft> {
    match read_in_layout(bytes, &choices, layout).draft {
        Ok(read) => {
            draft(&read);
            Some(read)
        }
        Err(ReadError::SeveralInstances(mut names)) if choices.instance.is_none() => {
            file_as(bytes, Choices { instance: names.pop(), ..choices }, layout)
        }
        Err(error) => {
            refusal(&error);
            None
        }
    }
}

pub(crate) fn refusal(error: &ReadError) {
    assert!(!error.to_string().trim().is_empty(), "{error:?} has no message");
    let has_no_place =
        matches!(error, ReadError::Line { line: 0, .. } | ReadError::Cell { row: 0, .. });
    assert!(!has_no_place, "lines and rows count from 1: {error}");
}

pub(crate) fn draft(draft: &Draft) {
    if draft.shop.operations.len() + draft.shop.machines.len() > MOST_WRITTEN {
        return;
    }
    let json = draft.to_json();
    let again = Draft::read(json.as_bytes(), None)
        .unwrap_or_else(|error| panic!("the written JSON is refused: {error}\n{json}"));
    assert_eq!(as_written(draft), as_written(&again), "the JSON reads back otherwise");

    let problem = match Problem::new(draft.shop.clone()) {
        Ok(problem) => problem,
        Err(error) => return refusal(&error.into()),
    };
    if let Some(saved) = &draft.schedule {
        let (schedule, choices) = (saved.schedule.clone(), draft.choices.clone());
        if let Err(violations) = check_with(&problem, &draft.settings, schedule, choices) {
            assert!(violations.first().is_some_and(|first| !first.to_string().is_empty()));
        }
    }
    tables(&problem, &draft.settings, json.len().is_multiple_of(SHOPS_A_WORKBOOK));
}

/// Warnings are never written, and a position that is left out is the same as none.
pub(crate) fn as_written(draft: &Draft) -> Draft {
    let mut draft = draft.clone();
    draft.warnings.clear();
    draft.positions.resize(draft.shop.operations.len(), None);
    draft
}

fn tables(problem: &Problem, settings: &Settings, with_workbook: bool) {
    let table = problem_table(problem, settings);
    let csv = table.to_csv();
    // A workbook is refused if a name is too long for a cell.
    let workbook = with_workbook.then(|| table.to_xlsx().ok()).flatten();
    let shown = String::from_utf8_lossy(&csv);
    for (kind, file) in [("CSV", Some(&csv)), ("workbook", workbook.as_ref())] {
        let Some(file) = file else { continue };
        let again = read(file)
            .unwrap_or_else(|error| panic!("the written {kind} is refused: {error}\n{shown}"));
        assert_eq!(
            (as_tabled(problem.shop()), settings),
            (as_tabled(again.problem.shop()), &again.settings),
            "the {kind} reads back otherwise\n{shown}"
        );
    }
}

/// A table has no goal, and groups the precedences by the operation that they feed.
fn as_tabled(shop: &Shop) -> Shop {
    let mut shop = shop.clone();
    shop.goal = Default::default();
    shop.precedences.sort_by(|one, other| one.to.cmp(&other.to));
    shop
}
