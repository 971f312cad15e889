//! Where a bar likes to stop: on a grid, and against what it must not overlap.

use rondo_chart::Direction;
use rondo_model::Time;

use super::arrangement::Arrangement;
use crate::state::HandSchedule;

/// A key moves a bar by at least the period divided by this.
const FINEST_SHARE: i128 = 200;

/// How far a key takes a bar.
#[derive(Clone, Copy)]
pub(super) enum Stride {
    /// One step of the grid, or less if the bar meets an edge on the way.
    GridStep,
    NextEdge,
}

/// The step of the grid: one tick, or where those are too fine to see, ten or a hundred.
fn grid(hand_schedule: &HandSchedule) -> Time {
    let tick =
        hand_schedule.settings.validate(hand_schedule.problem()).map_or(1, Time::thousandths);
    let work =
        || hand_schedule.problem().operations().iter().map(|operation| operation.duration).sum();
    let length = hand_schedule.schedule.period.unwrap_or_else(work).thousandths();
    let mut steps = std::iter::successors(Some(tick), |step| step.checked_mul(10));
    Time::from_thousandths(steps.find(|step| step * FINEST_SHARE >= length).unwrap_or(tick))
}

/// The starts of a train's first operation, within a period of `near`, at which any of the train
/// just touches something else: a neighbour or its changeover, or either end of a wait.
fn edges(hand_schedule: &HandSchedule, train: &[usize], near: Time) -> Vec<Time> {
    let HandSchedule { cell, schedule, choices, .. } = hand_schedule;
    let now = Arrangement::of(hand_schedule);
    let mut moves = vec![false; cell.operations.len()];
    for &member in train {
        moves[member] = true;
    }
    let start = now.start(train[0]);

    let mut waits = vec![Time::ZERO];
    for link in cell.links.iter().filter(|link| moves[link.from] != moves[link.to]) {
        let wait = now.start(link.to) - now.end(link.from);
        let sign = if moves[link.to] { 1 } else { -1 };
        let limits = [link.lag].into_iter().chain(link.max_lag);
        waits.extend(limits.map(|limit| start + (limit - wait) * sign));
    }

    let occupations = cell.occupations(&schedule.placements, choices);
    let mut touching = Vec::new();
    for own in occupations.iter().filter(|own| moves[own.operation]) {
        let machine = &cell.machines[own.machine];
        // What is held until a later step stays behind, so only the operation's own end counts.
        let end = own.end.min(now.end(own.operation));
        for other in occupations.iter().filter(|other| !moves[other.operation]) {
            if other.machine == own.machine && (machine.rotates || other.copy == own.copy) {
                let after = other.end + machine.changeover(other.families, own.families);
                let before = other.begin - machine.changeover(own.families, other.families);
                touching.extend([start + after - own.begin, start + before - end]);
            }
        }
    }

    // A neighbour comes back in every period. With one set alone, it does not.
    let repeated = |edge: Time| match hand_schedule.schedule.period {
        Some(period) => {
            let turns = (near - edge).thousandths().div_euclid(period.thousandths()) as i64;
            [-1, 0, 1].map(|more| edge + period * (turns + more)).to_vec()
        }
        None => vec![edge],
    };
    touching.into_iter().flat_map(repeated).chain(waits).collect()
}

/// The edge within `reach` of `wanted`, or else the nearest point of the grid.
pub(super) fn snapped(
    hand_schedule: &HandSchedule,
    train: &[usize],
    wanted: f64,
    reach: f64,
) -> Time {
    let grid = grid(hand_schedule);
    let on_grid = grid * (wanted / grid.to_f64()).round() as i64;
    let distance = |edge: &Time| (edge.to_f64() - wanted).abs();
    let nearest = edges(hand_schedule, train, on_grid)
        .into_iter()
        .min_by(|one, other| distance(one).total_cmp(&distance(other)));
    nearest.filter(|edge| distance(edge) <= reach).unwrap_or(on_grid)
}

/// The start that a key gives the first operation of a train, to the left or the right of where it is.
pub(super) fn stepped(
    hand_schedule: &HandSchedule,
    train: &[usize],
    direction: Direction,
    stride: Stride,
) -> Time {
    let start = hand_schedule.schedule.placements[train[0]].start;
    let sign = if direction == Direction::Left { -1 } else { 1 };
    let distances =
        edges(hand_schedule, train, start).into_iter().map(|edge| (edge - start) * sign);
    let to_next_edge = distances.filter(|&distance| distance > Time::ZERO).min();
    let distance = match (to_next_edge, stride) {
        (Some(distance), Stride::NextEdge) => distance,
        (Some(distance), Stride::GridStep) => distance.min(grid(hand_schedule)),
        (None, _) => grid(hand_schedule),
    };
    start + distance * sign
}
