//! The period as a circle, with a ring for each machine copy. Time runs clockwise from the top.

use std::f64::consts::TAU;
use std::ops::Range;

use rondo_model::{Time, say};

use super::Gantt;
use super::axis::round_step;
use crate::text::{shortened, text_width};
use crate::{Anchor, Label, Point};

const TEXT_SIZE: f64 = 11.0;
/// Room outside the rings for the times.
const MARGIN: f64 = 26.0;
/// The share of the radius that the middle keeps.
const HUB: f64 = 0.24;
const WIDEST_RING: f64 = 34.0;
const LEAST_TICK_SPACING: f64 = 60.0;

/// Rings and arcs are lines along a circle, to be stroked `thickness` wide.
#[derive(Clone, Debug, PartialEq)]
pub struct Wheel {
    pub centre: Point,
    pub thickness: f64,
    /// From the outside in, in the order of the Gantt chart's rows.
    pub radii: Vec<f64>,
    pub arcs: Vec<Arc>,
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
    pub is_need: bool,
    pub body: String,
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

    /// The playhead, as a line.
    pub fn hand(&self, time: f64) -> String {
        format!("M{}L{}", self.at(time, HUB * self.radius - 2.0), self.at(time, self.radius + 4.0))
    }
}

impl Gantt {
    /// In a square of this `side`. The error says why there is no wheel.
    pub fn wheel(&self, side: f64) -> Result<Wheel, &'static str> {
        let period = self
            .timeline
            .period
            .ok_or(say!("One set alone has no period, and so no wheel."))?
            .to_f64();
        if self.rows.turns.is_any_taken() {
            return Err(say!(
                "Copies that take turns change their work with each period, which one wheel cannot show."
            ));
        }
        let radius = (side / 2.0 - MARGIN).max(MARGIN);
        let count = self.rows.rows.iter().filter(|row| row.machine.is_some()).count();
        let pitch = (radius * (1.0 - HUB) / count.max(1) as f64).min(WIDEST_RING);
        let mut wheel = Wheel {
            centre: Point { x: side / 2.0, y: side / 2.0 },
            thickness: pitch - (pitch / 6.0).min(3.0),
            radii: (0..count).map(|ring| radius - pitch * (ring as f64 + 0.5)).collect(),
            arcs: Vec::new(),
            ticks: String::new(),
            times: Vec::new(),
            numbers: Vec::new(),
            period,
            radius,
        };
        let label =
            |text: String, at: Point, size: f64| Label { text, at, anchor: Anchor::Middle, size };
        let time_a_pixel = |radius: f64| period / (TAU * radius);
        let step = round_step(1000.0 * LEAST_TICK_SPACING * time_a_pixel(radius));
        for thousandths in (0..)
            .map(|multiple| f64::from(multiple) * step)
            .take_while(|time| time + step / 2.0 <= 1000.0 * period)
        {
            let time = thousandths / 1000.0;
            let text = Time::from_thousandths(thousandths as i128).to_string();
            wheel.ticks += &format!("M{}L{}", wheel.at(time, radius), wheel.at(time, radius + 4.0));
            let size = TEXT_SIZE.min((MARGIN - 4.0) / text_width(&text, 1.0));
            wheel.times.push(label(text, wheel.at(time, radius + MARGIN / 2.0 + 2.0), size));
        }
        let has_room = wheel.thickness >= TEXT_SIZE;
        if has_room {
            for (ring, &radius) in wheel.radii.iter().enumerate() {
                let at = wheel.at(0.0, radius);
                wheel.numbers.push(label((ring + 1).to_string(), at, TEXT_SIZE - 1.0));
            }
        }

        let spans = self.timeline.spans.iter().enumerate();
        for (span, timed) in spans.filter(|&(span, _)| self.rows.has_machine(span)) {
            let radius = wheel.radii[self.rows.strong_lanes[span]];
            let pixel = time_a_pixel(radius);
            let gap = (0.6 * pixel).min((timed.end - timed.start) / 4.0);
            // The name takes the longer side of the top, where the ring's number stands.
            let top = (timed.start / period).floor() * period + period;
            let clear = match top {
                _ if top >= timed.end => timed.start..timed.end,
                _ if top - timed.start > timed.end - top => timed.start..top,
                _ => top..timed.end,
            };
            let is_below = wheel.at((clear.start + clear.end) / 2.0, radius).y > wheel.centre.y;
            let id = &self.timeline.operations[timed.operation].id;
            let name = shortened(id, (clear.end - clear.start) / pixel - 14.0, TEXT_SIZE)
                .filter(|_| has_room);
            let [setup, blocked, changeover] =
                timed.margins().map(|times| Some(wheel.arc(times?, radius)));
            wheel.arcs.push(Arc {
                operation: timed.operation,
                is_need: timed.is_need,
                body: wheel.arc(
                    timed.start + gap..(timed.end - gap).max(timed.start + gap + pixel),
                    radius,
                ),
                setup,
                blocked,
                changeover,
                label: name.map(|text| {
                    let times = if is_below { clear.end..clear.start } else { clear };
                    ArcLabel { text, course: wheel.arc(times, radius) }
                }),
            });
        }
        Ok(wheel)
    }
}
