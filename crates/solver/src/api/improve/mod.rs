//! Finds the changes that help a shop, by solving it with each.
//!
//! A survey is written as if every changed shop were already solved. It notes the first that is
//! not, that one gets a trial, and the survey is made again. When none is missing, the next pass
//! gives more work to those that are still open.

mod candidates;
mod combination;
mod gain;
mod inquiry;
mod pressure;
mod subject;
mod survey;
mod trial;
mod trimming;

use rondo_model::{
    Change, CheckedSchedule, Improvements, Objective, Outcome, Problem, Reason, Settings,
    SettingsError, Time,
};

use super::report::Rejected;
use inquiry::Inquiry;
use subject::Subject;
use survey::{report, survey};
use trial::{Solved, Trial};

/// Looks for changes that help, in slices of work, like a [`Solver`](crate::Solver).
///
/// A change helps if the changed shop has a schedule that the unchanged shop is proved not to match:
/// one at all, one with a shorter period, or one with a shorter flow time at the same period.
///
/// ```
/// use rondo_model::{Machine, Operation, Problem, Settings, Shop, Time};
/// use rondo_solver::Improve;
///
/// let mut shop = Shop::default();
/// let mut bake = Operation::new("bake", Time::from(60));
/// bake.machine = Some("oven".to_owned());
/// shop.operations.push(bake);
/// shop.machines.push(Machine::new("oven"));
///
/// let mut improve = Improve::new(Problem::new(shop.clone())?, Settings::default(), 1)?;
/// while !improve.run(100_000) {}
///
/// let best = &improve.improvements()?.advice[0];
/// assert_eq!(best.changes[0].in_words(&shop), r#"add one more "oven" (2 in all, taking turns)"#);
/// assert_eq!(best.schedule.period(), Some(Time::from(30)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Improve {
    subject: Subject,
    /// Every shop that has had a trial. The first is the unchanged one.
    solved: Vec<Solved>,
    /// What the unchanged shop's first trial starts from.
    start: Option<CheckedSchedule>,
    /// From 1.
    pass: u32,
    /// What the last whole pass advised.
    earlier_advice: Vec<Vec<Change>>,
    current: Option<Trial>,
    work: u64,
    is_finished: bool,
    fault: Option<Rejected>,
}

impl Improve {
    /// Prepares the search. The demand is that of the shop's goal.
    pub fn new(problem: Problem, settings: Settings, seed: u64) -> Result<Improve, SettingsError> {
        Ok(Improve {
            subject: Subject::new(problem, settings, seed)?,
            solved: vec![Solved::untried(Vec::new(), Outcome::Unscheduled(Reason::Stopped))],
            start: None,
            pass: 1,
            earlier_advice: Vec::new(),
            current: None,
            work: 0,
            is_finished: false,
            fault: None,
        })
    }

    /// Starts from a schedule of the unchanged shop, which may be for other settings. Call it
    /// before the first slice.
    pub fn start_from(&mut self, schedule: CheckedSchedule) {
        self.start = Some(schedule);
    }

    /// Like [`Improve::start_from`], with what a solver has proved under the same settings. That is
    /// believed, and need not be proved again.
    #[doc(hidden)]
    pub fn start_from_proof(
        &mut self,
        schedule: CheckedSchedule,
        bound: Objective,
        optimal: bool,
        least_period: Option<Time>,
    ) {
        let least_period = if optimal { schedule.period() } else { least_period };
        let (warnings, profits) = (Vec::new(), None);
        let outcome = Outcome::Scheduled { schedule, bound, optimal, warnings, profits };
        self.solved[0] = Solved { least_period, ..Solved::untried(Vec::new(), outcome) };
    }

    /// Does about `work` more elementary steps, and says whether more would change nothing.
    pub fn run(&mut self, work: u64) -> bool {
        let until = self.work.saturating_add(work);
        while !self.is_finished && self.work < until {
            let Some(trial) = &mut self.current else {
                self.begin_trial();
                continue;
            };
            self.work += trial.run(until - self.work);
            if let Some(trial) = self.current.take_if(|trial| trial.is_over()) {
                self.end_trial(trial);
            }
        }
        self.is_finished
    }

    /// The work done so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// What has been found so far. The checker has accepted every schedule in it.
    pub fn improvements(&self) -> Result<Improvements, Rejected> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let advice = survey(&mut self.inquiry(), &self.earlier_advice);
        let mut improvements = report(&self.subject, &self.solved[0], &advice);
        improvements.tried = self.solved[1..].iter().filter(|solved| solved.is_valid).count();
        improvements.finished = self.is_finished;
        Ok(improvements)
    }

    fn inquiry(&self) -> Inquiry<'_> {
        Inquiry::new(&self.subject, &self.solved, self.pass)
    }

    /// Takes up the first shop that the survey misses. At the end of a pass, begins the next.
    fn begin_trial(&mut self) {
        let mut inquiry = self.inquiry();
        let advice = survey(&mut inquiry, &self.earlier_advice);
        let Some(wanted) = inquiry.wanted else {
            let advice = advice.iter().map(|solved| solved.changes.clone()).collect();
            self.is_finished = !inquiry.has_open_questions;
            self.earlier_advice = advice;
            self.pass += 1;
            return;
        };
        let start = wanted.start.or(self.start.as_ref());
        match Trial::new(&self.subject, &wanted.changes, start, self.pass) {
            Some(trial) => self.current = Some(trial),
            None => self.solved.push(Solved::invalid(wanted.changes)),
        }
        self.work += self.subject.work_around_a_trial();
    }

    fn end_trial(&mut self, trial: Trial) {
        let place = self.solved.iter().position(|solved| solved.changes == trial.changes);
        match (trial.end(&self.subject, place.map(|place| &self.solved[place])), place) {
            (Ok(solved), Some(place)) => self.solved[place] = solved,
            (Ok(solved), None) => self.solved.push(solved),
            (Err(fault), _) => {
                self.fault = Some(fault);
                self.is_finished = true;
            }
        }
    }
}
