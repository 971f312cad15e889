//! What the editor's tables share: cells that the keys move between, ticks, and pages.

use std::ops::Range;

use gloo::timers::callback::Timeout;
use rondo_model::{Machine, Settings, say};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::platform::browser::{clipboard_text, commit_typing, focus_and_select, target_element};
use crate::widgets::controls::button;

/// A cell of one of the tables. `table` has no hyphen.
pub(super) fn cell_id(table: &str, row: usize, column: usize) -> String {
    format!("{table}-{row}-{column}")
}

/// The table, the row and the column of the cell where an event happened.
fn cell_of(event: &Event) -> Option<(String, usize, usize)> {
    let id = target_element(event)?.id();
    let (table, place) = id.split_once('-')?;
    let (row, column) = place.split_once('-')?;
    Some((table.to_owned(), row.parse().ok()?, column.parse().ok()?))
}

/// Says whether there is such a cell on show.
fn focus_cell(id: &str) -> bool {
    let cell = gloo::utils::document().get_element_by_id(id);
    cell.map(|cell| focus_and_select(cell.unchecked_ref())).is_some()
}

/// For a cell that the page has yet to draw.
pub(super) fn focus_cell_soon(id: String) {
    Timeout::new(0, move || _ = focus_cell(&id)).forget();
}

/// Hands on several cells that are pasted into one, with that one's row and column.
pub(super) fn on_paste(paste: impl Fn(&str, usize, usize) + 'static) -> Callback<Event> {
    Callback::from(move |event: Event| {
        let text = clipboard_text(&event).filter(|text| text.contains(['\t', '\n']));
        let Some(((table, row, column), text)) = cell_of(&event).zip(text) else { return };
        event.prevent_default();
        commit_typing();
        focus_cell(&cell_id(&table, row, column));
        paste(&text, row, column);
    })
}

fn move_up_or_down(event: KeyboardEvent) {
    let Some((table, row, column)) = cell_of(&event).filter(|_| !event.is_composing()) else {
        return;
    };
    // In a field with suggestions, the arrow keys go through those.
    let has_list = target_element(&event).is_some_and(|field| field.has_attribute("list"));
    let next = match (event.key().as_str(), has_list) {
        ("ArrowUp", false) if row > 0 => cell_id(&table, row - 1, column),
        ("ArrowDown", false) | ("Enter", _) => cell_id(&table, row + 1, column),
        _ => return,
    };
    if focus_cell(&next) {
        event.prevent_default();
    } else if event.key() == "Enter" {
        // The row below may only exist once this one has been added.
        focus_cell_soon(next);
    }
}

/// A table of fields that scrolls under its headings.
pub(super) fn sheet(name: &str, headings: Html, rows: Html) -> Html {
    // As in a spreadsheet, typing in a cell that was just clicked replaces it.
    let onfocusin = |event: FocusEvent| {
        if let Some(field) = event.target_dyn_into::<HtmlInputElement>() {
            field.select();
        }
    };
    html! {
        <div class="sheet">
            <table aria-label={name.to_owned()} onkeydown={move_up_or_down} {onfocusin}>
                <thead><tr>{headings}</tr></thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
}

pub(super) fn heading(words: String, class: &'static str) -> Html {
    html! { <th scope="col" {class} title={words.clone()}>{words}</th> }
}

pub(super) fn remove_button(name: String, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="plain remove" aria-label={name.clone()} title={name} {onclick}>{"✕"}</button> }
}

/// What a checkbox shows.
#[derive(Clone, Copy)]
pub(super) struct Tick {
    pub(super) is_on: bool,
    /// Why it cannot be changed.
    pub(super) obstacle: Option<&'static str>,
}

impl Tick {
    /// Whether a machine's copies take turns. `None` if it has none to do so.
    pub(super) fn of_turns(machine: &Machine, settings: &Settings) -> Option<Tick> {
        let obstacle = if !machine.changeovers.is_empty() {
            Some(say!("Copies with changeovers cannot take turns."))
        } else if settings.rotates(machine) && !machine.rotate {
            Some(say!("The settings have all copies take turns."))
        } else {
            None
        };
        (machine.copies > 1 || machine.rotate)
            .then_some(Tick { is_on: settings.rotates(machine), obstacle })
    }

    /// `name` is for one that no label names.
    pub(super) fn draw(self, id: String, name: Option<String>, set: Callback<bool>) -> Html {
        let onchange =
            set.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
        html! {
            <input {id} type="checkbox" aria-label={name} title={self.obstacle} checked={self.is_on} disabled={self.obstacle.is_some()} {onchange} />
        }
    }
}

/// Which of many rows or columns are on show.
pub(super) struct Page {
    pub(super) shown: Range<usize>,
    number: usize,
    count: usize,
}

impl Page {
    /// The `wanted` page of `count` items, or the last if there are fewer.
    pub(super) fn of(count: usize, size: usize, wanted: usize) -> Page {
        let number = wanted.min(count.saturating_sub(1) / size);
        Page { shown: number * size..((number + 1) * size).min(count), number, count }
    }

    /// Nothing if all is on one page. `words` say what is on show.
    pub(super) fn buttons(&self, words: String, turn_to: UseStateSetter<usize>) -> Html {
        let turn = |page: Option<usize>| {
            let turn_to = turn_to.clone();
            page.map(|page| Callback::from(move |_| turn_to.set(page)))
        };
        let next = (self.shown.end < self.count).then_some(self.number + 1);
        html! {
            if self.shown.len() < self.count {
                <div class="pager" role="group" aria-label={words.clone()}>
                    <span>{words}</span>
                    {button(say!("Previous"), "", turn(self.number.checked_sub(1)))}
                    {button(say!("Next"), "", turn(next))}
                </div>
            }
        }
    }

    /// For a table that has `count` rows, and perhaps an empty one after them.
    pub(super) fn rows_in_words(&self, count: usize) -> String {
        let (first, last) = ((self.shown.start + 1).min(count), self.shown.end.min(count));
        say!("Rows {first} to {last} of {count}", first, last, count)
    }
}
