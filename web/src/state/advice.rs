//! Applying a line of advice.

use std::rc::Rc;

use rondo_model::check_with;
use rondo_worker::Suggested;

use super::State;
use super::editing::UndoStep;
use super::shown_result::{ResultSource, ShownResult};
use crate::document::Edit;

impl State {
    /// Makes its changes in one step. The search then starts from its schedule, so that the result
    /// is at least as good as was promised.
    pub(super) fn apply_advice(&mut self, Suggested { changes, schedule, choices, .. }: Suggested) {
        self.edit_or_refuse(Edit::Improve(changes), UndoStep::New);
        let Some(problem) = self.open_shop.problem() else { return };
        if let Ok(checked) = check_with(problem, &self.open_shop.settings, schedule, choices) {
            let valid_shop = self.open_shop.valid_shop.clone();
            let start = ShownResult::valid(valid_shop, checked, ResultSource::Solver(None));
            self.last_scheduled = Some(Rc::new(start));
        }
    }
}
