//! The Improve view: the changes that would help, each solved and ready to apply.

mod list;
mod search;

use std::rc::Rc;

use rondo_model::{DemandVerdict, Settings, Shop, Status, say};
use rondo_worker::AdviceList;
use yew::prelude::*;

use crate::document::{Edit, ValidShop, demand};
use crate::language::wording::sentence;
use crate::platform::browser::focus;
use crate::state::{Action, Store, UndoStep};
use crate::widgets::field::Field;
use list::{Figures, List};
use search::{Question, Search, Stage, use_search};

/// The view, for the state as it is now.
pub(crate) fn improve_view(store: &Store) -> Html {
    let state = store.read();
    let outcome = state.current().map(|shown| &shown.outcome);
    let now = outcome.and_then(|outcome| {
        let (schedule, proved) = (outcome.schedule()?, outcome.status() == Status::Optimal);
        Some(Figures { period: schedule.period(), flow_time: schedule.flow_time(), proved })
    });
    html! {
        <Improve
            store={store.clone()}
            valid_shop={state.open_shop.valid_shop.clone()}
            settings={state.open_shop.settings.clone()}
            has_result={outcome.is_some()}
            is_solving={state.search.is_running()}
            {now}
        />
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    store: Store,
    valid_shop: Rc<ValidShop>,
    settings: Settings,
    /// Whether the page has an answer for this version of the shop, be it that there is no schedule.
    has_result: bool,
    is_solving: bool,
    now: Option<Figures>,
}

#[component]
fn Improve(Props { store, valid_shop, settings, has_result, is_solving, now }: &Props) -> Html {
    let node = use_node_ref();
    let question = has_result.then(|| Question {
        valid_shop: valid_shop.clone(),
        settings: settings.clone(),
        is_proved: now.is_some_and(|now| now.proved),
    });
    let handle = use_search(store, question);
    // The version of the shop for which the user has asked to see combinations.
    let unfolded = use_state(|| None::<Rc<ValidShop>>);
    let search = handle.search.borrow();
    if !has_result && !is_solving {
        return html! { <p class="message">{say!("There is no result to improve on.")}</p> };
    }
    let shop = valid_shop.shop();
    let apply = {
        let (store, list, node) = (store.clone(), search.list.clone(), node.clone());
        Callback::from(move |place: usize| {
            // The button is about to go, and the keyboard's place must not go with it.
            focus(&node);
            store.send(Action::ApplyAdvice(Box::new(list.advice[place].clone())));
        })
    };
    let is_met = (now.and_then(|now| now.period).zip(shop.period_for_demand()))
        .is_some_and(|(period, longest)| period <= longest);
    // A change that does nothing alone is shown only to those who need it, or ask. Before a
    // proof, often nothing smaller is sure to help.
    let needs_combinations =
        !now.is_some_and(|now| now.proved) || (shop.goal.demand.is_some() && !is_met);
    let are_folded = !needs_combinations && unfolded.as_ref() != Some(valid_shop);
    let ask_for_combinations = are_folded.then(|| {
        let (unfolded, valid_shop, node) = (unfolded.setter(), valid_shop.clone(), node.clone());
        Callback::from(move |_| {
            focus(&node);
            unfolded.set(Some(valid_shop.clone()));
        })
    });
    let advice = &search.list.advice;
    let list =
        List { shop, now: *now, advice, is_demand_open: !is_met, ask_for_combinations, apply };
    let is_looking = search.stage == Stage::Looking;
    let onclick = {
        let handle = handle.clone();
        move |_| handle.stop_or_go_on()
    };
    html! {
        <div class="improve" ref={node} tabindex="0" role="group" aria-label={say!("Improve")} aria-busy={is_looking.to_string()}>
            <div class="improve-head">
                <div class="demand">
                    <label for="improve-demand">{say!("Demand a shift")}</label>
                    {demand_field(store, shop)}
                    <p role="status" class={classes!(is_met.then_some("met"))}>{about_the_demand(shop, is_met, &search)}</p>
                </div>
                <div class="looking">
                    <span>{say!("Changes tried: {count}", count = search.list.tried)}</span>
                    <progress hidden={!is_looking} aria-label={say!("Looking for changes")} max="1" value={(search.seconds / search.allowed).to_string()} />
                    <button hidden={search.stage == Stage::Finished || !has_result} {onclick}>
                        {if is_looking { say!("Stop looking") } else { say!("Keep looking") }}
                    </button>
                </div>
            </div>
            <div class="contents">{list.html()}</div>
            if let Stage::Failed(message) = &search.stage {
                <p class="field-error" role="alert">{message}</p>
            } else {
                <p class="finding" role="status">{about_the_list(&search, *now)}</p>
            }
        </div>
    }
}

fn demand_field(store: &Store, shop: &Shop) -> Html {
    let store = store.clone();
    let submit = Callback::from(move |text: String| {
        let mut goal = store.read().open_shop.shop().goal.clone();
        goal.demand = demand(&text)?;
        store.try_edit(Edit::SetGoal(goal), UndoStep::New)
    });
    let value = shop.goal.demand.map(|demand| demand.to_string()).unwrap_or_default();
    html! { <Field id="improve-demand" is_numeric=true {value} {submit} /> }
}

/// `is_met` is of the page's own result, which the user sees beside it.
fn about_the_demand(shop: &Shop, is_met: bool, search: &Search) -> String {
    let words = match search.list.demand {
        _ if shop.goal.demand.is_none() => "",
        _ if is_met => say!("✓ The demand is met."),
        Some(DemandVerdict::Met) => {
            say!("The shop can meet it as it is, with a better schedule than the one on show.")
        }
        Some(DemandVerdict::MetWithChanges) => {
            say!("Not met. The first advice below would meet it.")
        }
        Some(DemandVerdict::NotMet) if search.stage != Stage::Looking => {
            say!("Not met, and nothing that was tried meets it.")
        }
        Some(DemandVerdict::NotMet) | None => "…",
        Some(verdict) => return sentence(&verdict),
    };
    words.to_owned()
}

/// What the list itself does not say.
fn about_the_list(search: &Search, now: Option<Figures>) -> String {
    let AdviceList { advice, is_shop_decided, .. } = &*search.list;
    let period = now.and_then(|now| now.period);
    let finding = match search.stage {
        Stage::Looking if advice.is_empty() => return say!("Looking for changes…").to_owned(),
        Stage::Looking => return String::new(),
        Stage::Finished if advice.is_empty() => say!("None of the changes that were tried helps."),
        _ if advice.is_empty() => say!("None of the changes tried so far is sure to help."),
        _ if period.is_some() && advice.iter().all(|one| one.schedule.period >= period) => {
            say!("Nothing that was tried shortens the period.")
        }
        _ => "",
    };
    if *is_shop_decided {
        return finding.to_owned();
    }
    let caution = say!(
        "The current result is not proved, so a change is listed only if it beats anything that more searching could find."
    );
    format!("{finding} {caution}")
}
