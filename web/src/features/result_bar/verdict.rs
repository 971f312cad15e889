//! The words beside the answer, which say what is known of the schedule on the screen.

use rondo_model::language::with_decimal_mark;
use rondo_model::{Buffers, CheckedSchedule, Copies, Machine, Outcome, Period, Status, say};
use rondo_worker::Activity;

use crate::language::wording::time_in_words;
use crate::state::{Curve, Proof, ResultSource, State};

/// The status for scripts. `None` while the page is solving, and has no verdict yet.
pub(super) fn status(state: &State) -> Option<Status> {
    // A schedule by hand has its verdict at once, whatever the solver is doing.
    if state.search.is_running() && state.hand_schedule.is_none() {
        return None;
    }
    Some(state.displayed().map_or(Status::Unknown, |shown| shown.outcome.status()))
}

pub(super) fn headline(state: &State) -> &'static str {
    let Some(status) = status(state) else { return say!("Solving…") };
    if state.open_shop.operation_count() == 0 {
        return say!("No operations yet");
    }
    match state.displayed().map(|shown| shown.source) {
        None if state.hand_schedule.is_some() => say!("✕ Not valid"),
        Some(_) if state.proof() == Proof::BestAtItsPeriod => say!("✓ Best at this period"),
        // These are the only ones that were searched for with the objective in mind.
        None
        | Some(ResultSource::Solver(_) | ResultSource::TradeOff { curve: Curve::ByPeriod, .. }) => {
            match status {
                Status::Optimal => say!("✓ Proved"),
                Status::Feasible => say!("Best found"),
                Status::Infeasible => say!("✕ Impossible"),
                Status::Unknown => say!("No schedule"),
            }
        }
        Some(_) => say!("✓ Valid"),
    }
}

/// What follows the headline, if there is more to say.
pub(super) fn detail(state: &State) -> Option<String> {
    if state.is_by_hand() {
        return state.hand_schedule.is_some().then(|| say!("your own schedule").to_owned());
    }
    let shown = state.displayed()?;
    if state.displays_stale() {
        return Some(say!("showing the last result").to_owned());
    }
    Some(match shown.source {
        // Only the page's own search has a bound, and so a gap.
        ResultSource::Solver(_) => search_detail(state, &shown.outcome)?,
        // It is only there until the search has something to show.
        _ if state.search.is_running() => return None,
        ResultSource::Carried { carrier, claims_optimal: true } => {
            say!(
                "from {carrier}; optimal according to its sender (Solve proves it here)",
                carrier = carrier.name()
            )
        }
        ResultSource::Carried { carrier, claims_optimal: false } => {
            say!("from {carrier} (Solve looks for a better one)", carrier = carrier.name())
        }
        ResultSource::TradeOff { .. } => point_detail(state.proof()).to_owned(),
        ResultSource::Sussmann => say!("by Sussmann's construction").to_owned(),
        ResultSource::Hand => say!("your own schedule").to_owned(),
    })
}

fn point_detail(proof: Proof) -> &'static str {
    match proof {
        Proof::BestAtItsPeriod => say!("proved for this period only"),
        Proof::Efficient => {
            say!("proved: at this period, nothing is better in both flow time and buffer cost")
        }
        Proof::Nothing | Proof::Optimal => say!("at this period"),
    }
}

/// How far the search has come: what its proof holds under, or what is still open.
fn search_detail(state: &State, outcome: &Outcome) -> Option<String> {
    let Outcome::Scheduled { schedule, bound, optimal, profits, .. } = outcome else { return None };
    if *optimal {
        return Some(match &conditions(state, schedule)[..] {
            [] => say!("the best possible").to_owned(),
            conditions => say!("the best {conditions}", conditions = conditions.join(", ")),
        });
    }
    let open = if let Some(least) =
        state.period_bound().filter(|&least| Some(least) < schedule.period())
    {
        // A gap in the objective holds for this period only, and so matters less.
        let least = time_in_words(least, state.open_shop.shop());
        say!("period not proved: at least {least}", least)
    } else if profits.as_ref().is_some_and(|profits| profits.bound > profits.profit) {
        say!("another period may pay more").to_owned()
    } else if *bound < schedule.objective() {
        // Rounded up: an open gap must not read as none.
        let gap = (1000.0 * (1.0 - bound.to_f64() / schedule.objective().to_f64())).ceil() / 10.0;
        let gap = with_decimal_mark(format!("{gap:.1}"));
        let has_buffers = state.open_shop.valid_shop.has_buffer_costs(&state.open_shop.settings);
        match (state.period_bound(), has_buffers) {
            (None, _) => say!("a better one may save up to {gap} %", gap),
            (_, false) => say!("period proved; flow time may fall by up to {gap} %", gap),
            (_, true) => {
                say!("period proved; flow time and stock may cost up to {gap} % less", gap)
            }
        }
    } else {
        say!("the period is not proved to be the shortest").to_owned()
    };
    let is_paused = state.search.activity == Activity::Paused;
    Some(open + if is_paused { say!(" (Solve resumes)") } else { "" })
}

/// The settings that narrow the search, so that another could give a better result.
fn conditions(state: &State, schedule: &CheckedSchedule) -> Vec<String> {
    let (shop, settings) = (state.open_shop.shop(), &state.open_shop.settings);
    let repeats = settings.period != Period::Once;
    let is_fixed = |machine: &Machine| machine.copies > 1 && !settings.rotates(machine);
    let has_fixed_copies = shop.machines.iter().any(is_fixed);
    let is_split = settings.copies == Copies::Paper;
    let has_several_lots = schedule.lots().iter().any(|&lots| lots > 1);
    let conditions = [
        (matches!(settings.period, Period::Fixed(_)), say!("at this period")),
        (settings.period == Period::Best, say!("for this revenue")),
        (has_fixed_copies && is_split, say!("with the greedy split")),
        (has_fixed_copies && !is_split && repeats, say!("with fixed copies")),
        (
            repeats
                && settings.buffers == Buffers::None
                && state.open_shop.valid_shop.has_buffer_costs(&state.open_shop.settings),
            say!("without buffers"),
        ),
        (has_several_lots && settings.buffers == Buffers::Paper, say!("if further lots are free")),
        (repeats && settings.max_wip.is_some(), say!("within the limit on sets")),
        (repeats && settings.single_period, say!("within one period")),
        (settings.blocking, say!("if parts wait in their machines")),
        (settings.no_wait, say!("with no waiting")),
    ];
    let steps = (state.rounding())
        .map(|rounding| say!("in steps of {step}", step = time_in_words(rounding.step, shop)));
    let settings = conditions.into_iter().filter(|(holds, _)| *holds);
    settings.map(|(_, words)| words.to_owned()).chain(steps).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::tests::{choose_proved_point, first_visit, solved, solved_example};

    #[test]
    fn a_proved_point_is_feasible_and_says_what_was_proved() {
        for (curve, words, more) in [
            (Curve::ByPeriod, "✓ Best at this period", "proved for this period only"),
            (
                Curve::Front,
                "✓ Valid",
                "proved: at this period, nothing is better in both flow time and buffer cost",
            ),
        ] {
            let mut state = solved_example();
            choose_proved_point(&mut state, curve);
            assert_eq!(status(&state), Some(Status::Feasible));
            assert_eq!((headline(&state), detail(&state).as_deref()), (words, Some(more)));
        }
    }

    #[test]
    fn a_period_that_is_not_proved_comes_with_its_bound() {
        let mut state = solved_example();
        let shown = std::rc::Rc::make_mut(state.shown.as_mut().unwrap());
        let Outcome::Scheduled { optimal, warnings, .. } = &mut shown.outcome else { panic!() };
        *optimal = false;
        warnings.push(rondo_model::Warning::PeriodNotProved { least: 18.into() });
        assert_eq!(headline(&state), "Best found");
        assert!(detail(&state).unwrap().starts_with("period not proved: at least 18 min"));
    }

    #[test]
    fn a_proof_names_the_settings_that_it_holds_under() {
        let under = |machine: &str, settings: &str| {
            let state = solved(&format!(
                r#"{{"rondo": 2, "machines": [{{"id": "oven", "copies": 2 {machine}}}],
                "operations": [{{"id": "bake", "machine": "oven", "duration": 6}}], "settings": {{{settings}}}}}"#
            ));
            assert_eq!(headline(&state), "✓ Proved");
            detail(&state).unwrap()
        };
        assert_eq!(under(r#", "rotate": true"#, ""), "the best possible");
        assert_eq!(under("", ""), "the best with fixed copies");
        assert_eq!(under("", r#""copies": "paper""#), "the best with the greedy split");
        assert_eq!(under("", r#""period": 9"#), "the best at this period, with fixed copies");
    }

    #[test]
    fn the_schedule_that_an_example_comes_with_has_no_gap_while_it_is_solved() {
        let state = first_visit();
        assert!(state.displayed().is_some());
        assert_eq!((headline(&state), detail(&state)), ("Solving…", None));
    }
}
