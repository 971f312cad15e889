//! The figures of the result and its status, for people and for scripts.

use rondo_model::{CheckedSchedule, Objective, Outcome, Status, Time};
use rondo_worker::State as Activity;
use yew::prelude::*;

use super::{counted, sentence};
use crate::state::{Source, State};

pub(crate) fn result_bar(state: &State) -> Html {
    let outcome = state.shown.as_ref().map(|shown| &shown.outcome);
    // Scripts must never read figures that answer other settings.
    let current = outcome.filter(|_| !state.stale).and_then(Outcome::schedule);
    let status = match outcome {
        _ if state.search.is_running() => None,
        Some(outcome) => Some(outcome.status()),
        None => Some(Status::Unknown),
    };
    let unit = state.sheet.shop().time_unit.as_deref().unwrap_or_default();
    html! {
        <section
            class={classes!("result", state.stale.then_some("stale"))}
            aria-label="Result"
            data-status={status.map_or("solving".to_owned(), |status| status.to_string())}
            data-period={current.and_then(CheckedSchedule::period).map(|period| period.to_string())}
            data-flow-time={current.map(|schedule| schedule.flow_time().to_string())}
            data-objective={current.map(|schedule| schedule.objective().to_string())}
        >
            <dl>{for outcome.and_then(Outcome::schedule).map(|schedule| figures(schedule, unit))}</dl>
            <p class="verdict">
                <strong role="status">{headline(state, status)}</strong>
                <span>{detail(state)}</span>
            </p>
            {warnings(state)}
        </section>
    }
}

fn figures(schedule: &CheckedSchedule, unit: &str) -> Html {
    let figure = |name: &'static str, meaning: &'static str, value: String| {
        html! { <div title={meaning}><dt>{name}</dt><dd>{value}</dd></div> }
    };
    let time = |time: Time| format!("{time} {unit}").trim_end().to_owned();
    let flow_time = figure(
        "Flow time",
        "From a set's first start to its last end (δ)",
        time(schedule.flow_time()),
    );
    let Some(period) = schedule.period() else {
        return flow_time;
    };
    let sets = Objective::from_fraction(schedule.flow_time().thousandths(), period.thousandths());
    let buffers = schedule.lots().iter().filter(|&&lots| lots > 0).count();
    html! {
        <>
            {figure("Period", "The time between two sets (d)", time(period))}
            {flow_time}
            {figure("Sets in progress", "Work in progress: flow time ÷ period (n₀ + ξ₀)", sets.map(two_places).unwrap_or_default())}
            {figure("Buffers", "Operations that are fed from stock (s)", buffers.to_string())}
            {figure("Objective", "Sets in progress plus the cost of the buffers (z). Smaller is better.", format!("{:.4}", schedule.objective()))}
        </>
    }
}

/// Some work must not read as none.
fn two_places(sets: Objective) -> String {
    if sets.to_f64() < 0.005 { format!("{sets:.6}") } else { format!("{sets:.2}") }
}

fn headline(state: &State, status: Option<Status>) -> &'static str {
    let is_carried = state.shown.as_ref().is_some_and(|shown| shown.source != Source::Solver);
    match status {
        None => "Solving…",
        Some(_) if state.sheet.positions.is_empty() => "No operations yet",
        Some(_) if is_carried => "✓ Valid",
        Some(Status::Optimal) => "✓ Optimal",
        Some(Status::Feasible) => "Best found",
        Some(Status::Infeasible) => "✕ Infeasible",
        Some(Status::Unknown) => "No schedule",
    }
}

fn detail(state: &State) -> String {
    let seconds = match state.search.seconds {
        brief if brief < 0.1 => "under 0.1 s".to_owned(),
        seconds => format!("{seconds:.1} s"),
    };
    if let Some(Source::Carried { carrier, claims_optimal }) =
        state.current().map(|shown| shown.source)
    {
        return match claims_optimal {
            _ if state.search.is_running() => String::new(),
            true => format!(
                "from the {carrier}; optimal according to its sender (Solve proves it here)"
            ),
            false => format!("from the {carrier} (Solve looks for a better one)"),
        };
    }
    match state.shown.as_ref().map(|shown| &shown.outcome) {
        Some(_) if state.stale => "showing the last result".to_owned(),
        Some(Outcome::Scheduled { optimal: true, .. }) => format!("proved in {seconds}"),
        Some(Outcome::Scheduled { schedule, bound, .. }) if *bound < schedule.objective() => {
            // Rounded up: an open gap must not read as none.
            let gap =
                (1000.0 * (1.0 - bound.to_f64() / schedule.objective().to_f64())).ceil() / 10.0;
            let more =
                if state.search.activity == Activity::Paused { " (Solve resumes)" } else { "" };
            format!("gap {gap:.1} % to the bound {bound:.4}, in {seconds}{more}")
        }
        Some(Outcome::Scheduled { .. }) => "the period is not proved to be the shortest".to_owned(),
        _ => String::new(),
    }
}

fn warnings(state: &State) -> Html {
    let mut warnings: Vec<String> = state.warnings.iter().map(sentence).collect();
    if let Some(Outcome::Scheduled { warnings: own, .. }) =
        state.shown.as_ref().map(|shown| &shown.outcome)
    {
        warnings.extend(own.iter().map(sentence));
    }
    match &warnings[..] {
        [] => Html::default(),
        [only] => html! { <p class="warnings">{only}</p> },
        several => html! {
            <details class="warnings">
                <summary>{counted(several.len() as u64, "warning")}{": "}{&several[0]}</summary>
                <ul tabindex="0">{for several[1..].iter().map(|warning| html! { <li>{warning}</li> })}</ul>
            </details>
        },
    }
}
