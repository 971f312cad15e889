//! The arrows that follow the strong set through a frame.

use rondo_model::say;

use super::bars::Medium;
use super::frame::{Emphasis, Frame};
use super::scale::Scale;
use super::waits::gauge_y;
use super::{Gantt, Supply};
use crate::shapes::{STOCK_SIZE, arrow_head};
use crate::{Arrow, Point, Rectangle};

/// Many arrows would hide the bars. With more than this in sight, only those of the critical chain
/// show, and those of the operation that is pointed at.
const MOST_PLAIN: usize = 40;
/// A file cannot be pointed at, so it has up to this many, faded.
const MOST_FAINT: usize = 160;
/// With more than this, none is drawn at all.
const MOST_ARROWS: usize = 1_500;

impl Gantt {
    pub(super) fn add_arrows(&self, frame: &mut Frame, scale: &Scale, medium: Medium) {
        let courses =
            self.supplies.iter().filter_map(|supply| Some((supply, self.course(supply, scale)?)));
        let courses: Vec<_> = courses.take(MOST_ARROWS + 1).collect();
        if courses.len() > MOST_ARROWS {
            frame.omissions.push(say!("Zoom in to see the arrows."));
            return;
        }
        // The route of a hoist already shows where its parts go.
        let is_carried = |supply: &Supply| {
            self.travellers.is_move[supply.from] != self.travellers.is_move[supply.to]
        };
        let ordinary = match courses.iter().filter(|(supply, _)| !is_carried(supply)).count() {
            count if count <= MOST_PLAIN => Emphasis::Plain,
            count if count <= MOST_FAINT && medium == Medium::File => Emphasis::Faint,
            _ => Emphasis::Hidden,
        };
        let emphasis = |supply: &Supply| {
            let is_critical = self.critical.passes(supply.from, supply.to);
            match supply.set {
                ..0 if is_critical || ordinary != Emphasis::Hidden => Emphasis::Bold,
                _ if is_carried(supply) => Emphasis::Hidden,
                _ if is_critical => Emphasis::Plain,
                _ => ordinary,
            }
        };
        frame.arrows = courses
            .into_iter()
            .map(|(supply, course)| (arrow(supply, course), emphasis(supply)))
            .collect();
        if ordinary == Emphasis::Hidden {
            frame.omissions.push(say!("Point at a bar for its arrows."));
        }
    }

    /// From where the part leaves the supplying bar to the start of the supplied one, by way of a
    /// third point that bends the line. `None` if out of sight.
    fn course(&self, supply: &Supply, scale: &Scale) -> Option<[Point; 3]> {
        let lane =
            self.rows.lane(supply.from, supply.set).unwrap_or(self.rows.strong_lanes[supply.from]);
        let source = self.body(supply.from, supply.set, lane, scale);
        let target = self.body(supply.to, 0, self.rows.strong_lanes[supply.to], scale);
        let downwards = source.y < target.y;
        let mut from = Point {
            x: source.right() + supply.departure.to_f64() * scale.pixels_per_time,
            y: if source.y > target.y { source.y } else { source.bottom() },
        };
        if supply.wait.is_some_and(|wait| wait.spent.thousandths() > 0) {
            from.y = gauge_y(&source, scale);
        }
        let mut to = Point { x: target.x, y: if downwards { target.y } else { target.bottom() } };
        if downwards && supply.set < 0 {
            // The stock mark stands where the arrow would end.
            to = Point { x: to.x - STOCK_SIZE / 4.0, y: to.y - STOCK_SIZE };
        }
        let mut bend = Point { x: (from.x + to.x) / 2.0, y: (from.y + to.y) / 2.0 };
        if source.y == target.y {
            // Within a lane it hops under the bars, and needs some width to do so.
            if to.x - from.x < 12.0 {
                from.x -= source.width.min(12.0) / 2.0;
                to.x += target.width.min(12.0) / 2.0;
            }
            bend.y += 9.0;
        }
        Rectangle::spanning(from, to).touches(&scale.plot).then_some([from, bend, to])
    }
}

fn arrow(supply: &Supply, [from, bend, to]: [Point; 3]) -> Arrow {
    let line = format!("M{from}Q{bend} {to}");
    Arrow {
        from: supply.from,
        to: supply.to,
        buffered: supply.set < 0,
        line,
        head: arrow_head(bend, to),
        span: Rectangle::spanning(from, to),
    }
}
