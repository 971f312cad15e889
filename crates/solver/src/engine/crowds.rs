//! Edge finding (Carlier and Pinson, 1994): a task that has no room among others comes after them all.
//!
//! Say that A and B take 4 each and must run between 0 and 10, and that C takes 3. C could come before
//! either alone, so no pair says anything. But the three do not fit by 10, so C starts at 8 or later.

use super::literal::{Literal, View};
use super::trail::{Cause, Conflict, Trail};

/// The time from `start + offset`, for `size`.
#[derive(Clone, Copy)]
pub(crate) struct Interval {
    pub(crate) start: View,
    pub(crate) offset: i64,
    pub(crate) size: i64,
}

impl Interval {
    /// The same with time running backwards.
    pub(super) fn mirrored(self) -> Interval {
        Interval { start: self.start.negated(), offset: -self.offset - self.size, ..self }
    }

    fn begins_from(&self, time: i64) -> Literal {
        self.start.at_least(time - self.offset)
    }

    fn ends_by(&self, time: i64) -> Literal {
        self.start.at_most(time - self.offset - self.size)
    }
}

/// An interval, with its bounds when those were last looked up.
#[derive(Clone, Copy)]
struct Member {
    release: i64,
    deadline: i64,
    interval: Interval,
}

/// Why a bound was raised. The literals end where those of the next reason begin.
struct Reason {
    event: usize,
    first_literal: usize,
}

/// A *crowd* is a set of intervals of which no two overlap.
#[derive(Default)]
pub(super) struct Crowds {
    /// The members of each stay in the order of their releases, so that sorting them again is quick.
    crowds: Vec<Vec<Member>>,
    reasons: Vec<Reason>,
    literals: Vec<Literal>,
    pub(super) work: u64,
}

impl Crowds {
    pub(super) fn add(&mut self, intervals: &[Interval]) {
        let member = |&interval| Member { release: i64::MIN, deadline: i64::MAX, interval };
        self.crowds.push(intervals.iter().map(member).collect());
    }

    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        for crowd in 0..self.crowds.len() {
            let members = &mut self.crowds[crowd];
            let mut has_changed = false;
            for Member { release, deadline, interval } in members.iter_mut() {
                let before = (*release, *deadline);
                *release = trail.lower(interval.start) + interval.offset;
                *deadline = trail.upper(interval.start) + interval.offset + interval.size;
                has_changed |= before != (*release, *deadline);
            }
            let count = members.len();
            self.work += count as u64;
            if has_changed {
                members.sort_by_key(|member| member.release);
                self.work += (count * count / 2) as u64;
                for member in 0..count {
                    self.propagate_by(crowd, self.crowds[crowd][member].deadline, trail)?;
                }
            }
        }
        Ok(())
    }

    /// Looks for members that have no room among those that are due by `deadline`.
    fn propagate_by(
        &mut self,
        crowd: usize,
        deadline: i64,
        trail: &mut Trail,
    ) -> Result<(), Conflict> {
        let members = &self.crowds[crowd];
        let due_size =
            |member: &Member| if member.deadline <= deadline { member.interval.size } else { 0 };
        // The members that are due cannot all be done before `end`, because of those from `last_run` on.
        let (mut work, mut end, mut last_run, mut largest) = (0, i64::MIN, 0, 0);
        for (position, member) in members.iter().enumerate().rev() {
            work += due_size(member);
            let own_end =
                if member.deadline <= deadline { member.release + work } else { i64::MIN };
            (end, last_run) = if own_end > end { (own_end, position) } else { (end, last_run) };
            largest = largest.max(member.interval.size - due_size(member));
        }
        let due_from =
            |first: usize| members[first..].iter().filter(|member| member.deadline <= deadline);
        if end > deadline {
            let begin = members[last_run].release;
            let within = |member: &Member| {
                [member.interval.begins_from(begin), member.interval.ends_by(end - 1)]
            };
            return Err(Conflict::Literals(due_from(last_run).flat_map(within).collect()));
        }
        if end + largest <= deadline {
            return Ok(());
        }
        // Each member is tried with the most crowded run that begins no later than it can.
        let (mut worst_end, mut first) = (i64::MIN, 0);
        for (position, member) in members.iter().enumerate() {
            if position <= last_run && member.release + work >= worst_end {
                (worst_end, first) = (member.release + work, position);
            }
            work -= due_size(member);
            let Member { interval, .. } = member;
            if member.deadline <= deadline
                || worst_end + interval.size <= deadline
                || trail.holds(interval.begins_from(end))
            {
                continue;
            }
            let (event, first_literal) = (trail.events().len(), self.literals.len());
            self.reasons.push(Reason { event, first_literal });
            let (begin, too_late) = (members[first].release, worst_end + interval.size);
            self.literals.push(interval.begins_from(begin));
            for other in due_from(first) {
                let run_begin = members[last_run].release;
                let own_begin = if other.release >= run_begin { run_begin } else { begin };
                self.literals.extend([
                    other.interval.begins_from(own_begin),
                    other.interval.ends_by(too_late - 1),
                ]);
            }
            trail.raise(interval.begins_from(end), Cause::Crowd(self.reasons.len() as u32 - 1))?;
        }
        Ok(())
    }

    pub(super) fn explain(&self, reason: u32) -> &[Literal] {
        let end = self
            .reasons
            .get(reason as usize + 1)
            .map_or(self.literals.len(), |next| next.first_literal);
        &self.literals[self.reasons[reason as usize].first_literal..end]
    }

    /// Forgets the reasons of events past the first `kept`.
    pub(super) fn backtrack(&mut self, kept: usize) {
        while let Some(reason) = self.reasons.pop_if(|reason| reason.event >= kept) {
            self.literals.truncate(reason.first_literal);
        }
    }
}
