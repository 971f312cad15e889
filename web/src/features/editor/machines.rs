//! The machines as a table, beside the changeovers of one of them.

use std::rc::Rc;

use rondo_model::say;
use yew::prelude::*;

use super::changeovers::{Changeovers, PASTE_FIELD};
use super::controller::Editor;
use super::sheet::{Page, Tick, cell_id, focus_cell_soon, heading, on_paste, remove_button, sheet};
use crate::document::{
    Edit, OpenShop, Selection, count_changeovers, machines_named_by, pasted_machines,
};
use crate::state::Action;
use crate::widgets::field::Field;

const PAGE_ROWS: usize = 40;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) open_shop: OpenShop,
    pub(super) selection: Selection,
}

/// The last row is empty, and becomes a machine when a name is typed in it.
#[component]
pub(super) fn Machines(Props { editor, open_shop, selection }: &Props) -> Html {
    let machines = &open_shop.shop().machines;
    let with_grid = match *selection {
        Selection::Machine(machine) => Some(machine),
        _ => machines.iter().position(|machine| !machine.changeovers.is_empty()),
    };
    let wanted_page = use_state_eq(|| with_grid.unwrap_or(0) / PAGE_ROWS);
    let page = Page::of(machines.len() + 1, PAGE_ROWS, *wanted_page);
    let headings = html! {
        <>
            {heading(say!("Machine").into(), "")}
            {heading(say!("Copies").into(), "numeric")}
            {heading(say!("Take turns").into(), "tick")}
            {heading(say!("Operations").into(), "numeric")}
            {heading(say!("Changeovers").into(), "numeric")}
            <td></td>
        </>
    };
    let row = |row| machine_row(editor, open_shop, row, with_grid == Some(row));
    let store = editor.store.clone();
    let onpaste = on_paste(move |text, row, column| {
        store.send(Action::Edit(Edit::PasteMachines(pasted_machines(text, row, column))));
    });
    html! {
        <div class="machines">
            <div class="table" {onpaste}>
                {sheet(say!("Machines"), headings, page.shown.clone().map(row).collect())}
                <div class="pages">{page.buttons(page.rows_in_words(machines.len()), wanted_page.setter())}</div>
            </div>
            <div class="contents">
                if let Some(machine) = with_grid {
                    <Changeovers key={machine} editor={editor.clone()} open_shop={open_shop.clone()} {machine} />
                }
            </div>
        </div>
    }
}

fn machine_row(editor: &Editor, open_shop: &OpenShop, row: usize, has_grid: bool) -> Html {
    let store = &editor.store;
    let shop = open_shop.shop();
    let machine = shop.machines.get(row);
    let id = |column| cell_id("machine", row, column);
    let label = |column: &str| say!("{column}, row {row}", column, row = row + 1);
    let name = machine.map(|machine| machine.id.clone()).unwrap_or_default();
    let rename = store.on_submit(move |text| Edit::RenameMachine(row, text));
    let others = machine.map(|machine| {
        let set_copies = store.on_submit(move |text| Edit::SetCopies { machine: row, text });
        let set_turns = store.on(move |rotate| Action::Edit(Edit::SetRotate(row, rotate)));
        let turns = Tick::of_turns(machine, &open_shop.settings)
            .map(|tick| tick.draw(id(2), Some(label(say!("Take turns"))), set_turns));
        let users = (shop.operations.iter())
            .filter(|operation| machines_named_by(operation).any(|named| *named == machine.id));
        let changeovers = match count_changeovers(machine) {
            0 => say!("Add…").to_owned(),
            count => count.to_string(),
        };
        let select = store.on(move |_| {
            focus_cell_soon(PASTE_FIELD.to_owned());
            Action::Select(Selection::Machine(row))
        });
        let remove = store.on(move |_| Action::Edit(Edit::Remove(Selection::Machine(row))));
        html! {
            <>
                <td class="numeric"><Field id={id(1)} label={label(say!("Copies"))} value={machine.copies.to_string()} is_numeric=true submit={set_copies} /></td>
                <td class="tick">{for turns}</td>
                <td class="count">{users.count()}</td>
                <td><button class="plain opens" aria-label={format!("{}: {changeovers}", say!("Changeovers of {machine}", machine = machine.id))} aria-pressed={has_grid.to_string()} onclick={select}>{changeovers}</button></td>
                <td>{remove_button(say!("Delete row {row}", row = row + 1), remove)}</td>
            </>
        }
    });
    html! {
        <tr key={row}>
            <td><Field id={id(0)} label={label(say!("Machine"))} value={name} placeholder={say!("New machine")} submit={rename} /></td>
            {others.unwrap_or_else(|| html! { <td colspan="5"></td> })}
        </tr>
    }
}
