//! A drop-down list of names that are not known beforehand, and whose choice may change from outside.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) label: &'static str,
    pub(crate) names: Vec<String>,
    /// A place among the names.
    pub(crate) chosen: usize,
    pub(crate) choose: Callback<usize>,
}

#[component]
pub(crate) fn NameList(Props { label, names, chosen, choose }: &Props) -> Html {
    let node = use_node_ref();
    let (list, chosen) = (node.clone(), *chosen);
    // Once a user has worked a list, the browser no longer follows its options' attributes.
    use_effect(move || {
        if let Some(list) = list.cast::<HtmlSelectElement>() {
            list.set_selected_index(chosen as i32);
        }
    });
    let onchange = choose.filter_reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().try_into().ok()
    });
    html! {
        <select ref={node} aria-label={*label} onchange={move |event| _ = onchange.emit(event)}>
            for name in names {
                <option>{name}</option>
            }
        </select>
    }
}
