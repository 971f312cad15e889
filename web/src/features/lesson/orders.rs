//! The order on each machine as something to try: buttons that swap two operations, and the schedule
//! that is built from them.

use std::rc::Rc;

use rondo_class::judge;
use rondo_model::cell::Cell;
use rondo_model::{Choices, Placement, Schedule, Settings, Time, say};
use yew::prelude::*;

use crate::document::ValidShop;
use crate::state::{Action, ResultSource, ShownResult, Store};

/// It gives `None` for a shop that has been edited into one that it cannot schedule.
pub(super) type Build = fn(ChosenOrders) -> Option<ShownResult>;

pub(super) fn by_sussmann(
    ChosenOrders { valid_shop, orders }: ChosenOrders,
) -> Option<ShownResult> {
    let built = rondo_solver::sussmann(valid_shop.problem()?, &orders).ok()?;
    Some(ShownResult::valid(valid_shop, built, ResultSource::Sussmann))
}

/// For a shop of one machine, which is never idle but for its changeovers.
pub(super) fn back_to_back(
    ChosenOrders { valid_shop, orders }: ChosenOrders,
) -> Option<ShownResult> {
    let ([order], problem) = (&orders[..], valid_shop.problem()?) else { return None };
    let settings = Settings::default();
    let cell = Cell::new(problem, &settings);
    let mut placements = vec![Placement { start: Time::ZERO, copy: 1 }; cell.operations.len()];
    let mut now = Time::ZERO;
    for (&operation, &next) in order.iter().zip(order.iter().cycle().skip(1)) {
        let (own, next) = (&cell.operations[operation], &cell.operations[next]);
        placements[operation].start = now + own.ways[0].setup;
        now = placements[operation].start
            + own.ways[0].duration
            + cell.machines[0].changeover(own.families, next.families);
    }
    let schedule = Schedule { period: Some(now), placements };
    let built = judge(problem, &settings, Some(now), &schedule, &Choices::default()).ok()?;
    Some(ShownResult::valid(valid_shop, built, ResultSource::Hand))
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) valid_shop: Rc<ValidShop>,
    pub(super) build: Callback<ChosenOrders, Option<ShownResult>>,
    /// A new search takes the built schedule off the screen.
    pub(super) search: u32,
}

/// The order on each machine after the user's swaps, which holds only for this version of the shop.
pub(super) struct ChosenOrders {
    valid_shop: Rc<ValidShop>,
    orders: Vec<Vec<usize>>,
}

#[component]
pub(super) fn Orders(Props { store, valid_shop, build, search }: &Props) -> Html {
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
    let (store, build) = (store.clone(), build.clone());
    use_effect_with(
        (valid_shop.clone(), orders.clone(), *search),
        move |(valid_shop, orders, _)| {
            store.send(
                match build
                    .emit(ChosenOrders { valid_shop: valid_shop.clone(), orders: orders.clone() })
                {
                    Some(built) => Action::Preview(Rc::new(built)),
                    None => Action::EndPreview,
                },
            );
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
