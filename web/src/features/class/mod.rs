//! The teacher's screen: setting an exercise, and marking the answers.

mod answer_view;
mod exercise_choice;
mod form;
mod marking;
mod marks_table;
mod ready;
mod setting;
mod solved;
#[cfg(test)]
mod tests;

use rondo_model::say;
use yew::prelude::*;

use crate::document::OpenShop;
use crate::language::Language;
use crate::state::{Action, Store};
use crate::widgets::controls::tabs;
use marking::Marking;
use setting::Setting;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    /// While it is not, it draws nothing and keeps what it was given.
    pub(crate) is_shown: bool,
    pub(crate) open_shop: OpenShop,
    pub(crate) language: Language,
    /// The library's, which tells when to read it again.
    pub(crate) revision: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Setting,
    Marking,
}

#[component]
pub(crate) fn Class(Props { store, is_shown, open_shop, language, revision }: &Props) -> Html {
    let tab = use_state_eq(|| Tab::Setting);
    let setter = tab.setter();
    let names = [(Tab::Setting, say!("Set an exercise")), (Tab::Marking, say!("Mark the answers"))];
    let shows = |wanted| *is_shown && *tab == wanted;
    html! {
        <main class="class" hidden={!is_shown}>
            <div class="pane">
                if *is_shown {
                    <div class="toolbar">
                        {tabs(&names, *tab, Callback::from(move |tab| setter.set(tab)))}
                        <button class="plain enlarge" onclick={store.on(|_| Action::ShowClass(false))}>{say!("Back to the shop")}</button>
                    </div>
                }
                <Setting store={store.clone()} is_shown={shows(Tab::Setting)} open_shop={open_shop.clone()} language={*language} />
                <Marking store={store.clone()} is_shown={shows(Tab::Marking)} language={*language} revision={*revision} />
            </div>
        </main>
    }
}
