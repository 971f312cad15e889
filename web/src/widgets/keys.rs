//! What the keys that several views share mean.

use rondo_chart::Direction;
use web_sys::KeyboardEvent;

use crate::state::Action;

/// With Alt, the arrow keys are the browser's.
pub(crate) fn direction_of(event: &KeyboardEvent) -> Option<Direction> {
    match event.key().as_str() {
        _ if event.alt_key() => None,
        "ArrowLeft" => Some(Direction::Left),
        "ArrowRight" => Some(Direction::Right),
        "ArrowUp" => Some(Direction::Up),
        "ArrowDown" => Some(Direction::Down),
        _ => None,
    }
}

pub(crate) fn undo_or_redo_of(event: &KeyboardEvent) -> Option<Action> {
    let has_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    match event.key().to_lowercase().as_str() {
        _ if !has_command => None,
        "z" if !event.shift_key() => Some(Action::Undo),
        "z" | "y" => Some(Action::Redo),
        _ => None,
    }
}
