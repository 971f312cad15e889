//! How a survey asks about changed shops, and how it notes those that need a trial.

use rondo_model::{Change, CheckedSchedule};

use super::subject::Subject;
use super::trial::Solved;

/// A shop that is due a trial.
pub(super) struct Wanted<'a> {
    pub(super) changes: Vec<Change>,
    pub(super) start: Option<&'a CheckedSchedule>,
}

pub(super) struct Inquiry<'a> {
    pub(super) subject: &'a Subject,
    solved: &'a [Solved],
    pass: u32,
    /// The first that was asked about.
    pub(super) wanted: Option<Wanted<'a>>,
    /// Whether another pass could change an answer.
    pub(super) has_open_questions: bool,
    /// Whether a shop that was asked about has had no trial at all.
    pub(super) has_gaps: bool,
}

impl<'a> Inquiry<'a> {
    pub(super) fn new(subject: &'a Subject, solved: &'a [Solved], pass: u32) -> Inquiry<'a> {
        Inquiry { subject, solved, pass, wanted: None, has_open_questions: false, has_gaps: false }
    }

    /// The shop as it is.
    pub(super) fn unchanged(&self) -> &'a Solved {
        &self.solved[0]
    }

    pub(super) fn known(&self, changes: &[Change]) -> Option<&'a Solved> {
        self.solved.iter().find(|solved| solved.changes == changes)
    }

    /// What is known of the shop with these changes, or `None` before its first trial, which starts
    /// from the schedule of a `similar` shop. It gets more work in each pass until it `is_enough`.
    pub(super) fn ask(
        &mut self,
        changes: &[Change],
        similar: &'a Solved,
        is_enough: impl Fn(&Solved) -> bool,
    ) -> Option<&'a Solved> {
        let Some(solved) = self.known(changes) else {
            self.has_gaps = true;
            self.want(changes, similar.schedule());
            return None;
        };
        if !is_enough(solved) {
            self.pursue(solved, similar);
        }
        Some(solved)
    }

    /// Has a shop get more work in each pass, until it is solved to the end.
    pub(super) fn pursue(&mut self, solved: &'a Solved, similar: &'a Solved) {
        self.has_open_questions |= !solved.is_final;
        if !solved.is_final && solved.pass < self.pass {
            self.want(&solved.changes, solved.schedule().or(similar.schedule()));
        }
    }

    fn want(&mut self, changes: &[Change], start: Option<&'a CheckedSchedule>) {
        self.wanted.get_or_insert_with(|| Wanted { changes: changes.to_vec(), start });
    }
}
