//! The root component: the state, the worker that serves it, and the layout of the page.

use rondo_model::{CheckedSchedule, Outcome};
use rondo_worker::Request;
use yew::prelude::*;

use crate::charts::Charts;
use crate::files::use_file_drop;
use crate::state::State;
use crate::views::{Header, ModelPanel, NoticeBar, result_bar};
use crate::worker_link::WorkerLink;

#[component]
pub(crate) fn App() -> Html {
    let state = use_reducer(State::with_example);
    let dispatcher = state.dispatcher();
    let dispatch = use_callback((), move |action, ()| dispatcher.dispatch(action));
    let link = use_memo((), |()| WorkerLink::new(dispatch.clone()));
    let file_held_over = use_file_drop(dispatch.clone());
    {
        let (state, link) = (state.clone(), link.clone());
        use_effect_with(state.search.number, move |_| link.send(state.request()));
    }
    use_effect_with(state.shop.clone(), |shop| {
        gloo::utils::document().set_title(&format!("{} · Rondo", shop.title));
    });
    let stop = use_callback((), move |(), ()| link.send(Request::Stop));

    let panel = html! {
        <ModelPanel
            shop={state.shop.clone()}
            settings={state.settings.clone()}
            shown_period={state.outcome.as_deref().and_then(Outcome::schedule).and_then(CheckedSchedule::period)}
            time_limit={state.time_limit}
            activity={state.search.activity}
            dispatch={dispatch.clone()}
            {stop}
        />
    };
    html! {
        <>
            <Header shop={state.shop.clone()} dispatch={dispatch.clone()} />
            <NoticeBar notice={state.notice.clone()} {dispatch} />
            <main>
                <Charts
                    key={state.shop.serial}
                    shop={state.shop.clone()}
                    outcome={state.outcome.clone()}
                    stale={state.stale}
                    search={state.search.clone()}
                    {panel}
                    result={result_bar(&state)}
                />
            </main>
            if file_held_over {
                <div class="drop-hint">{"Drop the file to open it"}</div>
            }
        </>
    }
}
