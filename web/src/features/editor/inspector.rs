//! The strip under the canvas, with the fields of whatever is selected.

use std::collections::BTreeSet;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use rondo_model::language::translated;
use rondo_model::{Shop, Time, phrase, say};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::cell_facts::cell_facts;
use super::controller::Editor;
use crate::document::{Cell, Column, Edit, Selection, ValidShop, machines_named_by};
use crate::language::wording::operations_in_words;
use crate::platform::browser::focus_and_select;
use crate::widgets::field::Field;

/// The fields of an operation, each with what it means.
const OF_OPERATION: [(Column, &str); 7] = [
    (Column::Name, phrase!("Unique in the shop")),
    (
        Column::Machine,
        phrase!("Type a new name to add a machine, or nothing if the operation needs none"),
    ),
    (Column::Copies, phrase!("How many identical machines of this type there are (μ)")),
    (Column::Duration, phrase!("How long it runs (t)")),
    (Column::Setup, phrase!("How long it holds its machine before it starts")),
    (Column::Job, phrase!("The group that it is coloured with")),
    (
        Column::BufferCost,
        phrase!(
            "The cost of a stock in front of it (α). 1 costs as much as one more set in progress."
        ),
    ),
];
/// A longer list would only stall the page.
const MOST_LISTED: usize = 500;

pub(super) fn label_of(column: Column) -> &'static str {
    match column {
        Column::Name => say!("Name"),
        _ => column.heading(),
    }
}

/// The id of the list that completes what is typed.
pub(super) fn suggestions_for(column: Column) -> Option<&'static str> {
    match column {
        Column::Machine => Some("machine-names"),
        Column::Job => Some("job-names"),
        _ => None,
    }
}

/// Waits a moment, for the canvas to have taken the focus that it asked for.
pub(super) fn focus_first_field() {
    let focus = || {
        if let Ok(Some(field)) = gloo::utils::document().query_selector(".inspector input") {
            focus_and_select(field.unchecked_ref());
        }
    };
    Timeout::new(0, focus).forget();
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) valid_shop: Rc<ValidShop>,
    pub(super) selection: Selection,
}

#[component]
pub(super) fn Inspector(Props { editor, valid_shop, selection }: &Props) -> Html {
    let shop = valid_shop.shop();
    let button = |name: &'static str, act: fn(&Editor)| {
        let editor = editor.clone();
        html! { <button onclick={move |_| act(&editor)}>{name}</button> }
    };
    // A new key gives new fields, so that text typed for one thing is never left in another's.
    let (key, title, fields) = match *selection {
        Selection::Nothing => ("shop".to_owned(), say!("Shop"), Html::default()),
        Selection::Arrow(arrow) => {
            (format!("arrow {arrow}"), say!("Selected arrow"), of_arrow(editor, shop, arrow))
        }
        Selection::Machine(machine) => (
            format!("machine {machine}"),
            say!("Selected machine"),
            of_machine(editor, valid_shop, machine),
        ),
        Selection::Operations(_) => (
            format!("from {:?}", (selection.operations().next(), selection.single())),
            say!("Selected operations"),
            of_operations(editor, shop, selection),
        ),
    };
    let jobs: BTreeSet<&String> =
        shop.operations.iter().filter_map(|operation| operation.job.as_ref()).collect();
    let option = |name: &String| html! { <option value={name.clone()} /> };
    let is_cell = valid_shop.is_cell();
    html! {
        <div class={classes!("inspector", is_cell.then_some("with-facts"))} role="group" aria-label={title} hidden={*selection == Selection::Nothing}>
            <div class="entries">{for [html! { <div {key} class="contents">{fields}</div> }]}</div>
            <div class="buttons">
                {for selection.has_operations().then(|| button(say!("Duplicate"), Editor::duplicate))}
                {for (*selection != Selection::Nothing).then(|| button(say!("Delete"), Editor::remove))}
            </div>
            <div class="contents">{for is_cell.then(|| cell_facts(shop, selection))}</div>
            <datalist id="machine-names">{for shop.machines.iter().take(MOST_LISTED).map(|machine| option(&machine.id))}</datalist>
            <datalist id="job-names">{for jobs.into_iter().take(MOST_LISTED).map(option)}</datalist>
        </div>
    }
}

/// What a field holds. A number gets a narrower field, and a phone's numeric keyboard.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Text,
    Number,
}

/// A control under its label. `meaning` is shown when it is pointed at.
fn entry(
    label: &'static str,
    meaning: Option<&'static str>,
    content: Content,
    control: Html,
) -> Html {
    let is_narrow = content == Content::Number;
    html! {
        <div class={classes!("entry", is_narrow.then_some("narrow"))} title={meaning}>
            <label for={id_of(label)}>{label}</label>
            {control}
        </div>
    }
}

fn id_of(label: &str) -> String {
    format!("inspected-{}", label.to_lowercase().replace(' ', "-"))
}

fn field(
    editor: &Editor,
    label: &'static str,
    value: String,
    content: Content,
    edit: impl Fn(String) -> Edit + 'static,
) -> Html {
    let is_numeric = content == Content::Number;
    let submit = editor.store.on_submit(edit);
    entry(label, None, content, html! { <Field id={id_of(label)} {value} {is_numeric} {submit} /> })
}

/// With several selected, a field shows what they share, and changes them all.
fn of_operations(editor: &Editor, shop: &Shop, selection: &Selection) -> Html {
    let is_single = selection.single().is_some();
    let column_entry = |(column, meaning): (Column, &'static str)| {
        let mut texts = selection.operations().map(|row| column.text(shop, row));
        let first = texts.next().unwrap_or_default();
        let shared = texts.all(|text| text == first).then_some(first);
        let placeholder = match column {
            _ if shared.is_none() => say!("mixed"),
            Column::Setup => "0",
            Column::BufferCost | Column::Machine | Column::Job => say!("none"),
            _ => "",
        };
        // Operations with no machine have no copies to set.
        let disabled = column == Column::Copies && shared.as_deref() == Some("");
        // The Model panel has fields of these names too.
        let label = matches!(column, Column::BufferCost | Column::Copies)
            .then(|| say!("{column} of the selection", column = column.heading()));
        let rows = selection.clone();
        let submit = editor.store.on_submit(move |text| {
            Edit::SetCells(
                rows.operations().map(|row| Cell { row, column, text: text.clone() }).collect(),
            )
        });
        let control = html! {
            <Field id={id_of(label_of(column))} value={shared.unwrap_or_default()} is_numeric={column.is_numeric()} list={suggestions_for(column)} {label} {placeholder} {disabled} {submit} />
        };
        let content = if column.is_numeric() { Content::Number } else { Content::Text };
        entry(label_of(column), Some(translated(meaning)), content, control)
    };
    // Several operations cannot share a name.
    let columns =
        OF_OPERATION.into_iter().filter(|&(column, _)| is_single || column != Column::Name);
    html! {
        <>
            if !is_single {
                <p class="subject">{operations_in_words(selection.operations().count())}</p>
            }
            {for columns.map(column_entry)}
        </>
    }
}

fn of_arrow(editor: &Editor, shop: &Shop, arrow: usize) -> Html {
    let precedence = &shop.precedences[arrow];
    let lag = precedence.lag.to_string();
    html! {
        <>
            <p class="subject"><bdi>{&precedence.from}</bdi>{" → "}<bdi>{&precedence.to}</bdi></p>
            {field(editor, say!("Lag"), lag, Content::Number, move |text| Edit::SetLag { arrow, text })}
            <p class="advice">{say!("The least wait between the end of one and the start of the other.")}</p>
        </>
    }
}

fn of_machine(editor: &Editor, valid_shop: &ValidShop, index: usize) -> Html {
    let shop = valid_shop.shop();
    let machine = &shop.machines[index];
    let users = (shop.operations.iter())
        .filter(|operation| machines_named_by(operation).any(|named| *named == machine.id));
    let operations = operations_in_words(users.clone().count());
    // In a cell, the load depends on the schedule.
    let advice = if valid_shop.is_cell() {
        say!("{operations} can use it.", operations)
    } else {
        let load: Time = users.map(|operation| operation.machine_time()).sum();
        say!("{operations}, with a load of {load} in all.", operations, load)
    };
    html! {
        <>
            {field(editor, say!("Machine name"), machine.id.clone(), Content::Text, move |text| Edit::RenameMachine(index, text))}
            {field(editor, say!("Copies"), machine.copies.to_string(), Content::Number, move |text| Edit::SetCopies { machine: index, text })}
            <p class="advice">{advice}</p>
        </>
    }
}
