//! What takes the place of the usual page: a student's screen, a teacher's, or one view in a frame.

use rondo_model::say;
use yew::prelude::*;

use crate::features::by_hand::exercise_screen;
use crate::features::class::Class;
use crate::features::editor::GraphFigure;
use crate::platform::address::{self, address_with, step_fragment};
use crate::state::{Embed, Home, Notice, State, Store};
use crate::widgets::on_demand::part;

part!(pub(super) EXERCISE: fn(&Store) -> Html = exercise);
part!(pub(super) CLASS: fn(&Store) -> Html = class);
part!(pub(super) FRAME: fn(&Store, Html) -> Html = frame);

fn graph(state: &State) -> Html {
    html! { <GraphFigure open_shop={state.open_shop.clone()} prefers_legible={state.embed != Some(Embed::Graph)} /> }
}

fn exercise(store: &Store) -> Html {
    let graph = graph(&store.read());
    exercise_screen(store, graph, Html::default())
}

fn class(store: &Store) -> Html {
    let state = store.read();
    html! {
        <Class
            store={store.clone()}
            is_shown={state.shows_class}
            open_shop={state.open_shop.clone()}
            language={state.language}
            revision={state.library.revision}
        />
    }
}

/// `workspace` has the lower pane, the lesson and the answer. The stylesheet hides their tools.
fn frame(store: &Store, workspace: Html) -> Html {
    let state = store.read();
    let way_out = html! {
        <a class="way-out" href={whole_page(&state)} target="_blank" rel="noopener">{say!("Open in Rondo")}</a>
    };
    let error = match &state.notice {
        Some(Notice::Error(message)) => {
            Some(html! { <p class="frame-error" role="alert">{message}</p> })
        }
        _ => None,
    };
    // The example that stands in for a link that cannot be read is not what the course meant.
    let has_failed =
        error.is_some() && state.lesson.is_none() && matches!(state.home, Home::Example(_));
    let content = match state.embed {
        _ if has_failed => Html::default(),
        Some(Embed::Exercise) => {
            return html! { <div class="embedded">{error}{exercise_screen(store, graph(&state), way_out)}</div> };
        }
        Some(Embed::Graph) => graph(&state),
        _ => workspace,
    };
    let name = state.embed.map(|embed| format!("embeds-{}", embed.name()));
    html! {
        <div class="embedded">
            {error}
            <main class={classes!("frame", name)}>{content}</main>
            <footer><h1>{(!has_failed).then(|| state.open_shop.title())}</h1>{way_out}</footer>
        </div>
    }
}

/// The address at which the whole page shows what the frame does. A student's work goes along.
fn whole_page(state: &State) -> String {
    let page = address_with(None, address::language());
    let is_exercise = state.embed == Some(Embed::Exercise);
    let own_work = is_exercise.then(|| state.draft_to_share().to_link(&page));
    match (own_work.flatten(), state.lesson) {
        (Some(link), _) => link,
        (None, Some(step)) => page + &step_fragment(step.id),
        (None, None) => page + &address::fragment(),
    }
}
