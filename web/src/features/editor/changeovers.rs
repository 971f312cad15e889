//! A machine's changeovers as a grid, a part of it at a time.

use std::rc::Rc;

use rondo_model::{Machine, say};
use yew::prelude::*;

use super::controller::Editor;
use super::sheet::{Page, cell_id, heading, on_paste, sheet};
use crate::document::{
    Cell, ChangeoverGrid, Column, Edit, Families, OpenShop, pasted_changeovers, time_text,
};
use crate::state::Action;
use crate::widgets::field::Field;

/// Rows, and columns, on show at once.
const PAGE_FAMILIES: usize = 16;
/// The field that takes a paste while the grid has no cell. It stands for the first.
pub(super) const PASTE_FIELD: &str = "paste-0-0";

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) open_shop: OpenShop,
    pub(super) machine: usize,
}

#[component]
pub(super) fn Changeovers(props: &Props) -> Html {
    let (store, shop, index) = (&props.editor.store, props.open_shop.shop(), props.machine);
    let machine = &shop.machines[index];
    let Families { names, in_use, operations_without } = Families::of(shop, machine);
    let names = Rc::new(names);
    let wanted_rows = use_state_eq(|| 0);
    let wanted_columns = use_state_eq(|| 0);
    let rows = Page::of(names.len(), PAGE_FAMILIES, *wanted_rows);
    let columns = Page::of(names.len(), PAGE_FAMILIES, *wanted_columns);

    let onpaste = {
        let (store, names) = (store.clone(), names.clone());
        on_paste(move |text, row, column| {
            let grid =
                pasted_changeovers(store.read().open_shop.shop(), &names, text, (row, column));
            store.send(match grid {
                Ok(grid) => Action::Edit(Edit::SetChangeovers(index, grid)),
                Err(cause) => Action::RefuseEdit(cause),
            });
        })
    };
    let name = |family: usize| match &*names[family] {
        "" => say!("no family").to_owned(),
        name => name.to_owned(),
    };
    let class = |family: usize| if family < in_use { "" } else { "unused" };
    let cell = |row: usize, column: usize| {
        let (before, after) = (names[row].clone(), names[column].clone());
        let time = machine.changeovers.get(&before).and_then(|times| times.get(&after));
        let value = time.copied().map(time_text).unwrap_or_default();
        let label = say!("From {before} to {after}", before = name(row), after = name(column));
        let submit = store.on_submit(move |text| {
            let rows = vec![(before.clone(), vec![text])];
            Edit::SetChangeovers(index, ChangeoverGrid { afters: vec![after.clone()], rows })
        });
        html! {
            <td key={column} class="numeric"><Field id={cell_id("changeover", row, column)} {label} {value} is_numeric=true {submit} /></td>
        }
    };
    let row = |row: usize| {
        html! {
            <tr key={row}>
                <th scope="row" class={class(row)} title={name(row)}>{name(row)}</th>
                {columns.shown.clone().map(|column| cell(row, column)).collect::<Html>()}
            </tr>
        }
    };
    let headings = html! {
        <>
            <td>{say!("from ↓ to →")}</td>
            {for columns.shown.clone().map(|family| heading(name(family), class(family)))}
        </>
    };

    let title = say!("Changeovers of {machine}", machine = machine.id);
    let unit = shop.time_unit.as_ref().map(|unit| format!(" ({unit})"));
    let refuse_typing = Callback::from(|text: String| match text.trim() {
        "" => Ok(()),
        _ => Err(say!("copy the cells in a spreadsheet, and paste them here").to_owned()),
    });
    let clear = store.on(move |_| Action::Edit(Edit::ClearChangeovers(index)));
    let has_none_without = operations_without.is_empty();
    let give_families = {
        let valid_shop = props.open_shop.valid_shop.clone();
        store.on(move |_| {
            let cell = |&row: &usize| Cell {
                row,
                column: Column::Family,
                text: Column::Name.text(valid_shop.shop(), row),
            };
            Action::Edit(Edit::SetCells(operations_without.iter().map(cell).collect()))
        })
    };
    let (first, last) = (columns.shown.start + 1, columns.shown.end);
    let columns_in_words =
        say!("Columns {first} to {last} of {count}", first, last, count = names.len());
    html! {
        <div class="changeovers" role="group" aria-label={say!("Changeovers")} {onpaste}>
            <div class="caption">
                <h3>{title.clone()}{for unit}</h3>
                <div class="entry"><Field id={PASTE_FIELD} label={say!("Paste a grid here")} placeholder={say!("Paste a grid here")} value="" submit={refuse_typing} /></div>
                {for (!machine.changeovers.is_empty()).then(|| html! { <button onclick={clear}>{say!("Remove all")}</button> })}
            </div>
            <p class="caution" role="status">{effect_on_turns(machine, props.open_shop.settings.rotates(machine))}</p>
            <div class="contents">
                if !names.is_empty() {
                    {sheet(&title, headings, rows.shown.clone().map(row).collect())}
                }
            </div>
            <div class="notes">
                {rows.buttons(rows.rows_in_words(names.len()), wanted_rows.setter())}
                {columns.buttons(columns_in_words, wanted_columns.setter())}
                if in_use < names.len() {
                    <p>{say!("No operation on this machine is of a family in italics.")}</p>
                }
                if !has_none_without {
                    <p>{say!("A changeover is from one family of operations to the next, such as two colours. Some here have no family.")}</p>
                    <button onclick={give_families}>{say!("Use their names as families")}</button>
                }
            </div>
        </div>
    }
}

fn effect_on_turns(machine: &Machine, rotates: bool) -> Option<String> {
    let copies = Some(machine.copies).filter(|&copies| copies > 1)?;
    if rotates {
        return Some(say!("With changeovers, its {copies} copies will stop taking turns.", copies));
    }
    (!machine.changeovers.is_empty()).then(|| {
        say!(
            "With changeovers, its {copies} copies do not take turns: each operation keeps to one.",
            copies
        )
    })
}
