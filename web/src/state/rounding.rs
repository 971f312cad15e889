//! A cell's shortest period is counted in whole ticks, so a finer tick may give a shorter one.

use rondo_model::occupation::Occupation;
use rondo_model::{CheckedSchedule, Period, PeriodCause, Problem, Settings, Time};

use super::State;
use super::machine_work::{work_by_machine, work_in_turns};

/// A finer step is offered if it may shorten the period by more than one part in this many.
const PARTS_WORTH_OFFERING: i64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rounding {
    /// The period is a whole number of these.
    pub(crate) step: Time,
    /// A step to try, if what sets the pace visibly leaves room for one.
    pub(crate) finer_step: Option<Time>,
}

impl State {
    /// `None` if the page has not searched for the shortest period, or no tick could shorten it.
    pub(crate) fn rounding(&self) -> Option<Rounding> {
        let settings = &self.open_shop.settings;
        let is_searched = settings.period == Period::Min && self.period_bound().is_some();
        let shown = self.displayed().filter(|_| is_searched && self.open_shop.is_cell())?;
        let (problem, schedule) = (shown.valid_shop.problem()?, shown.schedule()?);
        let period = schedule.period()?;
        let is_unavoidable = |held: &Occupation| {
            let operation = &problem.operations()[held.operation];
            // A need may also last through waits, which another schedule could shorten.
            let has_no_waits = held.need.is_none_or(|need| {
                let way = schedule.ways()[held.operation];
                operation.needs[need].through.is_none() && held.length() <= way.setup + way.duration
            });
            operation.alternatives.is_empty() && has_no_waits
        };
        let unavoidable = work_by_machine(problem, schedule, &is_unavoidable);
        let mut machines = problem.machines().iter().zip(unavoidable);
        if machines.any(|(machine, work)| work == period * machine.copies.into()) {
            return None;
        }

        let step = settings.validate(problem).ok()?;
        let has_room = |(time, periods): (Time, u32)| {
            let allowed = period * periods.into();
            (allowed - time) * PARTS_WORTH_OFFERING > allowed
        };
        let is_worth_trying = (shown.period_cause.as_ref())
            .and_then(|cause| time_over_periods(cause, problem, settings, schedule))
            .is_some_and(has_room);
        let tenth = Time::from_thousandths(step.thousandths() / 10);
        Some(Rounding {
            step,
            finer_step: (is_worth_trying && tenth > Time::ZERO).then_some(tenth),
        })
    }
}

/// What sets the pace, as a time and the periods that it must fit in. `None` if that is a single
/// copy, whose load is a whole number of ticks.
fn time_over_periods(
    cause: &PeriodCause,
    problem: &Problem,
    settings: &Settings,
    schedule: &CheckedSchedule,
) -> Option<(Time, u32)> {
    match cause {
        PeriodCause::FullMachine { machine } => work_in_turns(machine, problem, settings, schedule),
        PeriodCause::HeldMachine { time, copies: periods, .. }
        | PeriodCause::Loop { time, sets: periods, .. } => Some((*time, *periods)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::state::tests::solved;

    /// The step, and the finer one that is offered.
    fn steps(bake: u32, mix: u32, settings: &str) -> Option<String> {
        let state = solved(&format!(
            r#"{{"rondo": 2, "machines": [{{"id": "oven", "copies": 3, "rotate": true}}, {{"id": "mixer"}}],
            "operations": [{{"id": "bake", "machine": "oven", "duration": {bake}}},
            {{"id": "mix", "machine": "mixer", "duration": {mix}}}], "settings": {{{settings}}}}}"#
        ));
        let rounding = state.rounding()?;
        let finer = rounding.finer_step.map_or("none".to_owned(), |step| step.to_string());
        Some(format!("{} {finer}", rounding.step))
    }

    #[test]
    fn a_finer_step_is_offered_while_it_is_worth_it() {
        assert_eq!(steps(50, 5, "").unwrap(), "1 0.1");
        assert_eq!(steps(50, 5, r#""period_step": 0.1"#).unwrap(), "0.1 none");
        assert_eq!(steps(500, 5, "").unwrap(), "1 none");
    }

    #[test]
    fn a_period_that_a_machine_fills_or_that_was_chosen_is_not_rounded() {
        assert_eq!(steps(60, 5, ""), None);
        assert_eq!(steps(50, 17, ""), None);
        assert_eq!(steps(50, 5, r#""period": 18"#), None);
    }
}
