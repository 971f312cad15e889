//! One answer of the marks: its line, and its schedule in the shop that was set.

use rondo_class::{Cell, CellKind, MarksTable};
use rondo_formats::Draft;
use rondo_model::language::with_decimal_mark;
use rondo_model::say;
use yew::prelude::*;

use crate::document::OpenShop;
use crate::state::{Action, HandSchedule, Store};
use crate::widgets::controls::button;
use crate::widgets::faults;
use crate::widgets::hand_chart::still_chart;

/// Its class and its text.
pub(super) fn shown_cell(Cell { text, kind }: &Cell) -> (Option<&'static str>, String) {
    match kind {
        CellKind::Plain => (None, text.clone()),
        CellKind::Number => (Some("number"), with_decimal_mark(text.clone())),
        CellKind::Good => (Some("good"), text.clone()),
        CellKind::Caution => (Some("caution"), text.clone()),
        CellKind::Bad => (Some("bad"), text.clone()),
    }
}

/// `open` goes to the answer at another place.
pub(super) fn answer_view(
    store: &Store,
    table: &MarksTable,
    place: usize,
    open: Callback<usize>,
) -> Html {
    let row = &table.rows[place];
    let facts =
        table.headings.iter().zip(&row.cells).skip(2).filter(|(_, cell)| !cell.text.is_empty());
    let facts = facts.map(|(heading, cell)| {
        let (class, text) = shown_cell(cell);
        html! { <div><dt>{heading}</dt><dd {class}>{text}</dd></div> }
    });
    let placed = row.in_set_shop.as_ref().and_then(|file| {
        let open_shop = OpenShop::new(Draft::parse(file).ok()?).ok()?;
        HandSchedule::of(&open_shop, None).filter(|_| HandSchedule::refusal(&open_shop).is_none())
    });
    let go_to = |other: Option<usize>| {
        other.filter(|&other| other < table.rows.len()).map(|other| open.reform(move |_| other))
    };
    let open_whole =
        row.handed_in.clone().map(|file| store.on(move |_| Action::OpenLink(file.clone())));
    html! {
        <div class="answer-view">
            <h3 aria-live="polite">{format!("{}. {}", place + 1, row.cells[1].text)}</h3>
            <dl>{for facts}</dl>
            <div class="drawn">
                if let Some(placed) = placed {
                    {still_chart(&placed, say!("Its schedule, in the shop that was set"))}
                    <ul class="bad">{for faults::in_words(&placed).into_iter().map(|words| html! { <li>{words}</li> })}</ul>
                } else {
                    <p class="waiting">{say!("There is no schedule to show.")}</p>
                }
            </div>
            <div class="buttons">
                {button(say!("Previous"), "", go_to(place.checked_sub(1)))}
                {button(say!("Next"), "", go_to(Some(place + 1)))}
                {button(say!("Open it as it was handed in"), "whole", open_whole)}
            </div>
        </div>
    }
}
