//! Lays a chart out for one size, zoom and scroll position.

use std::ops::Range;

use rondo_model::say;

use super::Gantt;
use super::axis::Axis;
use super::bars::Medium;
use super::frame::{Frame, Routes, RowBand};
use super::rows::Row;
use super::scale::{HEADER, Scale};
use crate::text::{followed_by, shortened, text_width};
use crate::{Anchor, Label, Point, Rectangle};

const FOOTER: f64 = 22.0;
const RIGHT_MARGIN: f64 = 14.0;
const NAME_SIZE: f64 = 12.0;
const LOAD_SIZE: f64 = 11.0;
const LOAD_WIDTH: f64 = 54.0;
const NAME_INDENT: f64 = 12.0;
/// Lanes share the height that there is, within these limits. Past the lower one, the chart scrolls.
const LANE_HEIGHTS: Range<f64> = 14.0..76.0;
/// From this height on, nothing in a lane is cramped.
const COMFORTABLE_LANE: f64 = 23.0;
/// The same for a lane whose bars a thumb is to move.
const COMFORTABLE_FOR_THUMBS: f64 = 52.0;
/// Between a row's name and the plot, where no load is written.
const NAME_MARGIN: f64 = 4.0;
/// The room above a bar that a stock mark needs, beyond the usual gap.
const STOCK_ROOM: f64 = 6.0;

/// A window on the chart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VisiblePart {
    pub size: Point,
    pub scroll: Point,
    /// At 1, all the periods fit the width.
    pub zoom: f64,
}

impl Gantt {
    /// `focused` is an operation whose bar is drawn even when out of sight, since it has the focus.
    pub fn frame(&self, view: &VisiblePart, focused: usize) -> Frame {
        self.frame_with(view, Medium::Screen { focused })
    }

    /// With every bar, however many, as a file has them.
    pub(crate) fn frame_in_full(&self, size: Point) -> Frame {
        self.frame_with(&VisiblePart { size, scroll: Point::default(), zoom: 1.0 }, Medium::File)
    }

    fn frame_with(&self, view: &VisiblePart, medium: Medium) -> Frame {
        let scale = self.scale(view);
        let lanes = self.rows.lane_count() as f64;
        let mut frame = Frame {
            content: Point {
                x: view.size.x + scale.plot.width * (view.zoom - 1.0),
                y: HEADER + lanes * scale.lane_height + FOOTER,
            },
            plot: scale.plot,
            times: scale.times.clone(),
            rows: self.rows.rows.iter().filter_map(|row| band(row, &scale)).collect(),
            axis: Axis::new(self, &scale),
            bars: Vec::new(),
            needs: Vec::new(),
            merged_runs: Vec::new(),
            pale_merged_runs: Vec::new(),
            stocks: Vec::new(),
            arrows: Vec::new(),
            waits: Vec::new(),
            routes: Routes::default(),
            bottleneck: (self.rows.rows.iter().find(|row| row.bottleneck)).map(|row| Rectangle {
                y: scale.lane_top(row.lanes.start),
                height: scale.lane_height,
                ..scale.plot
            }),
            omissions: Vec::new(),
        };
        self.add_bars(&mut frame, &scale, medium);
        self.add_arrows(&mut frame, &scale, medium);
        self.add_waits(&mut frame, &scale);
        self.add_routes(&mut frame, &scale);
        if self.rows.omits_shared_sets {
            frame.omissions.push(say!("Operations with no machine are drawn for this set only."));
        }
        if self.rows.omits_idle_copies {
            frame.omissions.push(say!("Machine copies with no work are not drawn."));
        }
        frame
    }

    /// The height at which the chart needs no scrolling, and no lane is cramped.
    pub fn least_height(&self) -> f64 {
        let lane = if self.is_for_thumbs { COMFORTABLE_FOR_THUMBS } else { COMFORTABLE_LANE };
        HEADER + self.rows.lane_count() as f64 * (lane + self.stock_room()) + FOOTER
    }

    fn stock_room(&self) -> f64 {
        if self.has_buffers() || self.is_for_thumbs { STOCK_ROOM } else { 0.0 }
    }

    fn scale(&self, view: &VisiblePart) -> Scale {
        let names = self
            .rows
            .rows
            .iter()
            .map(|row| text_width(&row.name, NAME_SIZE) + text_width(&row.suffix(), NAME_SIZE));
        let names = names.fold(0.0, f64::max).min(view.size.x * 0.2).min(170.0);
        let after_names = if self.is_for_thumbs { NAME_MARGIN } else { LOAD_WIDTH };
        let left = (NAME_INDENT + names + after_names).ceil() + 1.0;

        let lanes = self.rows.lane_count() as f64;
        let room = (view.size.y - HEADER - FOOTER).max(1.0);
        let lane_height = (room / lanes).floor().clamp(LANE_HEIGHTS.start, LANE_HEIGHTS.end);
        let stock_room = (lane_height - COMFORTABLE_LANE).clamp(0.0, self.stock_room());
        let width = (view.size.x - left - RIGHT_MARGIN).max(1.0);
        let plot = Rectangle { x: left, y: HEADER, width, height: room.min(lanes * lane_height) };

        let extent = &self.timeline.extent;
        let pixels_per_time = width * view.zoom / (extent.end - extent.start);
        let first =
            extent.start + view.scroll.x.clamp(0.0, width * (view.zoom - 1.0)) / pixels_per_time;
        let top = HEADER - view.scroll.y.clamp(0.0, lanes * lane_height - plot.height);
        Scale {
            plot,
            times: first..first + width / pixels_per_time,
            pixels_per_time,
            top,
            lane_height,
            stock_room,
            is_for_thumbs: self.is_for_thumbs,
        }
    }
}

/// The heading of a row, or `None` if the row is out of sight.
fn band(row: &Row, scale: &Scale) -> Option<RowBand> {
    let (top, bottom) = (scale.lane_top(row.lanes.start), scale.lane_top(row.lanes.end));
    let shown = top.max(scale.plot.y)..bottom.min(scale.plot.bottom());
    if shown.is_empty() {
        return None;
    }
    let y = match row.lanes.len() {
        1 => scale.rectangle(0.0..0.0, row.lanes.start).centre().y,
        _ => (shown.start + shown.end) / 2.0,
    };
    let label = |text: String, x: f64, anchor: Anchor, size: f64| {
        let size = size.min(scale.lane_height - 3.0);
        scale.shows_text(y, size).then_some(Label { text, at: Point { x, y }, anchor, size })
    };
    // Only a full machine says 100 %.
    let percent = row.load.map(|load| {
        if load < 1.0 { (load * 100.0).round().min(99.0) } else { (load * 100.0).ceil() }
    });
    let load_width = if percent.is_some() { LOAD_WIDTH } else { NAME_MARGIN };
    let suffix = row.suffix();
    let room = scale.plot.x - NAME_INDENT - load_width - text_width(&suffix, NAME_SIZE);
    let name = followed_by(&shortened(&row.name, room, NAME_SIZE).unwrap_or_default(), &suffix);
    let load = percent.map(|percent| say!(", {percent} % busy", percent)).unwrap_or_default();
    Some(RowBand {
        machine: row.machine,
        copy: row.copy,
        area: Rectangle {
            x: 0.0,
            y: shown.start,
            width: scale.plot.x,
            height: shown.end - shown.start,
        },
        name: label(name, NAME_INDENT, Anchor::Start, NAME_SIZE),
        load: percent.and_then(|percent| {
            label(format!("{percent} %"), scale.plot.x - 8.0, Anchor::End, LOAD_SIZE)
        }),
        bottleneck: row.bottleneck,
        description: format!(
            "{}{suffix}{load}{}",
            row.name,
            if row.bottleneck { say!(": the bottleneck") } else { "" }
        ),
    })
}
