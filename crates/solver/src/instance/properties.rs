//! The facts about a shop that the solver's shortcuts rest on.
//!
//! Every shop of the paper's model has all three. They are worked out from the lags and occupations,
//! so that a new kind of constraint turns off the shortcuts that it would make wrong.

use super::occupation::{Occupation, Resource};
use super::task::Task;

#[derive(Clone, Debug)]
pub(crate) struct Properties {
    /// A schedule at one period gives one at any longer period, with no greater objective.
    ///
    /// Multiply the period and every start by the same factor. Every distance grows, so each
    /// constraint of the form "at least this far apart" still holds, also after rounding the starts
    /// down, since all lengths are whole ticks. That fails for a tie that says "at most this far
    /// apart" of any distance but 0.
    pub(crate) longer_period_is_never_worse: bool,

    /// A task that waits a whole period for no input can run a period sooner, at no cost.
    ///
    /// It keeps its place within the period, so it meets nothing new on its resources, and what
    /// it supplies is only ready sooner. That fails if an occupation, a marker or a tie binds it to
    /// another task.
    pub(crate) waiting_task_can_run_sooner: bool,

    /// Any order of the occupations on each copy gives a schedule, if no copy is overloaded. So the
    /// largest load of a copy is the shortest period, (1.3).
    ///
    /// This is Sussmann's construction (§1 of the paper): give each task a place in the period,
    /// and run it in the first period that has its inputs ready. Construction and tabu search also
    /// take each task to hold one resource at most, from its setup to its end, and to be over
    /// before what it supplies begins.
    pub(crate) construction_always_succeeds: bool,
}

impl Properties {
    pub(super) fn of(
        tasks: &[Task],
        occupations: &[Occupation],
        resources: &[Resource],
    ) -> Properties {
        let stands_alone = |task: &Task| task.ties.is_empty() && task.mode_count() > 0;
        let waiting_task_can_run_sooner =
            tasks.iter().all(stands_alone) && occupations.iter().all(Occupation::has_fixed_length);
        let is_plain_task = |task: &Task| {
            task.mode_count() == 1
                && task.occupations.len() <= 1
                && task.outputs.iter().all(|output| output.length >= task.duration())
        };
        let is_held_to_the_end =
            |held: &Occupation| held.end.offset == tasks[held.owner].duration();
        let is_plain_resource =
            |resource: &Resource| !resource.is_pool && resource.changeovers.is_none();
        Properties {
            longer_period_is_never_worse: (tasks.iter().flat_map(|task| &task.ties))
                .all(|tie| tie.reach == 0),
            waiting_task_can_run_sooner,
            construction_always_succeeds: waiting_task_can_run_sooner
                && tasks.iter().all(is_plain_task)
                && occupations.iter().all(is_held_to_the_end)
                && resources.iter().all(is_plain_resource),
        }
    }
}
