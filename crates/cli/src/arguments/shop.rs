//! The shop's file, and the flags that say how to read it.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rondo_formats::table::{Column, Heading, Layout};

#[derive(Args)]
pub(crate) struct Shop {
    /// A problem file (JSON), a table (CSV, TSV, xlsx, ods), job-shop text or a share link; - reads standard input
    pub(crate) file: PathBuf,

    /// Which of the file's instances or sheets to take, by name or by position from 1
    #[arg(long, value_name = "NAME")]
    pub(crate) instance: Option<String>,

    /// What a table's columns hold, where their headings do not say, as in operation,-,machine,duration
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = column, allow_hyphen_values = true)]
    pub(crate) columns: Option<Vec<ChosenColumn>>,

    /// How a table is laid out, where its headings do not say
    #[arg(long, value_name = "LAYOUT")]
    pub(crate) layout: Option<ChosenLayout>,
}

/// `None` is a column to leave unused.
#[derive(Clone)]
pub(crate) struct ChosenColumn(pub(crate) Option<Column>);

fn column(name: &str) -> Result<ChosenColumn, String> {
    match Heading::read(name) {
        None if !["", "-"].contains(&name.trim()) => Err(format!(
            "a column is one of {}, or - to leave it unused",
            Column::ALL.map(Column::name).join(", ").to_lowercase()
        )),
        heading => Ok(ChosenColumn(heading.map(|heading| heading.column))),
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum ChosenLayout {
    /// A row for each operation; other sheets are not read
    Operations,
    /// The same, with further sheets of machines, links, jobs or changeovers
    LinkedSheets,
    /// A row for each job, and a column for each machine
    JobsByMachines,
    /// A row for each machine, and a column for each job
    MachinesByJobs,
    /// A row for each job, with a machine and a time for each step
    StepPairs,
    /// A row for each job, with its times on one sheet and its machines on another
    TwoSheets,
}

impl From<ChosenLayout> for Layout {
    fn from(chosen: ChosenLayout) -> Layout {
        match chosen {
            ChosenLayout::Operations => Layout::Operations,
            ChosenLayout::LinkedSheets => Layout::LinkedSheets,
            ChosenLayout::JobsByMachines => Layout::JobsByMachines,
            ChosenLayout::MachinesByJobs => Layout::MachinesByJobs,
            ChosenLayout::StepPairs => Layout::StepPairs,
            ChosenLayout::TwoSheets => Layout::TwoSheets,
        }
    }
}
