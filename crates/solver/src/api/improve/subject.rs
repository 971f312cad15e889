//! The shop that is to be improved, with what stays the same throughout the search.

use rondo_model::cell::{Cell, Until};
use rondo_model::{
    Change, Copies, Engine, Machine, Period, Problem, Settings, SettingsError, Time,
};

use crate::periods::SETUP_WORK;
use crate::tuning::ImproveTuning;

/// Copying, validating, compiling and checking a shop take about as long as so many portfolios.
const SETUPS_AROUND_A_TRIAL: u64 = 10;

pub(super) struct Subject {
    pub(super) problem: Problem,
    pub(super) settings: Settings,
    pub(super) seed: u64,
    /// Changed times are whole ticks. A finer tick could by itself shorten the period.
    pub(super) tick: Time,
    pub(super) tuning: ImproveTuning,
    /// For each machine.
    pub(super) workloads: Vec<Workload>,
}

impl Subject {
    pub(super) fn new(
        problem: Problem,
        mut settings: Settings,
        seed: u64,
    ) -> Result<Subject, SettingsError> {
        let tick = settings.validate(&problem)?;
        settings.engine = Engine::Auto;
        let tuning = ImproveTuning::for_operations(problem.operations().len());
        let workloads = workloads(&Cell::new(&problem, &settings));
        Ok(Subject { problem, settings, seed, tick, tuning, workloads })
    }

    /// `None` if the changes do not give a valid shop.
    pub(super) fn changed(&self, changes: &[Change]) -> Option<(Problem, Settings)> {
        let (mut shop, mut settings) = (self.problem.shop().clone(), self.settings.clone());
        for change in changes {
            change.apply(&mut shop, &mut settings);
        }
        Some((Problem::new(shop).ok()?, settings))
    }

    pub(super) fn work_around_a_trial(&self) -> u64 {
        SETUPS_AROUND_A_TRIAL * SETUP_WORK * self.problem.operations().len() as u64
    }

    /// The change that makes the period as short as the shop and the limit on its flow time allow.
    /// `None` if it already is, or there is no period.
    pub(super) fn freeing_the_period(&self) -> Option<Change> {
        let Settings { period, max_wip, single_period, .. } = self.settings;
        let shortest =
            if max_wip.is_some() || single_period { Period::Fastest } else { Period::Min };
        (period != shortest && period != Period::Once).then_some(Change::SetPeriod(shortest))
    }

    /// The longest period that meets the demand.
    pub(super) fn demanded_period(&self) -> Option<Time> {
        self.problem.shop().period_for_demand().filter(|_| self.settings.period != Period::Once)
    }

    /// The longest time of whole ticks that is not above `time`.
    pub(super) fn whole_ticks(&self, time: Time) -> Time {
        time - Time::from_thousandths(time.thousandths() % self.tick.thousandths())
    }

    /// Whether a machine's copies are fixed, and nothing keeps them from taking turns.
    pub(super) fn could_take_turns(&self, machine: &Machine) -> bool {
        machine.changeovers.is_empty()
            && !self.settings.rotates(machine)
            && self.settings.copies != Copies::Paper
    }

    /// The change that gives `machine` so many `copies`. Those added to a single one take turns,
    /// and several that were fixed stay so.
    pub(super) fn adding_copies(&self, machine: &Machine, copies: u32) -> Change {
        let starts_turns = machine.copies == 1 && self.could_take_turns(machine);
        Change::AddCopies { machine: machine.id.clone(), was: machine.copies, copies, starts_turns }
    }
}

/// What a machine must do for each set, whatever the schedule.
#[derive(Clone, Copy, Default)]
pub(super) struct Workload {
    pub(super) total: Time,
    /// Of one occupation.
    pub(super) longest: Time,
}

/// Operations that have alternatives are left out, and so is all waiting.
fn workloads(cell: &Cell) -> Vec<Workload> {
    let mut workloads = vec![Workload::default(); cell.machines.len()];
    for (position, operation) in cell.operations.iter().enumerate() {
        let [way] = operation.ways[..] else { continue };
        let whole = way.setup + way.duration;
        let needs = operation.needs.iter().map(|need| {
            (need.machine, if need.until == Until::EndOf(position) { whole } else { way.setup })
        });
        for (machine, time) in needs.chain(way.machine.map(|machine| (machine, whole))) {
            let Workload { total, longest } = workloads[machine];
            workloads[machine] = Workload { total: total + time, longest: longest.max(time) };
        }
    }
    workloads
}
