//! Reads and writes problem files, links and results. The page and the command line share all of it.

mod decode;
mod detect;
mod draft;
mod error;
mod exercise;
mod export;
mod faults;
mod instances;
mod json;
mod link;
mod plain_text;
mod schedule_text;
mod shop_text;
mod slips;
#[doc(hidden)]
pub mod table;
mod understood;

use rondo_model::{Choices, GivenChoices, Problem, Settings, Starts};

#[doc(hidden)]
pub use detect::{Reading, read_in_layout, read_with};
pub use draft::{Draft, Position, SavedSchedule};
pub use error::ReadError;
#[doc(hidden)]
pub use exercise::{Exercise, Target};
#[doc(hidden)]
pub use export::{
    FixedModel, SheetValue, Spreadsheet, problem_table, rotation_in_short, schedule_table,
    template_workbook, timetable_table,
};
#[cfg(feature = "schema")]
pub use json::problem_schema;
#[doc(hidden)]
pub use json::{check_json, improvements_json, search_json, timetable_json};
pub use json::{outcome_json, review_json, trace_json};
pub use link::{SAFE_LINK_LENGTH, is_link};
#[doc(hidden)]
pub use plain_text::plain_text;

/// What a file holds, with its shop validated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The shop.
    pub problem: Problem,
    /// The settings saved with it, or the defaults.
    pub settings: Settings,
    /// Where each operation stands in the graph, in their order. Any may be missing.
    pub positions: Vec<Option<Position>>,
    /// The schedule saved with it, which the checker has not seen.
    pub schedule: Option<SavedSchedule>,
    /// The machines, the copies of needs and the rotations of that schedule.
    pub choices: Choices,
    /// What had to be assumed or left out in order to read it.
    pub warnings: Vec<String>,
}

/// Reads a problem file, a share link, a table or job-shop text, telling which from the content.
pub fn read(bytes: &[u8]) -> Result<Document, ReadError> {
    read_instance(bytes, None)
}

/// Like [`read`], choosing among a file's instances or sheets by name or by position from 1.
pub fn read_instance(bytes: &[u8], instance: Option<&str>) -> Result<Document, ReadError> {
    Draft::read(bytes, instance)?.try_into()
}

impl Draft {
    /// Reads a problem file, a share link, a table or job-shop text, telling which from the content.
    /// `instance` chooses among a file's instances or sheets, by name or by position from 1.
    pub fn read(bytes: &[u8], instance: Option<&str>) -> Result<Draft, ReadError> {
        let choices = table::Choices { instance: instance.map(str::to_owned), columns: None };
        let (draft, _preview) = read_with(bytes, &choices);
        draft
    }

    /// Reads a problem file or a share link. A program that calls this and not [`Draft::read`]
    /// leaves out the readers of tables and workbooks, which are large.
    pub fn parse(text: &str) -> Result<Draft, ReadError> {
        detect::read_file_or_link(text)
    }

    /// The problem file, which [`Draft::read`] reads back the same.
    pub fn to_json(&self) -> String {
        json::write_problem(self)
    }

    /// The share link for the page at `base`, or `None` if it would be too large to open.
    pub fn to_link(&self, base: &str) -> Option<String> {
        link::pack(base, &self.to_json())
    }
}

impl TryFrom<Draft> for Document {
    type Error = ReadError;

    fn try_from(
        Draft { shop, settings, positions, schedule, choices, warnings, .. }: Draft,
    ) -> Result<Document, ReadError> {
        Ok(Document {
            problem: Problem::new(shop)?,
            settings,
            positions,
            schedule,
            choices,
            warnings,
        })
    }
}

/// Reads a schedule of `problem`: the JSON of `rondo solve --json`, of which only ids and starts are
/// needed, a problem file or a link that holds one, or the last solution that MiniZinc printed.
pub fn read_starts(bytes: &[u8], problem: &Problem) -> Result<Starts, ReadError> {
    read_starts_and_choices(bytes, problem).map(|(starts, _)| starts)
}

/// Like [`read_starts`], with the machines, the copies of needs and the rotations that are given.
#[doc(hidden)]
pub fn read_starts_and_choices(
    bytes: &[u8],
    problem: &Problem,
) -> Result<(Starts, GivenChoices), ReadError> {
    json::read_starts(&schedule_text::json_of_schedule(bytes)?, problem.shop())
}

/// The name that a link is signed with, if enough of the link is left to tell.
#[doc(hidden)]
pub fn student_in_cut_link(link: &str) -> Option<String> {
    json::student_in(&link::beginning(link)?)
}
