//! How a schedule meets a precedence.

use rondo_model::{Link, Placement, Problem, Time};

/// From the moment its own set's input is ready until the operation starts. Negative where a
/// buffer lets it start sooner.
pub fn wait(problem: &Problem, placements: &[Placement], link: &Link) -> Time {
    let start = |operation: usize| placements[operation].start;
    start(link.to) - start(link.from) - problem.operations()[link.from].duration - link.lag
}
