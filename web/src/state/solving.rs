//! Asking the worker for a schedule, and taking what it answers.

use std::rc::Rc;

use rondo_model::{CheckedSchedule, Outcome, PeriodCause, Violation, check_with, say};
use rondo_worker::{Activity, Finding, Report, Request, Response, TeamSeat, WarmStart};

use super::State;
use super::loaded_shop::CarriedSchedule;
use super::notice::Notice;
use super::search_record::Launch;
use super::shown_result::{Carrier, ResultSource, ShownResult};
use crate::document::{earlier_operations, moved_choices};
use crate::language::wording::full_stop;

impl State {
    /// What the chart and the result bar are about: the schedule by hand if it is valid, or else a
    /// preview, or else the result, even a stale one.
    pub(crate) fn displayed(&self) -> Option<&Rc<ShownResult>> {
        if self.is_by_hand() {
            return self.hand_schedule.as_ref()?.verdict.as_ref().ok();
        }
        self.preview.as_ref().or(self.shown.as_ref())
    }

    /// Whether what is displayed answers a problem that has since changed. The schedule by hand
    /// never does: it is checked again after each edit.
    pub(crate) fn displays_stale(&self) -> bool {
        self.stale && !self.is_by_hand()
    }

    /// The schedule on the screen, if it is one of the shop as it is now.
    pub(crate) fn exportable(&self) -> Option<&CheckedSchedule> {
        self.displayed().filter(|_| !self.displays_stale())?.schedule()
    }

    /// The result, unless it is stale.
    pub(crate) fn current(&self) -> Option<&ShownResult> {
        self.shown.as_deref().filter(|_| !self.stale)
    }

    /// The result, if it has a schedule to be saved with the shop. An exercise is saved without it.
    pub(super) fn result_to_save(&self) -> Option<&Outcome> {
        let ShownResult { outcome, .. } = self.current()?;
        (outcome.schedule().is_some() && !self.open_shop.hides_solution).then_some(outcome)
    }

    /// What the leading worker must be told whenever the search's number changes.
    pub(crate) fn request(&self, seat: TeamSeat) -> Request {
        let search = self.search.number;
        let seconds = f64::from(self.time_limit);
        match self.search.launch {
            Launch::Never => Request::Stop,
            Launch::Resume => Request::Resume { search, seconds },
            Launch::Now | Launch::AfterPause => self.fresh_request(seat),
        }
    }

    /// The current search, for a worker that has no part in it yet.
    pub(crate) fn fresh_request(&self, seat: TeamSeat) -> Request {
        let shop = self.open_shop.shop().clone();
        let settings = self.open_shop.settings.clone();
        Request::Solve {
            search: self.search.number,
            shop,
            settings,
            start: self.warm_start(),
            seat,
            seconds: self.time_limit.into(),
        }
    }

    /// The last schedule, moved onto the shop as it is now.
    fn warm_start(&self) -> Option<WarmStart> {
        let last_scheduled = self.last_scheduled.as_deref()?;
        let schedule = last_scheduled.schedule()?;
        let (old, new) = (last_scheduled.valid_shop.shop(), self.open_shop.shop());
        let placements = earlier_operations(old, new)
            .into_iter()
            .map(|earlier| Some(schedule.placements()[earlier?]));
        Some(WarmStart {
            period: schedule.period(),
            placements: placements.collect(),
            choices: moved_choices(old, schedule.choices(), new),
        })
    }

    pub(super) fn restart_search(&mut self, launch: Launch) {
        self.preview = None;
        if self.open_shop.problem().is_some() {
            self.search.restart(launch);
        } else {
            self.shown = None;
            self.stale = false;
            self.search.restart(Launch::Never);
        }
    }

    pub(super) fn solve(&mut self) {
        match self.search.activity {
            Activity::Running => return,
            Activity::Paused => self.search.resume(),
            Activity::Finished => self.restart_search(Launch::Now),
        }
        self.notice = None;
        self.preview = None;
    }

    /// While the result is stale, the search counts as running until its first report comes, so
    /// that the old result never passes for its answer.
    pub(super) fn mark_stopped(&mut self, search: u32) {
        if search == self.search.number && !self.stale {
            self.search.pause();
        }
    }

    /// Moves the result onto a version of the shop that differs only in its name or its unit.
    pub(super) fn relabel_result(&mut self) {
        if let Some(shown) =
            self.current().filter(|shown| shown.valid_shop != self.open_shop.valid_shop)
        {
            self.show(shown.outcome.clone(), shown.source, shown.period_cause.clone());
        }
    }

    /// Shows a schedule that came with the shop, or gives the first thing that is wrong with it.
    pub(super) fn show_carried(
        &mut self,
        CarriedSchedule { saved, choices }: CarriedSchedule,
        carrier: Carrier,
    ) -> Result<(), Violation> {
        let Some(problem) = self.open_shop.problem() else { return Ok(()) };
        let schedule = check_with(problem, &self.open_shop.settings, saved.schedule, choices)
            .map_err(|mut violations| violations.swap_remove(0))?;
        let source = ResultSource::Carried { carrier, claims_optimal: saved.claims_optimal };
        self.show(
            ShownResult::valid(self.open_shop.valid_shop.clone(), schedule, source).outcome,
            source,
            None,
        );
        Ok(())
    }

    fn show(&mut self, outcome: Outcome, source: ResultSource, period_cause: Option<PeriodCause>) {
        let shown = Rc::new(ShownResult {
            valid_shop: self.open_shop.valid_shop.clone(),
            outcome,
            source,
            period_cause,
        });
        if shown.schedule().is_some() {
            self.last_scheduled = Some(shown.clone());
        }
        self.shown = Some(shown);
        self.stale = false;
    }

    pub(super) fn take_answer(&mut self, response: Response) {
        match response {
            Response::Report { search, report } if search == self.search.number => {
                self.take_report(report)
            }
            Response::Failed { search, message } if search == self.search.number => {
                let settings = &self.open_shop.settings;
                let message = self.open_shop.valid_shop.cause_of_refusal(settings, message);
                self.fail(full_stop(say!("Cannot solve: {message}", message)));
            }
            _ => {}
        }
    }

    fn take_report(&mut self, Report { seconds, state, finding, .. }: Report) {
        let Some(problem) = self.open_shop.problem() else { return };
        match finding {
            Some(Finding::Scheduled {
                schedule,
                choices,
                bound,
                optimal,
                warnings,
                profits,
                greedy,
                period_cause,
            }) => match check_with(problem, &self.open_shop.settings, schedule, choices) {
                Ok(schedule) => self.show(
                    Outcome::Scheduled { schedule, bound, optimal, warnings, profits },
                    ResultSource::Solver(greedy),
                    period_cause,
                ),
                Err(violations) => {
                    let violation = &violations[0];
                    self.fail(say!(
                            "The checker refused the solver's schedule, which is a bug in Rondo: {violation}.",
                            violation
                        ));
                    return;
                }
            },
            Some(Finding::Unscheduled(reason)) => {
                self.show(Outcome::Unscheduled(reason), ResultSource::Solver(None), None)
            }
            Some(Finding::Curves(_) | Finding::Advice(_)) | None => {}
        }
        self.search.record(seconds, state, self.shown.as_deref().map(|shown| &shown.outcome));
        if !self.search.is_running() {
            self.save_schedule();
        }
    }

    /// A search whose worker has crashed goes on in a new one, but only once.
    pub(super) fn retry_or_fail(&mut self, message: String) {
        if self.search.is_running() && !self.search.is_retry {
            self.restart_search(Launch::Now);
            self.search.is_retry = true;
            let message = say!(
                "The solver stopped unexpectedly, and a new one took over. Your shop is untouched."
            );
            self.notice = Some(Notice::Error(message.to_owned()));
        } else {
            self.fail(message);
        }
    }

    /// Ends the search with an error. A stale result goes, since no other will come to replace it.
    pub(super) fn fail(&mut self, message: String) {
        self.search.abandon();
        if std::mem::take(&mut self.stale) {
            self.shown = None;
        }
        self.notice = Some(Notice::Error(message));
    }
}
