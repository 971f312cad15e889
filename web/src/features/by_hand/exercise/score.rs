//! How the student's schedule stands against the target.

use rondo_class::meets;
use rondo_formats::Target;
use rondo_model::{CheckedSchedule, Status, say};
use yew::prelude::*;

use crate::document::OpenShop;
use crate::language::terms::meaning_of;
use crate::language::wording::time_in_words;
use crate::state::State;

fn target(open_shop: &OpenShop) -> Target {
    open_shop.exercise.as_ref().map_or(Target::Optimum, |exercise| exercise.target)
}

pub(super) fn target_in_words(open_shop: &OpenShop) -> String {
    let target = target(open_shop);
    let aim = match target {
        Target::FlowTime(time) => {
            let time = time_in_words(time, open_shop.shop());
            return say!("a flow time of at most {time}, from first start to last end.", time);
        }
        Target::Objective(largest) => say!("an objective of at most {largest}.", largest),
        Target::Optimum if open_shop.may_have_buffers() => say!("the least objective.").to_owned(),
        Target::Optimum => {
            return say!("the shortest flow time, from first start to last end.").to_owned();
        }
    };
    format!("{aim} {}", say!("That is flow time ÷ period, plus the cost of any buffers."))
}

/// A class for its colour, and its words.
pub(super) fn verdict(state: &State) -> (&'static str, &'static str) {
    let Some(hand_schedule) = &state.hand_schedule else { return ("", "…") };
    let Some(own) = hand_schedule.checked() else { return ("bad", say!("✕ Not valid")) };
    let target = target(&state.open_shop);
    match meets(target, own.flow_time(), own.objective(), state.best()) {
        Some(true) if state.open_shop.solution_shown => {
            ("caution", say!("Target met (solution shown)"))
        }
        Some(true) if target == Target::Optimum => {
            ("good", say!("✓ You have reached the optimum."))
        }
        Some(true) => ("good", say!("✓ You have met the target.")),
        Some(false) => ("", say!("Valid, but short of the target")),
        None if state.search.is_running() || state.best().is_none() => ("", say!("✓ Valid")),
        None => ("", say!("Valid, and as good as the solver's best so far")),
    }
}

/// It has the hooks that the answer has in the whole page.
pub(super) fn score(state: &State) -> Html {
    let (open_shop, hand_schedule) = (&state.open_shop, state.hand_schedule.as_deref());
    let own = hand_schedule.and_then(|hand_schedule| hand_schedule.checked());
    let period = hand_schedule.and_then(|hand_schedule| hand_schedule.schedule.period);
    let in_words = |time| time_in_words(time, open_shop.shop());
    let shows_objective =
        open_shop.may_have_buffers() || matches!(target(open_shop), Target::Objective(_));
    let figures = [
        (say!("Period"), period.is_some(), period.map(in_words)),
        (say!("Flow time"), true, own.map(|own| in_words(own.flow_time()))),
        (say!("Objective"), shows_objective, own.map(|own| format!("{:#.4}", own.objective()))),
    ];
    let figure = |(name, is_shown, value): (&'static str, bool, Option<String>)| {
        is_shown.then(|| html! { <div title={meaning_of(name)}><dt>{name}</dt><dd>{value.unwrap_or("–".to_owned())}</dd></div> })
    };
    let status = match own {
        Some(_) => Status::Feasible.to_string(),
        None if hand_schedule.is_none() && state.search.is_running() => "solving".to_owned(),
        None => Status::Unknown.to_string(),
    };
    let (tone, words) = verdict(state);
    html! {
        <section
            class="pane score"
            aria-label={say!("Result")}
            data-status={status}
            data-period={own.and_then(CheckedSchedule::period).map(|period| period.to_string())}
            data-flow-time={own.map(|own| own.flow_time().to_string())}
            data-objective={own.map(|own| own.objective().to_string())}
        >
            <strong class={tone} role="status">{words}</strong>
            <dl>{for figures.into_iter().filter_map(figure)}</dl>
        </section>
    }
}
