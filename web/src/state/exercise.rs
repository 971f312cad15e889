//! A student's work on an exercise: coming back to it, signing it, and seeing its solution.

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

/// What a student is told of other work on the exercise that was just opened.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum EarlierWork {
    /// A blank exercise was opened, and that work came back.
    Resumed,
    /// An answer was opened, and the latest work here is in the saved shop with this id.
    Elsewhere(String),
}

impl State {
    /// Opens a link or a file whose solution is hidden. An exercise that was begun in this browser goes
    /// on where it was left.
    pub(super) fn enter_exercise(&mut self, mut loaded: LoadedShop, carrier: Carrier) {
        // Release 0.1.0 set its exercises with no task.
        let exercise = loaded.open_shop.exercise.get_or_insert_default().clone();
        loaded.schedule = None;
        let is_blank = is_untouched(&loaded.open_shop) && !loaded.open_shop.solution_shown;
        let own = self.work_on(&loaded.open_shop).next().map(|(id, _)| id);
        let same = || self.saved_exercises().find(|(_, saved)| *saved == loaded.open_shop);
        match if is_blank { own.clone() } else { same().map(|(id, _)| id) } {
            Some(id) => self.open_saved(&id),
            None => self.enter_under_new_id(loaded, carrier),
        }
        if self.open_shop.exercise.is_none() {
            self.open_shop.exercise = Some(exercise);
            self.save_open_shop();
        }
        self.earlier_work = if is_blank {
            (!is_untouched(&self.open_shop)).then_some(EarlierWork::Resumed)
        } else {
            let is_other =
                |id: &String| id != self.home.id() && self.library.worked_on().contains(id);
            own.filter(is_other).map(EarlierWork::Elsewhere)
        };
    }

    fn work_on(&self, set: &OpenShop) -> impl Iterator<Item = (String, OpenShop)> {
        self.own_exercises().filter(|(_, saved)| has_the_same_task(saved, set))
    }

    /// The exercises that were worked on in this browser, the latest first, and then the others that are
    /// not signed. What was only opened, and is signed, is an answer that a teacher was sent.
    fn own_exercises(&self) -> impl Iterator<Item = (String, OpenShop)> {
        let worked_on =
            self.library.worked_on().into_iter().filter_map(|id| self.saved_exercise(id));
        worked_on.chain(self.saved_exercises().filter(|(_, saved)| saved.student.is_none()))
    }

    /// The saved shops whose solution is hidden, with their ids, the newest first.
    pub(crate) fn saved_exercises(&self) -> impl Iterator<Item = (String, OpenShop)> {
        self.library.ids().into_iter().filter_map(|id| self.saved_exercise(id))
    }

    fn saved_exercise(&self, id: String) -> Option<(String, OpenShop)> {
        // Reading every shop would take long if some are large.
        let text = self.library.load(&id).filter(|text| text.contains("\"hide_solution\""))?;
        let open_shop = LoadedShop::read(&text).ok()?.open_shop;
        open_shop.hides_solution.then_some((id, open_shop))
    }

    /// Saves what a student has just done. Whoever has seen the solution has seen it for every copy of
    /// the exercise.
    pub(super) fn save_work(&mut self) {
        if self.library.worked_on().first().is_none_or(|latest| latest != self.home.id()) {
            let has_seen = self.work_on(&self.open_shop).any(|(_, saved)| saved.solution_shown);
            self.open_shop.solution_shown |= has_seen;
        }
        self.earlier_work = None;
        self.save_open_shop();
        self.library.note_work(self.home.id());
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
        self.save_work();
    }

    pub(super) fn show_solution(&mut self) {
        self.open_shop.solution_shown = true;
        self.save_work();
    }

    /// Opens a copy of the exercise's shop that can be edited, and has its solution in sight.
    pub(super) fn open_unlocked(&mut self) {
        self.show_solution();
        let blank = self.open_shop.clone().without_work();
        let open_shop = OpenShop { exercise: None, hides_solution: false, ..blank };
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
