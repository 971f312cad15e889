//! What was asked for, and how its answers are put back in the user's terms.

use rondo_model::{
    Buffers, CheckedSchedule, Copies, Period, Problem, Settings, SettingsError, Time, Violation,
    Warning, check,
};

use crate::instance::Instance;
use crate::partition::Partition;
use crate::plan::Plan;

/// The checker refused the solver's schedule. This is a bug in Rondo.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the solver made a schedule that the checker refuses, which is a bug in Rondo: {0}")]
pub struct Rejected(Violation);

/// The work that a partition gets before scheduling starts on the best one so far.
pub(crate) const PARTITION_WORK: u64 = 10_000_000;

/// What a search is for, in a team or alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Alone,
    /// Works mostly on the proof.
    Prover,
    /// Works on schedules only.
    Improver,
}

pub(crate) struct Brief {
    pub(crate) problem: Problem,
    pub(crate) settings: Settings,
    pub(crate) tick: Time,
    pub(crate) partition: Partition,
    pub(crate) seed: u64,
    pub(crate) role: Role,
}

impl Brief {
    pub(crate) fn new(
        problem: Problem,
        settings: Settings,
        seed: u64,
    ) -> Result<Brief, SettingsError> {
        let tick = settings.validate(&problem)?;
        let partition = Partition::new(&problem, settings.copies, tick);
        Ok(Brief { problem, settings, tick, partition, seed, role: Role::Alone })
    }

    pub(crate) fn ticks(&self, time: Time) -> i64 {
        (time.thousandths() / self.tick.thousandths()) as i64
    }

    pub(crate) fn given_period(&self) -> Option<i64> {
        match self.settings.period {
            Period::Fixed(period) => Some(self.ticks(period)),
            _ => None,
        }
    }

    /// Gives the partition its first share of work, all at once.
    pub(crate) fn settle_partition(&mut self, period: Option<i64>) {
        while !self.partition.is_settled(period) && self.partition.work < PARTITION_WORK {
            self.partition.step(period);
        }
    }

    /// The checker sees the plan under `settings`.
    pub(crate) fn checked(
        &self,
        settings: &Settings,
        instance: &Instance,
        plan: &Plan,
    ) -> Result<CheckedSchedule, Rejected> {
        let schedule = plan.with_fewer_lots(instance).schedule(instance);
        check(&self.problem, settings, schedule)
            .map_err(|mut violations| Rejected(violations.swap_remove(0)))
    }

    pub(crate) fn undercharged_buffers(&self, schedule: &CheckedSchedule) -> Vec<Warning> {
        let buffers = self.problem.operations().iter().zip(schedule.lots());
        buffers
            .filter(|&(_, &lots)| lots > 1 && self.settings.buffers == Buffers::Paper)
            .map(|(operation, &lots)| Warning::Undercharged {
                operation: operation.id.clone(),
                lots,
            })
            .collect()
    }
}

/// The shortest period, (1.3), and whether it is proved to be. Under [`Copies::Joint`] that is a
/// partition problem, which gets about a tenth of a second.
pub fn shortest_period(problem: &Problem, copies: Copies) -> (Time, bool) {
    let mut settings = Settings::default();
    (settings.period, settings.copies) = (Period::Once, copies);
    let mut brief =
        Brief::new(problem.clone(), settings, 0).expect("one set alone suits every problem");
    brief.settle_partition(None);
    (brief.tick * brief.partition.largest(), brief.partition.is_settled(None))
}

/// The copy, from 1, that the paper's greedy rule (§5) gives each operation.
pub fn greedy_copies(problem: &Problem, settings: &Settings) -> Result<Vec<u32>, SettingsError> {
    let mut copies = vec![1; problem.operations().len()];
    for group in Partition::new(problem, Copies::Paper, settings.validate(problem)?).groups {
        group
            .operations
            .iter()
            .zip(&group.copy_of)
            .for_each(|(&operation, copy)| copies[operation] = copy + 1);
    }
    Ok(copies)
}
