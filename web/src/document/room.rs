//! Keeps the drawing apart when an edit makes a box wider, or gives an arrow words.

use std::collections::HashSet;
use std::rc::Rc;

use rondo_chart::Rectangle;
use rondo_chart::graph::{GAP, LEAST_GAP, NEW_NODE, full_width, gap_for};
use rondo_formats::Position;
use rondo_model::Link;

use super::open_shop::OpenShop;

/// Finding what is in a box's way takes a look at every other, so only this many make room at once.
const MOST_GROWN: usize = 200;

impl OpenShop {
    /// For an edit of `before` that has put no box anywhere else.
    pub(super) fn with_room_for_growth(self, before: &OpenShop) -> OpenShop {
        let problems = before.problem().zip(self.problem());
        let Some((old, new)) = problems.filter(|_| self.positions == before.positions) else {
            return self;
        };
        let shows_the_same = |operation: usize| {
            old.operations()[operation] == new.operations()[operation]
                && old.shop().time_unit == new.shop().time_unit
                && old.machine_of(operation).map(|machine| old.machines()[machine].copies)
                    == new.machine_of(operation).map(|machine| new.machines()[machine].copies)
        };
        let has_grown = |&operation: &usize| {
            !shows_the_same(operation) && full_width(new, operation) > full_width(old, operation)
        };
        let grown: Vec<usize> = (0..self.operation_count()).filter(has_grown).collect();
        let worded = new.links().iter().filter(|link| gap_for(link) > GAP.x).take(MOST_GROWN);
        let reworded: Vec<Link> =
            worded.filter(|link| !old.links().contains(link)).copied().collect();
        self.with_room_for(&grown, &reworded)
    }

    pub(super) fn with_room_for_new_boxes(self, before: &OpenShop) -> OpenShop {
        let known: HashSet<&String> =
            before.shop().operations.iter().map(|operation| &operation.id).collect();
        let is_new = |&operation: &usize| !known.contains(&self.shop().operations[operation].id);
        let added: Vec<usize> = (0..self.operation_count()).filter(is_new).collect();
        self.with_room_for(&added, &[])
    }

    /// A box that is too close after one of these, and all further right, make way.
    fn with_room_for(mut self, operations: &[usize], arrows: &[Link]) -> OpenShop {
        let has_work = !operations.is_empty() || !arrows.is_empty();
        let Some(problem) = self.problem().filter(|_| has_work) else { return self };
        let graph = self.graph();
        let areas = graph.areas();
        // From each x on, how far boxes move right. Boxes that grow together in one column need
        // the room only once.
        let mut shifts: Vec<(i32, i32)> = Vec::new();
        let mut clear = |operation: usize, next: f64, gap: f64| {
            let needed = (areas[operation].x + full_width(problem, operation) + gap - next) as i32;
            match shifts.iter_mut().find(|(x, _)| *x == next as i32) {
                Some((_, shift)) => *shift = needed.max(*shift),
                None => shifts.push((next as i32, needed.max(0))),
            }
        };
        let is_after = |operation: usize, x: f64| x >= areas[operation].x + NEW_NODE.x;
        for &operation in operations.iter().take(MOST_GROWN) {
            let width = full_width(problem, operation) + LEAST_GAP;
            let reach = Rectangle { width, ..areas[operation] };
            let in_the_way = graph.touching(reach).map(|other| areas[other].x);
            if let Some(next) = in_the_way.filter(|&x| is_after(operation, x)).reduce(f64::min) {
                clear(operation, next, GAP.x);
            }
        }
        let leaves_one = |link: &&Link| {
            gap_for(link) > GAP.x && operations.iter().take(MOST_GROWN).any(|&one| one == link.from)
        };
        for link in problem.links().iter().filter(leaves_one).take(MOST_GROWN).chain(arrows) {
            if is_after(link.from, areas[link.to].x) {
                clear(link.from, areas[link.to].x, gap_for(link));
            }
        }
        for position in Rc::make_mut(&mut self.positions) {
            let passed = shifts.iter().filter(|&&(x, _)| x <= position.x);
            let shift: i32 = passed.map(|(_, shift)| shift).sum();
            position.x = (position.x + shift).min(Position::LIMIT);
        }
        self
    }
}
