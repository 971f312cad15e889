//! The periods at which occupations that have their copies can be repeated.

use crate::Time;
use crate::cell::Cell;
use crate::ring::{Arc, Ring};

/// The longest that a ring of one set alone takes from its first beginning until it is ready for
/// that again.
pub(super) fn span_period(cell: &Cell, rings: &[Ring]) -> Time {
    let span = |ring: &Ring| {
        let (first, last) = (ring.arcs.first()?, ring.arcs.iter().max_by_key(|arc| arc.end())?);
        Some(last.end() + changeover(cell, last, first) - first.place)
    };
    rings.iter().filter_map(span).max().unwrap_or_default()
}

/// The shortest period from `least` on, in whole ticks, at which nothing collides on these rings. Each
/// time it jumps past all the periods at which a fault that it sees would remain.
pub(super) fn folded_period(
    cell: &Cell,
    rings: &mut [Ring],
    least: Time,
    tick: Time,
) -> Option<Time> {
    let loads = rings.iter().map(|ring| ticks_to_cover(ring.load(), ring.copies.into(), tick));
    let mut period = loads.fold(least, Time::max);
    let mut ring = 0;
    // How many rings in a row have had no fault at this period.
    let mut clear = 0;
    while clear < rings.len() {
        rings[ring].lay_out(period, true);
        let next = Folding { cell, period, tick }.next_period(&rings[ring])?;
        if next > period {
            (period, clear) = (next, 0);
        } else {
            (ring, clear) = ((ring + 1) % rings.len(), clear + 1);
        }
    }
    Some(period)
}

/// The shortest period in whole ticks of which so many last at least `time`, which is positive.
pub(super) fn ticks_to_cover(time: Time, periods: i128, tick: Time) -> Time {
    let tick = tick.thousandths();
    Time::from_thousandths(((time.thousandths() - 1).div_euclid(periods * tick) + 1) * tick)
}

fn changeover(cell: &Cell, before: &Arc, after: &Arc) -> Time {
    let (before, after) = (before.occupation, after.occupation);
    cell.machines[before.machine].changeover(before.families, after.families)
}

struct Folding<'a> {
    cell: &'a Cell,
    period: Time,
    tick: Time,
}

impl Folding<'_> {
    /// This period if the ring has no fault, a longer one that may do, or `None` if none will.
    fn next_period(&self, ring: &Ring) -> Option<Time> {
        let mut next = self.period;
        for (before, after) in
            ring.neighbours().filter(|(before, after)| after.place < before.end())
        {
            let parted = self
                .when_free(&before, &after, Time::ZERO)
                .or_else(|| self.when_free(&after, &before, Time::ZERO));
            next = next.max(parted?);
        }
        if next > self.period {
            return Some(next);
        }
        // A changeover stays too short until it has its time, or until something else comes between the
        // two. For that, some neighbours must first run into each other.
        let reordered = || {
            let meetings = ring.neighbours().filter_map(|(before, after)| {
                // The end of the first passes the beginning of the second.
                self.when_free(
                    &after,
                    &before,
                    self.tick - before.occupation.length() - after.occupation.length(),
                )
            });
            meetings.min()
        };
        let mut mended = Some(self.period);
        for (before, after) in ring.neighbours() {
            let changeover = changeover(self.cell, &before, &after);
            if after.place - before.end() < changeover {
                mended = mended
                    .zip(self.when_free(&before, &after, changeover))
                    .map(|(one, other)| one.max(other));
            }
        }
        if mended == Some(self.period) {
            mended
        } else {
            mended.into_iter().chain(reordered()).min()
        }
    }

    /// The period from which the same repetitions of the two have this much `time` between them, if
    /// they draw apart as the period grows.
    fn when_free(&self, before: &Arc, after: &Arc, time: Time) -> Option<Time> {
        let set = |arc: &Arc| (arc.place - arc.occupation.begin).periods(self.period);
        let sets_apart = set(after) - set(before);
        let needed = before.occupation.end + time - after.occupation.begin;
        (sets_apart > 0).then(|| ticks_to_cover(needed, sets_apart, self.tick))
    }
}
