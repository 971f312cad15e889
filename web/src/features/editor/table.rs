//! The shop as a table of fields, a page at a time.

use std::rc::Rc;

use rondo_model::say;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controller::Editor;
use super::inspector::suggestions_for;
use crate::document::{Cell, Column, Edit, Selection, ValidShop};
use crate::platform::browser::{clipboard_text, commit_typing, focus_and_select, target_element};
use crate::state::Action;
use crate::widgets::field::Field;

const PAGE_ROWS: usize = 40;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) valid_shop: Rc<ValidShop>,
}

fn id_of(row: usize, column: Column) -> String {
    format!("cell-{row}-{}", column as usize)
}

fn cell_of(event: &Event) -> Option<(usize, Column)> {
    let id = target_element(event)?.id();
    let (row, column) = id.strip_prefix("cell-")?.split_once('-')?;
    Some((row.parse().ok()?, *Column::ALL.get(column.parse::<usize>().ok()?)?))
}

/// The last row is empty, and becomes an operation when something is typed or pasted in it.
#[component]
pub(super) fn Table(Props { editor, valid_shop }: &Props) -> Html {
    let count = valid_shop.shop().operations.len();
    let wanted_page = use_state_eq(|| editor.current().unwrap_or(0) / PAGE_ROWS);
    let page = (*wanted_page).min(count / PAGE_ROWS);
    let rows = page * PAGE_ROWS..((page + 1) * PAGE_ROWS).min(count + 1);

    let onpaste = {
        let editor = editor.clone();
        move |event: Event| {
            let is_cells = |text: &String| text.contains(['\t', '\n']);
            let Some(((row, column), text)) =
                cell_of(&event).zip(clipboard_text(&event).filter(is_cells))
            else {
                return;
            };
            event.prevent_default();
            commit_typing();
            editor.paste_cells(&text, row, column);
            focus_cell(row, column);
        }
    };
    // The row below may only exist once this one has become an operation.
    let wanted_cell = use_mut_ref(|| None);
    use_effect_with((count, wanted_cell.clone()), |(_, wanted_cell)| {
        if let Some((row, column)) = wanted_cell.take() {
            focus_cell(row, column);
        }
    });
    let onkeydown = move |event: KeyboardEvent| {
        let Some((row, column)) = cell_of(&event).filter(|_| !event.is_composing()) else { return };
        // In a field with suggestions, the arrow keys go through those.
        let row = match (event.key().as_str(), suggestions_for(column)) {
            ("ArrowUp", None) => row.checked_sub(1),
            ("ArrowDown", None) | ("Enter", _) => Some(row + 1),
            _ => None,
        };
        if row.is_some_and(|row| focus_cell(row, column)) {
            event.prevent_default();
        } else if event.key() == "Enter" {
            wanted_cell.replace(row.map(|row| (row, column)));
        }
    };
    // As in a spreadsheet, typing in a cell that was just clicked replaces it.
    let onfocusin = |event: FocusEvent| {
        if let Some(field) = event.target_dyn_into::<HtmlInputElement>() {
            field.select();
        }
    };
    let page_button = |name: &'static str, to: Option<usize>| {
        let setter = wanted_page.setter();
        let onclick = to.map(|page| Callback::from(move |_: MouseEvent| setter.set(page)));
        html! { <button aria-disabled={to.is_none().to_string()} {onclick}>{name}</button> }
    };
    let pointed = editor.clone();
    html! {
        <div class="table">
            <div class="rows">
                <table {onpaste} {onkeydown} {onfocusin} onpointerleave={move |_| pointed.light(None)}>
                    <thead>
                        <tr>
                            for column in Column::ALL {
                                <th scope="col" class={classes!(column.is_numeric().then_some("numeric"))}>{column.heading()}</th>
                            }
                            <td></td>
                        </tr>
                    </thead>
                    <tbody>{for rows.clone().map(|row| table_row(editor, valid_shop, row))}</tbody>
                </table>
            </div>
            <div class="pages">
                <p>
                    {say!("Paste cells from a spreadsheet, with or without their headings. A lag is written weld+2.")}
                    if valid_shop.is_cell() {
                        {" "}{say!("This shop has more than the table shows, which is kept: see Graph.")}
                    }
                </p>
                if count >= PAGE_ROWS {
                    <span>{say!("Rows {first} to {last} of {count}", first = (rows.start + 1).min(count), last = rows.end.min(count), count)}</span>
                    {page_button(say!("Previous"), page.checked_sub(1))}
                    {page_button(say!("Next"), (rows.end <= count).then_some(page + 1))}
                }
            </div>
        </div>
    }
}

/// Says whether there is such a cell on this page of the table.
fn focus_cell(row: usize, column: Column) -> bool {
    let Some(cell) = gloo::utils::document().get_element_by_id(&id_of(row, column)) else {
        return false;
    };
    focus_and_select(cell.unchecked_ref());
    true
}

fn table_row(editor: &Rc<Editor>, valid_shop: &ValidShop, row: usize) -> Html {
    let shop = valid_shop.shop();
    let exists = row < shop.operations.len();
    let cell = |column: Column| {
        let value = if exists { column.text(shop, row) } else { String::new() };
        let submit =
            editor.store.on_submit(move |text| Edit::SetCells(vec![Cell { row, column, text }]));
        let placeholder =
            if !exists && column == Column::Name { say!("New operation") } else { "" };
        let label = say!("{column}, row {row}", column = column.heading(), row = row + 1);
        html! {
            <td class={classes!(column.is_numeric().then_some("numeric"))}>
                <Field id={id_of(row, column)} {label} {value} {placeholder} is_numeric={column.is_numeric()} list={suggestions_for(column)} {submit} />
            </td>
        }
    };
    let pointed = editor.clone();
    let remove = editor.store.on(move |_| Action::Edit(Edit::Remove(Selection::of([row]))));
    html! {
        <tr key={row} onpointerenter={move |_| pointed.light(exists.then_some(row))}>
            {for Column::ALL.map(cell)}
            <td>
                if exists {
                    <button class="plain" aria-label={say!("Delete row {row}", row = row + 1)} title={say!("Delete")} onclick={remove}>{"✕"}</button>
                }
            </td>
        </tr>
    }
}
