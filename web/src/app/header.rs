//! The top of the page: what is open, and the ways to open, save and share.

use std::convert::identity;
use std::rc::Rc;

use rondo_model::language::translated;
use rondo_model::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::lifecycle::change_to;
use crate::document::signed_title;
use crate::features::export::exports;
use crate::features::files;
use crate::features::help::Help;
use crate::features::lesson::first_step;
use crate::features::share::{LinkPurpose, SharePanel, ShareRequest};
use crate::features::shops::Shops;
use crate::language::Language;
use crate::language::wording::operations_in_words;
use crate::platform::browser::focus;
use crate::platform::translations;
use crate::state::{Action, Home, State, Store};
use crate::widgets::dialog::Dialog;
use crate::widgets::on_demand::{part, use_part};

#[derive(Clone, Copy, PartialEq)]
enum Menu {
    Shops,
    Export,
    Help,
}

#[hook]
pub(super) fn use_header(store: Store) -> Html {
    let menu = use_state_eq(|| None::<Menu>);
    let shared = use_state(|| None::<ShareRequest>);
    let share_panel = use_part(&SHARE_PANEL, shared.is_some());
    let dialog = use_part(&DIALOG, menu.is_some());
    let share_button = use_node_ref();
    let onchange = {
        let store = store.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            files::open(input.files(), &store);
            // So that the same file, once mended, can be picked again.
            input.set_value("");
        }
    };
    let share = {
        let store = store.clone();
        let shared = shared.setter();
        Callback::from(move |purpose| {
            let open_shop = Rc::new(store.read().open_shop.clone());
            shared.set(Some(ShareRequest { open_shop, purpose }));
        })
    };
    let close_share = {
        let shared = shared.setter();
        let button = share_button.clone();
        move |()| {
            shared.set(None);
            focus(&button);
        }
    };
    let share_shop = share.reform(|_| LinkPurpose::Shop);
    let setter = menu.setter();
    let show = Callback::from(move |menu| setter.set(menu));
    let state = store.read();
    let title = signed_title(state.open_shop.shop(), state.open_shop.student.as_deref());
    // A link that no longer holds what is on the screen is not left there to be copied.
    let shared = (*shared).clone().filter(|shared| *shared.open_shop == state.open_shop);
    html! {
        <header>
            <div class="masthead">
                <span class="brand">{"Rondo"}</span>
                <h1><button class="plain" title={say!("My shops and examples")} aria-haspopup="dialog" onclick={show.reform(|_| Some(Menu::Shops))}><span>{title}</span></button></h1>
                <p>{about(&state)}</p>
                <span class="offline">{if state.safekeeping.works_offline { say!("✓ Ready for use offline") } else { "" }}</span>
                <div class="buttons">
                    <label class="button" title={say!("A problem file (JSON), a table (CSV, xlsx, ods) or job-shop text")}>
                        {say!("Open")}
                        <input type="file" class="unseen" {onchange} />
                    </label>
                    <button aria-haspopup="dialog" onclick={show.reform(|_| Some(Menu::Export))}>{say!("Export")}</button>
                    <button class="primary" ref={share_button} onclick={share_shop}>{say!("Share")}</button>
                </div>
                {learning_buttons(&store, show.reform(|_| Some(Menu::Help)))}
            </div>
            <div class="contents">
                if let Some(shared) = shared {
                    {share_panel.map_or_else(identity, |draw| draw(&store, shared, close_share.into(), share))}
                }
            </div>
            <div class="contents">
                if let Some(menu) = *menu {
                    {dialog.map_or_else(identity, |draw| draw(&store, menu, show.reform(|()| None)))}
                }
            </div>
        </header>
    }
}

part!(SHARE_PANEL: fn(&Store, ShareRequest, Callback<()>, Callback<LinkPurpose>) -> Html = panel_of);

fn panel_of(
    store: &Store,
    request: ShareRequest,
    close: Callback<()>,
    share: Callback<LinkPurpose>,
) -> Html {
    html! { <SharePanel store={store.clone()} {request} {close} make_exercise={share.reform(|()| LinkPurpose::Exercise)} /> }
}

part!(DIALOG: fn(&Store, Menu, Callback<()>) -> Html = dialog_of);

fn dialog_of(store: &Store, menu: Menu, close: Callback<()>) -> Html {
    let state = store.read();
    let (title, content) = match menu {
        Menu::Shops => (
            say!("Shops"),
            html! { <Shops store={store.clone()} revision={state.library.revision} open={state.home.id().to_owned()} safekeeping={state.safekeeping} /> },
        ),
        Menu::Export => (say!("Export"), exports(store)),
        Menu::Help => (say!("Help"), html! { <Help store={store.clone()} /> }),
    };
    html! { <Dialog {title} {close}>{content}</Dialog> }
}

fn learning_buttons(store: &Store, show_help: Callback<MouseEvent>) -> Html {
    let state = store.read();
    let shows_class = state.shows_class;
    let is_in_lesson = state.lesson.is_some() && !shows_class;
    let toggle_lesson = store.on(move |_| {
        if is_in_lesson { Action::LeaveLesson } else { Action::OpenLessonStep(first_step()) }
    });
    // Each language is offered in its own words.
    let (other, name) = match state.language {
        Language::English => (Language::French, "Français"),
        Language::French => (Language::English, "English"),
    };
    let toggle_class = store.on(move |_| Action::ShowClass(!shows_class));
    let store = store.clone();
    let change_language = move |_| {
        let store = store.clone();
        yew::platform::spawn_local(async move {
            translations::download(other).await;
            store.send(change_to(other));
        });
    };
    html! {
        <div class="buttons learning">
            <button class="plain" aria-pressed={is_in_lesson.to_string()} onclick={toggle_lesson}>{say!("Lesson")}</button>
            <button class="plain" aria-pressed={shows_class.to_string()} title={say!("Set an exercise, and mark the answers")} onclick={toggle_class}>{say!("Class")}</button>
            <button class="plain" aria-haspopup="dialog" onclick={show_help}>{say!("Help")}</button>
            <button class="plain" lang={other.tag()} onclick={change_language}>{name}</button>
        </div>
    }
}

/// Says what Rondo is, on a first visit.
pub(super) fn welcome(store: &Store) -> Html {
    html! {
        if store.read().shows_welcome {
            <aside class="welcome" aria-label={say!("Welcome")}>
                <p>
                    {say!("Rondo plans work that repeats: it finds how fast your machines can go, and proves it.")}{" "}
                    <button class="link" onclick={store.on(|_| Action::OpenLessonStep(first_step()))}>{say!("Take the short lesson")}</button>
                </p>
                <button class="plain" aria-label={say!("Hide this line")} onclick={store.on(|_| Action::DismissWelcome)}>{"✕"}</button>
            </aside>
        }
    }
}

/// The line beside the shop's name.
fn about(state: &State) -> String {
    let shop = state.open_shop.shop();
    if state.is_busy_with_file {
        return say!("Working on the file…").to_owned();
    } else if let Home::Example(example) = state.home {
        return say!("An illustrative example. {advice}", advice = translated(example.advice));
    }
    let operations = operations_in_words(shop.operations.len());
    let machines = match shop.machines.iter().map(|machine| u64::from(machine.copies)).sum::<u64>()
    {
        1 => say!("1 machine").to_owned(),
        count => say!("{count} machines", count),
    };
    let saved = if !state.library.is_saved(state.home.id()) {
        say!("not saved")
    } else if state.safekeeping.is_persistent {
        say!("saved in this browser")
    } else {
        say!("saved in this browser, which may clear it")
    };
    let size = state.understood.clone().unwrap_or_else(|| format!("{operations}, {machines}"));
    format!("{size} · {saved}")
}
