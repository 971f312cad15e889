//! The figures that only those who ask are shown, each with its definition.

use std::convert::identity;

use rondo_model::language::with_decimal_mark;
use rondo_model::{CheckedSchedule, Outcome, say};
use rondo_worker::GreedySplit;
use yew::prelude::*;

use crate::language::terms::meaning_of;
use crate::language::wording::{sets_in_progress, time_in_words};
use crate::state::{ResultSource, State, Store};
use crate::widgets::on_demand::{part, use_part};

#[derive(Properties)]
pub(super) struct Props {
    pub(super) store: Store,
}

/// The figures follow the state, so they are drawn again whenever the answer is.
impl PartialEq for Props {
    fn eq(&self, _: &Props) -> bool {
        false
    }
}

#[component]
pub(super) fn Details(Props { store }: &Props) -> Html {
    let draw = use_part(&TABLE, true);
    draw.map_or_else(identity, |draw| draw(&store.read()).unwrap_or_default())
}

part!(TABLE: fn(&State) -> Option<Html> = table);

fn table(state: &State) -> Option<Html> {
    let shown = state.displayed()?;
    let schedule = shown.schedule()?;
    let time = |time| time_in_words(time, shown.valid_shop.shop());
    let mut rows = vec![
        (say!("Period"), schedule.period().map(time)),
        (say!("Flow time"), Some(time(schedule.flow_time()))),
        (say!("Sets in progress"), sets_in_progress(schedule)),
        (say!("Objective"), schedule.period().map(|_| format!("{:#.4}", schedule.objective()))),
    ];
    // Only the page's own search has a bound.
    if let (ResultSource::Solver(greedy), Outcome::Scheduled { bound, profits, .. }) =
        (shown.source, &shown.outcome)
    {
        let profit = profits.as_ref().map(|profits| {
            let [profit, bound] = [&profits.profit, &profits.bound]
                .map(|figure| with_decimal_mark(format!("{figure:.4}").replace('-', "−")));
            if profit == bound {
                profit
            } else {
                say!("{profit}, and at most {bound}", profit, bound)
            }
        });
        rows.extend([
            (say!("Bound"), Some(format!("{bound:#.4}"))),
            (say!("Profit"), profit),
            (say!("Greedy split"), greedy.map(|greedy| gain(schedule, greedy))),
            (say!("Search time"), Some(seconds(state.search.seconds))),
        ]);
    }
    let row = |(term, value): (&'static str, Option<String>)| {
        Some(
            html! { <div><dt>{term}</dt><dd><strong>{value?}</strong><span>{meaning_of(term)}</span></dd></div> },
        )
    };
    Some(html! { <dl>{for rows.into_iter().filter_map(row)}</dl> })
}

fn seconds(seconds: f64) -> String {
    if seconds < 0.1 {
        return say!("under 0.1 s").to_owned();
    }
    with_decimal_mark(format!("{seconds:.1} s"))
}

/// Compares the solver's choice of copies with the paper's greedy split.
fn gain(
    schedule: &CheckedSchedule,
    GreedySplit { period, objective, is_proved }: GreedySplit,
) -> String {
    let Some(objective) = objective else { return say!("has no schedule").to_owned() };
    let theirs = format!("{objective:#.4}");
    match period.zip(schedule.period()) {
        Some((theirs, own)) if theirs > own => {
            say!(
                "gives a period of {theirs}: choosing the copies saves {saving}",
                theirs,
                saving = theirs - own
            )
        }
        Some((period, own)) if period < own => {
            say!("gives a period of {period} and an objective of {theirs}", period, theirs)
        }
        _ if !is_proved => say!("gave an objective of {theirs} in a short search", theirs),
        _ if objective > schedule.objective() => {
            let saving = objective.to_f64() - schedule.objective().to_f64();
            let saving = with_decimal_mark(format!("{saving:.4}"));
            say!(
                "gives an objective of {theirs}: choosing the copies saves {saving}",
                theirs,
                saving
            )
        }
        _ => say!("does as well").to_owned(),
    }
}
