//! The fields of a machine.

use rondo_model::{Time, say};
use yew::prelude::*;

use super::form::{Content, Entry, Form, Rules, advice};
use crate::document::{Edit, machines_named_by};
use crate::features::editor::changeovers::{Changeovers, PASTE_FIELD};
use crate::features::editor::controller::Tab;
use crate::language::wording::{operations_in_words, time_in_words};

pub(super) fn fields(form: &Form, index: usize, tab: Tab) -> Html {
    let machine = &form.shop.machines[index];
    let users = (form.shop.operations.iter())
        .filter(|operation| machines_named_by(operation).any(|named| *named == machine.id));
    let operations = operations_in_words(users.clone().count());
    // In a cell, the load depends on the schedule.
    let use_in_words = if form.open_shop.valid_shop.is_cell() {
        say!("{operations} can use it.", operations)
    } else {
        let load: Time = users.map(|operation| operation.machine_time()).sum();
        say!(
            "{operations}, with a load of {load} in all.",
            operations,
            load = time_in_words(load, form.shop)
        )
    };

    let mut rules = Rules::default();
    // The Machines tab has the grid of the selected machine already.
    if tab != Tab::Machines {
        if machine.changeovers.is_empty() && !form.has_opened(PASTE_FIELD) {
            rules
                .offers
                .push(form.offer_field(say!("Has changeovers between families"), PASTE_FIELD));
        } else {
            rules.shown.push(html! {
                <Changeovers editor={form.editor.clone()} open_shop={form.open_shop.clone()} machine={index} />
            });
        }
    }
    let name = Entry::new("machine-name", say!("Machine name"), machine.id.clone(), Content::Text);
    let copies =
        Entry::new("machine-copies", say!("Copies"), machine.copies.to_string(), Content::Count);
    html! {
        <>
            <div class="line">
                {form.field(name, move |text| Edit::RenameMachine(index, text))}
                {form.field(copies, move |text| Edit::SetCopies { machine: index, text })}
                {form.turns(index)}
                {advice(use_in_words)}
            </div>
            {form.rules(rules, Html::default())}
        </>
    }
}
