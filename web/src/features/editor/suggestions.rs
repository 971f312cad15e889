//! The names that complete what is typed in a field.

use std::collections::HashSet;
use std::rc::Rc;

use yew::prelude::*;

use crate::document::{Column, ValidShop};

/// A longer list would only stall the page.
pub(super) const MOST_LISTED: usize = 500;

/// The id of the list for a column.
pub(super) fn suggestions_for(column: Column) -> Option<&'static str> {
    match column {
        Column::Machine => Some("machine-names"),
        Column::Job => Some("job-names"),
        Column::Family | Column::EndFamily => Some("family-names"),
        _ => None,
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) valid_shop: Rc<ValidShop>,
}

#[component]
pub(super) fn Suggestions(Props { valid_shop }: &Props) -> Html {
    let shop = valid_shop.shop();
    let operations = &shop.operations;
    let tables = shop.machines.iter().flat_map(|machine| machine.changeovers.keys());
    let families = operations.iter().filter_map(|operation| operation.family.as_ref());
    html! {
        <>
            {list(Column::Machine, &mut shop.machines.iter().map(|machine| &machine.id))}
            {list(Column::Job, &mut operations.iter().filter_map(|operation| operation.job.as_ref()))}
            {list(Column::Family, &mut families.chain(tables))}
        </>
    }
}

fn list(column: Column, names: &mut dyn Iterator<Item = &String>) -> Html {
    let mut seen = HashSet::new();
    let names = names.filter(|&name| seen.insert(name)).take(MOST_LISTED);
    html! {
        <datalist id={suggestions_for(column)}>{for names.map(|name| html! { <option value={name.clone()} /> })}</datalist>
    }
}
