//! The lines under the answer, each there only while it has something to say.

use rondo_model::{Outcome, Period, Time, Warning, say};
use yew::prelude::*;

use crate::document::Edit;
use crate::language::wording::{sentence, signed, signed_time, time_in_words};
use crate::state::{Action, Comparison, Curve, ResultSource, State, Store, View};

/// The ways on from a point of the trade-off.
pub(super) fn point(store: &Store) -> Option<Html> {
    let state = store.read();
    let shown = state.displayed()?;
    let ResultSource::TradeOff { curve, .. } = shown.source else { return None };
    let mut settings = state.open_shop.settings.clone();
    settings.period = shown.schedule()?.period().map_or(Period::Once, Period::Fixed);
    Some(html! {
        <p class="remark">
            {say!("This is a point of the trade-off.")}
            if curve == Curve::ByPeriod && settings != state.open_shop.settings {
                <button onclick={store.on(move |_| Action::Edit(Edit::Configure(settings.clone())))}>{say!("Use this period")}</button>
            }
            <button onclick={store.on(|_| Action::EndPreview)}>{say!("Back to the result")}</button>
        </p>
    })
}

pub(super) fn rounded_period(store: &Store) -> Option<Html> {
    let state = store.read();
    let rounding = state.rounding()?;
    let finer_step = rounding.finer_step?;
    let mut settings = state.open_shop.settings.clone();
    settings.period_step = Some(finer_step);
    let [step, finer_step] =
        [rounding.step, finer_step].map(|step| time_in_words(step, state.open_shop.shop()));
    Some(html! {
        <p class="remark">
            <span>{say!("The period is rounded up to steps of {step}. Finer steps may make more.", step)}</span>
            <button onclick={store.on(move |_| Action::Edit(Edit::Configure(settings.clone())))}>{say!("Use steps of {finer_step}", finer_step)}</button>
        </p>
    })
}

pub(super) fn pinned(store: &Store) -> Option<Html> {
    let state = store.read();
    state.pinned.as_ref()?;
    Some(html! {
        <p class="remark pinned">
            <span>{difference_from_pinned(&state)}</span>
            if state.view != View::Compare && state.views().contains(&View::Compare) {
                <button onclick={store.on(|_| Action::ShowView(View::Compare))}>{say!("Side by side")}</button>
            }
            <button onclick={store.on(|_| Action::Unpin)}>{say!("Unpin")}</button>
        </p>
    })
}

/// `None` while there is no schedule to compare.
fn difference_from_pinned(state: &State) -> Option<String> {
    let (pinned, shown) = (state.pinned.as_ref()?, state.displayed()?);
    let shop = shown.valid_shop.shop();
    if pinned.valid_shop == shown.valid_shop && pinned.schedule() == shown.schedule() {
        return Some(say!("Pinned. Change the shop, and the difference appears here.").to_owned());
    }
    let Comparison { period, flow_time, sets_per_shift, unit_ratio } = Comparison::between(
        (pinned.valid_shop.shop(), pinned.schedule()?),
        (shop, shown.schedule()?),
    );
    let changed = |difference: Option<Time>| difference.filter(|&change| change != Time::ZERO);
    let changes = [
        changed(sets_per_shift).map(|sets| say!("{sets} a shift", sets = signed(sets))),
        changed(period).map(|time| say!("period {time}", time = signed_time(time, shop))),
        changed(flow_time).map(|time| say!("flow time {time}", time = signed_time(time, shop))),
    ];
    let changes = match changes.into_iter().flatten().collect::<Vec<_>>().join(" · ") {
        _ if unit_ratio.is_none() => say!("its unit of time is another").to_owned(),
        changes if changes.is_empty() => say!("no difference in pace or flow time").to_owned(),
        changes => changes,
    };
    Some(say!("Against the pinned {title}: {changes}", title = pinned.valid_shop.title(), changes))
}

pub(super) fn warnings(state: &State) -> Html {
    let mut warnings: Vec<String> = state.warnings.iter().map(sentence).collect();
    if let Some(Outcome::Scheduled { warnings: own, .. }) =
        state.displayed().map(|shown| &shown.outcome)
    {
        // The verdict gives the bound on the period, where the shortest was asked for.
        let is_in_verdict = |warning: &Warning| {
            matches!(warning, Warning::PeriodNotProved { .. }) && state.period_bound().is_some()
        };
        warnings.extend(own.iter().filter(|warning| !is_in_verdict(warning)).map(on_the_page));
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

/// A warning whose own advice is for the author of a file gets the page's.
fn on_the_page(warning: &Warning) -> String {
    match warning {
        Warning::RotationIsFaster { period, .. } => say!(
            "Each operation keeps to one copy. If the copies took turns, the period could be as short as {period}: see Improve.",
            period
        ),
        _ => sentence(warning),
    }
}
