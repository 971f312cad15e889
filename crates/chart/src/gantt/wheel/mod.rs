//! The period as a circle, with a ring for each machine copy. Time runs clockwise from the top.
//!
//! A fixed copy does the same in every period, so its ring never changes. Copies that take turns do
//! not: their rings show one particular period, and pass their arcs on with the next.

mod arcs;

use std::f64::consts::TAU;
use std::ops::Range;

use rondo_model::{Time, say};

use super::Gantt;
use super::axis::round_step;
use super::frame::WaitGauge;
use crate::text::text_width;
use crate::{Anchor, Arrow, Label, Point};

const TEXT_SIZE: f64 = 11.0;
const LEAST_TEXT_SIZE: f64 = 8.5;
/// Room outside the rings for the times.
const MARGIN: f64 = 26.0;
/// The share of the radius that the middle keeps.
const HUB: f64 = 0.24;
const WIDEST_RING: f64 = 34.0;
const LEAST_TICK_SPACING: f64 = 60.0;
/// Past these, rings and arcs are thinner than a line.
const MOST_RINGS: usize = 60;
const MOST_SPANS: usize = 2_000;
/// More arrows from ring to ring than this would hide the arcs.
const MOST_HANDOVERS: usize = 12;

/// Rings and arcs are lines along a circle, to be stroked `thickness` wide.
#[derive(Clone, Debug, PartialEq)]
pub struct Wheel {
    pub centre: Point,
    pub thickness: f64,
    /// That of the text on the rings. `None` if they are too thin for any.
    pub text_size: Option<f64>,
    /// From the outside in, in the order of the Gantt chart's rows.
    pub radii: Vec<f64>,
    pub arcs: Vec<Arc>,
    pub waits: Vec<WaitGauge>,
    /// From where a set begins on a copy that takes turns, to the ring that the next set takes.
    pub handovers: Vec<Arrow>,
    pub ticks: String,
    pub times: Vec<Label>,
    /// The number of each ring, where there is room.
    pub numbers: Vec<Label>,
    period: f64,
    radius: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arc {
    pub operation: usize,
    /// On a fixed copy it is 0, and the arc stands for every set.
    pub set: i64,
    pub is_need: bool,
    /// `None` if it lies in another period.
    pub body: Option<String>,
    pub setup: Option<String>,
    pub blocked: Option<String>,
    pub changeover: Option<String>,
    pub label: Option<ArcLabel>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ArcLabel {
    pub text: String,
    /// The line that the text follows.
    /// In the lower half it runs backwards, to keep the text upright.
    pub course: String,
}

impl Wheel {
    fn at(&self, time: f64, radius: f64) -> Point {
        let (sine, cosine) = (TAU * time / self.period).sin_cos();
        self.centre + Point { x: sine, y: -cosine } * radius
    }

    /// In two halves, since one arc cannot be a whole circle.
    fn arc(&self, Range { start, end }: Range<f64>, radius: f64) -> String {
        let half = format!("A{radius:.1},{radius:.1} 0 0 {} ", u8::from(end > start));
        format!(
            "M{}{half}{}{half}{}",
            self.at(start, radius),
            self.at((start + end) / 2.0, radius),
            self.at(end, radius)
        )
    }

    /// How much time one pixel of a ring stands for.
    fn pixel(&self, radius: f64) -> f64 {
        self.period / (TAU * radius)
    }

    /// The playhead, as a line.
    pub fn hand(&self, time: f64) -> String {
        format!("M{}L{}", self.at(time, HUB * self.radius - 2.0), self.at(time, self.radius + 4.0))
    }
}

impl Gantt {
    /// Which period the wheel shows at `time`, from 0. It stays 0 if all of them look the same.
    pub fn turn_at(&self, time: f64) -> i64 {
        if self.rows.turns.is_any_taken() { self.latest_set(0.0, time) } else { 0 }
    }

    /// In a square of this `side`, during the period `turn`. The error says why there is no wheel.
    pub fn wheel(&self, side: f64, turn: i64) -> Result<Wheel, &'static str> {
        let period = self
            .timeline
            .period
            .ok_or(say!("One set alone has no period, and so no wheel."))?
            .to_f64();
        let radius = (side / 2.0 - MARGIN).max(MARGIN);
        let count = self.rows.rows.iter().filter(|row| row.machine.is_some()).count();
        if count > MOST_RINGS || self.spans.len() > MOST_SPANS {
            return Err(say!("This shop is too large to be drawn as a wheel."));
        }
        let pitch = (radius * (1.0 - HUB) / count.max(1) as f64).min(WIDEST_RING);
        let thickness = pitch - (pitch / 6.0).min(3.0);
        let mut wheel = Wheel {
            centre: Point { x: side / 2.0, y: side / 2.0 },
            thickness,
            text_size: (thickness >= LEAST_TEXT_SIZE).then_some(thickness.min(TEXT_SIZE)),
            radii: (0..count).map(|ring| radius - pitch * (ring as f64 + 0.5)).collect(),
            arcs: Vec::new(),
            waits: Vec::new(),
            handovers: Vec::new(),
            ticks: String::new(),
            times: Vec::new(),
            numbers: Vec::new(),
            period,
            radius,
        };
        let label =
            |text: String, at: Point, size: f64| Label { text, at, anchor: Anchor::Middle, size };
        let step = round_step(1000.0 * LEAST_TICK_SPACING * wheel.pixel(radius));
        for thousandths in (0..)
            .map(|multiple| f64::from(multiple) * step)
            .take_while(|time| time + step / 2.0 <= 1000.0 * period)
        {
            let time = thousandths / 1000.0;
            let text = format!("{:#}", Time::from_thousandths(thousandths as i128));
            wheel.ticks += &format!("M{}L{}", wheel.at(time, radius), wheel.at(time, radius + 4.0));
            let size = TEXT_SIZE.min((MARGIN - 4.0) / text_width(&text, 1.0));
            wheel.times.push(label(text, wheel.at(time, radius + MARGIN / 2.0 + 2.0), size));
        }
        if let Some(size) = wheel.text_size {
            for (ring, &radius) in wheel.radii.iter().enumerate() {
                let at = wheel.at(0.0, radius);
                wheel.numbers.push(label((ring + 1).to_string(), at, size.min(TEXT_SIZE - 1.0)));
            }
        }

        for span in (0..self.spans.len()).filter(|&span| self.rows.has_machine(span)) {
            for piece in self.pieces(span, turn) {
                self.add_arc(&mut wheel, &piece);
            }
        }
        for wait in self.waits().filter(|wait| self.rows.has_machine(wait.from)) {
            for piece in self.pieces(wait.from, turn) {
                self.add_gauge(&mut wheel, &piece, *wait);
            }
        }
        if wheel.handovers.len() > MOST_HANDOVERS {
            wheel.handovers.clear();
        }
        Ok(wheel)
    }
}
