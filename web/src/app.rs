//! The root component: the state, the worker that serves it, and the layout of the page.

use rondo_model::CheckedSchedule;
use yew::prelude::*;

use crate::charts::Charts;
use crate::files::use_file_drop;
use crate::lifecycle::{first_state, use_lifecycle};
use crate::store::use_store;
use crate::trade_off::subject;
use crate::views::{ModelPanel, NoticeBar, result_bar, storage_warning, use_header};
use crate::workers::WorkerLink;

#[component]
pub(crate) fn App() -> Html {
    let store = use_store(first_state);
    let link = use_memo((), |()| WorkerLink::new(store.clone()));
    let file_held_over = use_file_drop(store.clone());
    use_lifecycle(store.clone());
    let header = use_header(store.clone());

    let state = store.read();
    {
        let link = link.clone();
        use_effect_with(state.search.number, move |_| link.follow_search());
    }
    use_effect_with(state.sheet.model.title().to_owned(), |title| {
        gloo::utils::document().set_title(&format!("{title} · Rondo"));
    });
    let stop = use_callback((), move |(), ()| link.stop());

    let panel = html! {
        <ModelPanel
            store={store.clone()}
            model={state.sheet.model.clone()}
            settings={state.sheet.settings.clone()}
            shown_period={state.shown.as_ref().and_then(|shown| shown.outcome.schedule()).and_then(CheckedSchedule::period)}
            time_limit={state.time_limit}
            activity={state.search.activity}
            {stop}
        />
    };
    html! {
        <>
            {header}
            <div class="contents">{storage_warning(&store)}</div>
            <NoticeBar notice={state.notice.clone()} store={store.clone()} />
            <main>
                <Charts
                    key={state.serial}
                    store={store.clone()}
                    sheet={state.sheet.clone()}
                    selection={state.selection.clone()}
                    refusal={state.refusal.clone()}
                    shown={state.displayed().cloned()}
                    subject={subject(&state)}
                    stale={state.stale}
                    search={state.search.clone()}
                    {panel}
                    result={result_bar(&store)}
                />
            </main>
            <div class="contents">
                if file_held_over {
                    <div class="drop-hint">{"Drop the file to open it"}</div>
                }
            </div>
        </>
    }
}
