//! What there is to try in a step.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Interval;
use rondo_model::language::{translated, with_decimal_mark};
use rondo_model::{Period, Settings, Status, Time, say};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::orders::Orders;
use super::readings::periods_by_hand;
use super::steps::{Control, Variant};
use crate::document::{Edit, ValidShop};
use crate::language::wording::time_in_words;
use crate::platform::browser::prefers_reduced_motion;
use crate::state::{Action, Store};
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
        Control::Orders(build) => {
            html! { <Orders store={store.clone()} valid_shop={state.open_shop.valid_shop.clone()} build={Callback::from(*build)} search={state.search.number} /> }
        }
        Control::Staff(counts) => counts.iter().map(|count| staff(store, *count)).collect(),
        Control::Periods(periods) => {
            let valid_shop = state.open_shop.valid_shop.clone();
            let status = state.current().map(|shown| shown.outcome.status());
            html! { <Periods store={store.clone()} {valid_shop} periods={*periods} period={state.open_shop.settings.period} {status} /> }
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

fn staff(store: &Store, (count, name): (u32, &'static str)) -> Html {
    let state = store.read();
    let Some(people) = state.open_shop.shop().machines.first() else { return Html::default() };
    let edit = Edit::SetCopies { machine: 0, text: count.to_string() };
    let onclick = store.on(move |_| Action::TryInLesson(edit.clone()));
    html! { <button aria-pressed={(people.copies == count).to_string()} {onclick}>{translated(name)}</button> }
}

#[derive(Properties, PartialEq)]
struct PeriodsProps {
    store: Store,
    valid_shop: Rc<ValidShop>,
    periods: &'static [i64],
    period: Period,
    /// That of the result for this period, once there is one.
    status: Option<Status>,
}

#[component]
fn Periods(PeriodsProps { store, valid_shop, periods, period, status }: &PeriodsProps) -> Html {
    // Each period that was decided for this version of the shop, and whether it has a schedule.
    let tried = use_memo(valid_shop.clone(), |_| RefCell::new(Vec::<(Period, bool)>::new()));
    let mut tried = tried.borrow_mut();
    if let Some(status) = status.filter(|&status| status != Status::Unknown) {
        tried.retain(|(other, _)| other != period);
        tried.push((*period, status != Status::Infeasible));
    }
    let choice = |&time: &i64| {
        let own = Period::Fixed(time.into());
        let (class, sign) = match tried.iter().find(|(other, _)| *other == own) {
            Some((_, true)) => ("good", "✓"),
            Some((_, false)) => ("bad", "✕"),
            None => ("quiet", "?"),
        };
        let reader = store.clone();
        let onclick = store.on(move |_| Action::Edit(with_period(&reader, time.into())));
        html! { <button class="period" aria-pressed={(own == *period).to_string()} {onclick}>{time_in_words(time.into(), valid_shop.shop())}{" "}<span {class}>{sign}</span></button> }
    };
    periods.iter().map(choice).collect()
}
