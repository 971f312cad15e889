//! The exports that the file worker writes: tables, and models for other solvers.

use gloo::file::Blob;
use rondo_files::{Format, Job, Response};
use rondo_formats::Draft;
use rondo_model::{Period, say};
use yew::prelude::*;

use super::job::run_file_job;
use crate::language::wording::full_stop;
use crate::platform::browser::download;
use crate::state::{Action, State, Store};

pub(crate) const WORKBOOK: &str =
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// The problem file that the worker writes the export from.
fn draft_for(state: &State, format: Format) -> Draft {
    let mut draft = state.open_shop.draft_with(state.exportable(), state.displays_optimum());
    if let Some(schedule) = state.exportable() {
        // The worker checks the schedule, and a point of the trade-off has a period of its own.
        // A table of the shop has no schedule in it, and keeps the settings as they are.
        if !matches!(format, Format::ShopCsv | Format::ShopXlsx) {
            draft.settings.period = schedule.period().map_or(Period::Once, Period::Fixed);
        }
    }
    draft
}

pub(crate) fn show_export_failure(store: &Store, cause: &str) {
    store.send(Action::ShowError(full_stop(say!("Cannot export: {cause}", cause))));
}

pub(crate) fn write_file(store: &Store, format: Format) {
    let title = store.read().open_shop.title().to_owned();
    let file = draft_for(&store.read(), format).to_json();
    let (ending, media_type) = match format {
        Format::ScheduleCsv => (format!(" {}.csv", say!("schedule")), "text/csv"),
        Format::ScheduleXlsx => (format!(" {}.xlsx", say!("schedule")), WORKBOOK),
        Format::ShopCsv => (".csv".to_owned(), "text/csv"),
        Format::ShopXlsx => (".xlsx".to_owned(), WORKBOOK),
        Format::WorkListsCsv(_) => (format!(" {}.csv", say!("work lists")), "text/csv"),
        Format::WorkListsXlsx(_) => (format!(" {}.xlsx", say!("work lists")), WORKBOOK),
        Format::Lp => (".lp".to_owned(), "application/octet-stream"),
        Format::MiniZinc => (".mzn".to_owned(), "application/octet-stream"),
    };
    download_from_worker(store, Job::Write { file, format }, title, ending, media_type);
}

/// Downloads a workbook to fill in.
pub(crate) fn template_button(store: &Store, class: &'static str) -> Html {
    let store = store.clone();
    let onclick = move |_| {
        download_from_worker(
            &store,
            Job::Template,
            say!("Rondo template").to_owned(),
            ".xlsx".to_owned(),
            WORKBOOK,
        )
    };
    let title = say!("Download a workbook to fill in with your own routing, and then open it here");
    html! { <button {class} {title} {onclick}>{say!("Template workbook")}</button> }
}

/// `ending` follows the title in the name of the file.
pub(crate) fn download_from_worker(
    store: &Store,
    job: Job,
    title: String,
    ending: String,
    media_type: &'static str,
) {
    let on_answer = {
        let store = store.clone();
        move |response| match response {
            Response::Written(bytes) => {
                download(&title, &ending, Blob::new_with_options(&*bytes, Some(media_type)))
            }
            Response::Refused { cause, .. } => show_export_failure(&store, &cause),
            _ => {}
        }
    };
    run_file_job(store, job, on_answer.into());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Curve;
    use crate::state::tests::{choose_proved_point, solved_example};

    #[test]
    fn the_workbook_of_a_proved_point_has_its_period_and_claims_no_optimum() {
        let mut state = solved_example();
        assert!(draft_for(&state, Format::ScheduleXlsx).schedule.unwrap().claims_optimal);
        let period = choose_proved_point(&mut state, Curve::ByPeriod);
        let draft = draft_for(&state, Format::ScheduleXlsx);
        assert_eq!(draft.settings.period, Period::Fixed(period));
        assert!(!draft.schedule.unwrap().claims_optimal);
    }
}
