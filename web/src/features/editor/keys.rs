//! The keyboard on the canvas. `help.rs` lists the keys for the user.

use rondo_chart::{Direction, Point};
use web_sys::KeyboardEvent;

use super::controller::{Editor, Mode};
use super::inspector::focus_first_field;
use crate::document::{Edit, Selection};
use crate::state::{Action, UndoStep};
use crate::widgets::keys::direction_of;
use crate::widgets::zoom::Zoom;

/// How far one key moves a box.
const NUDGE: f64 = 8.0;

/// What happens to the selection when a key goes to another operation.
#[derive(Clone, Copy, PartialEq)]
enum Walk {
    Replacing,
    Extending,
}

impl Editor {
    /// Says whether the key meant anything.
    pub(super) fn key(&self, event: &KeyboardEvent) -> bool {
        let key = event.key().to_lowercase();
        let command = event.ctrl_key() || event.meta_key();
        let shift = event.shift_key();
        let count = self.graph().areas().len();
        // The form is about to take the focus, and what is typed for it is no command.
        if matches!(self.mode(), Mode::Typing { .. }) && key != "escape" {
            return false;
        }
        self.pointers.borrow_mut().was_used_last = false;
        if let Some(direction) = direction_of(event) {
            if shift && !command {
                // Holding the key down makes one step to undo.
                self.nudge(
                    direction,
                    if event.repeat() { UndoStep::SameAsLast } else { UndoStep::New },
                );
            } else {
                let walk = if command { Walk::Extending } else { Walk::Replacing };
                self.walk(walk, |current| self.graph().neighbour(current, direction));
            }
            return true;
        }
        match (key.as_str(), command) {
            _ if event.alt_key() => return false,
            ("a", true) => self.select(Selection::of(0..count), None),
            ("d", true) => self.duplicate(),
            (_, true) => return false,
            _ if shift && event.code() == "Digit1" => self.fit(),
            ("+" | "=", _) => self.step_zoom(Zoom::In),
            ("-", _) => self.step_zoom(Zoom::Out),
            (" ", _) => self.set_space_held(true),
            ("pagedown", _) => self.walk(Walk::Replacing, |current| Some((current + 1) % count)),
            ("pageup", _) => {
                self.walk(Walk::Replacing, |current| Some((current + count - 1) % count))
            }
            ("n", _) => self.add(None, None),
            ("a", _) => self.add(None, self.selection().single()),
            ("c", _) => self.toggle_connecting(),
            ("e", _) => self.next_arrow(),
            ("l", _) => self.lay_out(),
            ("enter" | "f2", _) => self.enter(),
            ("delete" | "backspace", _) => self.remove(),
            ("escape", _) => self.escape(),
            _ => return false,
        }
        true
    }

    pub(super) fn set_space_held(&self, is_held: bool) {
        if std::mem::replace(&mut self.pointers.borrow_mut().space_is_held, is_held) != is_held {
            self.redraw.force_update();
        }
    }

    /// With nothing selected, the first key takes up the current operation.
    fn walk(&self, walk: Walk, next: impl Fn(usize) -> Option<usize>) {
        let Some(current) = self.current() else { return };
        let selection = self.selection();
        let next = if selection.has(current) { next(current).unwrap_or(current) } else { current };
        if let Mode::Connecting { from, .. } = self.mode() {
            self.set_mode(Mode::Connecting { from, tip: None });
        }
        let selection = match walk {
            Walk::Replacing => Selection::of([next]),
            Walk::Extending => Selection::of(selection.operations().chain([next])),
        };
        self.select(selection, Some(next));
        self.reveal(next);
        self.light(Some(next));
    }

    fn nudge(&self, direction: Direction, undo_step: UndoStep) {
        let (x, y) = match direction {
            Direction::Left => (-NUDGE, 0.0),
            Direction::Right => (NUDGE, 0.0),
            Direction::Up => (0.0, -NUDGE),
            Direction::Down => (0.0, NUDGE),
        };
        let edit = Edit::Move(self.selection(), Point { x, y });
        match undo_step {
            UndoStep::New => self.edit(edit),
            UndoStep::SameAsLast => self.store.send(Action::Amend(edit)),
        }
        self.reveal_current();
    }

    /// Goes round the arrows of the current operation.
    fn next_arrow(&self) {
        let valid_shop = self.store.read().open_shop.valid_shop.clone();
        let (Some(current), Some(problem)) = (self.current(), valid_shop.problem()) else { return };
        let mut own = problem
            .links()
            .iter()
            .enumerate()
            .filter(|(_, link)| link.from == current || link.to == current)
            .map(|(arrow, _)| arrow);
        let later = match self.selection() {
            Selection::Arrow(selected) => own.clone().find(|&arrow| arrow > selected),
            _ => None,
        };
        if let Some(arrow) = later.or(own.next()) {
            self.select(Selection::Arrow(arrow), None);
        }
        self.light(None);
    }

    fn enter(&self) {
        match (self.mode(), self.selection(), self.current()) {
            (Mode::Connecting { from, .. }, _, Some(to)) if from != to => self.connect(from, to),
            (Mode::Connecting { .. }, ..) => self.set_mode(Mode::Selecting),
            (Mode::ChoosingSource, _, Some(from)) => {
                self.set_mode(Mode::Connecting { from, tip: None })
            }
            (_, Selection::Arrow(_) | Selection::Machine(_), _) => focus_first_field(),
            (_, _, Some(operation)) => {
                self.store.send(Action::Select(Selection::of([operation])));
                self.type_into(operation, UndoStep::New);
            }
            (_, _, None) => self.add(None, None),
        }
    }

    fn escape(&self) {
        self.pointers.borrow_mut().give_up();
        self.light(None);
        match self.mode() {
            Mode::Selecting => self.select(Selection::Nothing, None),
            Mode::Typing { .. } => self.give_up_typing(),
            _ => self.set_mode(Mode::Selecting),
        }
    }
}
