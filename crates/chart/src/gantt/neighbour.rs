//! Where an arrow key leads from one bar of the strong set.

use super::Gantt;
use crate::Direction;

impl Gantt {
    /// The nearest operation in that direction: first by lane, and then by start.
    pub fn neighbour(&self, operation: usize, direction: Direction) -> Option<usize> {
        let count = self.timeline.operations.len();
        let lane = |other: usize| self.rows.strong_lanes[other];
        let start = |other: usize| self.timeline.spans[other].start;
        // Operations that start together follow each other in their given order, so that each of
        // them can be reached.
        let is_later = |other: usize| (start(other), other) > (start(operation), operation);
        let is_on_the_way = |&other: &usize| match direction {
            Direction::Left => {
                lane(other) == lane(operation) && !is_later(other) && other != operation
            }
            Direction::Right => lane(other) == lane(operation) && is_later(other),
            Direction::Up => lane(other) < lane(operation),
            Direction::Down => lane(other) > lane(operation),
        };
        let lanes_away = |other: usize| lane(other).abs_diff(lane(operation));
        let time_away = |other: usize| (start(other) - start(operation)).abs();
        let order_away = |other: usize| if is_later(other) { other } else { count - other };
        (0..count).filter(is_on_the_way).min_by(|&one, &other| {
            lanes_away(one)
                .cmp(&lanes_away(other))
                .then(time_away(one).total_cmp(&time_away(other)))
                .then(order_away(one).cmp(&order_away(other)))
        })
    }
}
