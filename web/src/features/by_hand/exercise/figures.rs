//! The figures of a locked shop, as tables: a student has no editor to look them up in.

use std::collections::BTreeSet;

use rondo_model::{Machine, Quoted, say};
use yew::prelude::*;

use crate::document::{Column, OpenShop, time_text};
use crate::state::HandSchedule;

/// A larger table of changeovers could not be read, and would stall the page.
const MOST_FAMILIES: usize = 40;

pub(super) fn tables(open_shop: &OpenShop) -> Html {
    if HandSchedule::refusal(open_shop).is_some() {
        return Html::default();
    }
    html! {
        <div class="shop-tables" tabindex="0" role="group" aria-label={say!("The figures of the shop")}>
            {for open_shop.shop().machines.iter().filter_map(changeovers)}
            {operations(open_shop)}
        </div>
    }
}

/// The first text of each row is its heading.
fn table(caption: String, headings: Vec<&str>, rows: Vec<Vec<String>>) -> Html {
    html! {
        <table>
            <caption>{caption}</caption>
            <thead><tr>{for headings.into_iter().map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
            <tbody>
                for row in rows {
                    <tr><th scope="row">{&row[0]}</th>{for row[1..].iter().map(|text| html! { <td>{text}</td> })}</tr>
                }
            </tbody>
        </table>
    }
}

fn operations(open_shop: &OpenShop) -> Html {
    let shop = open_shop.shop();
    let rows = 0..shop.operations.len();
    let text = |column: Column, row: usize| match column {
        // The settings may give a price to each operation that has none, or forbid buffers.
        Column::BufferCost => {
            let cost = open_shop.settings.buffer_cost_of(&shop.operations[row]);
            cost.map(|cost| format!("{cost:#}")).unwrap_or_default()
        }
        _ => column.text(shop, row),
    };
    // The graph and the chart's rows show these, and a job matters only to changeovers.
    let has_changeovers = shop.machines.iter().any(|machine| !machine.changeovers.is_empty());
    let is_shown = |&column: &Column| match column {
        Column::Predecessors | Column::Copies => false,
        Column::Job if !has_changeovers => false,
        _ => rows.clone().any(|row| !text(column, row).is_empty()),
    };
    let columns: Vec<Column> = Column::ALL.into_iter().filter(is_shown).collect();
    let texts = rows.clone().map(|row| columns.iter().map(|&column| text(column, row)).collect());
    let headings = columns.iter().map(|column| column.heading()).collect();
    table(say!("Operations").to_owned(), headings, texts.collect())
}

fn changeovers(machine: &Machine) -> Option<Html> {
    let listed = machine.changeovers.iter().flat_map(|(before, row)| row.keys().chain([before]));
    let families: BTreeSet<&String> = listed.collect();
    let row = |&before: &&String| {
        let time = |&after: &&String| {
            let time = machine.changeovers.get(before).and_then(|row| row.get(after));
            time.map_or("–".to_owned(), |&time| time_text(time))
        };
        [before.clone()].into_iter().chain(families.iter().map(time)).collect()
    };
    let headings =
        [say!("from ↓ to →")].into_iter().chain(families.iter().map(|name| name.as_str()));
    let caption = say!("Changeovers or trips of {machine}", machine = Quoted(&machine.id));
    (1..=MOST_FAMILIES)
        .contains(&families.len())
        .then(|| table(caption, headings.collect(), families.iter().map(row).collect()))
}
