//! The way that a hoist or a person takes through the shop, as a line across the rows of the
//! machines that it visits.
//!
//! A *traveller* is a machine whose changeovers are taken to be travel times: either operations
//! need it beside their own machines, or each of its operations is a *move*, which ends in another
//! family than it begins in.

use std::fmt::Write;

use rondo_model::{Problem, say};

use super::Gantt;
use super::frame::{Frame, Routes};
use super::scale::Scale;
use super::spans::Span;
use crate::Point;

/// The lines of more visits than this would only be a blur.
const MOST_VISITS: i64 = 400;

/// A span of a traveller, with the operations on whose rows it begins and ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Visit {
    span: usize,
    ends: [usize; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Travellers {
    visits: Vec<Visit>,
    /// For each operation.
    pub(super) is_move: Vec<bool>,
}

impl Travellers {
    pub(super) fn new(problem: &Problem, spans: &[Span]) -> Travellers {
        let machine_of = |span: &Span| {
            let machine = span.place?.machine;
            (!problem.machines()[machine].changeovers.is_empty()).then_some(machine)
        };
        let mut is_needed = vec![false; problem.machines().len()];
        let mut only_moves = vec![true; problem.machines().len()];
        for (span, machine) in spans.iter().filter_map(|span| Some((span, machine_of(span)?))) {
            let [begin, end] = problem.operations()[span.operation].family_names();
            is_needed[machine] |= span.need.is_some();
            only_moves[machine] &= span.need.is_none() && begin != end;
        }
        let own = &spans[..problem.operations().len()];
        let is_move: Vec<bool> =
            own.iter().map(|span| machine_of(span).is_some_and(|at| only_moves[at])).collect();

        // A move takes a part from its input to its successor. With none, it ends on its own row.
        let mut ends: Vec<[usize; 2]> = spans.iter().map(|span| [span.operation; 2]).collect();
        for link in problem.links().iter().rev() {
            match (is_move[link.from], is_move[link.to]) {
                (false, true) => ends[link.to][0] = link.from,
                (true, false) => ends[link.from][1] = link.to,
                _ => {}
            }
        }
        let travels =
            |span: &Span| machine_of(span).is_some_and(|at| is_needed[at] || only_moves[at]);
        let visits = (0..spans.len()).filter(|&span| travels(&spans[span]));
        Travellers {
            visits: visits.map(|span| Visit { span, ends: ends[span] }).collect(),
            is_move,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.visits.is_empty()
    }
}

impl Gantt {
    pub(super) fn add_routes(&self, frame: &mut Frame, scale: &Scale) {
        // A trip that is in sight may begin or end up to a period out of it.
        let margin = self.timeline.offset(1);
        let times = scale.times.start - margin..scale.times.end + margin;
        let mut visits = Vec::new();
        for &visit in &self.travellers.visits {
            let sets = self.timeline.sets_within(visit.span, &times);
            if visits.len() as i64 + sets.end() - sets.start() > MOST_VISITS {
                frame.omissions.push(say!("Zoom in to see the route."));
                return;
            }
            visits.extend(sets.map(|set| (visit, set)));
        }
        // Copies with changeovers never take turns, so a visit is in the same lane in every set.
        let lane = |visit: Visit| self.rows.strong_lanes[visit.span];
        visits.sort_by_key(|&(visit, set)| {
            self.body(visit.span, set, lane(visit), scale).reading_order()
        });

        // Where the visit before left its traveller: the lane, the point, and when the trip ends.
        let mut left: Option<(usize, Point, f64)> = None;
        let Routes { strong, pale, empty } = &mut frame.routes;
        for (visit, set) in visits {
            let timed = &self.timeline.spans[visit.span];
            let x = |time: f64| scale.x(time + self.timeline.offset(set));
            let [from_y, to_y] = visit.ends.map(|end| {
                let lane = self.rows.lane(end, set).unwrap_or(lane(visit));
                scale.rectangle(0.0..0.0, lane).centre().y
            });
            let from = Point { x: x(timed.begin), y: from_y };
            let to = Point { x: x(timed.release), y: to_y };
            // Writing to a string cannot fail.
            if let Some((_, at, arrival)) = left.filter(|&(other, ..)| other == lane(visit)) {
                let _ = write!(empty, "M{at}L{}L{from}", Point { x: arrival.min(from.x), ..from });
            }
            if self.travellers.is_move[timed.operation] && !timed.is_need {
                let _ = write!(if set == 0 { &mut *strong } else { &mut *pale }, "M{from}L{to}");
            }
            left = Some((lane(visit), to, x(timed.free)));
        }
    }
}
