//! The page's record of the search in the worker.

use std::rc::Rc;

use rondo_chart::Sample;
use rondo_model::Outcome;
use rondo_worker::State as Activity;

/// What the worker is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Now,
    /// Another edit may be about to follow.
    AfterPause,
    Resumed,
    Nothing,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Search {
    /// Only answers with this number count.
    pub(crate) number: u32,
    pub(crate) wanted: Wanted,
    /// Whether it stands in for a search whose worker failed.
    pub(super) is_retry: bool,
    pub(crate) activity: Activity,
    pub(crate) seconds: f64,
    /// One for each change of the objective or the bound, and one for now.
    pub(crate) samples: Rc<Vec<Sample>>,
}

impl Default for Search {
    fn default() -> Search {
        Search {
            number: 0,
            wanted: Wanted::Nothing,
            is_retry: false,
            activity: Activity::Finished,
            seconds: 0.0,
            samples: Rc::default(),
        }
    }
}

impl Search {
    pub(crate) fn is_running(&self) -> bool {
        self.activity == Activity::Running
    }

    pub(super) fn restart(&mut self, wanted: Wanted) {
        let activity =
            if wanted == Wanted::Nothing { Activity::Finished } else { Activity::Running };
        *self = Search { number: self.number + 1, wanted, activity, ..Search::default() };
    }

    pub(super) fn halt(&mut self) {
        if self.is_running() {
            self.activity = Activity::Paused;
        }
    }

    pub(super) fn resume(&mut self) {
        (self.number, self.wanted, self.activity) =
            (self.number + 1, Wanted::Resumed, Activity::Running);
    }

    /// The worker has nothing that could be resumed.
    pub(super) fn abandon(&mut self) {
        self.activity = Activity::Finished;
    }

    pub(super) fn record(&mut self, seconds: f64, activity: Activity, outcome: Option<&Outcome>) {
        // Resuming takes a new number, so this report was on its way when the search was halted.
        let is_late = self.activity == Activity::Paused && activity == Activity::Running;
        (self.seconds, self.activity) =
            (seconds, if is_late { Activity::Paused } else { activity });
        let Some(Outcome::Scheduled { schedule, bound, .. }) = outcome else {
            return;
        };
        let sample =
            Sample { seconds, objective: schedule.objective().to_f64(), bound: bound.to_f64() };
        let samples = Rc::make_mut(&mut self.samples);
        let same =
            |other: &Sample| (other.objective, other.bound) == (sample.objective, sample.bound);
        if samples.last_chunk::<2>().is_some_and(|last| last.iter().all(same)) {
            samples.pop();
        }
        samples.push(sample);
    }
}
