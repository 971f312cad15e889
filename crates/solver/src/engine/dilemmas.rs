//! Chooses among the variables that put two times in order.
//!
//! Activity alone says what mattered elsewhere in the search. What matters here is a pair of long
//! tasks with little room, since either order then leaves much less. Weighing the two together follows
//! Grimes and Hebrard (2015).

use super::branching::Branching;
use super::differences::Edge;
use super::literal::Literal;
use super::paths::Paths;
use super::trail::Trail;
use crate::tuning::EngineTuning;

/// Two edges between the same times. One gets longer as their control rises, and the other shorter.
#[derive(Clone, Copy)]
struct Dilemma {
    ahead: Edge,
    back_base: i64,
    /// How wide the gap is that the two edges leave between one value of the control and the next.
    width: f64,
}

/// Which side of a dilemma is tried first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    /// That of its phase, which leads to solutions near a known one.
    Phase,
    /// That with less room, which is sooner refuted.
    Tighter,
}

/// How many dilemmas were open when a decision was made at a level.
struct OpenCount {
    level: u32,
    count: usize,
}

#[derive(Default)]
pub(super) struct Dilemmas {
    /// Those that may be open come first.
    all: Vec<Dilemma>,
    open_counts: Vec<OpenCount>,
    total_width: f64,
    pub(super) work: u64,
}

impl Dilemmas {
    pub(super) fn add(&mut self, ahead: Edge, back: Edge) {
        let width = (ahead.base + back.base + ahead.step) as f64;
        self.all.push(Dilemma { ahead, back_base: back.base, width });
        self.total_width += width;
        self.open_counts.clear();
    }

    pub(super) fn backtrack(&mut self, level: u32) {
        while self.open_counts.pop_if(|open| open.level > level).is_some() {}
    }

    /// `None` if none is open.
    pub(super) fn decide(
        &mut self,
        side: Side,
        trail: &Trail,
        paths: &Paths,
        branching: &Branching,
        tuning: &EngineTuning,
    ) -> Option<Literal> {
        let mut count = self.open_counts.last().map_or(self.all.len(), |open| open.count);
        self.work += 2 * count as u64;
        let least_room = tuning.least_room * self.total_width / self.all.len() as f64;
        let least_activity = tuning.least_activity * branching.increment();
        let mut best: Option<(f64, Dilemma)> = None;
        let mut position = 0;
        while position < count {
            let dilemma @ Dilemma { ahead, width, .. } = self.all[position];
            if trail.lower(ahead.control) == trail.upper(ahead.control) {
                count -= 1;
                self.all.swap(position, count);
                continue;
            }
            position += 1;
            let play = -paths.least_between(ahead.source, ahead.target, trail)
                - paths.least_between(ahead.target, ahead.source, trail);
            let of_ends = branching.activity(ahead.source) + branching.activity(ahead.target);
            let activity = branching.activity(ahead.control)
                + tuning.activity_of_ends * of_ends
                + least_activity;
            let score = activity * width * width / ((play as f64 - width).max(0.0) + least_room);
            if best.is_none_or(|(most, _)| score > most) {
                best = Some((score, dilemma));
            }
        }
        self.open_counts.pop_if(|open| open.level == trail.level());
        self.open_counts.push(OpenCount { level: trail.level(), count });
        let (_, dilemma) = best?;
        Some(dilemma.first_side(side, trail, paths, branching))
    }
}

impl Dilemma {
    fn first_side(
        &self,
        side: Side,
        trail: &Trail,
        paths: &Paths,
        branching: &Branching,
    ) -> Literal {
        let Edge { source, target, control, step, .. } = self.ahead;
        let (lower, upper) = (trail.lower(control), trail.upper(control));
        let phase = branching.phase(control).clamp(lower, upper);
        let split = phase.max(lower + 1);
        let room_above = -paths.least_between(target, source, trail) - self.ahead.length(split);
        let room_below =
            -paths.least_between(source, target, trail) - (self.back_base - step * (split - 1));
        let goes_up = match side {
            Side::Phase => phase >= split,
            Side::Tighter => room_above < room_below,
        };
        if goes_up { control.at_least(split) } else { control.at_most(split - 1) }
    }
}
