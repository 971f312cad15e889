//! The sentences that tell the figures of the second chapter's steps.

use rondo_model::{CheckedSchedule, Copies, Period, Status, Time, say};

use super::readings::{self, Figures, largest_load, of_optimum};
use crate::language::wording::time_in_words;
use crate::state::State;

fn in_words(state: &State, time: Time) -> String {
    time_in_words(time, state.open_shop.shop())
}

pub(super) fn ovens(state: &State) -> Option<String> {
    of_optimum(state, |Figures { period, .. }| {
        let work = in_words(state, largest_load(state)?);
        Some(if state.open_shop.settings.copies == Copies::Rotate {
            say!(
                "Taking turns, the ovens share {work} of work at a period of {period}.",
                work,
                period
            )
        } else {
            say!(
                "Of {work} of work, the busier oven gets {period}, and that is the period.",
                work,
                period
            )
        })
    })
}

pub(super) fn staff(state: &State) -> Option<String> {
    of_optimum(state, |Figures { schedule, period, .. }| {
        let load = largest_load(state)?;
        let wait = schedule.period()? - load;
        Some(if wait > Time::ZERO {
            say!(
                "The period is {period}. The busiest machine works for {load}, and waits {wait} for a person.",
                period,
                load = in_words(state, load),
                wait = in_words(state, wait)
            )
        } else {
            say!(
                "The period is {period}. The busiest machine never waits, so more people cannot help.",
                period
            )
        })
    })
}

pub(super) fn colours(state: &State) -> Option<String> {
    let Some(own) = state.preview.as_ref().and_then(|built| built.schedule()) else {
        return readings::overlap(state);
    };
    let cleaning = |schedule: &CheckedSchedule| Some(schedule.period()? - largest_load(state)?);
    of_optimum(state, |best| {
        let verdict = match cleaning(best.schedule)? {
            least if Some(least) < cleaning(own) => {
                say!("The best order needs only {least}.", least = in_words(state, least))
            }
            _ => say!("✓ No order needs less.").to_owned(),
        };
        let figures = say!(
            "In this order the cleaning takes {cleaning}, and the period is {period}.",
            cleaning = in_words(state, cleaning(own)?),
            period = in_words(state, own.period()?)
        );
        Some(format!("{figures} {verdict}"))
    })
}

pub(super) fn hoist(state: &State) -> Option<String> {
    of_optimum(state, |Figures { period, flow_time, sets, .. }| {
        Some(say!(
            "A rack enters every {period} and stays for {flow_time}. Racks in the line: {sets}.",
            period,
            flow_time,
            sets
        ))
    })
}

pub(super) fn periods(state: &State) -> Option<String> {
    let Period::Fixed(period) = state.open_shop.settings.period else {
        return of_optimum(state, |Figures { period, .. }| {
            Some(say!("The shortest period is {period}.", period))
        });
    };
    let period = in_words(state, period);
    match state.current()?.outcome.status() {
        Status::Unknown => None,
        Status::Infeasible => {
            Some(say!("No schedule repeats every {period}. That is proved.", period))
        }
        _ => Some(say!("A rack can enter every {period}.", period)),
    }
}
