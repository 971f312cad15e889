//! What the page asks of the worker that reads and writes files, and how that answers. A shop
//! travels as the text of a problem file.

#![allow(missing_docs, reason = "the fields are described with their message")]

mod manual;

use rondo_class::{Best, MarksTable, Submission, mark};
use rondo_formats::table::{Choices, Layout, Survey};
use rondo_formats::{
    Document, Draft, FixedModel, ReadError, Reading, problem_table, read_in_layout, schedule_table,
    template_workbook, timetable_table,
};
use rondo_model::timetable::{Clock, Extent, StartTime, Timetable};
use rondo_model::{Copies, check_with, say};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    ScheduleCsv,
    ScheduleXlsx,
    ShopCsv,
    ShopXlsx,
    Lp,
    MiniZinc,
    WorkListsCsv(WorkListOptions),
    WorkListsXlsx(WorkListOptions),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TableFormat {
    Csv,
    Xlsx,
}

/// When the work lists begin, and how much they cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct WorkListOptions {
    pub start: StartTime,
    pub extent: Extent,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Request {
    /// The page's translations, packed.
    pub catalogue: String,
    pub job: Job,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Job {
    Read {
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
        choices: Choices,
        layout: Option<Layout>,
    },
    Write {
        file: String,
        format: Format,
    },
    /// The table of marks, or with a `format`, a file of it.
    Mark {
        exercise: String,
        best: Option<Best>,
        submissions: Vec<Submission>,
        format: Option<TableFormat>,
    },
    /// A workbook to fill in.
    Template,
    /// The chapter of the manual whose file has this stem.
    Manual(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Response {
    /// It is listening, and was made in this build.
    Ready {
        build: String,
    },
    Read {
        file: String,
        warnings: Vec<String>,
        /// What the file was taken to mean.
        summary: Option<String>,
        survey: Option<Survey>,
    },
    /// The file holds these instances or sheets.
    Several(Vec<String>),
    Written(#[serde(with = "serde_bytes")] Vec<u8>),
    Marks(MarksTable),
    /// A chapter of the manual, in HTML.
    Manual(String),
    Refused {
        cause: String,
        survey: Option<Survey>,
    },
}

/// Does the job.
pub fn answer(job: Job) -> Response {
    let written = |bytes: Result<Vec<u8>, String>| {
        bytes.map_or_else(|cause| Response::Refused { cause, survey: None }, Response::Written)
    };
    match job {
        Job::Read { bytes, choices, layout } => {
            let Reading { draft, summary, survey, .. } = read_in_layout(&bytes, &choices, layout);
            match draft {
                Ok(draft) => Response::Read {
                    file: draft.to_json(),
                    warnings: draft.warnings,
                    summary,
                    survey,
                },
                Err(ReadError::SeveralInstances(names)) => Response::Several(names),
                Err(error) => Response::Refused { cause: error.to_string(), survey },
            }
        }
        Job::Write { file, format } => written(write(&file, format)),
        Job::Mark { exercise, best, submissions, format } => {
            match (marks(&exercise, best, &submissions), format) {
                (Err(cause), _) => Response::Refused { cause, survey: None },
                (Ok(table), None) => Response::Marks(table),
                (Ok(table), Some(TableFormat::Csv)) => written(Ok(table.spreadsheet().to_csv())),
                (Ok(table), Some(TableFormat::Xlsx)) => written(table.spreadsheet().to_xlsx()),
            }
        }
        Job::Template => written(template_workbook()),
        Job::Manual(chapter) => Response::Manual(manual::chapter(&chapter).to_owned()),
    }
}

fn marks(
    exercise: &str,
    best: Option<Best>,
    submissions: &[Submission],
) -> Result<MarksTable, String> {
    let exercise = Draft::parse(exercise).map_err(|error| error.to_string())?;
    Ok(mark(&exercise, best, submissions).map_err(|error| error.to_string())?.table())
}

fn write(file: &str, format: Format) -> Result<Vec<u8>, String> {
    let Document { problem, settings, schedule, choices, .. } =
        Draft::parse(file).and_then(Document::try_from).map_err(|error| error.to_string())?;
    let is_optimal = schedule.as_ref().is_some_and(|saved| saved.claims_optimal);
    let checked =
        schedule.and_then(|saved| check_with(&problem, &settings, saved.schedule, choices).ok());
    let schedule = || checked.as_ref().ok_or(say!("there is no schedule"));
    // The schedule knows the period that was searched for, and the paper's split.
    let model = || {
        let copies: Vec<u32> =
            schedule()?.placements().iter().map(|placement| placement.copy).collect();
        FixedModel::new(
            &problem,
            &settings,
            schedule()?.period(),
            (settings.copies == Copies::Paper).then_some(&copies),
        )
    };
    let work_lists = |WorkListOptions { start, extent }| {
        let timetable =
            Timetable::new(&problem, schedule()?, extent).map_err(|error| error.to_string())?;
        let clock = Clock::new(&timetable, problem.shop(), start);
        Ok::<_, String>(timetable_table(&problem, &timetable, clock))
    };
    match format {
        Format::ScheduleCsv => Ok(schedule_table(&problem, schedule()?, is_optimal).to_csv()),
        Format::ScheduleXlsx => schedule_table(&problem, schedule()?, is_optimal).to_xlsx(),
        Format::ShopCsv => Ok(problem_table(&problem, &settings).to_csv()),
        Format::ShopXlsx => problem_table(&problem, &settings).to_xlsx(),
        Format::Lp => model()?.to_lp().map(String::into_bytes),
        Format::MiniZinc => Ok(model()?.to_minizinc().into_bytes()),
        Format::WorkListsCsv(options) => Ok(work_lists(options)?.to_csv()),
        Format::WorkListsXlsx(options) => work_lists(options)?.to_xlsx(),
    }
}
