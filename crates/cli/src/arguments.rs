//! The flags of the command.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
use rondo_formats::table::{Column, Heading};
use rondo_model::timetable::StartTime;
use rondo_model::{Buffers, Copies, Cost, Engine, Factor, Goal, Period, Settings, Time};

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
pub(crate) struct Shop {
    /// A problem file (JSON), a table (CSV, TSV, xlsx, ods), job-shop text or a share link; - reads standard input
    pub(crate) file: PathBuf,

    /// Which of the file's instances or sheets to take, by name or by position from 1
    #[arg(long, value_name = "NAME")]
    pub(crate) instance: Option<String>,

    /// What a table's columns hold, where their headings do not say, as in operation,-,machine,duration
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = column, allow_hyphen_values = true)]
    pub(crate) columns: Option<Vec<ChosenColumn>>,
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

#[derive(Args)]
#[command(next_help_heading = "Model (each overrides the settings saved in the file)")]
pub(crate) struct Model {
    /// min is the shortest at which there is a schedule; best has the greatest profit; fastest is the shortest within
    /// --max-wip; once is one set alone, with no period and so no buffers [default: min]
    #[arg(long, value_name = "min|best|fastest|once|NUMBER", allow_negative_numbers = true)]
    pub(crate) period: Option<Period>,

    /// For --period best: the profit is A/ρ − ρ − objective, where ρ is the period ÷ the shortest
    #[arg(long, value_name = "A", allow_negative_numbers = true)]
    revenue: Option<Factor>,

    /// Keep the flow time within W periods
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    max_wip: Option<Factor>,

    /// The distance between the periods that best and fastest choose among. It also makes the tick
    /// finer, which can shorten a cell's period under min [default: one tick]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    period_step: Option<Time>,

    /// Charge a buffer once, charge each of its lots, or allow none [default: paper]
    #[arg(long, value_name = "paper|lots|none")]
    buffers: Option<Buffers>,

    /// The buffer cost of each operation that has none of its own
    #[arg(long, value_name = "ALPHA", allow_negative_numbers = true)]
    buffer_cost: Option<Cost>,

    /// Keep the whole set within one period
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    single_period: Option<bool>,

    /// Every operation holds its machine until its successors take the part
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    blocking: Option<bool>,

    /// No part waits longer than its lag
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    no_wait: Option<bool>,

    /// Choose machine copies along with the starts, or beforehand by the paper's greedy rule, or let
    /// the copies of every machine without changeovers take turns [default: joint]
    #[arg(long, value_name = "joint|paper|rotate")]
    copies: Option<Copies>,

    /// paper is the branch and bound of the paper's §3, for small shops [default: auto]
    #[arg(long, value_name = "auto|paper")]
    engine: Option<Engine>,
}

impl Model {
    pub(crate) fn applied_to(&self, mut settings: Settings) -> Settings {
        settings.period = self.period.unwrap_or(settings.period);
        settings.buffers = self.buffers.unwrap_or(settings.buffers);
        settings.buffer_cost = self.buffer_cost.or(settings.buffer_cost);
        settings.single_period = self.single_period.unwrap_or(settings.single_period);
        settings.blocking = self.blocking.unwrap_or(settings.blocking);
        settings.no_wait = self.no_wait.unwrap_or(settings.no_wait);
        settings.copies = self.copies.unwrap_or(settings.copies);
        settings.revenue = self.revenue.or(settings.revenue);
        settings.max_wip = self.max_wip.or(settings.max_wip);
        settings.period_step = self.period_step.or(settings.period_step);
        settings.engine = self.engine.unwrap_or(settings.engine);
        settings
    }

    /// A warning for each flag that was given and changes nothing.
    pub(crate) fn idle_flags(
        &self,
        shop: &rondo_model::Shop,
        settings: &Settings,
    ) -> impl Iterator<Item = String> + use<> {
        let period = settings.period;
        // A finer tick can shorten the period of a cell.
        let has_steps = matches!(period, Period::Best | Period::Fastest)
            || (period == Period::Min && !shop.is_of_the_paper(settings));
        let flags = [
            ("--revenue", self.revenue.is_some() && period != Period::Best),
            ("--max-wip", self.max_wip.is_some() && period == Period::Once),
            ("--period-step", self.period_step.is_some() && !has_steps),
        ];
        flags
            .into_iter()
            .filter(|&(_, is_idle)| is_idle)
            .map(move |(flag, _)| format!("{flag} has no effect with --period {period}"))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Limits {
    /// Stop after this long [default: 10, or none if --work-limit is given]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    /// Stop after this many elementary steps on each thread. With one, the result is the same on
    /// every machine
    #[arg(long, value_name = "N")]
    pub(crate) work_limit: Option<u64>,

    /// The most threads to use, up to 16 [default: all cores, or one if --work-limit is given]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    threads: Option<u32>,

    /// The seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) seed: u64,
}

/// Each thread has its own copy of the shop, and more than this many seldom find more.
const MOST_THREADS: u32 = 16;

impl Limits {
    /// Threads race, so by default a limit on work gets one. The paper's engine has work for no more.
    pub(crate) fn threads(&self, settings: &Settings) -> u32 {
        let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u32);
        let wanted = self.threads.unwrap_or(if self.work_limit.is_some() { 1 } else { cores });
        if settings.engine == Engine::Paper { 1 } else { wanted.min(MOST_THREADS) }
    }

    /// A default limit on time would make a limit on work depend on the machine.
    pub(crate) fn time_limit(&self) -> Duration {
        let default =
            if self.work_limit.is_some() { Duration::MAX } else { Duration::from_secs(10) };
        self.time_limit.unwrap_or(default)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    seconds.ok_or("expected a number of seconds that is not negative, such as 10 or 0.5")
}
