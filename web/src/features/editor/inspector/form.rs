//! What the inspector's fields are built from: entries, rules, and the menu that adds a rule.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use rondo_model::{Shop, say};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::document::{Column, Edit, OpenShop};
use crate::features::editor::controller::Editor;
use crate::features::editor::sheet::{Tick, remove_button};
use crate::state::Action;
use crate::widgets::field::Field;

const MENU_BUTTON: &str = ".inspector .adds";

pub(crate) fn label_of(column: Column) -> &'static str {
    match column {
        Column::Name => say!("Name"),
        _ => column.heading(),
    }
}

fn focus_now(selector: &str) {
    let Ok(Some(found)) = gloo::utils::document().query_selector(selector) else { return };
    let _ = found.unchecked_ref::<HtmlElement>().focus();
    if let Some(field) = found.dyn_ref::<HtmlInputElement>() {
        field.select();
    }
}

/// Waits a moment, for the page to be drawn and the canvas to have taken the focus that it asked for.
/// It waits longer while a part of the page is being downloaded, since the field may be in that.
pub(super) fn focus_soon(selector: String) {
    let focus = move || match gloo::utils::document().query_selector(".stand-in.waiting") {
        Ok(Some(_)) => focus_soon(selector),
        _ => focus_now(&selector),
    };
    Timeout::new(0, focus).forget();
}

/// What the user has asked to see, beyond what is set.
#[derive(Clone, PartialEq)]
pub(super) enum Opened {
    Nothing,
    Menu,
    /// The rule whose field has this id, while it is still empty.
    Rule(String),
}

/// An item of the menu.
pub(super) struct Offer {
    pub(super) words: String,
    pub(super) onclick: Callback<MouseEvent>,
}

/// A field under its label.
#[derive(Default)]
pub(super) struct Entry {
    pub(super) id: String,
    pub(super) label: &'static str,
    /// Its name for a screen reader, where several fields have the same label.
    pub(super) name: Option<String>,
    /// Shown when it is pointed at.
    pub(super) meaning: Option<&'static str>,
    pub(super) value: String,
    pub(super) placeholder: String,
    pub(super) content: Content,
    pub(super) suggestions: Option<&'static str>,
    pub(super) disabled: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Content {
    #[default]
    Text,
    Count,
    Number,
    /// It has the shop's unit beside it.
    Time,
}

impl Entry {
    pub(super) fn new(
        id: impl Into<String>,
        label: &'static str,
        value: String,
        content: Content,
    ) -> Entry {
        Entry { id: id.into(), label, value, content, ..Entry::default() }
    }
}

pub(super) struct Form<'a> {
    pub(super) editor: &'a Rc<Editor>,
    pub(super) open_shop: &'a OpenShop,
    pub(super) shop: &'a Shop,
    pub(super) opened: UseStateHandle<Opened>,
}

impl Form<'_> {
    pub(super) fn field(&self, entry: Entry, edit: impl Fn(String) -> Edit + 'static) -> Html {
        self.field_for(entry, self.editor.store.on_submit(edit))
    }

    fn field_for(&self, entry: Entry, submit: Callback<String, Result<(), String>>) -> Html {
        let Entry { id, label, name, meaning, value, placeholder, content, suggestions, disabled } =
            entry;
        let unit = self.shop.time_unit.clone().filter(|_| content == Content::Time);
        html! {
            <div class={classes!("entry", (content == Content::Count).then_some("narrow"))} title={meaning}>
                <label for={id.clone()}>{label}</label>
                <Field {id} label={name} {value} {placeholder} is_numeric={content != Content::Text} list={suggestions} {disabled} {submit} />
                {for unit.map(|unit| html! { <span class="unit" aria-hidden="true">{unit}</span> })}
            </div>
        }
    }

    /// Nothing for a machine that has no copies to take turns.
    pub(super) fn turns(&self, machine: usize) -> Html {
        let tick = Tick::of_turns(&self.shop.machines[machine], &self.open_shop.settings);
        let set =
            self.editor.store.on(move |rotate| Action::Edit(Edit::SetRotate(machine, rotate)));
        let meaning = say!(
            "Each set takes the next copy, so that an operation may last longer than the period."
        );
        html! {
            if let Some(tick) = tick {
                <label class="check" title={tick.obstacle.unwrap_or(meaning)}>{tick.draw("take-turns".to_owned(), None, set)}{say!("Take turns")}</label>
            }
        }
    }

    pub(super) fn has_opened(&self, id: &str) -> bool {
        matches!(&*self.opened, Opened::Rule(opened) if opened == id)
    }

    /// A click that opens something, makes an edit if there is one, and then moves the focus.
    pub(super) fn on_click(
        &self,
        opened: Opened,
        edit: Option<Edit>,
        focused: String,
    ) -> Callback<MouseEvent> {
        let (store, open) = (self.editor.store.clone(), self.opened.setter());
        Callback::from(move |_| {
            open.set(opened.clone());
            if let Some(edit) = edit.clone() {
                store.send(Action::Edit(edit));
            }
            focus_soon(focused.clone());
        })
    }

    /// Something that is set, with the button that removes it by `removal`. `id` tells it from the others.
    pub(super) fn rule(&self, id: &str, name: &str, content: Html, removal: Edit) -> Html {
        let remove = self.on_click(Opened::Nothing, Some(removal), MENU_BUTTON.to_owned());
        html! {
            <div key={id} class="rule">
                <div class="line">{content}</div>
                {remove_button(say!("Remove: {rule}", rule = name), remove)}
            </div>
        }
    }

    /// Offers a rule that needs its field filled.
    pub(super) fn offer_field(&self, words: &str, id: &str) -> Offer {
        let onclick = self.on_click(Opened::Rule(id.to_owned()), None, format!("#{id}"));
        Offer { words: words.to_owned(), onclick }
    }

    /// Offers a rule that is set at once.
    pub(super) fn offer_edit(&self, words: &str, edit: Edit) -> Offer {
        let onclick = self.on_click(Opened::Nothing, Some(edit), MENU_BUTTON.to_owned());
        Offer { words: words.to_owned(), onclick }
    }

    /// The rules that are set, and under them the button that adds one, with `beside` next to it.
    pub(super) fn rules(&self, rules: Rules, beside: Html) -> Html {
        let Rules { shown, mut offers, last_offers } = rules;
        offers.extend(last_offers);
        let is_open = *self.opened == Opened::Menu;
        let open = self.opened.setter();
        let toggle = move |_| {
            open.set(if is_open { Opened::Nothing } else { Opened::Menu });
            // Visiting the last item first scrolls the whole menu into sight.
            focus_soon(".offers > :last-child".to_owned());
            focus_soon(".offers > :first-child".to_owned());
        };
        let open = self.opened.setter();
        let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
            "Escape" => {
                open.set(Opened::Nothing);
                focus_now(MENU_BUTTON);
            }
            key @ ("ArrowDown" | "ArrowUp") => {
                event.prevent_default();
                focus_now(if key == "ArrowDown" {
                    ".offers > :focus + *"
                } else {
                    ".offers > :has(+ :focus)"
                });
            }
            _ => {}
        };
        html! {
            <>
                <div class="contents">{for shown}</div>
                <div class="line">
                    if !offers.is_empty() {
                        <button class="adds" aria-expanded={is_open.to_string()} onclick={toggle}>{say!("Add a rule")}</button>
                    }
                    {beside}
                </div>
                if is_open {
                    <div class="offers" role="group" aria-label={say!("Rules to add")} {onkeydown}>
                        for Offer { words, onclick } in offers {
                            <button class="plain" {onclick}>{words}</button>
                        }
                    </div>
                }
            </>
        }
    }
}

/// The rules that the selection has, and those that it could be given.
#[derive(Default)]
pub(super) struct Rules {
    pub(super) shown: Vec<Html>,
    pub(super) offers: Vec<Offer>,
    /// The rarest, which end the menu.
    pub(super) last_offers: Vec<Offer>,
}

pub(super) fn advice(words: impl Into<AttrValue>) -> Html {
    html! { <p class="advice">{words.into()}</p> }
}
