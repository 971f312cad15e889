//! The longest path of edges between every two times, and the edges that those paths rule out.
//!
//! Say that B starts at least 5 after A, and C at least 5 after B. Then C cannot come within 8 of A,
//! however wide their ranges are. Bounds do not see that, and in a periodic shop the ranges stay wide
//! for long. This is the theory propagation of Nieuwenhuis and Oliveras (2005).
//!
//! Only paths that say more than the bounds of their ends are sure to be in the table. Every part of
//! such a path says more too, so nothing that matters is lost with the others.

mod table;

use super::differences::Edge;
use super::literal::{Literal, View};
use super::trail::{Cause, Conflict, Trail};
use table::{LONGEST, Length, Table};

/// An edge between two times, with its position among them.
#[derive(Clone, Copy)]
struct Link {
    edge: Edge,
    index: u32,
}

/// A link at the length that its control has reached.
#[derive(Clone, Copy)]
struct Arc {
    control: Literal,
    target: u32,
    length: Length,
    /// The length of the trail when it was added, or 0 at the root.
    added_at: u32,
}

/// The *times* are the engine's first variables. By default there are none.
#[derive(Default)]
pub(super) struct Paths {
    times: usize,
    /// The table counts in units of 2 to the power of this. Lengths are rounded down, which only
    /// makes it say less.
    shift: u32,
    table: Table,
    links: Vec<Edge>,
    /// How many of them have been made arcs at the root.
    links_added: usize,
    /// For each view up to the last that has any, the links that it controls.
    controlled: Vec<Vec<u32>>,
    /// For each time, the links into it whose control is open.
    open: Vec<Vec<Link>>,
    /// For each time, the arcs from it, oldest first.
    arcs: Vec<Vec<Arc>>,
    /// The source of each arc above the root, oldest first.
    sources: Vec<u32>,
    /// The first event of the trail that has not lengthened the links that its view controls.
    next_event: usize,
    /// For each time, its upper bound in the table's units. Kept to save allocating it.
    latest: Vec<Length>,
    /// No time is earlier.
    origin: i64,
    pub(super) work: u64,
}

impl Paths {
    /// Every variable of the trail becomes a time.
    pub(super) fn new(trail: &Trail) -> Paths {
        let times = trail.variable_count();
        let views = || (0..times).map(View::of_variable);
        let origin = views().map(|view| trail.lower(view)).min().unwrap_or(0);
        let span = views().map(|view| trail.upper(view) - origin).max().unwrap_or(0);
        let fits = |&shift: &u32| span >> shift < LONGEST.into();
        Paths {
            times,
            shift: (0..i64::BITS).find(fits).expect("the last shift leaves nothing"),
            table: Table::new(times),
            open: vec![Vec::new(); times],
            arcs: vec![Vec::new(); times],
            origin,
            ..Paths::default()
        }
    }

    #[inline]
    fn is_time(&self, view: View) -> bool {
        view.variable() < self.times && view == View::of_variable(view.variable())
    }

    /// Takes note of an edge at the root, if it joins two times.
    pub(super) fn add(&mut self, edge: Edge, trail: &Trail) {
        if !self.is_time(edge.source) || !self.is_time(edge.target) {
            return;
        }
        let index = self.links.len() as u32;
        self.links.push(edge);
        if edge.step > 0 && trail.lower(edge.control) < trail.upper(edge.control) {
            if self.controlled.len() <= edge.control.index() {
                self.controlled.resize(edge.control.index() + 1, Vec::new());
            }
            self.controlled[edge.control.index()].push(index);
            self.open[edge.target.variable()].push(Link { edge, index });
        }
    }

    /// The least that `to` is known to come after `from`, by their bounds or by a path.
    #[inline]
    pub(super) fn least_between(&self, from: View, to: View, trail: &Trail) -> i64 {
        let by_bounds = trail.lower(to) - trail.upper(from);
        if !self.is_time(from) || !self.is_time(to) {
            return by_bounds;
        }
        by_bounds.max(self.in_ticks(self.table.longest(from.variable(), to.variable())))
    }

    #[inline]
    fn in_ticks(&self, length: Length) -> i64 {
        // Anything shorter says nothing, and could overflow.
        i64::from(length.max(-LONGEST)) << self.shift
    }

    pub(super) fn has_pending(&self, trail: &Trail) -> bool {
        self.times > 0
            && (self.next_event < trail.events().len() || self.links_added < self.links.len())
    }

    /// The bounds must satisfy every edge, so that there is no positive cycle.
    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        self.latest.clear();
        while self.links_added < self.links.len() {
            self.add_arc(self.links[self.links_added], trail);
            self.links_added += 1;
        }
        for event in &trail.events()[self.next_event..] {
            let view = event.view.index();
            for position in 0..self.controlled.get(view).map_or(0, Vec::len) {
                self.add_arc(self.links[self.controlled[view][position] as usize], trail);
            }
        }
        self.next_event = trail.events().len();
        while let Some(time) = self.table.take_changed_row() {
            self.rule_out(time, trail)?;
        }
        Ok(())
    }

    fn add_arc(&mut self, edge: Edge, trail: &Trail) {
        let control = edge.control.at_least(trail.lower(edge.control));
        let ticks = edge.length(control.bound);
        self.work += 2;
        if ticks >> self.shift << self.shift <= self.least_between(edge.source, edge.target, trail)
        {
            return;
        }
        let (source, target) = (edge.source.variable(), edge.target.variable());
        let length = (ticks >> self.shift) as Length;
        let added_at = if trail.level() > 0 { trail.events().len() as u32 } else { 0 };
        self.arcs[source].push(Arc { control, target: target as u32, length, added_at });
        if trail.level() > 0 {
            self.sources.push(source as u32);
        }
        if self.latest.is_empty() {
            let (origin, shift) = (self.origin, self.shift);
            let rounded_up = |time| -((origin - trail.upper(View::of_variable(time))) >> shift);
            self.latest.extend((0..self.times).map(|time| rounded_up(time) as Length));
        }
        let earliest = ((trail.lower(edge.target) - self.origin) >> self.shift) as Length;
        let by_bounds = self.latest.iter().map(|latest| earliest - latest);
        self.work += self.table.add_arc([source, target], length, trail.level(), by_bounds);
    }

    /// Lowers the control of each link into a time that would close a positive cycle at full length.
    fn rule_out(&mut self, time: usize, trail: &mut Trail) -> Result<(), Conflict> {
        let row = self.table.row(time);
        self.work += self.open[time].len() as u64;
        for Link { edge, index } in &self.open[time] {
            let back = self.in_ticks(row[edge.source.variable()]);
            if edge.length(trail.upper(edge.control)) + back > 0
                && back > trail.lower(edge.source) - trail.upper(edge.target)
            {
                let highest = (-back - edge.base).div_euclid(edge.step);
                trail.raise(edge.control.at_most(highest), Cause::Path(*index))?;
            }
        }
        Ok(())
    }

    /// Forgets what came above `level`, at which the trail has `kept` events.
    pub(super) fn backtrack(&mut self, level: u32, kept: usize) {
        self.table.backtrack(level);
        while let Some(&source) = self.sources.last()
            && self.arcs[source as usize].pop_if(|arc| arc.added_at as usize > kept).is_some()
        {
            self.sources.pop();
        }
        self.next_event = self.next_event.min(kept);
    }

    /// The memory that backtracking needs.
    pub(super) fn saved_bytes(&self) -> usize {
        self.table.saved_bytes()
    }

    /// Appends the controls, true before `position`, of a path with which a link closes a positive
    /// cycle if `refuted` is its control.
    pub(super) fn explain(
        &self,
        link: u32,
        refuted: i64,
        position: usize,
        reason: &mut Vec<Literal>,
    ) {
        let edge = &self.links[link as usize];
        let needed = ((-edge.length(refuted) >> self.shift) + 1).max((-LONGEST).into());
        let mut search = PathSearch {
            paths: self,
            end: edge.source.variable(),
            position: position as u32,
            least_tried: vec![i32::MAX; self.times],
            reason,
        };
        let is_found = search.reaches_end(edge.target.variable(), needed as i32);
        assert!(is_found, "the table has only the lengths of real paths");
    }
}

/// Looks for a path that was there before a position of the trail. The table as it is now says where
/// there can be none. Old arcs are tried first, as they make the more general clause.
struct PathSearch<'a> {
    paths: &'a Paths,
    end: usize,
    position: u32,
    /// For each time, the least length that has been asked of a path from it.
    least_tried: Vec<i32>,
    reason: &'a mut Vec<Literal>,
}

impl PathSearch<'_> {
    fn reaches_end(&mut self, from: usize, needed: i32) -> bool {
        if from == self.end || needed >= self.least_tried[from] {
            return from == self.end && needed <= 0;
        }
        self.least_tried[from] = needed;
        let Self { paths, position, end, .. } = *self;
        for arc in paths.arcs[from].iter().take_while(|arc| arc.added_at <= position) {
            let (next, rest) = (arc.target as usize, needed - i32::from(arc.length));
            if i32::from(paths.table.longest(next, end)) >= rest && self.reaches_end(next, rest) {
                self.reason.push(arc.control);
                return true;
            }
        }
        false
    }
}
