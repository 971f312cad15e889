//! The figures of the result and its status, for people and for scripts.

use rondo_model::{CheckedSchedule, Objective, Outcome, Period, Status, Time};
use rondo_worker::{Greedy, State as Activity};
use yew::prelude::*;

use super::{counted, sentence};
use crate::sheet::Edit;
use crate::state::{Action, Source, State};
use crate::store::Store;

pub(crate) fn result_bar(store: &Store) -> Html {
    let state = &*store.read();
    let outcome = state.displayed().map(|shown| &shown.outcome);
    // Scripts must never read figures that answer other settings.
    let current = outcome.filter(|_| !state.stale).and_then(Outcome::schedule);
    let status = match outcome {
        _ if state.search.is_running() => None,
        Some(outcome) => Some(outcome.status()),
        None => Some(Status::Unknown),
    };
    let unit = state.sheet.shop().time_unit.as_deref().unwrap_or_default();
    let profit = match outcome {
        Some(Outcome::Scheduled { profits: Some(profits), .. }) => {
            let meaning =
                "A/ρ − ρ − objective, where ρ is the period ÷ the shortest (w). Greater is better.";
            Some(figure("Profit", meaning, format!("{:.4}", profits.profit).replace('-', "−")))
        }
        _ => None,
    };
    html! {
        <section
            class={classes!("result", state.stale.then_some("stale"))}
            aria-label="Result"
            data-status={status.map_or("solving".to_owned(), |status| status.to_string())}
            data-period={current.and_then(CheckedSchedule::period).map(|period| period.to_string())}
            data-flow-time={current.map(|schedule| schedule.flow_time().to_string())}
            data-objective={current.map(|schedule| schedule.objective().to_string())}
        >
            <dl>{for outcome.and_then(Outcome::schedule).map(|schedule| figures(schedule, unit))}{for profit}</dl>
            <p class="verdict">
                <strong role="status">{headline(state, status)}</strong>
                <span>{detail(state)}</span>
            </p>
            <div class="contents">{remark(store)}</div>
            {warnings(state)}
        </section>
    }
}

fn figure(name: &'static str, meaning: &'static str, value: String) -> Html {
    html! { <div title={meaning}><dt>{name}</dt><dd>{value}</dd></div> }
}

fn figures(schedule: &CheckedSchedule, unit: &str) -> Html {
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
    let is_carried = state.displayed().is_some_and(|shown| {
        matches!(shown.source, Source::Carried { .. } | Source::Curve { on_front: true, .. })
    });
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
    match state.displayed().filter(|_| !state.search.is_running()).map(|shown| shown.source) {
        Some(Source::Carried { carrier, claims_optimal: true }) => {
            return format!(
                "from the {carrier}; optimal according to its sender (Solve proves it here)"
            );
        }
        Some(Source::Carried { carrier, .. }) => {
            return format!("from the {carrier} (Solve looks for a better one)");
        }
        Some(Source::Curve { on_front: true, proved: true }) => {
            return "no schedule is as quick with cheaper buffers".to_owned();
        }
        Some(Source::Curve { .. }) => return "at this period".to_owned(),
        _ => {}
    }
    match state.displayed().map(|shown| &shown.outcome) {
        Some(_) if state.stale => "showing the last result".to_owned(),
        Some(Outcome::Scheduled { optimal: true, .. }) => format!("proved in {seconds}"),
        Some(Outcome::Scheduled { profits: Some(profits), .. })
            if profits.bound > profits.profit =>
        {
            format!("the profit is at most {:.4}, after {seconds}", profits.bound).replace('-', "−")
        }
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

/// Where the schedule comes from, or what it gains over the paper's split.
fn remark(store: &Store) -> Html {
    let state = store.read();
    let Some((shown, schedule)) =
        state.displayed().and_then(|shown| Some((shown, shown.outcome.schedule()?)))
    else {
        return Html::default();
    };
    match shown.source {
        Source::Curve { on_front, .. } => {
            let mut settings = state.sheet.settings.clone();
            settings.period = schedule.period().map_or(Period::Once, Period::Fixed);
            html! {
                <p class="remark">
                    {"This is a point of the trade-off."}
                    if !on_front && settings != state.sheet.settings {
                        <button onclick={store.on(move |_| Action::Edit(Edit::Configure(settings.clone())))}>{"Use this period"}</button>
                    }
                    <button onclick={store.on(|_| Action::Preview(None))}>{"Back to the result"}</button>
                </p>
            }
        }
        Source::Solver(Some(greedy)) => html! { <p class="remark">{gain(schedule, greedy)}</p> },
        _ => Html::default(),
    }
}

fn gain(schedule: &CheckedSchedule, Greedy { period, objective, is_proved }: Greedy) -> String {
    let difference = match (objective, period.zip(schedule.period())) {
        (None, _) => "has no schedule".to_owned(),
        (_, Some((theirs, own))) if theirs > own => {
            format!("gives a period of {theirs}: choosing the copies saves {}", theirs - own)
        }
        (Some(theirs), Some((period, own))) if period < own => {
            format!("gives a period of {period} and an objective of {theirs:.4}")
        }
        (Some(theirs), _) if !is_proved => {
            format!("gave an objective of {theirs:.4} in a short search")
        }
        (Some(theirs), _) if theirs > schedule.objective() => {
            format!(
                "gives an objective of {theirs:.4}: choosing the copies saves {:.4}",
                theirs.to_f64() - schedule.objective().to_f64()
            )
        }
        _ => "does as well".to_owned(),
    };
    format!("The paper's greedy split over the copies {difference}.")
}

fn warnings(state: &State) -> Html {
    let mut warnings: Vec<String> = state.warnings.iter().map(sentence).collect();
    if let Some(Outcome::Scheduled { warnings: own, .. }) =
        state.displayed().map(|shown| &shown.outcome)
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
