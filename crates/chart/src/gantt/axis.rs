//! What measures the chart: time ticks below it, numbered periods and brackets above.

use std::ops::Range;

use rondo_model::{Time, say};

use super::Gantt;
use super::scale::{HEADER, Scale};
use crate::text::{first_fitting, text_width};
use crate::{Anchor, Label, Point};

const TEXT_SIZE: f64 = 11.0;
const BRACKET_TEXT_SIZE: f64 = 12.0;
const BRACKET_Y: f64 = 12.0;
const PERIOD_NUMBER_Y: f64 = HEADER - 9.0;
const BRACKET_CAP: f64 = 4.0;
const LEAST_TICK_SPACING: f64 = 56.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    /// Where times are marked.
    pub ticks: Vec<f64>,
    /// The times, the unit, and the numbers of the periods.
    pub labels: Vec<Label>,
    /// Where periods begin. If they are too close, every 2nd, 5th, 10th and so on.
    pub period_lines: Vec<f64>,
    /// Where the lines that divide the periods start.
    pub period_lines_top: f64,
    pub brackets: Vec<Bracket>,
}

/// A line that measures a time, broken for its label.
#[derive(Clone, Debug, PartialEq)]
pub struct Bracket {
    /// `period` or `flow-time`.
    pub measures: &'static str,
    pub path: String,
    pub label: Option<Label>,
}

impl Axis {
    pub(super) fn new(gantt: &Gantt, scale: &Scale) -> Axis {
        let mut axis = Axis { period_lines_top: PERIOD_NUMBER_Y - 8.0, ..Axis::default() };
        let timeline = &gantt.timeline;
        let unit = gantt.time_unit.as_deref().filter(|unit| !unit.is_empty());
        axis.add_ticks(scale, unit);

        // From the longest to the shortest. A bracket takes the first that fits.
        let wordings = |name: &str, time: Time| {
            let unit = unit.unwrap_or_default();
            let with_unit = format!("{time:#} {unit}").trim_end().to_owned();
            [format!("{name} = {with_unit}"), format!("{name} = {time:#}"), with_unit]
        };
        let flow_time = timeline.origin..timeline.origin + timeline.flow_time.to_f64();
        axis.add_bracket(
            "flow-time",
            flow_time,
            wordings(say!("flow time"), timeline.flow_time),
            scale,
        );
        if let Some(period) = timeline.period {
            axis.add_periods(period.to_f64(), scale);
            let end = (timeline.extent.end / period.to_f64() + 1e-9).floor() * period.to_f64();
            let last = end - period.to_f64()..end;
            // Only in a sketch whose times are given can the flow time reach the last period.
            if last.start + 1e-9 >= timeline.origin + timeline.flow_time.to_f64() {
                axis.add_bracket("period", last, wordings(say!("period"), period), scale);
            }
        }
        axis
    }

    fn add_ticks(&mut self, scale: &Scale, unit: Option<&str>) {
        let widest = text_width(&format!("{:.0}.000", scale.times.end), TEXT_SIZE);
        let step = round_step(1000.0 * widest.max(LEAST_TICK_SPACING) / scale.pixels_per_time);
        let y = scale.plot.bottom() + 13.0;
        for multiple in multiples(step / 1000.0, &scale.times) {
            let time = Time::from_thousandths(i128::from(multiple) * step as i128);
            let x = scale.x(time.to_f64());
            let text = format!("{time:#}").replace('-', "−");
            self.ticks.push(x);
            if x + text_width(&text, TEXT_SIZE) / 2.0 <= scale.plot.right() + 12.0 {
                self.labels.push(Label {
                    text,
                    at: Point { x, y },
                    anchor: Anchor::Middle,
                    size: TEXT_SIZE,
                });
            }
        }
        let first_tick =
            self.labels.first().map_or(0.0, |label| text_width(&label.text, TEXT_SIZE));
        let x = scale.plot.x - first_tick / 2.0 - 10.0;
        let captions = match unit {
            Some(unit) => {
                vec![say!("time ({unit})", unit), unit.to_owned(), say!("time").to_owned()]
            }
            None => vec![say!("time").to_owned()],
        };
        if let Some(text) = first_fitting(captions, x - 4.0, TEXT_SIZE) {
            self.labels.push(Label {
                text,
                at: Point { x, y },
                anchor: Anchor::End,
                size: TEXT_SIZE,
            });
        }
    }

    fn add_periods(&mut self, period: f64, scale: &Scale) {
        let number_width = text_width(&format!("{:.0}", scale.times.end / period + 1.0), TEXT_SIZE);
        let every = round_step((number_width + 16.0) / (period * scale.pixels_per_time));
        let lines = multiples(every * period, &scale.times);
        self.period_lines =
            lines.clone().map(|line| scale.x(line as f64 * every * period)).collect();
        for line in lines.start - 1..lines.end {
            let [left, right] = [line, line + 1].map(|line| scale.x(line as f64 * every * period));
            let shown = scale.visible(left, right);
            let number = (line * every as i64 + 1).to_string().replace('-', "−");
            let room = shown.end - shown.start - 10.0;
            // Over a sliver of a period, a bare number would be taken for a time.
            let bare = (shown.end - shown.start > right - left - 1.0).then(|| number.clone());
            let wordings = [say!("period {number}", number)].into_iter().chain(bare);
            if let Some(text) = first_fitting(wordings, room, TEXT_SIZE) {
                let at = Point { x: shown.start + 5.0, y: PERIOD_NUMBER_Y };
                self.labels.push(Label { text, at, anchor: Anchor::Start, size: TEXT_SIZE });
            }
        }
    }

    fn add_bracket(
        &mut self,
        measures: &'static str,
        times: Range<f64>,
        wordings: [String; 3],
        scale: &Scale,
    ) {
        let ends = [scale.x(times.start), scale.x(times.end)];
        let shown = scale.visible(ends[0], ends[1]);
        if shown.is_empty() {
            return;
        }
        let middle = (shown.start + shown.end) / 2.0;
        let text = first_fitting(wordings, shown.end - shown.start - 10.0, BRACKET_TEXT_SIZE);
        let gap = text.as_ref().map_or(0.0, |text| text_width(text, BRACKET_TEXT_SIZE) / 2.0 + 3.0);
        let mut path = format!(
            "M{:.1},{BRACKET_Y}H{:.1}M{:.1},{BRACKET_Y}H{:.1}",
            shown.start,
            middle - gap,
            middle + gap,
            shown.end
        );
        for end in ends.into_iter().filter(|end| (shown.start - 0.5..shown.end + 0.5).contains(end))
        {
            path += &format!("M{end:.1},{}v{}", BRACKET_Y - BRACKET_CAP, 2.0 * BRACKET_CAP);
        }
        let at = Point { x: middle, y: BRACKET_Y };
        let label =
            text.map(|text| Label { text, at, anchor: Anchor::Middle, size: BRACKET_TEXT_SIZE });
        self.brackets.push(Bracket { measures, path, label });
    }
}

/// The first of 1, 2, 5, 10, 20, 50, … that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.max(1.0).log10().floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// The whole numbers that, times `step`, fall within `times`, ends included.
fn multiples(step: f64, times: &Range<f64>) -> Range<i64> {
    (times.start / step - 1e-6).ceil() as i64..(times.end / step + 1e-6).floor() as i64 + 1
}
