//! The flags of the command.

mod limits;
mod model;
mod shop;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
use rondo_model::timetable::StartTime;
use rondo_model::{Goal, Time};

pub(crate) use limits::Limits;
pub(crate) use model::Model;
pub(crate) use shop::Shop;

/// Periodic production scheduling: the shortest period, the least work in progress and the
/// cheapest buffers, with a proof.
#[derive(Parser)]
#[command(
    name = "rondo",
    bin_name = "rondo",
    version,
    after_help = "\
Examples:
  rondo solve routing.xlsx --output gantt.svg
  rondo check shop.json starts.json
  rondo convert tasks.csv --output shop.json
  rondo solve --help"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find the best schedule of a shop
    #[command(after_help = "\
Examples:
  rondo solve shop.json
  rondo solve ft06.txt --buffer-cost 0.05 --json
  rondo solve shop.json --period 30 --buffers none
  rondo solve shop.json --period best --revenue 2
  rondo solve shop.json --period fastest --max-wip 1.5
  rondo solve ft06.txt --blocking --period once
  rondo solve routing.csv --output schedule.xlsx
  rondo solve shop.json --link http://127.0.0.1:8080/

Exit status: 0 a schedule, 2 bad input or usage, 3 no schedule.
Ctrl-C stops the search and prints the best schedule so far.")]
    Solve(Solve),

    /// List what each machine and person does by the clock, from an empty shop to the last set
    #[command(after_help = "\
Examples:
  rondo timetable shop.json
  rondo timetable shop.json --start 14:00 --shift 7.5 --output lists.xlsx
  rondo timetable shop.json --sets 10 --json

It solves the shop first, as rondo solve does.
Exit status: 0 the lists, 2 bad input or usage, 3 no schedule.")]
    Timetable(Timetable),

    /// List what a schedule violates, and give its three periods
    #[command(after_help = "\
Examples:
  rondo check shop.json starts.json
  rondo solve shop.json --json | rondo check shop.json -

The period is that of --period, or else the schedule's, or else the shortest that its starts allow.
Exit status: 0 valid, 2 bad input or usage, 3 not valid.")]
    Check(Check),

    /// Find the changes that would help a shop, by solving it with each
    #[command(after_help = "\
Examples:
  rondo improve shop.json
  rondo improve shop.json --demand 400 --shift 7.5
  rondo improve shop.json --period 15 --json

Exit status: 0 a schedule, with or without changes; 2 bad input or usage; 3 none even with changes.
Ctrl-C stops the search and prints the advice so far.")]
    Improve(Improve),

    /// Mark a class's answers to an exercise
    #[command(after_help = "\
Examples:
  rondo mark exercise.json answers/
  rondo mark exercise.json links.txt --output marks.xlsx
  rondo mark exercise.json first.json second.json --json

It solves the exercise first, to know the optimum. A bad answer is a line of the table, not an error.
Exit status: 0 the marks, 2 a bad exercise or usage.")]
    Mark(Mark),

    /// Write a shop as another kind of file, or its model for another solver
    #[command(after_help = "\
Examples:
  rondo convert routing.xlsx --output shop.json
  rondo convert shop.json --output graph.svg
  rondo convert shop.json --buffers lots --period 30 --output model.lp

A model (.lp, .mzn) is at the given or the shortest period, or for one set alone.")]
    Convert(Convert),

    /// Show the paper's branch and bound node by node, at the given or the shortest period
    #[command(after_help = "\
Example:
  rondo trace shop.json --buffers none --nodes 50")]
    Trace(Trace),

    /// Print the JSON Schema of problem files
    #[command(after_help = "Example:\n  rondo schema > rondo.schema.json")]
    Schema,

    /// Print a script that completes rondo's commands and flags
    #[command(after_help = "\
Examples:
  source <(rondo completions bash)
  rondo completions fish > ~/.config/fish/completions/rondo.fish")]
    Completions {
        /// The shell that is to run it
        shell: Shell,
    },
}

#[derive(Args)]
#[command(mut_arg("threads", |threads| threads.help("Has no effect: the changes are tried on one thread")))]
pub(crate) struct Improve {
    #[command(flatten)]
    pub(crate) shop: Shop,

    /// The sets that are wanted in a shift [default: the file's]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true)]
    pub(crate) demand: Option<u32>,

    /// The length of a shift [default: the file's, or 8]
    #[arg(long, value_name = "HOURS", value_parser = shift_hours, allow_negative_numbers = true)]
    pub(crate) shift: Option<Time>,

    /// Print JSON instead of a table
    #[arg(long)]
    pub(crate) json: bool,

    #[command(flatten)]
    pub(crate) model: Model,

    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Mark {
    /// The exercise that was set: its file or its link
    pub(crate) exercise: PathBuf,

    /// Files, folders of files, or links. A text or a workbook may hold many links; - reads
    /// standard input
    #[arg(required = true)]
    pub(crate) answers: Vec<PathBuf>,

    /// Print JSON instead of a table
    #[arg(long)]
    pub(crate) json: bool,

    /// Also write the marks to a file: .json, .csv or .xlsx
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub(crate) shop: Shop,

    /// The file to write: the shop (.json, .csv, .xlsx), its graph (.svg) or its model (.lp, .mzn)
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: PathBuf,

    #[command(flatten)]
    pub(crate) model: Model,
}

#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) shop: Shop,

    /// JSON with each operation's id and start, as rondo solve --json prints; - reads standard input
    pub(crate) schedule: PathBuf,

    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,

    #[command(flatten)]
    pub(crate) model: Model,
}

#[derive(Args)]
pub(crate) struct Timetable {
    #[command(flatten)]
    pub(crate) shop: Shop,

    /// When the work begins
    #[arg(long, value_name = "HH:MM", default_value_t)]
    pub(crate) start: StartTime,

    /// Cover the sets that are finished in a shift of this length [default: the file's, or 8]
    #[arg(long, value_name = "HOURS", value_parser = shift_hours, allow_negative_numbers = true)]
    pub(crate) shift: Option<Time>,

    /// Cover this many sets instead of a shift
    #[arg(long, value_name = "N", conflicts_with = "shift", value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) sets: Option<u32>,

    /// Print JSON instead of tables
    #[arg(long)]
    pub(crate) json: bool,

    /// Also write the lists to a file: .json, .csv or .xlsx
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) model: Model,

    #[command(flatten)]
    pub(crate) limits: Limits,
}

fn shift_hours(text: &str) -> Result<Time, String> {
    Goal::valid_hours(text.parse::<Time>().map_err(|error| error.to_string())?)
}

#[derive(Args)]
pub(crate) struct Trace {
    #[command(flatten)]
    pub(crate) shop: Shop,

    /// Stop after this many nodes
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub(crate) nodes: u32,

    /// Print JSON, which has each node's n and ξ too
    #[arg(long)]
    pub(crate) json: bool,

    #[command(flatten)]
    pub(crate) model: Model,
}

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub(crate) shop: Shop,

    /// Print JSON instead of a table
    #[arg(long)]
    pub(crate) json: bool,

    /// Also write the schedule to a file: .json, .csv, .xlsx, or its Gantt chart as .svg
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// Print only a link that opens the shop and its schedule in the page at this address
    #[arg(long, value_name = "BASE_URL", conflicts_with = "json")]
    pub(crate) link: Option<String>,

    #[command(flatten)]
    pub(crate) model: Model,

    #[command(flatten)]
    pub(crate) limits: Limits,
}
