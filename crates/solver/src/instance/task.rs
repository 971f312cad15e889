//! An operation as the methods see it.

use rondo_model::Cost;

use super::lag::{Lag, Tie};

/// What gets a start in a schedule. Task `n` is the problem's operation `n`, and markers follow.
#[derive(Clone, Debug)]
pub(crate) struct Task {
    /// Its own position, or for a marker that of the operation that it belongs to.
    pub(crate) operation: usize,
    pub(crate) kind: TaskKind,
    /// The set's last end is at least this long after its start, in every mode.
    pub(super) least_duration: i64,
    /// `None` if it may not have a buffer. A buffer loosens its inputs, and not its ties.
    pub(crate) buffer_cost: Option<Cost>,
    /// The lags into it. These have no loop.
    pub(crate) inputs: Vec<Lag>,
    /// The lags out of it.
    pub(crate) outputs: Vec<Lag>,
    /// The ties into it.
    pub(crate) ties: Vec<Tie>,
    /// The occupations that the operation takes in any mode, as positions in the shop's list.
    pub(crate) occupations: Vec<usize>,
    /// Of those, the ones that every mode has.
    pub(super) common_occupations: Vec<usize>,
    /// For each of several modes, that of its machine.
    pub(super) machine_occupations: Vec<Option<usize>>,
    /// The occupations whose end is counted from its start.
    pub(crate) releases: Vec<usize>,
}

/// A *mode* is one way to do an operation: on its own machine, or on an alternative.
///
/// A *marker* is a task that stands for a moment which is not at a fixed distance from any start.
/// With markers, every lag has one length, whatever the modes.
#[derive(Clone, Debug)]
pub(crate) enum TaskKind {
    Operation {
        /// For each mode.
        durations: Vec<i64>,
        markers: Vec<usize>,
    },
    /// A marker that starts so long after its operation, for each mode.
    Offset(Vec<i64>),
    /// A marker that starts as early as its inputs and ties allow: when a blocked machine is freed.
    Release,
}

impl Task {
    pub(super) fn new(operation: usize, kind: TaskKind, least_duration: i64) -> Task {
        Task {
            operation,
            kind,
            least_duration,
            buffer_cost: None,
            inputs: Vec::new(),
            outputs: Vec::new(),
            ties: Vec::new(),
            occupations: Vec::new(),
            common_occupations: Vec::new(),
            machine_occupations: Vec::new(),
            releases: Vec::new(),
        }
    }

    /// In its shortest mode.
    pub(crate) fn duration(&self) -> i64 {
        self.least_duration
    }

    /// For each mode. A marker has none.
    pub(crate) fn durations(&self) -> &[i64] {
        match &self.kind {
            TaskKind::Operation { durations, .. } => durations,
            TaskKind::Offset(_) | TaskKind::Release => &[],
        }
    }

    pub(crate) fn markers(&self) -> &[usize] {
        match &self.kind {
            TaskKind::Operation { markers, .. } => markers,
            TaskKind::Offset(_) | TaskKind::Release => &[],
        }
    }

    /// How long after its operation's start it starts in a mode. That of a release is not known.
    pub(crate) fn offset_in(&self, mode: usize) -> i64 {
        match &self.kind {
            TaskKind::Offset(by_mode) => by_mode[mode],
            TaskKind::Operation { .. } | TaskKind::Release => 0,
        }
    }

    pub(crate) fn mode_count(&self) -> usize {
        self.durations().len()
    }

    /// The occupations that it takes in one mode.
    pub(crate) fn occupations_in(&self, mode: usize) -> impl Iterator<Item = usize> {
        let machine = self.machine_occupations.get(mode).copied().flatten();
        machine.into_iter().chain(self.common_occupations.iter().copied())
    }

    pub(crate) fn may_have_buffer(&self) -> bool {
        self.buffer_cost.is_some()
    }

    /// When its last input is ready, given each task's start. `None` if it has no inputs.
    pub(crate) fn ready(&self, starts: &[i64]) -> Option<i64> {
        self.inputs.iter().map(|input| starts[input.from] + input.length).max()
    }

    /// The lags into it that no buffer can loosen.
    pub(crate) fn firm_lags(&self) -> impl Iterator<Item = Lag> {
        let inputs = self.inputs.iter().copied().filter(|_| !self.may_have_buffer());
        inputs.chain(self.ties.iter().map(|tie| tie.lag))
    }

    /// The tasks that it shares a lag with: its suppliers, then those that it supplies.
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = usize> {
        let suppliers = self.inputs.iter().map(|input| input.from);
        suppliers.chain(self.outputs.iter().map(|output| output.to))
    }
}
