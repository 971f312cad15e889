//! The top of the table that was opened: what it was taken to mean, and the means to say otherwise.

use std::rc::Rc;

use rondo_formats::table::{Choices, Column, Layout};
use rondo_model::say;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::picking;
use super::written::template_button;
use crate::language::wording::full_stop;
use crate::state::{Action, ImportedTable, Store};

/// More would only stall the page.
const MOST_COLUMNS: usize = 100;
/// More would push the shop out of sight. The next is asked once one is answered.
const MOST_QUESTIONS: usize = 2;
/// What a column of numbers can hold.
const OF_NUMBERS: [Column; 13] = {
    use Column::*;
    [
        Quantity,
        BaseQuantity,
        Duration,
        Setup,
        MoveTime,
        Lag,
        LongestWait,
        Repeats,
        Job,
        Step,
        Operator,
        Copies,
        BufferCost,
    ]
};

pub(crate) fn table_preview(store: &Store) -> Html {
    let Some(table) = store.read().table.clone() else { return Html::default() };
    let preview = &table.survey.preview;
    let heading = |(place, heading): (usize, &String)| {
        let current = preview.columns[place];
        let chooser = column_chooser(
            store,
            &table,
            place,
            say!("Column {heading}", heading),
            say!("Not used"),
            &Column::ALL,
        );
        html! {
            <th scope="col" class={classes!(current.is_none().then_some("unused"))}>
                <span>{heading}</span>
                {chooser}
            </th>
        }
    };
    let row = |cells: &Vec<String>| {
        html! {
            <tr>
                for (text, column) in cells.iter().zip(&preview.columns).take(MOST_COLUMNS) {
                    <td class={classes!(column.is_none().then_some("unused"))}>{text}</td>
                }
            </tr>
        }
    };
    html! {
        <section class="notice preview" aria-label={say!("Columns of the table")}>
            <p>
                if let Some(summary) = &table.summary {
                    <strong role="status">{full_stop(summary.clone())}</strong>
                }
                <span>{say!("{file}, with {count} rows, starts like this. If a column was mistaken, choose what it holds.", file = table.file.name, count = preview.row_count)}</span>
            </p>
            {layout_chooser(store, &table)}
            if table.summary.is_none() {
                {template_button(store, "")}
            }
            <button onclick={store.on(|_| Action::CloseTable)}>{say!("Done")}</button>
            {for table.open_questions().take(MOST_QUESTIONS).map(|place| question(store, &table, place))}
            <div class="cells">
                <table>
                    <thead><tr>{for preview.headings.iter().enumerate().take(MOST_COLUMNS).map(heading)}</tr></thead>
                    <tbody>{for preview.rows.iter().map(row)}</tbody>
                </table>
            </div>
        </section>
    }
}

fn selected_index(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize
}

/// Its key changes with its state, as a browser no longer follows `selected` once someone has chosen.
fn option(name: &str, is_selected: bool) -> Html {
    html! { <option key={format!("{name} {is_selected}")} selected={is_selected}>{name}</option> }
}

fn layout_chooser(store: &Store, table: &Rc<ImportedTable>) -> Html {
    let needs_sheets = |layout: &Layout| matches!(layout, Layout::LinkedSheets | Layout::TwoSheets);
    let layouts: Vec<Layout> = Layout::ALL
        .into_iter()
        .filter(|layout| table.survey.has_sheets || !needs_sheets(layout))
        .collect();
    let options: Html = layouts
        .iter()
        .map(|&layout| option(layout.name(), layout == table.survey.layout))
        .collect();
    let (store, table) = (store.clone(), table.clone());
    let onchange = move |event: Event| {
        let choices = Choices { instance: table.instance.clone(), columns: None };
        picking::read(
            &store,
            table.file.clone(),
            choices,
            layouts.get(selected_index(&event)).copied(),
        );
    };
    html! { <label>{say!("Layout")}<select {onchange}>{options}</select></label> }
}

/// Its first option is `none`, which leaves the column unused.
fn column_chooser(
    store: &Store,
    table: &Rc<ImportedTable>,
    place: usize,
    label: String,
    none: &str,
    among: &'static [Column],
) -> Html {
    let current = table.survey.preview.columns[place];
    let named = among.iter().map(|&column| option(column.name(), Some(column) == current));
    let options: Html = [option(none, current.is_none())].into_iter().chain(named).collect();
    let (store, table) = (store.clone(), table.clone());
    let onchange = move |event: Event| {
        let chosen =
            selected_index(&event).checked_sub(1).and_then(|index| among.get(index).copied());
        if chosen.is_none() {
            store.send(Action::LeaveColumnOut(place));
        }
        let choices = Choices {
            instance: table.instance.clone(),
            columns: Some(table.columns_with(place, chosen)),
        };
        picking::read(&store, table.file.clone(), choices, Some(table.survey.layout));
    };
    html! { <select aria-label={label} {onchange}>{options}</select> }
}

/// About a column of numbers that was not used.
fn question(store: &Store, table: &Rc<ImportedTable>, place: usize) -> Html {
    let heading = &table.survey.preview.headings[place];
    let text = say!("The numbers under “{heading}” were not used. What are they?", heading);
    html! {
        <div key={place} class="question">
            <span>{text.clone()}</span>
            {column_chooser(store, table, place, text, say!("Choose…"), &OF_NUMBERS)}
            <button onclick={store.on(move |_| Action::LeaveColumnOut(place))}>{say!("Leave them out")}</button>
        </div>
    }
}
