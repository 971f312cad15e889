//! The worker's one search: when to run it, and when to report. The clock is passed in.

use rondo_model::{Problem, Settings, Shop};

use crate::improve_job::ImproveJob;
use crate::jobs::{Job, SolveJob, TradeOffJob, When};
use crate::messages::{Activity, Report, Request, Response};

/// A search runs in slices this long, and messages are read between them. So it is also how long
/// Stop may have to wait.
const SLICE_SECONDS: f64 = 0.02;
/// The page takes a silent worker for dead, so it gets a report this often, with a finding or not.
const SECONDS_BETWEEN_REPORTS: f64 = 0.5;
/// Each new schedule makes the page draw, and for longer the larger it is. So findings are spaced
/// by the first of these, and by the second for each operation that they carry.
const SECONDS_BETWEEN_FINDINGS: f64 = 0.1;
const SECONDS_PER_REPORTED_OPERATION: f64 = 0.000_1;
/// About how many schedules a finding of the trade-off carries.
const SCHEDULES_IN_CURVES: usize = 20;
/// The same for a list of advice.
const SCHEDULES_IN_ADVICE: usize = 3;

/// The search that the page last asked for.
#[derive(Default)]
pub struct Task {
    number: u32,
    current: Option<TimedJob>,
}

/// A job with its times, which all count the seconds spent on it.
struct TimedJob {
    job: Box<dyn Job>,
    is_running: bool,
    spent: f64,
    /// It pauses once it has spent this much.
    allowed: f64,
    between_findings: f64,
    next_finding: f64,
    next_report: f64,
    /// Whether the page has had a finding under the current number.
    has_given_finding: bool,
}

impl Task {
    /// Takes a request, and gives the answer if there is one at once.
    pub fn receive(&mut self, request: Request) -> Option<Response> {
        self.serve(request).unwrap_or_else(|message| Some(self.failure(message)))
    }

    fn serve(&mut self, request: Request) -> Result<Option<Response>, String> {
        match request {
            Request::Solve { search, shop, settings, start, seat, seconds } => {
                self.drop_current_for(search);
                let operations = shop.operations.len();
                let job = SolveJob::new(validated(shop)?, settings, start, seat)?;
                self.current = Some(TimedJob::new(Box::new(job), seconds, operations));
            }
            Request::TradeOff { search, shop, settings, around, choices, seconds } => {
                self.drop_current_for(search);
                let operations = SCHEDULES_IN_CURVES * shop.operations.len();
                let job = TradeOffJob::new(validated(shop)?, settings, around, choices)?;
                self.current = Some(TimedJob::new(Box::new(job), seconds, operations));
            }
            Request::Improve { search, shop, settings, known, seconds } => {
                self.drop_current_for(search);
                let operations = SCHEDULES_IN_ADVICE * shop.operations.len();
                let job = ImproveJob::new(validated(shop)?, settings, known)?;
                self.current = Some(TimedJob::new(Box::new(job), seconds, operations));
            }
            Request::Trace { shop, settings, nodes } => {
                return trace(shop, settings, nodes).map(Some);
            }
            Request::Resume { search, seconds } => {
                self.number = search;
                self.current.as_mut().ok_or("there is no search to resume")?.resume(seconds);
            }
            Request::Hear { search, bulletin } => {
                if let Some(current) = &mut self.current
                    && search == self.number
                {
                    current.job.hear(&bulletin);
                }
            }
            Request::Stop => {
                // The next slice finds its time used up, and reports.
                if let Some(current) = &mut self.current {
                    current.allowed = current.spent;
                }
            }
        }
        Ok(None)
    }

    /// The old search goes before the new one is built, so that the two never share the memory.
    fn drop_current_for(&mut self, number: u32) {
        self.number = number;
        self.current = None;
    }

    /// Whether [`Task::run_slice`] has anything to do.
    pub fn is_running(&self) -> bool {
        self.current.as_ref().is_some_and(|current| current.is_running)
    }

    /// Searches for one slice, and gives a report if one is due.
    /// `clock` gives seconds from any origin.
    pub fn run_slice(&mut self, clock: impl FnMut() -> f64) -> Option<Response> {
        let current = self.current.as_mut().filter(|current| current.is_running)?;
        let activity = current.run_slice(clock);
        match current.report_if_due(activity) {
            Ok(report) => report.map(|report| Response::Report { search: self.number, report }),
            Err(message) => Some(self.failure(message)),
        }
    }

    fn failure(&mut self, message: String) -> Response {
        self.current = None;
        Response::Failed { search: self.number, message }
    }
}

fn validated(shop: Shop) -> Result<Problem, String> {
    Problem::new(shop).map_err(|error| error.to_string())
}

fn trace(shop: Shop, settings: Settings, nodes: u32) -> Result<Response, String> {
    let trace = rondo_solver::trace(validated(shop)?, settings, nodes as usize);
    trace.map(Response::Traced).map_err(|error| error.to_string())
}

impl TimedJob {
    /// Each of its findings will carry about so many `operations`.
    fn new(job: Box<dyn Job>, allowed: f64, operations: usize) -> TimedJob {
        TimedJob {
            job,
            is_running: true,
            spent: 0.0,
            allowed,
            between_findings: SECONDS_BETWEEN_FINDINGS
                + SECONDS_PER_REPORTED_OPERATION * operations as f64,
            next_finding: 0.0,
            next_report: 0.0,
            has_given_finding: false,
        }
    }

    fn resume(&mut self, seconds: f64) {
        self.is_running = true;
        self.allowed = self.spent + seconds;
        self.has_given_finding = false;
    }

    /// Gives what the job is doing after the slice.
    fn run_slice(&mut self, mut clock: impl FnMut() -> f64) -> Activity {
        let began = clock();
        let spent_before = self.spent;
        let activity = loop {
            let is_finished = self.job.run();
            self.spent = spent_before + (clock() - began);
            if is_finished {
                break Activity::Finished;
            } else if self.spent >= self.allowed {
                break Activity::Paused;
            } else if self.spent >= spent_before + SLICE_SECONDS {
                break Activity::Running;
            }
        };
        self.is_running = activity == Activity::Running;
        activity
    }

    fn report_if_due(&mut self, activity: Activity) -> Result<Option<Report>, String> {
        let is_finding_due = !self.is_running || self.spent >= self.next_finding;
        if !is_finding_due && self.spent < self.next_report {
            return Ok(None);
        }
        self.next_report = self.spent + SECONDS_BETWEEN_REPORTS;
        let mut finding = None;
        if is_finding_due {
            // The first and the last report under a number always have the whole result.
            let when = match (self.is_running, self.has_given_finding) {
                (false, _) => When::Last,
                (true, false) => When::First,
                (true, true) => When::Changed,
            };
            finding = self.job.finding(when)?;
            self.has_given_finding = true;
            self.next_finding = self.spent + self.between_findings;
        }
        let least_period = finding.as_ref().and(self.job.least_period());
        Ok(Some(Report { seconds: self.spent, state: activity, finding, least_period }))
    }
}
