//! Which part of the endless canvas the pane shows.

use std::ops::RangeInclusive;

use rondo_chart::{Point, Rectangle};

const MOST_ZOOM: f64 = 3.0;
/// The user can zoom out further only if a graph needs that to be seen whole.
const LEAST_ZOOM: f64 = 0.2;
/// A graph opens whole if it can then be read, and is never blown up into a poster.
const READABLE: RangeInclusive<f64> = 0.5..=1.3;
/// The zoom for a graph that must be panned anyway, and so may as well be easy to read.
const PANNED: f64 = 0.85;
/// Below this zoom, no text can be made out.
const DISTANT: f64 = 0.3;
const MARGIN: f64 = 12.0;
/// Pixels drawn beyond the pane's edges, so that a short pan draws nothing new.
const SPARE: f64 = 96.0;

/// How the camera came to be where it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Framing {
    /// As when a shop is opened.
    Opening,
    /// The same, but the user has since worked on the graph, in a pane of this size.
    InUse(Point),
    /// The user asked for the whole graph.
    Whole,
    /// The user panned or zoomed.
    Moved,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Camera {
    pub(super) size: Point,
    /// Where the canvas's origin is in the pane.
    pub(super) origin: Point,
    pub(super) zoom: f64,
}

impl Camera {
    pub(super) fn new() -> Camera {
        Camera { size: Point::default(), origin: Point::default(), zoom: 1.0 }
    }

    pub(super) fn is_distant(&self) -> bool {
        self.zoom < DISTANT
    }

    pub(super) fn on_canvas(&self, in_pane: Point) -> Point {
        (in_pane - self.origin) * self.zoom.recip()
    }

    pub(super) fn in_pane(&self, area: &Rectangle) -> Rectangle {
        let Point { x, y } = self.origin + Point { x: area.x, y: area.y } * self.zoom;
        Rectangle { x, y, width: area.width * self.zoom, height: area.height * self.zoom }
    }

    /// The part of the canvas to draw. It changes in steps, so that most pans draw nothing anew.
    pub(super) fn sight(&self) -> Rectangle {
        let step = (SPARE / self.zoom).log2().ceil().exp2();
        let snapped = |point: Point, round: fn(f64) -> f64| Point {
            x: round(point.x / step) * step,
            y: round(point.y / step) * step,
        };
        let first = snapped(self.on_canvas(Point::default()), f64::floor);
        Rectangle::spanning(first, snapped(self.on_canvas(self.size), f64::ceil))
    }

    /// The zoom at which all of `extent` is in the pane.
    fn fitting(&self, extent: &Rectangle) -> f64 {
        let room = |length: f64| (length - 2.0 * MARGIN).max(MARGIN);
        (room(self.size.x) / extent.width)
            .min(room(self.size.y) / extent.height)
            .min(*READABLE.end())
    }

    pub(super) fn zooms(&self, extent: Option<Rectangle>) -> RangeInclusive<f64> {
        extent.map_or(LEAST_ZOOM, |extent| self.fitting(&extent).min(LEAST_ZOOM))..=MOST_ZOOM
    }

    pub(super) fn fitted(self, extent: &Rectangle) -> Camera {
        self.fitted_within(extent, MOST_ZOOM)
    }

    pub(super) fn fitted_within(self, extent: &Rectangle, most_zoom: f64) -> Camera {
        let zoom = self.fitting(extent).min(most_zoom);
        Camera { zoom, origin: self.size * 0.5 - extent.centre() * zoom, ..self }
    }

    /// Whether a graph can be read when all of it is in the pane.
    pub(super) fn can_read(&self, extent: &Rectangle) -> bool {
        READABLE.contains(&self.fitting(extent))
    }

    pub(super) fn shows_all_of(&self, extent: &Rectangle) -> bool {
        let area = self.in_pane(extent);
        area.x.min(area.y) >= 0.0 && area.right() <= self.size.x && area.bottom() <= self.size.y
    }

    /// The first view of a graph: all of it, or if that cannot be read, its first rows.
    pub(super) fn opening(self, extent: &Rectangle, first: &Rectangle) -> Camera {
        if self.can_read(extent) {
            return self.fitted(extent);
        }
        let place = |size: f64, start: f64, length: f64| {
            ((size - length * PANNED) / 2.0).max(MARGIN) - start * PANNED
        };
        let origin = Point {
            x: place(self.size.x, extent.x, extent.width),
            y: place(self.size.y, extent.y, extent.height),
        };
        // Chains end together, so the first row may start far to the right.
        let rest = Rectangle { width: extent.right() - first.x, ..*first };
        Camera { zoom: PANNED, origin, ..self }.showing(&rest)
    }

    pub(super) fn panned(self, by: Point) -> Camera {
        Camera { origin: self.origin + by, ..self }
    }

    /// What is at `anchor`, a point of the pane, stays there.
    pub(super) fn zoomed(self, factor: f64, anchor: Point, zooms: RangeInclusive<f64>) -> Camera {
        let zoom = (self.zoom * factor).clamp(zooms.start().min(self.zoom), *zooms.end());
        Camera { zoom, origin: anchor - self.on_canvas(anchor) * zoom, ..self }
    }

    /// Panned by as little as brings the start of `area` into the pane.
    pub(super) fn showing(self, area: &Rectangle) -> Camera {
        let area = self.in_pane(area).grown(MARGIN / 2.0);
        let shift = |before: f64, beyond: f64| {
            if before < 0.0 { -before } else { -beyond.clamp(0.0, before) }
        };
        self.panned(Point {
            x: shift(area.x, area.right() - self.size.x),
            y: shift(area.y, area.bottom() - self.size.y),
        })
    }
}
