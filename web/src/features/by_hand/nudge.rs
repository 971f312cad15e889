//! The moves of a bar that a key or a button makes.

use rondo_chart::Direction;

use super::arrangement::Arrangement;
use super::snapping::{Stride, stepped};
use crate::state::HandSchedule;
use crate::widgets::sketch::Grip;

#[derive(Clone, Copy)]
pub(super) enum Nudge {
    /// Left or right.
    Along(Direction, Stride),
    /// Left or right, by a whole period.
    Period(Direction),
    /// Up or down, to another copy or machine.
    Row(Direction),
    /// Has the next set do the bar's work one copy further up or down. Where copies do not take turns,
    /// the bar itself goes there.
    HandOn(Direction),
}

/// `None` if the schedule has no such move.
pub(super) fn nudged(
    hand_schedule: &HandSchedule,
    grip: Grip,
    nudge: Nudge,
) -> Option<Arrangement<'_>> {
    let mut new = Arrangement::of(hand_schedule);
    let sign =
        |direction| if matches!(direction, Direction::Up | Direction::Left) { -1 } else { 1 };
    let train = new.train(grip.operation);
    match (nudge, new.next_copy(grip)) {
        (Nudge::Along(direction, stride), _) => {
            new.move_train(&train, stepped(hand_schedule, &train, direction, stride));
        }
        (Nudge::Period(direction), _) => {
            let shift = hand_schedule.schedule.period? * i64::from(sign(direction));
            new.move_train(&train, new.start(grip.operation) + shift);
        }
        (Nudge::HandOn(direction), Some(next)) => {
            new.hand_on(grip, next.saturating_add_signed(sign(direction)));
        }
        (Nudge::Row(direction) | Nudge::HandOn(direction), _) => {
            let places = new.places(grip);
            let row = places.iter().position(|&place| place == new.place(grip))?;
            if let Some(&place) = places.get(row.saturating_add_signed(sign(direction) as isize)) {
                new.put(grip, place);
            }
        }
    }
    Some(new)
}
