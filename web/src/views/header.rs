//! The top of the page: what is open, and the way to open something else.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::counted;
use crate::files;
use crate::state::{Action, OpenShop};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) shop: Rc<OpenShop>,
    pub(crate) dispatch: Callback<Action>,
}

#[component]
pub(crate) fn Header(Props { shop, dispatch }: &Props) -> Html {
    let dispatch = dispatch.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        files::open(input.files(), &dispatch);
        // So that the same file, once mended, can be picked again.
        input.set_value("");
    };
    let about = if shop.is_example {
        "An illustrative example. Open a file, or drop one here, to schedule your own shop."
            .to_owned()
    } else {
        let operations = counted(shop.problem.operations().len() as u64, "operation");
        let copies = shop.problem.machines().iter().map(|machine| u64::from(machine.copies));
        format!("{operations}, {}", counted(copies.sum(), "machine"))
    };
    html! {
        <header class="masthead">
            <span class="brand">{"Rondo"}</span>
            <h1 title={shop.title.clone()}>{&shop.title}</h1>
            <p>{about}</p>
            <label class="button" title="A Rondo problem file (JSON) or OR-Library job-shop text">
                {"Open"}
                <input type="file" class="unseen" {onchange} />
            </label>
        </header>
    }
}
