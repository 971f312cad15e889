//! Two results side by side: their figures, and their first sets on one time scale.

mod lanes;

use std::rc::Rc;

use rondo_model::{CheckedSchedule, Problem, Time, say};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::language::wording::{sets_in_progress, signed, signed_time, time_in_words};
use crate::state::{Comparison, ShownResult, Store};
use crate::widgets::scene::Scene;

/// What a side shows is named by one of these, or else by the id of a saved shop.
const PINNED: &str = "pinned";
const CURRENT: &str = "current";
/// The charts go on for so many periods after the first set.
const FURTHER_PERIODS: i64 = 3;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) scene: Scene,
    pub(crate) pinned: Option<Rc<ShownResult>>,
}

/// A shop with a schedule.
#[derive(Clone, Copy)]
struct Plan<'a> {
    problem: &'a Problem,
    schedule: &'a CheckedSchedule,
}

impl Plan<'_> {
    fn of(result: &ShownResult) -> Option<Plan<'_>> {
        Some(Plan { problem: result.valid_shop.problem()?, schedule: result.schedule()? })
    }

    /// How long its chart should be, in its own unit.
    fn span(self) -> f64 {
        let further = self.schedule.period().unwrap_or_default() * FURTHER_PERIODS;
        (self.schedule.flow_time() + further).to_f64()
    }
}

/// The saved shop that a side has chosen, read once.
#[hook]
fn use_saved(store: &Store, source: &str) -> Rc<Option<ShownResult>> {
    use_memo(source.to_owned(), |id| ShownResult::saved_in(&store.read().library.load(id)?))
}

#[component]
pub(crate) fn Compare(Props { store, scene, pinned }: &Props) -> Html {
    let saved = use_memo((), |()| {
        let entries = store.read().library.entries().into_iter();
        Vec::from_iter(entries.filter_map(|entry| Some((entry.id, entry.content.ok()?.title))))
    });
    let mut sources = vec![(CURRENT, say!("This shop, as it is now").to_owned())];
    sources.extend(
        pinned
            .as_ref()
            .map(|pinned| (PINNED, say!("Pinned: {title}", title = pinned.valid_shop.title()))),
    );
    let open = store.read().home.id().to_owned();
    let others = saved.iter().filter(|(id, _)| *id != open);
    sources.extend(others.map(|(id, title)| (&**id, title.clone())));

    // Until the user chooses, the open shop stands to the right of the pinned result or another shop.
    let choices = [use_state_eq(String::new), use_state_eq(String::new)];
    let chosen = |side: usize, usual: usize| {
        let chosen = sources.iter().find(|(source, _)| *source == *choices[side]);
        chosen.or(sources.get(usual)).map_or("", |(source, _)| *source)
    };
    let chosen = [chosen(0, 1), chosen(1, 0)];
    let read = [use_saved(store, chosen[0]), use_saved(store, chosen[1])];
    if sources.len() < 2 {
        return html! { <p class="message">{say!("Press Pin to keep this result, then change the shop: the two will stand side by side here. Your saved shops can be compared too.")}</p> };
    }
    let plans = [0, 1].map(|side| match chosen[side] {
        CURRENT => Some(Plan { problem: scene.problem(), schedule: scene.schedule()? }),
        PINNED => Plan::of(pinned.as_ref()?),
        _ => Plan::of((*read[side]).as_ref()?),
    });
    let comparison = plans[0].zip(plans[1]).map(|(left, right)| {
        Comparison::between(
            (left.problem.shop(), left.schedule),
            (right.problem.shop(), right.schedule),
        )
    });
    let spans = spans(plans, comparison.and_then(|comparison| comparison.unit_ratio));

    let side = |side: usize| {
        let choose = choices[side].setter();
        let onchange = move |event: Event| {
            choose.set(event.target_unchecked_into::<HtmlSelectElement>().value())
        };
        let label = if side == 0 { say!("Plan A") } else { say!("Plan B") };
        let id = format!("plan-{side}");
        html! {
            <section>
                <p class="source">
                    <label for={id.clone()}>{label}</label>
                    <select {id} {onchange}>
                        for (source, name) in &sources {
                            <option key={*source} value={source.to_string()} selected={*source == chosen[side]}>{name}</option>
                        }
                    </select>
                </p>
                if let Some(plan) = plans[side] {
                    {figures(plan, comparison.filter(|_| side == 1))}
                    {lanes::chart(plan, spans[side])}
                } else {
                    <p class="quiet">{say!("It has no schedule yet. Open it, and let it be solved.")}</p>
                }
            </section>
        }
    };
    html! {
        <div class="compare" tabindex="0" role="group" aria-label={say!("Compare")}>
            {side(0)}{side(1)}
            if comparison.is_some_and(|comparison| comparison.unit_ratio.is_none()) {
                <p class="caution">{say!("Their units of time cannot be compared, so each has a scale of its own.")}</p>
            }
        </div>
    }
}

/// The same length of time for both charts, each in its own unit.
fn spans(plans: [Option<Plan>; 2], unit_ratio: Option<f64>) -> [f64; 2] {
    let [left, right] = plans.map(|plan| plan.map_or(0.0, Plan::span));
    unit_ratio.map_or([left, right], |ratio| [left.max(right / ratio), right.max(left * ratio)])
}

/// With their differences from the other side's, if a `comparison` is given.
fn figures(Plan { problem, schedule }: Plan, comparison: Option<Comparison>) -> Html {
    let shop = problem.shop();
    let time = |time| time_in_words(time, shop);
    let change = |figure: fn(Comparison) -> Option<Time>| {
        comparison.and_then(figure).filter(|&change| change != Time::ZERO)
    };
    let figure = |name: String, value: Option<String>, change: Option<String>| {
        Some(
            html! { <div><dt>{name}</dt><dd><strong>{value?}</strong>{" "}<span>{change}</span></dd></div> },
        )
    };
    let rate = schedule.period().and_then(|period| shop.sets_per_shift(period));
    let figures = [
        figure(
            say!("In a shift of {hours} h", hours = shop.goal.hours()),
            rate.map(|sets| format!("{sets:#}")),
            change(|comparison| comparison.sets_per_shift).map(signed),
        ),
        figure(
            say!("Period").to_owned(),
            schedule.period().map(time),
            change(|comparison| comparison.period).map(|time| signed_time(time, shop)),
        ),
        figure(
            say!("Flow time").to_owned(),
            Some(time(schedule.flow_time())),
            change(|comparison| comparison.flow_time).map(|time| signed_time(time, shop)),
        ),
        figure(say!("Sets in progress").to_owned(), sets_in_progress(schedule), None),
    ];
    html! { <dl>{for figures.into_iter().flatten()}</dl> }
}
