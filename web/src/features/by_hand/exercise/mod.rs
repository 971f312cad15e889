//! A student's screen: the task, the bars, and the way to hand in. It shows nothing of the editor, and
//! no part of it changes its size as bars move.

mod figures;
mod hand_in;
mod nudges;
mod score;
mod solution;
mod times;

use std::rc::Rc;

use rondo_model::say;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::board::Board;
use super::remarks::remarks;
use crate::document::{Edit, OpenShop};
use crate::platform::browser::{happened_in, listen};
use crate::state::{Action, EarlierWork, HandSchedule, SearchRecord, State, Store};
use crate::widgets::controls::{button, tabs};
use crate::widgets::dialog::Dialog;
use crate::widgets::faults;
use crate::widgets::hand_chart::scene_of;
use crate::widgets::keys::undo_or_redo_of;
use crate::widgets::sketch::Grip;
use hand_in::hand_in;
use nudges::nudges;
use times::use_still_times;

/// `graph` is the drawing of the shop. `way_out` leads from a frame to the whole page.
pub(crate) fn exercise_screen(store: &Store, graph: Html, way_out: Html) -> Html {
    let state = store.read();
    html! {
        <ExerciseScreen
            key={state.generation}
            store={store.clone()}
            open_shop={state.open_shop.clone()}
            hand_schedule={state.hand_schedule.clone()}
            search={state.search.clone()}
            {graph}
            {way_out}
        />
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    store: Store,
    open_shop: OpenShop,
    hand_schedule: Option<Rc<HandSchedule>>,
    /// Tells when the optimum may have changed.
    search: SearchRecord,
    graph: Html,
    way_out: Html,
}

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Schedule,
    /// Only where there is no room for the graph beside the schedule.
    Shop,
    Solution,
}

/// The dialogs over the screen.
#[derive(Clone, Copy, PartialEq)]
enum Popup {
    /// Only where there may be no room for all of the task.
    ReadTask,
    HandIn,
}

#[component]
fn ExerciseScreen(Props { store, open_shop, hand_schedule, graph, way_out, .. }: &Props) -> Html {
    let tab = use_state_eq(|| Tab::Schedule);
    let popup = use_state_eq(|| None::<Popup>);
    let chosen = use_state_eq(|| Grip { operation: 0, need: None, set: 0 });
    let times = use_still_times(hand_schedule.clone());
    let shop = (open_shop.valid_shop.clone(), open_shop.settings.clone());
    let tables = use_memo(shop, |_| figures::tables(open_shop));
    use_undo_keys(store.clone());
    let state = store.read();

    let choose = {
        let setter = chosen.setter();
        Callback::from(move |grip| setter.set(grip))
    };
    let setter = tab.setter();
    let show_tab = Callback::from(move |tab| setter.set(tab));
    let setter = popup.setter();
    let open_popup = Callback::from(move |popup| setter.set(popup));
    let close = open_popup.reform(|()| None);
    let send_if = |is_possible: bool, action: fn() -> Action| {
        is_possible.then(|| store.on(move |_: MouseEvent| action()))
    };
    let names = [
        (Tab::Schedule, say!("Schedule")),
        (Tab::Shop, say!("Shop")),
        (Tab::Solution, say!("Solution")),
    ];
    let news = match state.earlier_work.clone() {
        Some(EarlierWork::Resumed) => {
            html! { {say!("Your earlier work on this exercise is back.")} }
        }
        Some(EarlierWork::Elsewhere(id)) => html! {
            <>
                {say!("This browser has other work on this exercise.")}{" "}
                <button class="link" onclick={store.on(move |_| Action::OpenSaved(id.clone()))}>{say!("Go on with that")}</button>
            </>
        },
        None => Html::default(),
    };
    let work = match hand_schedule {
        _ if *tab == Tab::Solution => {
            solution::solution(store, show_tab.reform(|()| Tab::Schedule))
        }
        None => html! { <p class="waiting">{state.why_no_bars()}</p> },
        Some(hand_schedule) => {
            // Another tab may have put another shop in this one's place.
            let chosen = nudges::within(*chosen, hand_schedule);
            html! {
                <>
                    <Board store={store.clone()} scene={scene_of(hand_schedule)} hand_schedule={hand_schedule.clone()} {times} chosen={Some(chosen)} on_choose={choose.clone()} />
                    {remarks(hand_schedule, news, faults::in_brief(hand_schedule))}
                    {nudges(store, hand_schedule, chosen, choose)}
                </>
            }
        }
    };
    let restart = || Action::Edit(Edit::RestartByHand);
    html! {
        <main class={classes!("exercise", (*tab == Tab::Shop).then_some("shows-shop"))}>
            <section class="pane task" aria-label={say!("Task")}>
                <h2><small>{say!("Exercise")}</small>{" "}{open_shop.title()}</h2>
                <div class="words" tabindex="0">{task(&state)}</div>
                <button class="read-task" aria-haspopup="dialog" onclick={open_popup.reform(|_| Some(Popup::ReadTask))}>{say!("Task")}</button>
            </section>
            {score::score(&state)}
            <div class="exercise-tabs">{tabs(&names, *tab, show_tab)}</div>
            <section class="pane shop-figure" aria-label={say!("Shop")}>{graph.clone()}{(*tables).clone()}</section>
            <section class="pane work" aria-label={say!("Schedule")}>{work}</section>
            <div class="exercise-actions">
                {button(say!("Undo"), "", send_if(state.history.can_undo(), || Action::Undo))}
                {button(say!("Start again"), "restart", send_if(open_shop.placed_by_hand.is_some(), restart))}
                {way_out.clone()}
                <button class="primary" aria-haspopup="dialog" onclick={open_popup.reform(|_| Some(Popup::HandIn))}>{say!("Hand in")}</button>
            </div>
            <div class="contents">
                if *popup == Some(Popup::HandIn) {
                    <Dialog title={say!("Hand in")} {close}>{hand_in(store)}</Dialog>
                } else if popup.is_some() {
                    <Dialog title={say!("Task")} {close}><div class="words">{task(&state)}</div></Dialog>
                }
            </div>
        </main>
    }
}

/// The teacher's words, the target, and where the work is kept.
fn task(state: &State) -> Html {
    let instructions = state.open_shop.exercise.as_ref().map(|task| task.instructions.trim());
    let usual = say!(
        "The shop repeats this set of operations in every period. Move the bars so that one set gets through as fast as it can, and no machine does two things at once."
    );
    let keeping = match state.embed {
        Some(_) => {
            say!("This frame saves nothing. Open in Rondo takes your work along, and keeps it.")
        }
        // The page's own warning says what to do.
        None if state.library.has_unsaved() => "",
        None if state.safekeeping.is_persistent => {
            say!("Your work is saved in this browser. Open the link again to go on.")
        }
        None => say!(
            "Your work is saved in this browser, which may clear it after a week. Open the link again to go on, or keep the link from Hand in."
        ),
    };
    html! {
        <>
            <p class="instructions">{instructions.filter(|words| !words.is_empty()).unwrap_or(usual)}</p>
            <p class="target"><strong>{say!("Target:")}</strong>{" "}{score::target_in_words(&state.open_shop)}</p>
            <p class="quiet keeping">{keeping}</p>
        </>
    }
}

#[hook]
fn use_undo_keys(store: Store) {
    use_effect_with((), move |()| {
        let listener = listen(&gloo::utils::window(), "keydown", move |event| {
            let action = event.dyn_ref::<KeyboardEvent>().and_then(undo_or_redo_of);
            if let Some(action) = action.filter(|_| !happened_in(event, "dialog")) {
                store.send(action);
                event.prevent_default();
            }
        });
        move || drop(listener)
    });
}
