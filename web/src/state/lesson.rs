//! Entering and leaving the lesson. Its steps and their text are in `features/lesson`.

use std::ops::Range;

use super::State;
use super::view::View;
use crate::document::Example;

/// What a step of the lesson opens.
#[derive(Debug, PartialEq)]
pub(crate) struct StepSetup {
    /// Ends the step's link, so it must never change.
    pub(crate) id: &'static str,
    pub(crate) example: &'static Example,
    pub(crate) view: View,
    /// The times that the chart shows, in a step where it must hold still as the period changes.
    pub(crate) fixed_times: Option<Range<f64>>,
}

impl State {
    pub(super) fn open_lesson_step(&mut self, step: &'static StepSetup) {
        // The lesson only borrows the page, so the user's own shop stays noted as the open one.
        let own = self.library.last_open();
        self.open_example(step.example);
        if let Some(id) = own {
            self.library.note_open(&id);
        }
        self.lesson = Some(step);
        self.view = step.view;
        self.enlarged = None;
        self.shows_welcome = false;
    }

    pub(super) fn leave_lesson(&mut self) {
        if self.lesson.take().is_some() {
            self.open_last();
        }
    }
}
