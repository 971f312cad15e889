//! The course of the search, live.

use rondo_chart::{Point, progress_curve};
use rondo_model::say;
use yew::prelude::*;

use crate::state::SearchRecord;
use crate::widgets::controls::legend_entry;

pub(crate) fn legend() -> Vec<Html> {
    vec![
        legend_entry("objective-line", say!("objective of the best schedule")),
        legend_entry("bound-line", say!("bound: no schedule of the same period is below it")),
    ]
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) search: SearchRecord,
    pub(crate) size: Point,
}

#[component]
pub(crate) fn Progress(Props { search, size }: &Props) -> Html {
    let curve = progress_curve(&search.samples, *size);
    match curve {
        // The markup comes from plotters, and holds numbers only.
        Some(markup) => html! {
            <div class="progress" role="img" aria-label={say!("The best objective and the bound over time")}>
                {Html::from_html_unchecked(markup.into())}
            </div>
        },
        None if search.is_running() => {
            html! { <p class="message">{say!("The search has just begun.")}</p> }
        }
        None => {
            html! { <p class="message">{say!("This search was over too soon to have a course to show.")}</p> }
        }
    }
}
