//! The figures of the result and its status, for people and for scripts.

mod verdict;

use rondo_model::{CheckedSchedule, Objective, Outcome, Period, Shop, Time, Warning, say};
use rondo_worker::GreedySplit;
use yew::prelude::*;

use crate::document::Edit;
use crate::language::wording::{sentence, time_in_words};
use crate::state::{Action, Curve, ResultSource, State, Store};

pub(crate) fn result_bar(store: &Store) -> Html {
    let state = &*store.read();
    let outcome = state.displayed().map(|shown| &shown.outcome);
    // Scripts must never read figures that answer other settings.
    let is_stale = state.displays_stale();
    let current = outcome.filter(|_| !is_stale).and_then(Outcome::schedule);
    let profit = match outcome {
        Some(Outcome::Scheduled { profits: Some(profits), .. }) => {
            let meaning = say!(
                "A/ρ − ρ − objective, where ρ is the period ÷ the shortest (w). Greater is better."
            );
            Some(figure(
                say!("Profit"),
                meaning,
                format!("{:.4}", profits.profit).replace('-', "−"),
            ))
        }
        _ => None,
    };
    html! {
        <section
            class={classes!("result", is_stale.then_some("stale"))}
            aria-label={say!("Result")}
            data-status={verdict::status(state).map_or("solving".to_owned(), |status| status.to_string())}
            data-period={current.and_then(CheckedSchedule::period).map(|period| period.to_string())}
            data-period-bound={state.period_bound().map(|bound| bound.to_string())}
            data-flow-time={current.map(|schedule| schedule.flow_time().to_string())}
            data-objective={current.map(|schedule| schedule.objective().to_string())}
        >
            <dl>{for outcome.and_then(Outcome::schedule).map(|schedule| figures(schedule, state.open_shop.shop()))}{for profit}</dl>
            <p class="verdict">
                <strong role="status">{verdict::headline(state)}</strong>
                <span>{verdict::detail(state)}</span>
            </p>
            <div class="contents">{remark(store)}</div>
            {warnings(state)}
        </section>
    }
}

fn figure(name: &'static str, meaning: &'static str, value: String) -> Html {
    html! { <div title={meaning}><dt>{name}</dt><dd>{value}</dd></div> }
}

fn figures(schedule: &CheckedSchedule, shop: &Shop) -> Html {
    let time = |time: Time| time_in_words(time, shop);
    let flow_time = figure(
        say!("Flow time"),
        say!("From a set's first start to its last end (δ)"),
        time(schedule.flow_time()),
    );
    let Some(period) = schedule.period() else {
        return flow_time;
    };
    let sets = Objective::from_fraction(schedule.flow_time().thousandths(), period.thousandths());
    let buffers = schedule.lots().iter().filter(|&&lots| lots > 0).count();
    html! {
        <>
            {figure(say!("Period"), say!("The time between two sets (d)"), time(period))}
            {flow_time}
            {figure(say!("Sets in progress"), say!("Work in progress: flow time ÷ period (n₀ + ξ₀)"), sets.map(two_places).unwrap_or_default())}
            {figure(say!("Buffers"), say!("Operations that are fed from stock (s)"), buffers.to_string())}
            {figure(say!("Objective"), say!("Sets in progress plus the cost of the buffers (z). Smaller is better."), format!("{:.4}", schedule.objective()))}
        </>
    }
}

/// With more places if it would otherwise read as 0.
fn two_places(sets: Objective) -> String {
    if sets.to_f64() < 0.005 { format!("{sets:.6}") } else { format!("{sets:.2}") }
}

/// Where the schedule comes from, or what it gains over the paper's split.
fn remark(store: &Store) -> Html {
    let state = store.read();
    let Some((shown, schedule)) =
        state.displayed().and_then(|shown| Some((shown, shown.schedule()?)))
    else {
        return Html::default();
    };
    match shown.source {
        ResultSource::TradeOff { curve, .. } => {
            let mut settings = state.open_shop.settings.clone();
            settings.period = schedule.period().map_or(Period::Once, Period::Fixed);
            html! {
                <p class="remark">
                    {say!("This is a point of the trade-off.")}
                    if curve == Curve::ByPeriod && settings != state.open_shop.settings {
                        <button onclick={store.on(move |_| Action::Edit(Edit::Configure(settings.clone())))}>{say!("Use this period")}</button>
                    }
                    <button onclick={store.on(|_| Action::EndPreview)}>{say!("Back to the result")}</button>
                </p>
            }
        }
        ResultSource::Solver(Some(greedy)) => {
            html! { <p class="remark">{gain(schedule, greedy)}</p> }
        }
        _ => Html::default(),
    }
}

/// Compares the solver's choice of copies with the paper's greedy split.
fn gain(
    schedule: &CheckedSchedule,
    GreedySplit { period, objective, is_proved }: GreedySplit,
) -> String {
    let difference = match (objective, period.zip(schedule.period())) {
        (None, _) => say!("has no schedule").to_owned(),
        (_, Some((theirs, own))) if theirs > own => {
            say!(
                "gives a period of {theirs}: choosing the copies saves {saving}",
                theirs,
                saving = theirs - own
            )
        }
        (Some(theirs), Some((period, own))) if period < own => {
            say!(
                "gives a period of {period} and an objective of {theirs}",
                period,
                theirs = format!("{:.4}", theirs)
            )
        }
        (Some(theirs), _) if !is_proved => {
            say!(
                "gave an objective of {theirs} in a short search",
                theirs = format!("{:.4}", theirs)
            )
        }
        (Some(theirs), _) if theirs > schedule.objective() => {
            say!(
                "gives an objective of {theirs}: choosing the copies saves {saving}",
                theirs = format!("{:.4}", theirs),
                saving = format!("{:.4}", theirs.to_f64() - schedule.objective().to_f64())
            )
        }
        _ => say!("does as well").to_owned(),
    };
    say!("The paper's greedy split over the copies {difference}.", difference)
}

fn warnings(state: &State) -> Html {
    let mut warnings: Vec<String> = state.warnings.iter().map(sentence).collect();
    if let Some(Outcome::Scheduled { warnings: own, .. }) =
        state.displayed().map(|shown| &shown.outcome)
    {
        // The verdict gives the bound on the period, where the shortest was asked for.
        let is_in_verdict = |warning: &Warning| {
            matches!(warning, Warning::PeriodNotProved { .. }) && state.period_bound().is_some()
        };
        warnings.extend(own.iter().filter(|warning| !is_in_verdict(warning)).map(sentence));
    }
    match &warnings[..] {
        [] => Html::default(),
        [only] => html! { <p class="warnings">{only}</p> },
        several => html! {
            <details class="warnings">
                <summary>{say!("{count} warnings: {first}", count = several.len(), first = several[0])}</summary>
                <ul tabindex="0">{for several[1..].iter().map(|warning| html! { <li>{warning}</li> })}</ul>
            </details>
        },
    }
}
