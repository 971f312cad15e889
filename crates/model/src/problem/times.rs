//! The tick that measures a problem's times, and the range that each must lie in.

use super::Problem;
use crate::{Machine, Operation, Precedence, ProblemError, Time, TimePlace, limits};

/// Is given each time, and a way to name it that is only called for an error.
type Visit<'a> = dyn FnMut(Time, &dyn Fn() -> TimePlace) -> Result<(), ProblemError> + 'a;

impl Problem {
    /// The tick that measures every time, and a period and a step if they are given, once all are
    /// known to be in range.
    pub(crate) fn tick(&self, [period, step]: [Option<Time>; 2]) -> Result<Time, ProblemError> {
        let each_time = |visit: &mut Visit| {
            self.operations().iter().try_for_each(|entry| operation_times(entry, visit))?;
            self.shop.precedences.iter().try_for_each(|entry| precedence_times(entry, visit))?;
            self.machines().iter().try_for_each(|entry| machine_times(entry, visit))?;
            visit(period.unwrap_or_default(), &|| TimePlace::Period)?;
            visit(step.unwrap_or_default(), &|| TimePlace::PeriodStep)
        };
        let mut tick = Time::from(1);
        each_time(&mut |time, _| {
            tick = tick.min(time.tick());
            Ok(())
        })?;
        each_time(&mut |time, place| check_time(time, tick, place))?;
        Ok(tick)
    }

    /// A successor may start before its input ends, and never before it starts.
    pub(super) fn check_lags(&self) -> Result<(), ProblemError> {
        let shortest: Vec<Time> = self.operations().iter().map(shortest_duration).collect();
        for (link, Precedence { from, to, .. }) in self.links.iter().zip(&self.shop.precedences) {
            let (lag, least) = (link.lag, Time::ZERO - shortest[link.from]);
            if lag < least {
                let (from, to) = (from.clone(), to.clone());
                return Err(ProblemError::LagTooNegative { from, to, lag, least });
            }
            if let Some(max_lag) = link.max_lag.filter(|&max_lag| max_lag < lag) {
                let (from, to) = (from.clone(), to.clone());
                return Err(ProblemError::MaxLagBelowLag { from, to, lag, max_lag });
            }
        }
        Ok(())
    }
}

fn shortest_duration(operation: &Operation) -> Time {
    let others = operation.alternatives.iter().filter_map(|other| other.duration);
    others.fold(operation.duration, Time::min)
}

fn operation_times(operation: &Operation, visit: &mut Visit) -> Result<(), ProblemError> {
    let id = || operation.id.clone();
    visit(operation.duration, &|| TimePlace::Duration(id()))?;
    visit(operation.setup, &|| TimePlace::Setup(id()))?;
    for other in &operation.alternatives {
        let machine = || other.machine.clone();
        visit(other.duration.unwrap_or_default(), &|| TimePlace::DurationOn(id(), machine()))?;
        visit(other.setup.unwrap_or_default(), &|| TimePlace::SetupOn(id(), machine()))?;
    }
    Ok(())
}

fn precedence_times(precedence: &Precedence, visit: &mut Visit) -> Result<(), ProblemError> {
    let Precedence { from, to, lag, max_lag } = precedence;
    visit(*lag, &|| TimePlace::Lag(from.clone(), to.clone()))?;
    visit(max_lag.unwrap_or_default(), &|| TimePlace::MaxLag(from.clone(), to.clone()))
}

fn machine_times(machine: &Machine, visit: &mut Visit) -> Result<(), ProblemError> {
    for (before, row) in &machine.changeovers {
        for (after, &time) in row {
            visit(time, &|| TimePlace::Changeover {
                machine: machine.id.clone(),
                before: before.clone(),
                after: after.clone(),
            })?;
        }
    }
    Ok(())
}

fn check_time(time: Time, tick: Time, place: &dyn Fn() -> TimePlace) -> Result<(), ProblemError> {
    if time > tick * limits::TICKS {
        Err(ProblemError::TimeTooLong { place: place(), time, tick })
    } else if time < Time::ZERO && !matches!(place(), TimePlace::Lag(..) | TimePlace::MaxLag(..)) {
        Err(ProblemError::NegativeTime { place: place(), time })
    } else {
        Ok(())
    }
}
