//! What is proved of the schedule on the screen. Whatever says or writes that a schedule is the
//! best must ask here.

use rondo_model::{Outcome, Period, Status, Time, Warning};

use super::State;
use super::shown_result::{Curve, ResultSource};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    /// Nothing is proved of it for the model as it is set now, although it may be valid.
    Nothing,
    /// No schedule is better for the model as it is set, its period included.
    Optimal,
    /// No schedule at the same period has a smaller objective.
    /// The model may ask for another period.
    BestAtItsPeriod,
    /// No schedule at the same period is better in both flow time and buffer cost. One may still
    /// have a smaller objective.
    Efficient,
}

impl State {
    pub(crate) fn proof(&self) -> Proof {
        // What was proved of a stale result was proved for another shop or other settings.
        let Some(shown) = self.displayed().filter(|_| !self.displays_stale()) else {
            return Proof::Nothing;
        };
        match shown.source {
            ResultSource::Solver(_) if shown.outcome.status() == Status::Optimal => Proof::Optimal,
            ResultSource::TradeOff { curve: Curve::ByPeriod, proved: true } => {
                Proof::BestAtItsPeriod
            }
            ResultSource::TradeOff { curve: Curve::Front, proved: true } => Proof::Efficient,
            _ => Proof::Nothing,
        }
    }

    /// No shorter period will do. Only the page's own search for the shortest can say so.
    pub(crate) fn period_bound(&self) -> Option<Time> {
        let shown = self.displayed().filter(|_| !self.displays_stale())?;
        let Outcome::Scheduled { schedule, warnings, .. } = &shown.outcome else { return None };
        let is_searched = matches!(shown.source, ResultSource::Solver(_))
            && matches!(self.open_shop.settings.period, Period::Min | Period::Fastest);
        let unproved = warnings.iter().find_map(|warning| match warning {
            Warning::PeriodNotProved { least } => Some(*least),
            _ => None,
        });
        unproved.or(schedule.period()).filter(|_| is_searched)
    }

    pub(crate) fn displays_optimum(&self) -> bool {
        self.proof() == Proof::Optimal
    }
}
