//! Which model to solve: the choices behind the command line's flags and the page's panel.

mod paper;

use serde::{Deserialize, Serialize};

use crate::{
    Cost, Factor, Machine, NumberError, Operation, Problem, ProblemError, Quoted, Time, say,
};

/// The model. The default is the paper's model 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Settings {
    /// How the period is chosen.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Period>"))]
    pub period: Period,
    /// How buffers are charged.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Buffers>"))]
    pub buffers: Buffers,
    /// The buffer cost of each operation that has none of its own.
    pub buffer_cost: Option<Cost>,
    /// Whether the whole set must lie within one period (the paper's §4 B).
    #[cfg_attr(feature = "schema", schemars(with = "Option<bool>"))]
    pub single_period: bool,
    /// How operations are spread over the copies of a machine.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Copies>"))]
    pub copies: Copies,
    /// The paper's A, which [`Period::Best`] needs.
    pub revenue: Option<Factor>,
    /// The most that flow time ÷ period may be. [`Period::Fastest`] needs it.
    pub max_wip: Option<Factor>,
    /// The distance between the periods that those two choose among. One tick if `None`.
    #[cfg_attr(feature = "schema", schemars(extend("not" = { "const": 0 })))]
    pub period_step: Option<Time>,
    /// Which search to use.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Engine>"))]
    pub engine: Engine,
    /// Whether every operation is blocking.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<bool>"))]
    pub blocking: bool,
    /// Whether every precedence has a maximum lag equal to its lag.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<bool>"))]
    pub no_wait: bool,
}

/// How the period is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Period {
    /// The shortest at which there is a schedule. In the paper's model that is the largest load of a
    /// machine copy, (1.3).
    #[default]
    Min,
    /// This period.
    Fixed(Time),
    /// No period: one set alone, with no buffers.
    Once,
    /// The one with the greatest profit, and the shortest on a tie: model 2, (4.10).
    Best,
    /// The shortest that meets the limit on work in progress.
    Fastest,
}

/// Which search to use. Both are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Engine {
    /// Rondo's own.
    #[default]
    Auto,
    /// The branch and bound of the paper's §3, which suits small shops only.
    Paper,
}

/// How buffers are charged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Buffers {
    /// Once, however many lots the buffer needs, (2.7).
    #[default]
    Paper,
    /// For each lot.
    Lots,
    /// There are no buffers (§4 A).
    None,
}

/// How operations are spread over the copies of a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Copies {
    /// The solver chooses copies along with the starts. An optimal partition sets the shortest period.
    #[default]
    Joint,
    /// The split made by the greedy rule of §5.
    Paper,
    /// The copies of every machine without changeovers take turns.
    Rotate,
}

/// Why settings cannot be read, or cannot be applied to a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum SettingsError {
    #[error("{}", say!("{written} is not one of the choices: {choices}", written = Quoted(written), choices))]
    UnknownChoice { written: String, choices: &'static str },
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("{}", say!("the period is {period}; it must be above 0", period = _0))]
    PeriodNotPositive(Time),
    #[error("{}", say!("no operation takes time on a machine, so there is no shortest period; give the period as a number, or schedule one set once"))]
    NoShortestPeriod,
    #[error("{}", say!("the best period depends on the revenue, which is not given; give it, as in --revenue 2"))]
    MissingRevenue,
    #[error("{}", say!("the fastest period depends on a limit on work in progress, which is not given; give it, as in --max-wip 1.5"))]
    MissingWipLimit,
    #[error("{}", say!("the limit on work in progress is 0, which no schedule can meet; raise it"))]
    WipLimitIsZero,
    #[error("{}", say!("the period step is {step}; it must be above 0", step = _0))]
    StepNotPositive(Time),
    #[error("{}", say!("the paper's engine does not cover {model}; choose the engine auto, or {remedy}", model, remedy))]
    NotInThePaper { model: &'static str, remedy: &'static str },
    #[error("{}", say!("the paper's engine does not cover {feature}; choose the engine auto", feature = _0))]
    BeyondThePapersEngine(String),
    #[error("{}", say!("the paper's greedy split (copies paper) does not cover {feature}; choose copies joint", feature = _0))]
    BeyondThePapersSplit(String),
    /// A period with more decimals makes the tick finer, which can put a time over its limit.
    #[error(transparent)]
    OutOfRange(#[from] Box<ProblemError>),
}

impl Settings {
    /// Checks that the settings apply to `problem`, and gives the tick that measures both.
    pub fn validate(&self, problem: &Problem) -> Result<Time, SettingsError> {
        let given = match self.period {
            Period::Fixed(period) => Some(positive(period)?),
            Period::Once => None,
            Period::Best if self.revenue.is_none() => return Err(SettingsError::MissingRevenue),
            Period::Fastest if self.max_wip.is_none() => {
                return Err(SettingsError::MissingWipLimit);
            }
            _ if !self.can_hold_a_machine(problem) => {
                return Err(SettingsError::NoShortestPeriod);
            }
            _ => None,
        };
        if self.period != Period::Once && self.max_wip.is_some_and(|limit| limit.scaled() == 0) {
            return Err(SettingsError::WipLimitIsZero);
        }
        if let Some(step) = self.period_step.filter(|&step| step <= Time::ZERO) {
            return Err(SettingsError::StepNotPositive(step));
        }
        self.check_paper_methods(problem)?;
        if let Some((model, remedy)) =
            self.beyond_the_papers_engine(problem).filter(|_| self.engine == Engine::Paper)
        {
            return Err(SettingsError::NotInThePaper { model, remedy });
        }
        Ok(problem.tick([given, self.period_step]).map_err(Box::new)?)
    }

    /// Whether any schedule has an occupation that is not empty.
    fn can_hold_a_machine(&self, problem: &Problem) -> bool {
        let operations = problem.operations();
        let can_block = |entry: &Operation| {
            (entry.blocking || self.blocking)
                && (entry.machine.is_some() || !entry.alternatives.is_empty())
        };
        operations.iter().any(can_take_machine_time)
            || problem.links().iter().any(|link| can_block(&operations[link.from]))
    }

    /// Whether the copies of `machine` take turns.
    #[doc(hidden)]
    pub fn rotates(&self, machine: &Machine) -> bool {
        machine.rotate || (self.copies == Copies::Rotate && machine.changeovers.is_empty())
    }

    /// What a buffer before `operation` costs, or `None` if these settings allow it none. A maximum
    /// lag, a blocking input or a need that lasts through the operation rules one out too.
    pub fn buffer_cost_of(&self, operation: &Operation) -> Option<Cost> {
        let allowed = self.buffers != Buffers::None && self.period != Period::Once;
        operation.buffer_cost.or(self.buffer_cost).filter(|_| allowed)
    }
}

/// Whether it holds its own machine, an alternative or a need for any time, blocking aside.
fn can_take_machine_time(operation: &Operation) -> bool {
    let Operation { setup, duration, alternatives, needs, .. } = operation;
    let has_setup =
        *setup > Time::ZERO || alternatives.iter().any(|other| other.setup > Some(Time::ZERO));
    operation.machine_time() > Time::ZERO
        || alternatives.iter().any(|other| {
            other.setup.unwrap_or(*setup) + other.duration.unwrap_or(*duration) > Time::ZERO
        })
        || needs.iter().any(|need| {
            has_setup || need.through.is_some() || (need.during.is_none() && *duration > Time::ZERO)
        })
}

pub(crate) fn positive(period: Time) -> Result<Time, SettingsError> {
    if period > Time::ZERO { Ok(period) } else { Err(SettingsError::PeriodNotPositive(period)) }
}
