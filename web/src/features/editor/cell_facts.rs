//! The lines under the inspector that say what the selection has beyond the fields.

use rondo_model::{Shop, say};
use yew::prelude::*;

use crate::document::Selection;
use crate::widgets::facts::{self, Fact};

/// It has one height whatever is selected, so that a click does not move the canvas.
pub(super) fn cell_facts(shop: &Shop, selection: &Selection) -> Html {
    let content = match facts_of(shop, selection) {
        None => html! {
            <p>{say!("Select one box, arrow or machine to see its alternatives, needs, waits or changeovers. They are set in the shop's file.")}</p>
        },
        Some(facts) if facts.is_empty() => html! { <p>{say!("Nothing more is set for it.")}</p> },
        Some(facts) => html! {
            <dl>
                for (name, value) in facts {
                    <div><dt>{name}</dt>{" "}<dd>{value}</dd></div>
                }
            </dl>
        },
    };
    html! { <div class="facts" role="group" tabindex="0" aria-label={say!("Further details")}>{content}</div> }
}

/// `None` unless one thing is selected.
fn facts_of(shop: &Shop, selection: &Selection) -> Option<Vec<Fact>> {
    Some(match *selection {
        Selection::Arrow(arrow) => Vec::from_iter(facts::of_arrow(shop, &shop.precedences[arrow])),
        Selection::Machine(machine) => facts::of_machine(shop, &shop.machines[machine]),
        _ => {
            let operation = &shop.operations[selection.single()?];
            let inputs = shop.precedences.iter().filter(|arrow| arrow.to == operation.id);
            let mut all = facts::of_operation(shop, operation, String::clone);
            all.extend(inputs.filter_map(|arrow| facts::of_arrow(shop, arrow)));
            all
        }
    })
}
