//! Chooses the period among `d_min + k·step`, by giving work to attempts at several of them.
//!
//! Stretching a schedule to a longer period keeps it valid and makes it no dearer. So a bound at
//! one period holds at all shorter ones, and a schedule at one promises as much at all longer ones.

mod best;
mod fastest;
mod profit;

use std::collections::{BTreeMap, VecDeque};

use rondo_model::{Objective, Period, Profits, Reason};

use crate::adapt::{Earlier, Sketch};
use crate::attempt::Attempt;
use crate::brief::Brief;
use crate::instance::Instance;
use best::Best;
use fastest::Fastest;
pub(crate) use profit::{Earnings, rounded};

/// No period is longer, in ticks, so that sums of times stay far within 64 bits.
const LONGEST_PERIOD: i64 = 1 << 48;
/// An attempt's first share of work, and more for each task.
const FIRST_SHARE: u64 = 2_000_000;
const FIRST_SHARE_PER_TASK: u64 = 2_000;
/// The work of setting an attempt up, for each task, and of choosing one, for each there is.
const SETUP_WORK: u64 = 300;
const CHOICE_WORK: u64 = 1_000;
/// Only the attempts that ran last keep their engines.
const MOST_AWAKE: usize = 3;

/// The periods to choose from, and the attempts made so far, by `k`.
pub(crate) struct Grid {
    first: i64,
    step: i64,
    attempts: BTreeMap<i64, Attempt>,
}

impl Grid {
    fn period(&self, index: i64) -> i64 {
        self.first + index * self.step
    }

    fn last(&self) -> i64 {
        (LONGEST_PERIOD - self.first).max(0) / self.step
    }

    /// The first index whose period is at least this, if need be past the last.
    fn reaching(&self, period: i128) -> i64 {
        let index =
            num_integer::div_ceil((period - i128::from(self.first)).max(0), self.step.into());
        index.min(i128::from(self.last()) + 1) as i64
    }

    fn least_flow(&self) -> i64 {
        self.attempts[&0].least_flow
    }

    /// The shortest period that is not proved to have no schedule.
    fn first_possible(&self) -> i64 {
        self.attempts
            .iter()
            .rfind(|(_, attempt)| attempt.is_refuted())
            .map_or(0, |(index, _)| index + 1)
    }

    fn first_scheduled(&self) -> Option<i64> {
        self.attempts.iter().find(|(_, attempt)| attempt.best().is_some()).map(|(&index, _)| index)
    }
}

/// What to do next: work on this period, to the end of its share or only until it has a schedule.
struct Turn {
    index: i64,
    until_scheduled: bool,
}

enum Goal {
    /// There is only one period, or none.
    Only,
    Fastest(Fastest),
    Best(Box<Best>),
}

pub(crate) struct Periods {
    grid: Grid,
    goal: Goal,
    /// With the attempt's work at which it ends.
    turn: Option<(Turn, u64)>,
    awake: VecDeque<i64>,
    pub(crate) is_finished: bool,
    pub(crate) work: u64,
}

impl Periods {
    pub(crate) fn new(brief: &Brief, earlier: Option<&Earlier>) -> Periods {
        let settings = &brief.settings;
        let first = brief.given_period().unwrap_or(brief.partition.largest());
        let step = settings.period_step.map_or(1, |step| brief.ticks(step));
        let instance = Instance::new(brief, (settings.period != Period::Once).then_some(first));
        let attempts = BTreeMap::from([(0, Attempt::new(brief, instance))]);
        let grid = Grid { first, step, attempts };
        let goal = match settings.period {
            Period::Fastest => Goal::Fastest(Fastest::new(brief, &grid)),
            Period::Best => Goal::Best(Box::new(Best::new(brief, &grid))),
            _ => Goal::Only,
        };
        let mut periods =
            Periods { grid, goal, turn: None, awake: VecDeque::new(), is_finished: false, work: 0 };
        earlier.inspect(|earlier| periods.start_from(brief, earlier));
        periods
    }

    pub(crate) fn shortest(&self) -> i64 {
        self.grid.first
    }

    /// A schedule goes to its own period, if that is among those to choose from.
    pub(crate) fn start_from(&mut self, brief: &Brief, earlier: &Earlier) {
        let own = earlier.period.filter(|_| !matches!(self.goal, Goal::Only));
        let index = own.map_or(0, |period| {
            self.grid.reaching(period.thousandths() / brief.tick.thousandths())
        });
        let attempt = self.attempt(brief, index.min(self.grid.last()));
        attempt.start_from(&Sketch::new(&attempt.instance, earlier));
    }

    pub(crate) fn raise_bound(&mut self, period: Option<i64>, bound: Objective) {
        let attempt =
            self.grid.attempts.values_mut().find(|attempt| attempt.instance.period == period);
        attempt.into_iter().for_each(|attempt| attempt.raise_bound(bound));
    }

    /// A new one starts from its neighbours' schedules.
    fn attempt(&mut self, brief: &Brief, index: i64) -> &mut Attempt {
        if !self.grid.attempts.contains_key(&index) {
            let mut attempt =
                Attempt::new(brief, Instance::new(brief, Some(self.grid.period(index))));
            let guided = |(_, other): &(&i64, &Attempt)| other.guide().is_some();
            let neighbours = [
                self.grid.attempts.range(..index).rfind(guided),
                self.grid.attempts.range(index..).find(guided),
            ];
            neighbours.into_iter().flatten().for_each(|(_, neighbour)| attempt.follow(neighbour));
            self.work += SETUP_WORK * attempt.instance.tasks.len() as u64;
            self.grid.attempts.insert(index, attempt);
        }
        self.grid.attempts.get_mut(&index).expect("it was just made")
    }

    pub(crate) fn run(&mut self, brief: &Brief, until: u64) {
        while !self.is_finished {
            let Some((turn, ends)) = &self.turn else {
                self.begin_turn(brief);
                continue;
            };
            let attempt = self.grid.attempts.get_mut(&turn.index).expect("a turn has its attempt");
            let before = attempt.work();
            let is_content = turn.until_scheduled && attempt.best().is_some();
            if attempt.is_finished() || before >= *ends || is_content {
                self.turn = None;
            } else if self.work >= until {
                return;
            } else {
                // A step at a time, so that slicing does not change when a first schedule is noticed.
                let slice = if turn.until_scheduled { 1 } else { until - self.work };
                attempt.run(before.saturating_add(slice).min(*ends));
                self.work += attempt.work() - before;
            }
        }
    }

    fn begin_turn(&mut self, brief: &Brief) {
        let (turn, round) = match &mut self.goal {
            Goal::Only if self.grid.attempts[&0].is_finished() => (None, 0),
            Goal::Only => {
                return self.turn = Some((Turn { index: 0, until_scheduled: false }, u64::MAX));
            }
            Goal::Fastest(fastest) => (fastest.next_turn(&self.grid), fastest.round),
            Goal::Best(best) => (best.next_turn(&self.grid), best.round()),
        };
        let Some(turn) = turn else { return self.is_finished = true };
        self.work += CHOICE_WORK * self.grid.attempts.len() as u64;
        self.awake.retain(|&index| index != turn.index);
        self.awake.push_front(turn.index);
        for index in self.awake.split_off(MOST_AWAKE.min(self.awake.len())) {
            self.grid.attempts.get_mut(&index).into_iter().for_each(Attempt::rest);
        }
        let attempt = self.attempt(brief, turn.index);
        let share = (FIRST_SHARE + FIRST_SHARE_PER_TASK * attempt.instance.tasks.len() as u64)
            << round.min(30);
        self.turn = Some((turn, attempt.work() + share));
    }

    /// The attempt that has the best schedule, or if none has any, the first.
    pub(crate) fn chosen(&self) -> &Attempt {
        let index = match &self.goal {
            Goal::Only => None,
            Goal::Fastest(_) => self.grid.first_scheduled(),
            Goal::Best(best) => best.leader(&self.grid),
        };
        &self.grid.attempts[&index.unwrap_or(0)]
    }

    /// Why no attempt has a schedule.
    pub(crate) fn reason(&self, brief: &Brief) -> Reason {
        match self.goal {
            Goal::Only => self.chosen().reason(brief),
            _ if self.is_finished => Reason::NoPeriodIsLongEnough,
            _ => Reason::Stopped,
        }
    }

    /// Under `fastest`, the shortest period that has not been ruled out.
    pub(crate) fn least_period(&self) -> Option<i64> {
        let Goal::Fastest(fastest) = &self.goal else { return None };
        Some(self.grid.period(fastest.first_possible(&self.grid)))
    }

    pub(crate) fn profits(&self) -> Option<Profits> {
        let Goal::Best(best) = &self.goal else { return None };
        best.profits(&self.grid)
    }
}
