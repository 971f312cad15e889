//! What there is to try in a step.

use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Interval;
use rondo_model::language::{translated, with_decimal_mark};
use rondo_model::{Period, Settings, Time, say};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::readings::periods_by_hand;
use super::steps::{Control, Variant};
use crate::document::{Edit, ValidShop};
use crate::platform::browser::prefers_reduced_motion;
use crate::state::{Action, ResultSource, ShownResult, Store};
use crate::widgets::controls::button;

/// How fast the period shrinks as a schedule folds.
struct Pace {
    milliseconds_between_frames: u32,
    thousandths_a_frame: i128,
}

const GLIDING: Pace = Pace { milliseconds_between_frames: 40, thousandths_a_frame: 40 };
/// For those who ask for reduced motion.
const STEPPING: Pace = Pace { milliseconds_between_frames: 1_200, thousandths_a_frame: 1_000 };

pub(super) fn control(store: &Store, control: &'static Control) -> Html {
    let state = store.read();
    match control {
        Control::None => Html::default(),
        Control::Period(range) => slider(store, range),
        Control::Folding(range) => {
            html! { <><Folding store={store.clone()} />{slider(store, range)}</> }
        }
        Control::Orders => {
            html! { <Orders store={store.clone()} valid_shop={state.open_shop.valid_shop.clone()} search={state.search.number} /> }
        }
        Control::Variants(variants) => {
            variants.iter().map(|variant| choice(store, variant)).collect()
        }
    }
}

fn with_period(store: &Store, period: Time) -> Edit {
    let mut settings = store.read().open_shop.settings.clone();
    settings.period = Period::Fixed(period);
    Edit::Configure(settings)
}

fn slider(store: &Store, range: &Range<i64>) -> Html {
    let state = store.read();
    let period = match state.open_shop.settings.period {
        Period::Fixed(period) => Some(period),
        _ => state.shown.as_ref().and_then(|shown| shown.schedule()?.period()),
    };
    let period = period.unwrap_or(range.start.into()).to_string();
    let oninput = {
        let reader = store.clone();
        store.on(move |event: InputEvent| {
            let period = event.target_unchecked_into::<HtmlInputElement>().value_as_number() as i64;
            Action::Edit(with_period(&reader, period.into()))
        })
    };
    html! {
        <div class="transport">
            <label for="lesson-period">{say!("Period")}</label>
            <input id="lesson-period" type="range" min={range.start.to_string()} max={range.end.to_string()} value={period.clone()} {oninput} />
            <span>{with_decimal_mark(period)}</span>
        </div>
    }
}

fn choice(store: &Store, Variant { name, apply }: &Variant) -> Html {
    let mut settings: Settings = store.read().open_shop.settings.clone();
    apply(&mut settings);
    let is_chosen = settings == store.read().open_shop.settings;
    let onclick = store.on(move |_| Action::Edit(Edit::Configure(settings.clone())));
    html! { <button aria-pressed={is_chosen.to_string()} {onclick}>{translated(name)}</button> }
}

#[derive(Properties, PartialEq)]
struct FoldingProps {
    store: Store,
}

#[component]
fn Folding(FoldingProps { store }: &FoldingProps) -> Html {
    let is_folding = use_state_eq(|| false);
    let store = store.clone();
    let setter = is_folding.setter();
    use_effect_with(*is_folding, move |&is_folding| {
        let periods = periods_by_hand(&store.read()).filter(|_| is_folding);
        let ticking = periods.map(|(span_period, folded_period)| {
            let pace = if prefers_reduced_motion() { STEPPING } else { GLIDING };
            let mut period = span_period;
            let end = folded_period.unwrap_or(period);
            store.send(Action::Edit(with_period(&store, period)));
            Interval::new(pace.milliseconds_between_frames, move || {
                period = end.max(period - Time::from_thousandths(pace.thousandths_a_frame));
                store.send(Action::Amend(with_period(&store, period)));
                setter.set(period > end);
            })
        });
        move || drop(ticking)
    });
    let name = if *is_folding { say!("Pause") } else { say!("Fold") };
    button(name, "primary", Some(Callback::from(move |_| is_folding.set(!*is_folding))))
}

#[derive(Properties, PartialEq)]
struct OrdersProps {
    store: Store,
    valid_shop: Rc<ValidShop>,
    /// A new search takes the built schedule off the screen.
    search: u32,
}

/// The order on each machine after the user's swaps, which holds only for this version of the shop.
struct ChosenOrders {
    valid_shop: Rc<ValidShop>,
    orders: Vec<Vec<usize>>,
}

#[component]
fn Orders(OrdersProps { store, valid_shop, search }: &OrdersProps) -> Html {
    let machines = &valid_shop.shop().machines;
    let operations = &valid_shop.shop().operations;
    let given: Vec<Vec<usize>> = (machines.iter())
        .map(|machine| {
            (0..operations.len())
                .filter(|&index| operations[index].machine.as_ref() == Some(&machine.id))
                .collect()
        })
        .collect();
    let chosen = use_state(|| None::<ChosenOrders>);
    let orders = match &*chosen {
        Some(chosen) if chosen.valid_shop == *valid_shop => chosen.orders.clone(),
        _ => given,
    };
    let store = store.clone();
    use_effect_with(
        (valid_shop.clone(), orders.clone(), *search),
        move |(valid_shop, orders, _)| {
            let built = valid_shop
                .problem()
                .and_then(|problem| rondo_solver::sussmann(problem, orders).ok());
            store.send(match built {
                Some(built) => Action::Preview(Rc::new(ShownResult::valid(
                    valid_shop.clone(),
                    built,
                    ResultSource::Sussmann,
                ))),
                None => Action::EndPreview,
            });
        },
    );
    let name = |machine: usize, place: usize| &operations[orders[machine][place]].id;
    let swap = |machine: usize, place: usize| {
        let mut swapped = orders.clone();
        let valid_shop = valid_shop.clone();
        let chosen = chosen.setter();
        swapped[machine].swap(place - 1, place);
        let label = say!(
            "Swap {first} and {second}",
            first = name(machine, place - 1),
            second = name(machine, place)
        );
        let onclick = move |_| {
            chosen
                .set(Some(ChosenOrders { valid_shop: valid_shop.clone(), orders: swapped.clone() }))
        };
        html! { <button aria-label={label.clone()} title={label} {onclick}>{"⇄"}</button> }
    };
    html! {
        <div class="orders">
            for (machine, order) in orders.iter().enumerate() {
                <b>{&machines[machine].id}</b>
                <p>
                    for place in 0..order.len() {
                        {for (place > 0).then(|| swap(machine, place))}
                        <span>{name(machine, place)}</span>
                    }
                </p>
            }
        </div>
    }
}
