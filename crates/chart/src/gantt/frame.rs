//! The shapes of the Gantt chart that are in sight, ready to be drawn.

use std::ops::Range;

use rondo_model::Time;

use super::axis::Axis;
use crate::{Arrow, Label, Point, Rectangle};

const CLIP_MARGIN: f64 = 1.0;

/// What is in sight of the chart. All but the rows and the axis is clipped to `plot`.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// The size of the whole chart at this zoom, which the view scrolls over.
    pub content: Point,
    pub plot: Rectangle,
    /// The times within the plot.
    pub times: Range<f64>,
    pub rows: Vec<RowBand>,
    pub axis: Axis,
    /// The pale ones first.
    pub bars: Vec<Bar>,
    /// What operations hold beside their own machines. The pale ones first.
    pub needs: Vec<Bar>,
    /// Runs of the strong set's operations, where they are too many to draw one by one.
    pub merged_runs: Vec<Rectangle>,
    /// The same for the other sets.
    pub pale_merged_runs: Vec<Rectangle>,
    pub stocks: Vec<Stock>,
    pub arrows: Vec<(Arrow, Emphasis)>,
    pub waits: Vec<WaitGauge>,
    pub routes: Routes,
    /// The lane of the first bottleneck, in sight or not.
    pub bottleneck: Option<Rectangle>,
    /// Says what was left out.
    pub omissions: Vec<&'static str>,
}

impl Frame {
    pub fn bar(&self, operation: usize, set: i64) -> Option<&Bar> {
        self.bars.iter().find(|bar| (bar.operation, bar.set) == (operation, set))
    }

    /// An operation's own bar and then those of its needs, as far as they are in the frame.
    pub fn bars_of(&self, operation: usize, set: i64) -> impl Iterator<Item = &Bar> {
        let needs =
            self.needs.iter().filter(move |bar| (bar.operation, bar.set) == (operation, set));
        self.bar(operation, set).into_iter().chain(needs)
    }

    /// The arrows to and from a bar. Only the strong set has any.
    pub fn arrows_of(&self, bar: &Bar) -> impl Iterator<Item = &Arrow> {
        let arrows = self.arrows.iter().map(|(arrow, _)| arrow);
        arrows.filter(|arrow| bar.set == 0 && arrow.touches(bar.operation))
    }

    pub fn pixels_per_time(&self) -> f64 {
        self.plot.width / (self.times.end - self.times.start)
    }

    pub fn x(&self, time: f64) -> f64 {
        self.plot.x + (time - self.times.start) * self.pixels_per_time()
    }

    /// A line across the whole chart.
    pub fn rule(&self, y: f64) -> String {
        format!("M0,{}H{:.2}", y + 0.5, self.plot.right())
    }

    /// The time axis, with its ticks.
    pub fn baseline(&self) -> String {
        let foot = self.plot.bottom() + 0.5;
        format!(
            "M{},{foot}H{:.2}{}",
            self.plot.x,
            self.plot.right(),
            verticals(&self.axis.ticks, foot, foot + 4.0)
        )
    }

    pub fn period_lines(&self) -> String {
        verticals(&self.axis.period_lines, self.axis.period_lines_top, self.plot.bottom() + 0.5)
    }

    /// The plot, with room for the outline of a bar that starts on its edge.
    pub fn clip(&self) -> Rectangle {
        Rectangle {
            x: self.plot.x - CLIP_MARGIN,
            width: self.plot.width + CLIP_MARGIN,
            ..self.plot
        }
    }
}

fn verticals(places: &[f64], top: f64, bottom: f64) -> String {
    places.iter().map(|x| format!("M{x:.2},{top}V{bottom}")).collect()
}

#[derive(Clone, Debug, PartialEq)]
pub struct RowBand {
    /// Its position among the machines, unless it is the row with no machine.
    pub machine: Option<usize>,
    /// Which copy, if the machine has several.
    pub copy: Option<u32>,
    pub area: Rectangle,
    pub name: Option<Label>,
    pub load: Option<Label>,
    pub bottleneck: bool,
    /// The name and the load in full.
    pub description: String,
}

/// One operation of one set, or one of its needs.
#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub operation: usize,
    /// Its position in [`Gantt::spans`](super::Gantt::spans).
    pub span: usize,
    /// 0 is the strong set, −1 the one before it.
    pub set: i64,
    pub body: Rectangle,
    pub setup: Option<Rectangle>,
    /// The time for which the finished part stays on the machine.
    pub blocked: Option<Rectangle>,
    /// The changeover from it to the next on its copy.
    pub changeover: Option<Rectangle>,
    /// A diamond, if it takes no time and so has next to no body.
    pub milestone: Option<String>,
    pub label: Option<Label>,
    /// The rest of the label, on a bar for thumbs that is too narrow for it.
    pub second_line: Option<Label>,
    pub critical: bool,
    /// A pale bar on copies that take turns has one, to show where each set hands over to another.
    pub has_edge: bool,
}

impl Bar {
    /// For a need: the line round it, which keeps within the body so that neighbours stay apart.
    pub fn outline(&self) -> Rectangle {
        let inset = (self.body.width / 4.0).min(1.25);
        Rectangle {
            x: self.body.x + inset,
            width: self.body.width - 2.0 * inset,
            ..self.body.grown(-1.25)
        }
    }

    /// All the time for which it holds its copy.
    pub fn whole(&self) -> Rectangle {
        let x = self.setup.map_or(self.body.x, |setup| setup.x);
        let right = self.blocked.map_or(self.body.right(), |blocked| blocked.right());
        Rectangle { x, width: right - x, ..self.body }
    }
}

/// A buffer, standing on the start of the bar that it feeds.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    pub mark: String,
    pub lots: Option<Label>,
}

/// How much an arrow should stand out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emphasis {
    /// Only while one of its ends is pointed at.
    Hidden,
    Faint,
    Plain,
    /// It comes from an earlier set, through a buffer.
    Bold,
}

/// The lines of all travellers, as SVG path data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Routes {
    /// The moves of the strong set.
    pub strong: String,
    /// The moves of the other sets.
    pub pale: String,
    /// From each visit to the next: the trip, and then the wait where it arrives.
    pub empty: String,
}

/// From the end of an operation to the start of its successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub from: usize,
    pub to: usize,
    pub spent: Time,
    pub longest: Option<Time>,
}

/// The lines of a wait, as SVG path data. One that would have no length is empty.
#[derive(Clone, Debug, PartialEq)]
pub struct WaitGauge {
    pub wait: Wait,
    pub spent: String,
    pub allowed: String,
}
