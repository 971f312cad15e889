//! The operations in a frame: their bars and stock marks.

use std::ops::Range;

use rondo_model::{Operation, say};

use super::Gantt;
use super::frame::{Bar, Frame, Stock};
use super::scale::Scale;
use super::timeline::{Occurrence, TimedOperation};
use crate::shapes::{STOCK_SIZE, stock_mark};
use crate::text::{first_fitting, followed_by, shortened, shortened_down_to};
use crate::{Anchor, Label, Point, Rectangle};

/// More bars of a kind than this in one frame would stall the page, so they are joined into runs.
const MOST_BARS: usize = 600;
/// A small shop leaves the page time for more pale bars.
const MOST_PALE_BARS_IF_SMALL: usize = 1_500;
/// With more pale bars than this in sight, their labels would only be noise.
const MOST_PALE_LABELS: usize = 300;
/// With more pale bars than this, even joining them into runs takes too long, and none is drawn.
const MOST_IN_RUNS: usize = 30_000;
/// In a shop this small, the strong set is drawn whole, in sight or not.
const ALWAYS_WHOLE: usize = 500;
/// An operation that takes no time must still be seen.
const LEAST_WIDTH: f64 = 1.5;
const MILESTONE_REACH: f64 = 5.5;
const CHANGEOVER_HEIGHT: f64 = 5.0;
const LABEL_SIZE: f64 = 11.0;
const PALE_LABEL_SIZE: f64 = 10.0;
const LABEL_PADDING: f64 = 1.5;

/// What a frame is drawn for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    /// It must be quick, so too many bars are joined into runs. The operation that has the focus
    /// always keeps a bar of its own.
    Screen { focused: usize },
    /// It has every bar, however many.
    File,
}

impl Gantt {
    pub(super) fn add_bars(&self, frame: &mut Frame, scale: &Scale, medium: Medium) {
        self.add_pale_bars(frame, scale, medium);
        self.add_strong_bars(frame, scale, medium);
    }

    fn add_pale_bars(&self, frame: &mut Frame, scale: &Scale, medium: Medium) {
        let count = self.timeline.spans.len();
        let most_pale = if count <= ALWAYS_WHOLE { MOST_PALE_BARS_IF_SMALL } else { MOST_BARS };
        match self.pale_in_sight(scale) {
            Some(pale) if pale.len() <= most_pale || medium == Medium::File => {
                let is_crowded = pale.len() > MOST_PALE_LABELS && medium != Medium::File;
                self.add_each(pale.into_iter(), frame, scale);
                for bar in frame.bars.iter_mut().chain(&mut frame.needs).filter(|_| is_crowded) {
                    bar.label = None;
                }
            }
            Some(pale) => {
                let body = |Occurrence { span, set }| {
                    Some(self.body(span, set, self.rows.lane(span, set)?, scale))
                };
                frame.pale_merged_runs = merged(pale.into_iter().filter_map(body).collect());
                frame.omissions.push(say!("Zoom in to see single operations of the other sets."));
            }
            None => frame.omissions.push(say!("Zoom in to see the other sets.")),
        }
    }

    fn add_strong_bars(&self, frame: &mut Frame, scale: &Scale, medium: Medium) {
        let count = self.timeline.spans.len();
        let body = |span: usize| self.body(span, 0, self.rows.strong_lanes[span], scale);
        let in_sight = |&span: &usize| {
            let timed = &self.timeline.spans[span];
            scale
                .rectangle(timed.begin..timed.free, self.rows.strong_lanes[span])
                .touches(&scale.plot)
        };
        let mut strong: Vec<usize> = (0..count)
            .filter(|span| {
                count <= ALWAYS_WHOLE
                    || medium == (Medium::Screen { focused: *span })
                    || in_sight(span)
            })
            .collect();
        if let Medium::Screen { focused } = medium
            && strong.len() > MOST_BARS
        {
            frame.merged_runs = merged(strong.iter().map(|&span| body(span)).collect());
            frame.omissions = vec![say!("Zoom in to see single operations.")];
            strong = vec![focused];
        }
        self.add_each(strong.iter().map(|&span| Occurrence { span, set: 0 }), frame, scale);
        let own = strong.iter().filter(|&&span| !self.timeline.spans[span].is_need);
        frame.stocks = self.stocks(own.map(|&operation| (operation, body(operation))), scale);
    }

    fn add_each(&self, bars: impl Iterator<Item = Occurrence>, frame: &mut Frame, scale: &Scale) {
        for bar in bars.filter_map(|Occurrence { span, set }| self.bar(span, set, scale)) {
            let is_need = self.timeline.spans[bar.span].is_need;
            if is_need { frame.needs.push(bar) } else { frame.bars.push(bar) }
        }
    }

    /// `None` if there are too many.
    fn pale_in_sight(&self, scale: &Scale) -> Option<Vec<Occurrence>> {
        let mut bars = Vec::new();
        for span in 0..self.timeline.spans.len() {
            let has_machine = self.rows.has_machine(span);
            let drawn = if has_machine {
                let lanes = self.rows.turns.round_of(self.rows.strong_lanes[span]);
                lanes.iter().any(|&lane| scale.shows_lane(lane))
            } else {
                !self.rows.omits_shared_sets
            };
            let sets = self.timeline.sets_within(span, &scale.times);
            if drawn {
                if bars.len() as i64 + sets.end() - sets.start() > MOST_IN_RUNS as i64 {
                    return None;
                }
                let is_shown =
                    |set| self.rows.lane(span, set).is_some_and(|lane| scale.shows_lane(lane));
                let shown = sets.filter(|&set| set != 0 && (!has_machine || is_shown(set)));
                bars.extend(shown.map(|set| Occurrence { span, set }));
            }
        }
        Some(bars)
    }

    pub(super) fn body(&self, span: usize, set: i64, lane: usize, scale: &Scale) -> Rectangle {
        let timed = &self.timeline.spans[span];
        let offset = self.timeline.offset(set);
        let body = scale.rectangle(timed.start + offset..timed.end + offset, lane);
        Rectangle { width: body.width.max(LEAST_WIDTH), ..body }
    }

    fn bar(&self, span: usize, set: i64, scale: &Scale) -> Option<Bar> {
        let timed = &self.timeline.spans[span];
        let TimedOperation { id, labels, .. } = &self.timeline.operations[timed.operation];
        let offset = self.timeline.offset(set);
        let lane = self.rows.lane(span, set)?;
        let body = self.body(span, set, lane, scale);
        let [setup, blocked, changeover] = timed.margins().map(|times| {
            times.map(|times| scale.rectangle(times.start + offset..times.end + offset, lane))
        });

        let shown = scale.visible(body.x, body.right());
        let room = shown.end - shown.start - 2.0 * LABEL_PADDING;
        let size = (if set == 0 { LABEL_SIZE } else { PALE_LABEL_SIZE }).min(body.height - 1.0);
        let text = if set == 0 {
            first_fitting(labels.iter().cloned(), room, size).or_else(|| shortened(id, room, size))
        } else {
            first_fitting(labels_in_set(id, set), room - 2.0 * LABEL_PADDING, size)
        };
        let at = Point { x: (shown.start + shown.end) / 2.0, y: body.centre().y };
        let label = text.filter(|_| scale.shows_text(at.y, size)).map(|text| Label {
            text,
            at,
            anchor: Anchor::Middle,
            size,
        });
        let is_cut = label.as_ref().is_none_or(|label| !labels.contains(&label.text));
        let wraps = self.is_for_thumbs && set == 0 && is_cut && body.height >= 2.5 * size;
        let (label, second_line) = match wraps.then(|| two_lines(id, shown, at)).flatten() {
            Some([first, second]) => (Some(first), Some(second)),
            None => (label, None),
        };
        let left_corner = Point { x: body.x - MILESTONE_REACH, y: at.y };
        let milestone = (timed.start == timed.end)
            .then(|| format!("M{left_corner}l{0},-{0} {0},{0} -{0},{0}Z", MILESTONE_REACH));
        Some(Bar {
            milestone,
            operation: timed.operation,
            span,
            set,
            body,
            setup,
            blocked,
            changeover: changeover.map(|area| Rectangle {
                y: area.centre().y - CHANGEOVER_HEIGHT / 2.0,
                height: CHANGEOVER_HEIGHT,
                ..area
            }),
            label,
            second_line,
            critical: self.critical.marks(span, set),
            has_edge: set != 0 && self.rows.copies_in_turn(span) > 1,
        })
    }

    fn stocks(
        &self,
        bodies: impl Iterator<Item = (usize, Rectangle)>,
        scale: &Scale,
    ) -> Vec<Stock> {
        let lots = |operation: usize| self.timeline.operations[operation].lots;
        let mut buffered: Vec<_> = bodies.filter(|&(operation, _)| lots(operation) > 0).collect();
        buffered.sort_by_key(|(_, body)| body.reading_order());
        let stock = |(position, &(operation, body)): (usize, &(usize, Rectangle))| {
            // Its label may run up to the next mark in the same lane.
            let next = buffered.get(position + 1).filter(|(_, next)| next.y == body.y);
            let limit = next
                .map_or(f64::MAX, |(_, next)| next.x - STOCK_SIZE / 2.0)
                .min(scale.plot.right());
            let at =
                Point { x: body.x + STOCK_SIZE / 2.0 + 3.0, y: body.y - STOCK_SIZE / 2.0 - 1.0 };
            // In a low lane the mark sinks into its bar, and has no room for a label.
            let sunk = (STOCK_SIZE - 2.0 - (scale.lane_height - body.height)).max(0.0);
            let count = lots(operation);
            let wordings = [lots_in_words(count), count.to_string()];
            let text = first_fitting(wordings, limit - at.x, STOCK_SIZE).filter(|_| {
                sunk == 0.0 && at.x >= scale.plot.x && scale.shows_text(at.y, STOCK_SIZE)
            });
            Stock {
                mark: stock_mark(Point { x: body.x, y: body.y + sunk }),
                lots: text.map(|text| Label { text, at, anchor: Anchor::Start, size: STOCK_SIZE }),
            }
        };
        buffered.iter().enumerate().map(stock).collect()
    }
}

/// What the bar of an operation may say, from the longest to the shortest.
pub(super) fn labels(operation: &Operation, is_cell: bool, is_move: bool) -> Vec<String> {
    let id = &operation.id;
    if is_move {
        let [from, to] = operation.family_names();
        // The last word of `tank 3` is enough.
        let [short_from, short_to] = [from, to].map(|name| name.rsplit(' ').next().unwrap_or(name));
        let legs = [format!("{from} → {to}"), format!("{short_from}→{short_to}")];
        return legs.into_iter().chain([format!("→{short_to}"), short_to.to_owned()]).collect();
    }
    // `J3` stands for `J3.2`. Where changeovers follow the job, `p3` says more of `fill p3` than
    // `fill…` does.
    let job =
        operation.job.clone().filter(|job| id.starts_with(job) || is_cell && id.ends_with(job));
    [id.clone()].into_iter().chain(job).collect()
}

/// A name broken at its first space, in small type that fills the `shown` part of a bar.
fn two_lines(id: &str, shown: Range<f64>, centre: Point) -> Option<[Label; 2]> {
    let (first, second) = id.split_once(' ')?;
    let line = |text: &str, side: f64| {
        Some(Label {
            text: shortened_down_to(2, text, shown.end - shown.start, PALE_LABEL_SIZE)?,
            at: Point { y: centre.y + side * 0.6 * PALE_LABEL_SIZE, ..centre },
            anchor: Anchor::Middle,
            size: PALE_LABEL_SIZE,
        })
    };
    Some([line(first, -1.0)?, line(second, 1.0)?])
}

/// The same in another set than the strong one.
pub(super) fn labels_in_set(id: &str, set: i64) -> [String; 2] {
    let number = format!("{set:+}").replace('-', "−");
    [followed_by(id, &format!(" {number}")), number]
}

pub fn lots_in_words(count: u64) -> String {
    if count == 1 { say!("1 lot").to_owned() } else { say!("{count} lots", count) }
}

/// Joins the rectangles of each lane that are less than two pixels apart.
fn merged(mut rectangles: Vec<Rectangle>) -> Vec<Rectangle> {
    rectangles.sort_by_key(Rectangle::reading_order);
    rectangles.dedup_by(|next, run| {
        let joins = next.y == run.y && next.x < run.right() + 2.0;
        if joins {
            run.width = run.width.max(next.right() - run.x);
        }
        joins
    });
    rectangles
}
