//! How a schedule meets a precedence.

use rondo_model::{CheckedSchedule, Link, Time};

/// From the moment its own set's input is ready until the operation starts. Negative where a
/// buffer lets it start sooner.
pub fn wait(schedule: &CheckedSchedule, link: &Link) -> Time {
    let start = |operation: usize| schedule.placements()[operation].start;
    start(link.to) - start(link.from) - schedule.ways()[link.from].duration - link.lag
}
