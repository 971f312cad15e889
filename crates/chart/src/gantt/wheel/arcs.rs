//! What lies on the rings of the wheel.

use std::ops::Range;

use rondo_model::Time;

use super::{Arc, ArcLabel, Wheel};
use crate::gantt::Gantt;
use crate::gantt::bars::labels_in_set;
use crate::gantt::frame::{Wait, WaitGauge};
use crate::shapes::arrow_head;
use crate::text::{first_fitting, shortened};
use crate::{Arrow, Rectangle};

/// How far into its arc the arrow to the next set's ring stands, in pixels.
const HANDOVER_INSET: f64 = 7.0;

impl Gantt {
    pub(super) fn pieces(&self, span: usize, turn: i64) -> Vec<Piece> {
        let lane_in = |set| self.rows.turns.lane_in(set, self.rows.strong_lanes[span]);
        let piece = |set, window| Piece { span, set, rings: [set, set + 1].map(lane_in), window };
        let (begin, period) = (self.timeline.spans[span].begin, self.timeline.offset(1));
        if self.rows.copies_in_turn(span) == 1 {
            return vec![piece(0, f64::NEG_INFINITY..f64::INFINITY)];
        }
        // The wait after a span may still run when the span itself ended a period earlier.
        let shown = self.timeline.offset(turn - 1)..self.timeline.offset(turn + 1);
        let in_set = |set| {
            let first = self.timeline.offset(turn - set);
            (begin < first + period).then(|| piece(set, first..first + period))
        };
        self.timeline.sets_within(span, &shown).filter_map(in_set).collect()
    }

    pub(super) fn add_arc(&self, wheel: &mut Wheel, piece: &Piece) {
        let timed = &self.timeline.spans[piece.span];
        if timed.free <= piece.window.start {
            return;
        }
        let [radius, next_radius] = piece.rings.map(|ring| wheel.radii[ring]);
        let pixel = wheel.pixel(radius);
        let body = piece.clipped(timed.start..timed.end);
        let [setup, blocked, changeover] =
            timed.margins().map(|times| Some(wheel.arc(piece.clipped(times?)?, radius)));
        // Neighbours are kept apart, and what takes no time must still be seen.
        let narrowed = |Range { start, end }: Range<f64>| {
            let gap = (0.6 * pixel).min((end - start) / 4.0);
            wheel.arc(start + gap..(end - gap).max(start + gap + pixel), radius)
        };
        let arc = Arc {
            operation: timed.operation,
            set: piece.set,
            is_need: timed.is_need,
            label: body.clone().and_then(|times| self.arc_label(wheel, piece, times)),
            body: body.map(narrowed),
            setup,
            blocked,
            changeover,
        };
        wheel.arcs.push(arc);
        if piece.rings[0] != piece.rings[1] && piece.window.contains(&timed.begin) {
            let time = timed.begin + HANDOVER_INSET * pixel;
            let [from, to] = [radius, next_radius].map(|radius| wheel.at(time, radius));
            wheel.handovers.push(Arrow {
                from: timed.operation,
                to: timed.operation,
                buffered: false,
                line: format!("M{from}L{to}"),
                head: arrow_head(from, to),
                span: Rectangle::spanning(from, to),
            });
        }
    }

    fn arc_label(&self, wheel: &Wheel, piece: &Piece, times: Range<f64>) -> Option<ArcLabel> {
        let radius = wheel.radii[piece.rings[0]];
        // The name takes the longer side of the top, where the ring's number stands.
        let top = (times.start / wheel.period + 1e-9).floor() * wheel.period + wheel.period;
        let clear = match top {
            _ if top >= times.end => times,
            _ if top - times.start > times.end - top => times.start..top,
            _ => top..times.end,
        };
        let room = (clear.end - clear.start) / wheel.pixel(radius) - 14.0;
        let operation = &self.timeline.operations[self.spans[piece.span].operation];
        let size = wheel.text_size?;
        let text = match piece.set {
            0 => first_fitting(operation.labels.iter().cloned(), room, size)
                .or_else(|| shortened(&operation.id, room, size)),
            set => first_fitting(labels_in_set(&operation.id, set), room, size),
        }?;
        let is_below = wheel.at((clear.start + clear.end) / 2.0, radius).y > wheel.centre.y;
        let course = wheel.arc(if is_below { clear.end..clear.start } else { clear }, radius);
        Some(ArcLabel { text, course })
    }

    /// Along the inner edge of the ring, for at most one turn.
    pub(super) fn add_gauge(&self, wheel: &mut Wheel, piece: &Piece, wait: Wait) {
        let end = self.timeline.spans[wait.from].end;
        let radius = wheel.radii[piece.rings[0]] - wheel.thickness / 2.0 - 1.0;
        let line = |time: Time| {
            let times = piece.clipped(end..end + time.to_f64().min(wheel.period));
            times.filter(|times| !times.is_empty()).map(|times| wheel.arc(times, radius))
        };
        let with_tick = |longest: Time| {
            let limit = end + longest.to_f64();
            let [inner, outer] = [-3.0, 3.0].map(|side| wheel.at(limit, radius + side));
            let has_tick = piece.window.contains(&limit) && longest.to_f64() <= wheel.period;
            Some(
                line(longest)?
                    + &if has_tick { format!("M{inner}L{outer}") } else { String::new() },
            )
        };
        let spent = line(wait.spent).unwrap_or_default();
        let allowed = wait.longest.and_then(with_tick).unwrap_or_default();
        wheel.waits.push(WaitGauge { wait, spent, allowed });
    }
}

/// What the wheel shows of a span in one set.
pub(super) struct Piece {
    span: usize,
    set: i64,
    /// Its own ring, and that of the next set.
    rings: [usize; 2],
    /// The period on show, in the times of the strong set. On a fixed copy it has no ends.
    window: Range<f64>,
}

impl Piece {
    /// The part of `times` that is on show.
    fn clipped(&self, times: Range<f64>) -> Option<Range<f64>> {
        let shown = times.start.max(self.window.start)..times.end.min(self.window.end);
        (shown.end - shown.start > 1e-6 || self.window.contains(&times.start)).then_some(shown)
    }
}
