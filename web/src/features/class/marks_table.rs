//! The table of marks, from which each answer opens.

use std::rc::Rc;

use rondo_class::{MarksTable, Row};
use rondo_files::TableFormat;
use rondo_model::say;
use yew::prelude::*;

use super::answer_view::{answer_view, shown_cell};
use crate::state::Store;
use crate::widgets::dialog::Dialog;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) table: Rc<MarksTable>,
    pub(super) export: Callback<TableFormat>,
}

#[component]
pub(super) fn Table(Props { store, table, export }: &Props) -> Html {
    let opened = use_state_eq(|| None::<usize>);
    let setter = opened.setter();
    let open = Callback::from(move |place| setter.set(place));
    let row = |(place, row): (usize, &Row)| {
        let cells = row.cells.iter().map(|cell| {
            let (class, text) = shown_cell(cell);
            html! { <td {class}>{text}</td> }
        });
        let name = say!("Open answer {number}", number = place + 1);
        html! {
            <tr>
                <td><button aria-label={name} aria-haspopup="dialog" onclick={open.reform(move |_| Some(place))}>{say!("Open")}</button></td>
                {for cells}
            </tr>
        }
    };
    html! {
        <section class="marksheet" aria-label={say!("Marks")}>
            <div class="summary">
                <p role="status">{&table.summary}</p>
                <div class="buttons" role="group" aria-label={say!("Export the marks")}>
                    <button onclick={export.reform(|_| TableFormat::Csv)}>{say!("Export CSV")}</button>
                    <button onclick={export.reform(|_| TableFormat::Xlsx)}>{say!("Export xlsx")}</button>
                </div>
            </div>
            <div class="scroller" tabindex="0" role="group" aria-label={say!("Marks")}>
                <table>
                    <thead><tr><td />{for table.headings.iter().map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
                    <tbody>{for table.rows.iter().enumerate().map(row)}</tbody>
                </table>
            </div>
            if let Some(place) = opened.filter(|&place| place < table.rows.len()) {
                <Dialog title={say!("Answer")} close={open.reform(|()| None)}>{answer_view(store, table, place, open.reform(Some))}</Dialog>
            }
        </section>
    }
}
