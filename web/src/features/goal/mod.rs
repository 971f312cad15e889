//! What the side panel shows while nothing is selected: what is asked of the shop.

mod model;

use std::fmt::Display;
use std::rc::Rc;

use rondo_model::{Goal, Settings, Time, say};
use web_sys::Element;
use yew::prelude::*;

use crate::document::{Edit, ValidShop, demand, optional_number};
use crate::language::terms::meaning_of;
use crate::state::{Store, UndoStep};
use crate::widgets::field::Field;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) settings: Settings,
    /// The period of the schedule on show, which a chosen period starts from.
    pub(crate) shown_period: Option<Time>,
    pub(crate) time_limit: u32,
}

#[component]
pub(crate) fn GoalPanel(props: &Props) -> Html {
    let more = match model::rare_changes(&props.settings) {
        0 => say!("More settings").to_owned(),
        count => say!("More settings ({count} changed)", count),
    };
    html! {
        <section class="goal" aria-labelledby="goal-title">
            <div class="toolbar"><h2 id="goal-title">{say!("Goal")}</h2></div>
            <div class="fields">{model::period_fields(props)}<div class="contents">{shift_fields(props)}</div></div>
            <details ontoggle={bring_to_top}>
                <summary>{say!("Names and unit")}</summary>
                <div class="fields">{name_fields(props)}</div>
            </details>
            <details ontoggle={bring_to_top}>
                <summary>{more}</summary>
                <div class="fields">{model::rare_fields(props)}</div>
            </details>
        </section>
    }
}

/// The panel is short, so what unfolds at its foot would be out of sight.
fn bring_to_top(event: Event) {
    let fold: Element = event.target_unchecked_into();
    if let Ok(Some(panel)) = fold.closest(".side")
        && fold.has_attribute("open")
    {
        let below = fold.get_bounding_client_rect().y() - panel.get_bounding_client_rect().y();
        panel.set_scroll_top(panel.scroll_top() + below as i32);
    }
}

/// A control beside its label. `id` is the control's.
fn row(id: &'static str, label: &str, control: Html) -> Html {
    html! { <><label for={id} title={meaning_of(label)}>{label}</label>{control}</> }
}

fn text(value: Option<impl Display>) -> String {
    value.map(|value| format!("{value:#}")).unwrap_or_default()
}

/// A callback that changes the goal from typed text.
fn on_submit(
    store: &Store,
    set: fn(&mut Goal, &str) -> Result<(), String>,
) -> Callback<String, Result<(), String>> {
    let store = store.clone();
    Callback::from(move |text: String| {
        let mut goal = store.read().open_shop.shop().goal.clone();
        set(&mut goal, text.trim())?;
        store.try_edit(Edit::SetGoal(goal), UndoStep::New)
    })
}

fn shift_fields(Props { store, valid_shop, .. }: &Props) -> Html {
    let shop = valid_shop.shop();
    if shop.shift().is_none() {
        return html! { <p class="meaning">{say!("For the output of a shift, give the shop a time unit: s, min or h.")}</p> };
    }
    let set_hours = on_submit(store, |goal, text| {
        let hours = optional_number(text.trim_end_matches('h'))?;
        goal.shift_hours = hours.map(Goal::valid_hours).transpose()?;
        Ok(())
    });
    let set_demand = on_submit(store, |goal, text| {
        goal.demand = demand(text)?;
        Ok(())
    });
    html! {
        <>
            {row("shift", say!("Shift in hours"), html! { <Field id="shift" is_numeric=true value={text(Some(shop.goal.hours()))} submit={set_hours} /> })}
            {row("demand", say!("Demand"), html! { <Field id="demand" is_numeric=true value={text(shop.goal.demand)} placeholder={say!("how many a shift")} submit={set_demand} /> })}
        </>
    }
}

fn name_fields(Props { store, valid_shop, .. }: &Props) -> Html {
    let shop = valid_shop.shop();
    let name_set = on_submit(store, |goal, text| {
        goal.set_name = (!text.is_empty()).then(|| text.to_owned());
        Ok(())
    });
    html! {
        <>
            {row("shop-name", say!("Shop name"), html! { <Field id="shop-name" value={text(shop.name.as_ref())} submit={store.on_submit(Edit::Rename)} /> })}
            {row("set-name", say!("A set is one"), html! { <Field id="set-name" value={text(shop.goal.set_name.as_ref())} placeholder={say!("batch")} submit={name_set} /> })}
            {row("time-unit", say!("Time unit"), html! { <Field id="time-unit" value={text(shop.time_unit.as_ref())} list="time-units" submit={store.on_submit(Edit::SetTimeUnit)} /> })}
            <datalist id="time-units">{for ["s", "min", "h"].map(|unit| html! { <option value={unit} /> })}</datalist>
        </>
    }
}
