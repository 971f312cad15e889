//! Changing the open shop, and taking changes back.

use std::rc::Rc;

use super::State;
use super::home::Home;
use super::search_record::Launch;
use crate::document::{Edit, Edited, History, OpenShop, Refusal, Selection, Version};

/// Which step of the history an edit belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UndoStep {
    New,
    /// It is undone together with the edit before it.
    SameAsLast,
}

impl State {
    pub(crate) fn edit(&mut self, edit: Edit, step: UndoStep) -> Result<(), Refusal> {
        // What the lesson's own controls change is not work to be kept.
        let is_lesson_trial = self.lesson.is_some()
            && matches!((&edit, &self.home), (Edit::Configure(_), Home::Example(_)));
        let is_work = self.open_shop.exercise.is_some() && !matches!(edit, Edit::Rename(_));
        match self.edit_unsaved(edit, step)? {
            true if is_work => self.save_work(),
            true if !is_lesson_trial => self.save_open_shop(),
            _ => {}
        }
        Ok(())
    }

    /// A step's shop that was edited by hand is the user's own, and is saved as ever.
    pub(super) fn try_in_lesson(&mut self, edit: Edit) {
        if self.edit_unsaved(edit, UndoStep::New) == Ok(true) && matches!(self.home, Home::Saved(_))
        {
            self.save_open_shop();
        }
    }

    /// Says whether that changed anything.
    fn edit_unsaved(&mut self, edit: Edit, step: UndoStep) -> Result<bool, Refusal> {
        let Edited { open_shop, selection } = self.open_shop.edited(edit)?;
        if open_shop == self.open_shop {
            return Ok(false);
        }
        // After an undo, or with no history, there is no last step for the edit to join.
        let has_last_step = self.history.can_undo() && !self.history.can_redo();
        if step == UndoStep::New || !has_last_step {
            self.history.record(self.version());
        }
        let selection = selection.unwrap_or_else(|| self.selection_in(&open_shop));
        self.replace_open_shop(open_shop, selection);
        self.refresh_hand_schedule();
        Ok(true)
    }

    pub(super) fn edit_or_refuse(&mut self, edit: Edit, step: UndoStep) {
        self.refusal = self.edit(edit, step).err().map(Rc::new);
    }

    /// What stays selected in the next version. Arrows and machines are selected by position, so
    /// their selection is dropped when positions may have shifted.
    fn selection_in(&self, next: &OpenShop) -> Selection {
        let (old, new) = (self.open_shop.shop(), next.shop());
        match self.selection {
            Selection::Arrow(_) if new.precedences.len() != old.precedences.len() => {
                Selection::Nothing
            }
            Selection::Machine(_) if new.machines.len() < old.machines.len() => Selection::Nothing,
            _ => self.selection.clone(),
        }
    }

    pub(super) fn select(&mut self, selection: Selection) {
        self.selection = selection;
        self.refusal = None;
    }

    pub(super) fn version(&self) -> Version {
        Version { open_shop: self.open_shop.clone(), selection: self.selection.clone() }
    }

    /// `undo_or_redo` trades the current version for another, if the history has one.
    pub(super) fn move_in_history(
        &mut self,
        undo_or_redo: fn(&mut History, Version) -> Option<Version>,
    ) {
        let current = self.version();
        if let Some(Version { open_shop, selection }) = undo_or_redo(&mut self.history, current) {
            self.replace_open_shop(self.with_lasting_facts(open_shop), selection);
            self.save_open_shop();
        }
    }

    /// Every new version of the open shop comes in here, so that no result outlives the problem
    /// that it answers.
    pub(super) fn replace_open_shop(&mut self, open_shop: OpenShop, selection: Selection) {
        let old = std::mem::replace(&mut self.open_shop, open_shop);
        self.select(selection);
        if self.open_shop.poses_the_same_problem(&old) {
            self.relabel_result();
        } else {
            self.stale = true;
            self.notice = None;
            self.understood = None;
            self.restart_search(Launch::AfterPause);
        }
    }
}
