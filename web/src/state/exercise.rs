//! A student's work on an exercise: coming back to it, signing it, and seeing its solution.

use std::rc::Rc;

use rondo_class::{Best, from_zero};

use super::State;
use super::hand_schedule::HandSchedule;
use super::loaded_shop::LoadedShop;
use super::shown_result::Carrier;
use crate::document::OpenShop;

/// Whether `saved` is work on the exercise that `set` states.
fn has_the_same_task(saved: &OpenShop, set: &OpenShop) -> bool {
    let task = |open_shop: &OpenShop| open_shop.exercise.clone().unwrap_or_default();
    saved.hides_solution
        && task(saved) == task(set)
        && saved.title() == set.title()
        && saved.poses_the_same_problem(set)
}

/// Whether nobody has signed it or moved a bar. Share writes the start into a link all the same.
fn is_untouched(open_shop: &OpenShop) -> bool {
    let Some(placed) = &open_shop.placed_by_hand else { return open_shop.student.is_none() };
    let bars = |open_shop: &OpenShop| {
        HandSchedule::of(open_shop, placed.period)
            .map(|bars| (from_zero(bars.schedule.clone()), bars.choices.clone()))
    };
    open_shop.student.is_none()
        && HandSchedule::refusal(open_shop).is_none()
        && bars(open_shop) == bars(&OpenShop { placed_by_hand: None, ..open_shop.clone() })
}

impl State {
    /// Opens a link or a file whose solution is hidden. An exercise that was begun in this browser goes
    /// on where it was left.
    pub(super) fn enter_exercise(&mut self, mut loaded: LoadedShop, carrier: Carrier) {
        // Release 0.1.0 set its exercises with no task.
        let exercise = loaded.open_shop.exercise.get_or_insert_default().clone();
        loaded.schedule = None;
        let is_blank = is_untouched(&loaded.open_shop) && !loaded.open_shop.solution_shown;
        match self.saved_work_on(&loaded.open_shop, is_blank) {
            Some(id) => {
                self.open_saved(&id);
                self.has_resumed = is_blank && !is_untouched(&self.open_shop);
                if self.open_shop.exercise.is_none() {
                    self.open_shop.exercise = Some(exercise);
                    self.save_open_shop();
                }
            }
            None => self.enter_under_new_id(loaded, carrier),
        }
    }

    /// The id of this very answer, or for a blank exercise, of the newest work on it.
    fn saved_work_on(&self, opened: &OpenShop, is_blank: bool) -> Option<String> {
        let found = if is_blank {
            self.own_exercises().find(|(_, saved)| has_the_same_task(saved, opened))
        } else {
            self.hidden_in_library().find(|(_, saved)| saved == opened)
        };
        found.map(|(id, _)| id)
    }

    /// The exercises that were written or worked on in this browser, with their ids, the newest first.
    /// What was signed elsewhere is an answer that a teacher was sent.
    pub(crate) fn own_exercises(&self) -> impl Iterator<Item = (String, OpenShop)> {
        self.hidden_in_library()
            .filter(|(id, saved)| saved.student.is_none() || self.library.was_signed_here(id))
    }

    /// The saved shops whose solution is hidden.
    fn hidden_in_library(&self) -> impl Iterator<Item = (String, OpenShop)> {
        self.library.ids().into_iter().filter_map(|id| {
            // Reading every shop would take long if some are large.
            let may_be_one =
                |text: &String| text.contains("\"exercise\"") || text.contains("\"hide_solution\"");
            let text = self.library.load(&id).filter(may_be_one)?;
            let open_shop = LoadedShop::read(&text).ok()?.open_shop;
            open_shop.hides_solution.then_some((id, open_shop))
        })
    }

    /// Saves an exercise that was just written, so that it is at hand when the answers come.
    pub(super) fn keep_exercise(&mut self, file: String) {
        let is_kept = |id: &String| self.library.load(id).as_ref() == Some(&file);
        if !self.library.ids().iter().any(is_kept) {
            self.library.store(&self.library.fresh_id(), file);
        }
    }

    /// Signing is no step of the history, and neither is seeing the solution.
    pub(super) fn sign(&mut self, name: &str) {
        let name = Some(name.trim()).filter(|name| !name.is_empty());
        self.open_shop.student = name.map(str::to_owned);
        self.save_open_shop();
        self.library.note_signed(self.home.id());
    }

    pub(super) fn show_solution(&mut self) {
        self.open_shop.solution_shown = true;
        self.save_open_shop();
    }

    /// Opens a copy of the exercise's shop that can be edited, and has its solution in sight.
    pub(super) fn open_unlocked(&mut self) {
        self.show_solution();
        let open_shop = OpenShop {
            exercise: None,
            hides_solution: false,
            student: None,
            solution_shown: false,
            placed_by_hand: None,
            choices_by_hand: Rc::default(),
            ..self.open_shop.clone()
        };
        let loaded = LoadedShop { open_shop, schedule: None, warnings: Vec::new() };
        self.enter_under_new_id(loaded, Carrier::File);
    }

    /// An earlier version of an exercise, with what undo must not take back.
    pub(super) fn with_lasting_facts(&self, mut earlier: OpenShop) -> OpenShop {
        if self.open_shop.exercise.is_some() {
            earlier.student.clone_from(&self.open_shop.student);
            earlier.solution_shown = self.open_shop.solution_shown;
        }
        earlier
    }

    /// What the solver has found for the open shop so far.
    pub(crate) fn best(&self) -> Option<Best> {
        Best::of(&self.current()?.outcome)
    }
}
