//! The course of an arrow: from the right side of one box to the left side of another.

use rondo_model::{CheckedSchedule, Link, Time, say};

use super::{GAP, Graph};
use crate::shapes::arrow_head;
use crate::text::text_width;
use crate::wait::wait;
use crate::{Anchor, Arrow, Label, Point, Rectangle};

const LAG_SIZE: f64 = 10.0;
const LAG_PADDING: f64 = 14.0;
/// With less room than this ahead of it, an arrow has to double back.
const LEAST_RUN: f64 = 14.0;
const U_BEND_ROOM: f64 = 22.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    /// Its position among the precedences.
    pub precedence: usize,
    pub arrow: Arrow,
    pub lag: Option<Label>,
}

impl Graph {
    /// Runs along a row only where that is clear, and bends just before its target. In a layered
    /// layout, no arrow then passes through a box.
    pub(super) fn edge(
        &self,
        index: usize,
        link: &Link,
        shares_its_source: bool,
        schedule: Option<&CheckedSchedule>,
    ) -> Edge {
        // An operation that starts before its own set's input is ready takes it from a buffer.
        let buffered = schedule.is_some_and(|schedule| wait(schedule, link) < Time::ZERO);
        let (source, target) = (self.areas[link.from], self.areas[link.to]);
        let from = Point { x: source.right(), y: source.centre().y };
        let to = Point { x: target.x, y: target.centre().y };
        let behind_head = Point { x: to.x - 5.0, ..to };
        let run = to.x - from.x;
        let next_box = self.clear_until[link.from];
        let beside_the_row =
            if to.y < from.y { source.y - GAP.y / 2.0 } else { source.bottom() + GAP.y / 2.0 };
        let bend_x = to.x - run.min(GAP.x);

        let course = if run < LEAST_RUN {
            let [out, approach] = [from.x, behind_head.x].map(|x| Point { x, y: beside_the_row });
            let leaving = u_bend(from, out, U_BEND_ROOM);
            format!("{leaving}L{approach}{}", u_bend(approach, behind_head, -U_BEND_ROOM))
        } else if next_box >= bend_x {
            let bend = Point { x: bend_x, ..from };
            format!("L{bend}{}", curve(bend, behind_head))
        } else {
            let aside = Point { x: (from.x + GAP.x).min(bend_x), y: beside_the_row };
            let bend = Point { x: bend_x, ..aside };
            format!("{}L{bend}{}", curve(from, aside), curve(bend, behind_head))
        };
        let label = |text: String| {
            // Arrows that fork would write over each other at their source, and those that join
            // at their target.
            let forks = from.y != to.y && shares_its_source;
            let is_at_source = next_box >= bend_x && !forks;
            let fits = run < LEAST_RUN || text_width(&text, LAG_SIZE) <= run - LAG_PADDING;
            // It stands on the side that the arrow bends away from.
            let aside = if to.y < from.y { 8.0 } else { -8.0 };
            let (x, y, anchor) = match (fits, is_at_source) {
                (true, true) => (from.x + 7.0, from.y + aside, Anchor::Start),
                (true, false) => (to.x - 7.0, to.y - aside, Anchor::End),
                (false, _) => (to.x - run / 2.0, target.y - GAP.y / 2.0, Anchor::Middle),
            };
            Label { text, at: Point { x, y }, anchor, size: LAG_SIZE }
        };
        Edge {
            precedence: index,
            arrow: Arrow {
                from: link.from,
                to: link.to,
                buffered,
                line: format!("M{from}{course}"),
                head: arrow_head(behind_head, to),
                span: Rectangle::spanning(from, to),
            },
            lag: lag_text(link).map(label),
        }
    }
}

/// In words, because `+2` is how the Gantt chart marks a later set.
fn lag_text(&Link { lag, max_lag, .. }: &Link) -> Option<String> {
    let text = match max_lag {
        Some(Time::ZERO) if lag == Time::ZERO => say!("no wait").to_owned(),
        Some(max_lag) if max_lag == lag => say!("exactly {lag}", lag),
        Some(max_lag) if lag == Time::ZERO => say!("within {max_lag}", max_lag),
        Some(max_lag) => say!("{lag} to {max_lag}", lag, max_lag),
        None if lag > Time::ZERO => say!("wait {lag}", lag),
        None if lag < Time::ZERO => say!("overlap {time}", time = Time::ZERO - lag),
        None => return None,
    };
    Some(text.replace('-', "−"))
}

/// The room that an arrow asks for between two columns.
pub fn gap_for(link: &Link) -> f64 {
    let with_text = |text: String| (text_width(&text, LAG_SIZE) + LAG_PADDING + 1.0).ceil();
    lag_text(link).map_or(GAP.x, with_text).max(GAP.x)
}

/// An arrow that is being drawn, from a box to wherever the pointer is.
pub fn loose_arrow(operation: usize, source: &Rectangle, tip: Point) -> Arrow {
    let from = Point { x: source.right(), y: source.centre().y };
    Arrow {
        from: operation,
        to: operation,
        buffered: true,
        line: format!("M{from}L{tip}"),
        head: arrow_head(from, tip),
        span: Rectangle::spanning(from, tip),
    }
}

/// Leaves and arrives level.
fn curve(from: Point, to: Point) -> String {
    let middle = (from.x + to.x) / 2.0;
    format!("C{} {} {to}", Point { x: middle, ..from }, Point { x: middle, ..to })
}

/// Half a circle, more or less. It bulges to the right, or for a negative `bulge` to the left.
fn u_bend(from: Point, to: Point, bulge: f64) -> String {
    let [first, second] = [from, to].map(|end| Point { x: end.x + bulge, ..end });
    format!("C{first} {second} {to}")
}
