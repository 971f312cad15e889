//! The share link: copied, shown, and warned about if it is long.

mod embedding;

use std::rc::Rc;

use rondo_class::as_exercise;
use rondo_formats::Draft;
use rondo_model::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::OpenShop;
use crate::features::files::save_file;
use crate::platform::address::page_address;
use crate::platform::browser::{copy_to_clipboard, focus_and_select};
use crate::state::{State, Store};
use crate::widgets::copy_field::link_warning;
use embedding::Embedding;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LinkPurpose {
    /// To show the shop as it is on the screen.
    Shop,
    /// To be scheduled by hand: it has no schedule of any kind, and opens with the solution hidden.
    Exercise,
}

/// One press of Share.
#[derive(Clone)]
pub(crate) struct ShareRequest {
    /// The version that was open.
    pub(crate) open_shop: Rc<OpenShop>,
    pub(crate) purpose: LinkPurpose,
}

/// Each press differs from the last, so that the link is copied again.
impl PartialEq for ShareRequest {
    fn eq(&self, other: &ShareRequest) -> bool {
        Rc::ptr_eq(&self.open_shop, &other.open_shop)
    }
}

struct SharedLink {
    /// `None` if it would be too large to open.
    link: Option<String>,
    /// A sentence on what it holds.
    contents: &'static str,
}

/// The open shop as an exercise that nobody has begun. With no task of its own, it asks for the optimum.
fn blank_exercise(state: &State) -> Draft {
    let exercise = state.open_shop.exercise.as_deref().cloned().unwrap_or_default();
    as_exercise(state.open_shop.draft(), exercise, state.best().and_then(|best| best.period))
}

impl SharedLink {
    fn of(state: &State, purpose: LinkPurpose) -> SharedLink {
        let draft = match purpose {
            LinkPurpose::Shop => state.draft_to_share(),
            LinkPurpose::Exercise => blank_exercise(state),
        };
        let contents = match (&draft.schedule, &draft.attempt) {
            _ if purpose == LinkPurpose::Exercise => {
                say!(
                    "It opens the shop as an exercise. To write instructions and a target, press Class."
                )
            }
            (Some(_), _) => {
                say!("It holds the shop, its settings and its schedule; nothing goes to a server.")
            }
            (_, Some(_)) => {
                say!("It holds the shop and your own schedule; nothing goes to a server.")
            }
            _ => say!("It holds the shop and its settings; nothing goes to a server."),
        };
        SharedLink { link: draft.to_link(&page_address()), contents }
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) request: ShareRequest,
    pub(crate) close: Callback<()>,
    pub(crate) make_exercise: Callback<()>,
}

#[component]
pub(crate) fn SharePanel(Props { store, request, close, make_exercise }: &Props) -> Html {
    let shared =
        use_memo(request.clone(), |request| SharedLink::of(&store.read(), request.purpose));
    let field = use_node_ref();
    let is_copied = use_state_eq(|| false);
    {
        let field = field.clone();
        let is_copied = is_copied.setter();
        let shared = shared.clone();
        use_effect_with(request.clone(), move |_| {
            let Some((field, link)) = field.cast::<HtmlInputElement>().zip(shared.link.clone())
            else {
                return;
            };
            focus_and_select(&field);
            field.set_scroll_left(0);
            copy_to_clipboard(&link, Callback::from(move |was_copied| is_copied.set(was_copied)));
        });
    }
    let warning = link_warning(shared.link.as_deref());
    let embeds = use_state_eq(|| false);
    let toggle_embedding = {
        let embeds = embeds.clone();
        move |_| embeds.set(!*embeds)
    };
    let saver = store.clone();
    let closer = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            closer.emit(());
        }
    };
    html! {
        <div class="notice share" {onkeydown}>
            if let Some(link) = shared.link.clone() {
                <label for="link">{say!("Link")}</label>
                <input id="link" ref={field} type="text" readonly=true value={link} />
                <span role="status">{format!("{} {}", if *is_copied { say!("Copied.") } else { say!("Copy it from here.") }, shared.contents)}</span>
            }
            <div class="contents">
                if request.purpose == LinkPurpose::Shop && !request.open_shop.hides_solution && store.read().why_not_by_hand().is_none() {
                    <button title={say!("A link for students, which hides the solution")} onclick={make_exercise.reform(|_| ())}>{say!("“Beat the solver” link")}</button>
                }
            </div>
            <button aria-expanded={embeds.to_string()} title={say!("The HTML that shows one view in a course page")} onclick={toggle_embedding}>{say!("Embed")}</button>
            <button onclick={close.reform(|_| ())}>{say!("Done")}</button>
            <div class="contents">
                if *embeds {
                    <Embedding store={store.clone()} request={request.clone()} />
                }
            </div>
            if let Some(warning) = warning {
                <div class="caution">
                    <p role="status">{warning}</p>
                    <button onclick={move |_| save_file(&saver)}>{say!("Download the file")}</button>
                </div>
            }
        </div>
    }
}
