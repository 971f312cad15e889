//! What each kind of constraint says about bounds, written to be plainly right. It keeps no
//! history, and shares no reasoning with the propagators.

use crate::engine::crowds::Interval;
use crate::engine::differences::Edge;
use crate::engine::limits::Limit;
use crate::engine::literal::{Literal, View};
use crate::engine::queues::QueueEntry;

/// Some variable has no value left.
pub(super) struct Contradiction;

/// The lower bound of every view.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Domains(Vec<i64>);

impl Domains {
    pub(super) fn add_variable(&mut self, lower: i64, upper: i64) {
        self.0.extend([lower, -upper]);
    }

    fn lower(&self, view: View) -> i64 {
        self.0[view.index()]
    }

    fn upper(&self, view: View) -> i64 {
        -self.lower(view.negated())
    }

    pub(super) fn holds(&self, literal: Literal) -> bool {
        self.lower(literal.view) >= literal.bound
    }

    fn require(&mut self, Literal { view, bound }: Literal) -> Result<(), Contradiction> {
        self.0[view.index()] = self.lower(view).max(bound);
        if self.lower(view) > self.upper(view) { Err(Contradiction) } else { Ok(()) }
    }

    pub(super) fn assuming(
        &self,
        literals: impl IntoIterator<Item = Literal>,
    ) -> Result<Domains, Contradiction> {
        if self.0.chunks(2).any(|views| views[0] > -views[1]) {
            return Err(Contradiction);
        }
        let mut domains = self.clone();
        literals.into_iter().try_for_each(|literal| domains.require(literal))?;
        Ok(domains)
    }

    pub(super) fn fix_near(&mut self, variable: View, value: i64) {
        let value = value.clamp(self.lower(variable), self.upper(variable));
        self.0[variable.index()] = value;
        self.0[variable.negated().index()] = -value;
    }

    pub(super) fn fix_at_lower_bounds(&mut self) {
        for views in self.0.chunks_mut(2) {
            views[1] = -views[0];
        }
    }

    pub(super) fn apply_edge(&mut self, edge: &Edge) -> Result<(), Contradiction> {
        self.push_ends(edge)?;
        self.limit_control(edge)
    }

    fn push_ends(&mut self, edge: &Edge) -> Result<(), Contradiction> {
        let length = edge.base + edge.step * self.lower(edge.control);
        self.require(edge.target.at_least(self.lower(edge.source) + length))?;
        self.require(edge.source.at_most(self.upper(edge.target) - length))
    }

    fn limit_control(&mut self, edge: &Edge) -> Result<(), Contradiction> {
        if edge.step == 0 {
            return Ok(());
        }
        let room = self.upper(edge.target) - self.lower(edge.source) - edge.base;
        self.require(edge.control.at_most(room.div_euclid(edge.step)))
    }

    /// Pushes along all the edges until the bounds settle, and then limits their controls once.
    ///
    /// With no positive cycle, bounds settle within as many passes as there are views. They only
    /// get more while some control is still rising, since that lengthens its edges.
    pub(super) fn apply_edges(&mut self, edges: &[Edge]) -> Result<(), Contradiction> {
        let mut passes_left = self.0.len();
        loop {
            let before = self.clone();
            edges.iter().try_for_each(|edge| self.push_ends(edge))?;
            if *self == before {
                return edges.iter().try_for_each(|edge| self.limit_control(edge));
            }
            if edges.iter().any(|edge| self.lower(edge.control) > before.lower(edge.control)) {
                passes_left = self.0.len();
            }
            passes_left = passes_left.checked_sub(1).ok_or(Contradiction)?;
        }
    }

    pub(super) fn apply_clause(&mut self, clause: &[Literal]) -> Result<(), Contradiction> {
        let mut possible = clause.iter().copied().filter(|&literal| !self.holds(!literal));
        match (possible.next(), possible.next()) {
            (None, _) => Err(Contradiction),
            (Some(only), None) => self.require(only),
            (Some(_), Some(_)) => Ok(()),
        }
    }

    pub(super) fn apply_limit(&mut self, limit: &Limit) -> Result<(), Contradiction> {
        let terms = limit.terms.iter();
        let least: i128 = terms.map(|term| term.weight * i128::from(self.lower(term.view))).sum();
        if least > limit.limit {
            return Err(Contradiction);
        }
        for term in &limit.terms {
            let most = i128::from(self.lower(term.view)) + (limit.limit - least) / term.weight;
            self.require(term.view.at_most(most.min(i64::MAX.into()) as i64))?;
        }
        Ok(())
    }

    /// Whatever cannot begin before some time runs after it, one thing at a time.
    pub(super) fn apply_queue(&mut self, entries: &[QueueEntry]) -> Result<(), Contradiction> {
        let earliest_begin = |&QueueEntry { edge, size }: &QueueEntry| {
            self.lower(edge.source) + edge.base + edge.step * self.lower(edge.control) - size
        };
        let begins: Vec<i64> = entries.iter().map(earliest_begin).collect();
        for &time in &begins {
            let later = entries.iter().zip(&begins).filter(|&(_, &begin)| begin >= time);
            let work: i64 = later.map(|(entry, _)| entry.size).sum();
            self.require(entries[0].edge.target.at_least(time + work))?;
        }
        Ok(())
    }

    /// What must run between two times has to fit there. An interval that cannot join it, and cannot
    /// begin sooner, comes after all of it.
    pub(super) fn apply_crowd(&mut self, intervals: &[Interval]) -> Result<(), Contradiction> {
        let known = self.clone();
        let release = |interval: &Interval| known.lower(interval.start) + interval.offset;
        let deadline =
            |interval: &Interval| known.upper(interval.start) + interval.offset + interval.size;
        for until in intervals.iter().map(deadline) {
            let is_within = |interval: &Interval, from: i64| {
                release(interval) >= from && deadline(interval) <= until
            };
            let end_from = |from: i64| {
                let within = intervals.iter().filter(|interval| is_within(interval, from));
                within
                    .map(|interval| interval.size)
                    .reduce(|sum, size| sum + size)
                    .map(|work| from + work)
            };
            let ends = Vec::from_iter(
                intervals.iter().map(release).filter_map(|from| Some((from, end_from(from)?))),
            );
            for &(from, end) in &ends {
                if end > until {
                    return Err(Contradiction);
                }
                let all_done = ends
                    .iter()
                    .filter(|later| later.0 >= from)
                    .fold(end, |end, later| end.max(later.1));
                for other in intervals.iter().filter(|other| !is_within(other, from)) {
                    if release(other) >= from && end + other.size > until {
                        self.require(other.start.at_least(all_done - other.offset))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// No edge between two of the first `times` variables may close a positive cycle of such edges.
    /// The longest paths are worked out afresh, by Floyd and Warshall's method.
    pub(super) fn apply_paths(
        &mut self,
        edges: &[Edge],
        times: usize,
    ) -> Result<(), Contradiction> {
        let is_time =
            |view: View| view.variable() < times && view == View::of_variable(view.variable());
        let edges = edges.iter().filter(|edge| is_time(edge.source) && is_time(edge.target));
        let mut longest: Vec<Vec<Option<i64>>> = vec![vec![None; times]; times];
        for edge in edges.clone() {
            let known = &mut longest[edge.source.variable()][edge.target.variable()];
            *known = Some(edge.base + edge.step * self.lower(edge.control)).max(*known);
        }
        for through in 0..times {
            let onward = longest[through].clone();
            if onward[through] > Some(0) {
                return Err(Contradiction);
            }
            for row in &mut longest {
                let Some(first_part) = row[through] else { continue };
                for (known, rest) in row.iter_mut().zip(&onward) {
                    *known = rest.map(|rest| rest.saturating_add(first_part)).max(*known);
                }
            }
        }
        for edge in edges.filter(|edge| edge.step > 0) {
            if let Some(back) = longest[edge.target.variable()][edge.source.variable()] {
                let room = back.saturating_add(edge.base).saturating_neg();
                self.require(edge.control.at_most(room.div_euclid(edge.step)))?;
            }
        }
        Ok(())
    }
}
