//! The worker's one search: when to run it, and when to report. The clock is passed in.

use rondo_model::{Objective, Problem, Settings, Shop};
use rondo_solver::{Progress, Solver};

use crate::{Report, Request, Response, Start, State};

const SEED: u64 = 1;
/// Work between two looks at the clock.
const SLICE: u64 = 200_000;
/// Seconds between two looks at the mailbox: how long Stop may have to wait.
const TURN: f64 = 0.02;
/// Seconds between reports. Each new schedule makes the page draw, the longer the larger it is.
const REPORT_EVERY: f64 = 0.1;
const REPORT_DELAY_PER_OPERATION: f64 = 0.000_1;

/// The search that the page last asked for.
#[derive(Default)]
pub struct Task {
    number: u32,
    search: Option<Search>,
}

struct Search {
    solver: Solver,
    running: bool,
    spent: f64,
    allowed: f64,
    report_every: f64,
    next_report: f64,
    reported: Option<(Option<Objective>, Objective, bool)>,
}

impl Task {
    /// Takes a request, and gives the answer if there is one at once.
    pub fn receive(&mut self, request: Request) -> Option<Response> {
        match request {
            Request::Solve { search, shop, settings, start, seconds } => {
                (self.number, self.search) = (search, None);
                match Search::new(shop, settings, start, seconds) {
                    Ok(search) => self.search = Some(search),
                    Err(message) => return Some(self.failure(message)),
                }
            }
            Request::Resume { search: number, seconds } => {
                self.number = number;
                let Some(search) = &mut self.search else {
                    return Some(self.failure("there is no search to resume".to_owned()));
                };
                (search.running, search.allowed) = (true, search.spent + seconds);
                search.reported = None;
            }
            // The next turn finds its time used up, and reports.
            Request::Stop => self.search.iter_mut().for_each(|search| search.allowed = 0.0),
        }
        None
    }

    /// Whether [`Task::take_turn`] has anything to do.
    pub fn is_running(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.running)
    }

    /// Searches for a moment. `clock` gives seconds from any origin.
    pub fn take_turn(&mut self, mut clock: impl FnMut() -> f64) -> Option<Response> {
        let search = self.search.as_mut().filter(|search| search.running)?;
        let (began, spent_before) = (clock(), search.spent);
        let progress = loop {
            let progress = search.solver.run(SLICE);
            search.spent = spent_before + clock() - began;
            if progress.finished || search.spent >= search.allowed.min(spent_before + TURN) {
                break progress;
            }
        };
        match search.report(progress) {
            Ok(report) => report.map(|report| Response::Report { search: self.number, report }),
            Err(message) => Some(self.failure(message)),
        }
    }

    fn failure(&mut self, message: String) -> Response {
        self.search = None;
        Response::Failed { search: self.number, message }
    }
}

impl Search {
    fn new(
        shop: Shop,
        settings: Settings,
        start: Option<Start>,
        allowed: f64,
    ) -> Result<Search, String> {
        let report_every = REPORT_EVERY + REPORT_DELAY_PER_OPERATION * shop.operations.len() as f64;
        let problem = Problem::new(shop).map_err(|error| error.to_string())?;
        let mut solver = Solver::new(problem, settings, SEED).map_err(|error| error.to_string())?;
        if let Some(Start { period, placements }) = start {
            solver.start_from(period, &placements);
        }
        Ok(Search {
            solver,
            running: true,
            spent: 0.0,
            allowed,
            report_every,
            next_report: 0.0,
            reported: None,
        })
    }

    /// A report, if one is due.
    fn report(&mut self, progress: Progress) -> Result<Option<Report>, String> {
        let state = match () {
            () if progress.finished => State::Finished,
            () if self.spent >= self.allowed => State::Paused,
            () if self.spent >= self.next_report => State::Running,
            () => return Ok(None),
        };
        self.running = state == State::Running;
        self.next_report = self.spent + self.report_every;
        let news = Some((progress.objective, progress.bound, progress.finished));
        let changed = std::mem::replace(&mut self.reported, news) != news;
        let outcome = changed
            .then(|| self.solver.outcome())
            .transpose()
            .map_err(|error| error.to_string())?;
        Ok(Some(Report { seconds: self.spent, state, finding: outcome.map(Into::into) }))
    }
}
