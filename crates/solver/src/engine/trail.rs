//! The current bounds, and the history of why each one holds.

use super::literal::{Literal, View};

/// Stands for no event. It lies past the end of every trail, so looking it up finds nothing.
const NO_EVENT: u32 = u32::MAX;

/// Why a bound was raised. The literals behind it are only worked out if a conflict needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// A decision, or a fact at the root.
    Assumed,
    /// Every other literal of this clause is false.
    Clause(u32),
    /// This edge pushed its target.
    Edge(u32),
    /// This edge does not fit between the bounds of its ends if its control is any higher.
    RuledOut(u32),
    /// This edge would close a positive cycle if its control were any higher.
    Path(u32),
    /// The entries of this queue must all run first.
    Queue(u32),
    /// A crowd has no room for an interval. This numbers the reasons that are kept for that.
    Crowd(u32),
    /// Any more would exceed this limit.
    Limit(u32),
}

/// One rise of a lower bound.
#[derive(Clone, Copy, Debug)]
pub(super) struct Event {
    pub(super) view: View,
    /// How many decisions were open. Level 0 is the *root*, whose events hold in every solution.
    pub(super) level: u32,
    pub(super) bound: i64,
    pub(super) bound_before: i64,
    pub(super) cause: Cause,
    /// The position of the same view's event before this one.
    previous: u32,
}

/// A state that cannot be extended to a solution.
pub(super) enum Conflict {
    /// The cause implies the literal, which is false.
    Bound(Literal, Cause),
    /// These literals all hold, and cannot.
    Literals(Vec<Literal>),
}

#[derive(Default)]
pub(super) struct Trail {
    /// For each view.
    lower: Vec<i64>,
    /// For each view, the position of its last event.
    latest: Vec<u32>,
    events: Vec<Event>,
    /// The position of each decision among the events.
    level_starts: Vec<usize>,
}

impl Trail {
    pub(super) fn add_variable(&mut self, lower: i64, upper: i64) -> View {
        let view = View::of_variable(self.lower.len() / 2);
        self.lower.extend([lower, -upper]);
        self.latest.extend([NO_EVENT; 2]);
        view
    }

    pub(super) fn variable_count(&self) -> usize {
        self.lower.len() / 2
    }

    pub(super) fn lower(&self, view: View) -> i64 {
        self.lower[view.index()]
    }

    pub(super) fn upper(&self, view: View) -> i64 {
        -self.lower(view.negated())
    }

    pub(super) fn holds(&self, literal: Literal) -> bool {
        self.lower(literal.view) >= literal.bound
    }

    pub(super) fn events(&self) -> &[Event] {
        &self.events
    }

    pub(super) fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    pub(super) fn open_level(&mut self) {
        self.level_starts.push(self.events.len());
    }

    /// Makes a literal hold, unless it is false.
    #[inline]
    pub(super) fn raise(&mut self, literal: Literal, cause: Cause) -> Result<(), Conflict> {
        let Literal { view, bound } = literal;
        let bound_before = self.lower(view);
        if bound <= bound_before {
            return Ok(());
        }
        if bound > self.upper(view) {
            return Err(Conflict::Bound(literal, cause));
        }
        let previous = std::mem::replace(&mut self.latest[view.index()], self.events.len() as u32);
        self.lower[view.index()] = bound;
        self.events.push(Event { view, level: self.level(), bound, bound_before, cause, previous });
        Ok(())
    }

    /// Undoes every event above `level`, latest first, and shows each to `undone`.
    pub(super) fn backtrack(&mut self, level: u32, mut undone: impl FnMut(&Event)) {
        let Some(&keep) = self.level_starts.get(level as usize) else {
            return;
        };
        self.level_starts.truncate(level as usize);
        for event in self.events.drain(keep..).rev() {
            self.lower[event.view.index()] = event.bound_before;
            self.latest[event.view.index()] = event.previous;
            undone(&event);
        }
    }

    /// At the root, replaces the events by one for each view that has risen.
    pub(super) fn merge_root_events(&mut self) {
        let mut events = std::mem::take(&mut self.events);
        events.retain(|event| event.previous == NO_EVENT);
        for (event, position) in events.iter_mut().zip(0..) {
            (event.bound, event.cause) = (self.lower(event.view), Cause::Assumed);
            self.latest[event.view.index()] = position;
        }
        self.events = events;
    }

    /// The events of a view with their positions, latest first.
    fn history(&self, view: View) -> impl Iterator<Item = (usize, &Event)> {
        let at = |position: u32| Some((position as usize, self.events.get(position as usize)?));
        std::iter::successors(at(self.latest[view.index()]), move |(_, event)| at(event.previous))
    }

    pub(super) fn latest_event(&self, view: View) -> Option<&Event> {
        self.events.get(self.latest[view.index()] as usize)
    }

    /// The position of the event that made a literal hold, unless it holds at the root.
    pub(super) fn origin(&self, literal: Literal) -> Option<usize> {
        debug_assert!(self.holds(literal), "a reason must hold");
        let made_it_hold = |(_, event): &(usize, &Event)| event.bound_before < literal.bound;
        let (position, event) = self.history(literal.view).find(made_it_hold)?;
        (event.level > 0).then_some(position)
    }

    /// The lower bound of a view just before the event at `position`.
    pub(super) fn lower_before(&self, view: View, position: usize) -> i64 {
        let later = self.history(view).take_while(|&(at, _)| at >= position);
        later.last().map_or(self.lower(view), |(_, event)| event.bound_before)
    }
}
