//! Where a time and a lane are, in the pixels of one frame.

use std::ops::Range;

use crate::Rectangle;

/// The height above the plot, for the brackets and the numbers of the periods.
pub(super) const HEADER: f64 = 40.0;
/// The height of a bar that a thumb is to move, where its lane has the room.
const THUMB: f64 = 44.0;

pub(super) struct Scale {
    pub(super) plot: Rectangle,
    /// The times within the plot.
    pub(super) times: Range<f64>,
    pub(super) pixels_per_time: f64,
    /// The y of the first lane, which is above the plot once the chart is scrolled down.
    pub(super) top: f64,
    pub(super) lane_height: f64,
    pub(super) stock_room: f64,
    pub(super) is_for_thumbs: bool,
}

impl Scale {
    pub(super) fn x(&self, time: f64) -> f64 {
        self.plot.x + (time - self.times.start) * self.pixels_per_time
    }

    pub(super) fn lane_top(&self, lane: usize) -> f64 {
        self.top + lane as f64 * self.lane_height
    }

    pub(super) fn shows_lane(&self, lane: usize) -> bool {
        self.lane_top(lane + 1) > self.plot.y && self.lane_top(lane) < self.plot.bottom()
    }

    pub(super) fn rectangle(&self, times: Range<f64>, lane: usize) -> Rectangle {
        let room = self.lane_height - self.stock_room;
        // In a low lane, the gap between the bars gives way first.
        let mut height = (room * 0.66).max((room - 4.0).min(15.0)).min((room * 0.45).max(26.0));
        if self.is_for_thumbs {
            height = height.max((room - 8.0).min(THUMB));
        }
        let height = height.round();
        let y = (self.lane_top(lane) + self.stock_room + (room - height) / 2.0).round();
        Rectangle {
            x: self.x(times.start),
            y,
            width: (times.end - times.start) * self.pixels_per_time,
            height,
        }
    }

    /// The part of `left..right` that is within the plot.
    pub(super) fn visible(&self, left: f64, right: f64) -> Range<f64> {
        left.max(self.plot.x)..right.min(self.plot.right())
    }

    /// Whether a line of text at `y` is not cut by the top or the bottom of the plot.
    pub(super) fn shows_text(&self, y: f64, size: f64) -> bool {
        y - size / 2.0 >= self.plot.y && y + size / 2.0 <= self.plot.bottom()
    }
}
