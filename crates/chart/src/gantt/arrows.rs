//! The arrows that follow the strong set through a frame.

use rondo_model::say;

use super::frame::{Emphasis, Frame};
use super::scale::Scale;
use super::{Gantt, Supply};
use crate::shapes::{STOCK_SIZE, arrow_head};
use crate::{Arrow, Point, Rectangle};

/// Many arrows would hide the bars. With more than this in sight, the ordinary ones fade.
const MOST_PLAIN: usize = 40;
/// With more than this, they only show when an end is pointed at.
const MOST_FAINT: usize = 160;
/// With more than this, none is drawn at all.
const MOST_ARROWS: usize = 1_500;

impl Gantt {
    pub(super) fn add_arrows(&self, frame: &mut Frame, scale: &Scale) {
        let routes =
            self.supplies.iter().filter_map(|supply| Some((supply, self.route(supply, scale)?)));
        let routes: Vec<_> = routes.take(MOST_ARROWS + 1).collect();
        if routes.len() > MOST_ARROWS {
            frame.omissions.push(say!("Zoom in to see the arrows."));
            return;
        }
        let ordinary = match routes.len() {
            count if count <= MOST_PLAIN => Emphasis::Plain,
            count if count <= MOST_FAINT => Emphasis::Faint,
            _ => Emphasis::Hidden,
        };
        let through_buffers = routes.iter().filter(|(supply, _)| supply.set < 0).count();
        let emphasis = |supply: &Supply| match supply.set {
            ..0 if through_buffers <= MOST_PLAIN => Emphasis::Bold,
            _ if self.is_critical(supply.from) && self.is_critical(supply.to) => Emphasis::Plain,
            _ => ordinary,
        };
        frame.arrows = routes
            .into_iter()
            .map(|(supply, route)| (arrow(supply, route), emphasis(supply)))
            .collect();
        if ordinary == Emphasis::Hidden {
            frame.omissions.push(say!("Point at an operation, or zoom in, for all its arrows."));
        }
    }

    /// From where the part leaves the supplying bar to the start of the supplied one, by way of a
    /// third point that bends the line. `None` if out of sight.
    fn route(&self, supply: &Supply, scale: &Scale) -> Option<[Point; 3]> {
        let lane =
            self.rows.lane(supply.from, supply.set).unwrap_or(self.rows.strong_lanes[supply.from]);
        let source = self.body(supply.from, supply.set, lane, scale);
        let target = self.body(supply.to, 0, self.rows.strong_lanes[supply.to], scale);
        let downwards = source.y < target.y;
        let mut from = Point {
            x: source.right() + supply.departure.to_f64() * scale.pixels_per_time,
            y: if source.y > target.y { source.y } else { source.bottom() },
        };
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
