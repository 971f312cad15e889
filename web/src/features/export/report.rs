//! What is printed in place of the page: the answer, and the two exported charts, which scale to
//! the paper.

use gloo::events::EventListener;
use rondo_chart::standalone::Fit;
use yew::prelude::*;

use super::charts::Chart;
use crate::state::{State, Store};

const ID: &str = "report";
/// A larger graph could not be read at that size.
const MOST_IN_GRAPH: usize = 80;

/// Gives the result in plain words, as the page says it.
type Answer = fn(&State) -> Vec<String>;

/// Writes straight into the document. The browser lays the paper out as soon as it has announced
/// the printing, which is too soon for a component to be drawn.
fn add_report(state: &State, answer: Answer) {
    remove_report();
    let mut charts = Chart::Gantt(Fit::Paper).svg(state).unwrap_or_default();
    if state.open_shop.operation_count() <= MOST_IN_GRAPH {
        charts += &Chart::Graph.svg(state).unwrap_or_default();
    }
    if !charts.is_empty()
        && let Ok(report) = gloo::utils::document().create_element("div")
    {
        report.set_id(ID);
        // The exported files escape every name.
        report.set_inner_html(&format!("<h1></h1><p></p>{charts}"));
        for (tag, text) in [("h1", state.open_shop.title()), ("p", &answer(state).join(" "))] {
            if let Ok(Some(element)) = report.query_selector(tag) {
                element.set_text_content(Some(text));
            }
        }
        let _ = gloo::utils::body().append_child(&report);
    }
}

fn remove_report() {
    if let Some(report) = gloo::utils::document().get_element_by_id(ID) {
        report.remove();
    }
}

#[hook]
pub(crate) fn use_printing(store: Store, answer: Answer) {
    use_effect_with(store, move |store| {
        let window = gloo::utils::window();
        let printed = store.clone();
        let mut listeners = vec![
            EventListener::new(&window, "beforeprint", move |_| {
                add_report(&printed.read(), answer)
            }),
            EventListener::new(&window, "afterprint", |_| remove_report()),
        ];
        // Some print previews only change the medium.
        if let Ok(Some(medium)) = window.match_media("print") {
            let store = store.clone();
            listeners.push(EventListener::new(&medium.clone(), "change", move |_| {
                if medium.matches() { add_report(&store.read(), answer) } else { remove_report() }
            }));
        }
        move || drop(listeners)
    });
}
