//! The shop as a table of fields, a page at a time.

use std::rc::Rc;

use rondo_model::{Shop, say};
use yew::prelude::*;

use super::controller::Editor;
use super::sheet::{Page, Tick, cell_id, heading, on_paste, remove_button, sheet};
use super::suggestions::suggestions_for;
use crate::document::{Cell, Column, Edit, OpenShop, Selection, machine_called};
use crate::state::Action;
use crate::widgets::controls::checkbox;
use crate::widgets::field::Field;

const PAGE_ROWS: usize = 40;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) open_shop: OpenShop,
}

/// The last row is empty, and becomes an operation when something is typed or pasted in it.
#[component]
pub(super) fn Table(Props { editor, open_shop }: &Props) -> Html {
    let shop = open_shop.shop();
    let count = shop.operations.len();
    let wanted_page = use_state_eq(|| editor.current().unwrap_or(0) / PAGE_ROWS);
    let page = Page::of(count + 1, PAGE_ROWS, *wanted_page);

    // A column whose last entry is removed stays, so that it does not vanish under the cursor.
    let used = use_mut_ref(Vec::new);
    let is_used = |column: &Column| column.is_shown_for(shop) || used.borrow().contains(column);
    used.replace(Column::ALL.into_iter().filter(is_used).collect());
    let shows_all = use_state_eq(|| false);
    let columns = if *shows_all { Column::ALL.to_vec() } else { used.borrow().clone() };
    use_effect_with(*shows_all, |&shows_all| {
        if let (true, Ok(Some(rows))) =
            (shows_all, gloo::utils::document().query_selector(".table .sheet"))
        {
            rows.set_scroll_left(rows.scroll_width());
        }
    });

    let onpaste = {
        let editor = editor.clone();
        let columns = columns.clone();
        on_paste(move |text, row, column| {
            let before = columns.partition_point(|&shown| (shown as usize) < column);
            editor.paste_cells(text, row, &columns[before..]);
        })
    };
    let headings = html! {
        <>{for columns.iter().map(|&column| heading(heading_of(column, shop), class_of(column)))}<td></td></>
    };
    let rows = page.shown.clone().map(|row| table_row(editor, open_shop, &columns, row)).collect();
    let pointed = editor.clone();
    let show_all = shows_all.setter();
    html! {
        <div class="table" {onpaste} onpointerleave={move |_| pointed.light(None)}>
            {sheet(say!("Operations"), headings, rows)}
            <div class="pages">
                <p>{say!("Takes cells pasted from a spreadsheet. As a predecessor, weld+2 waits 2 after weld, and weld-2 starts 2 early.")}</p>
                {checkbox(say!("All columns"), say!("Helpers, other machines, limits on waiting, and families"), *shows_all, Callback::from(move |all| show_all.set(all)))}
                {page.buttons(page.rows_in_words(count), wanted_page.setter())}
            </div>
        </div>
    }
}

fn heading_of(column: Column, shop: &Shop) -> String {
    match shop.time_unit.as_ref().filter(|_| column == Column::Duration) {
        Some(unit) => format!("{} ({unit})", column.heading()),
        None => column.heading().to_owned(),
    }
}

fn class_of(column: Column) -> &'static str {
    match column {
        Column::Predecessors | Column::Needs | Column::Alternatives => "list",
        _ if column.is_tick() => "tick",
        _ if column.is_numeric() => "numeric",
        _ => "",
    }
}

/// Shows how a list is written, in the cell that has the cursor.
fn example_of(column: Column) -> &'static str {
    match column {
        Column::Needs => say!("setter (during setup), rack (through cure)"),
        Column::Alternatives => say!("old lathe (duration 19, setup 2)"),
        _ => "",
    }
}

fn table_row(editor: &Rc<Editor>, open_shop: &OpenShop, columns: &[Column], row: usize) -> Html {
    let shop = open_shop.shop();
    let operation = shop.operations.get(row);
    let exists = operation.is_some();
    let cell = |&column: &Column| {
        let id = cell_id("cell", row, column as usize);
        let label = say!("{column}, row {row}", column = column.heading(), row = row + 1);
        let edit = move |text| Edit::SetCells(vec![Cell { row, column, text }]);
        let control = if column.is_tick() {
            let tick = operation.and_then(|operation| match column {
                Column::Blocking => Some(Tick { is_on: operation.blocking, obstacle: None }),
                _ => Tick::of_turns(
                    machine_called(shop, operation.machine.as_ref()?)?,
                    &open_shop.settings,
                ),
            });
            let set = editor.store.on(move |is_on| Action::Edit(edit(Column::tick_text(is_on))));
            tick.map(|tick| tick.draw(id, Some(label), set)).unwrap_or_default()
        } else {
            let value = if exists { column.text(shop, row) } else { String::new() };
            let is_new_name = !exists && column == Column::Name;
            let placeholder = if is_new_name { say!("New operation") } else { example_of(column) };
            html! {
                <Field {id} {label} {value} {placeholder} is_numeric={column.is_numeric()} list={suggestions_for(column)} submit={editor.store.on_submit(edit)} />
            }
        };
        html! { <td key={column as usize} class={class_of(column)}>{control}</td> }
    };
    let pointed = editor.clone();
    let remove = editor.store.on(move |_| Action::Edit(Edit::Remove(Selection::of([row]))));
    html! {
        <tr key={row} onpointerenter={move |_| pointed.light(exists.then_some(row))}>
            {columns.iter().map(cell).collect::<Html>()}
            <td>{for exists.then(|| remove_button(say!("Delete row {row}", row = row + 1), remove))}</td>
        </tr>
    }
}
