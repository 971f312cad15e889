//! The sentence that tells each step's figures, from the schedule that is on the screen.

use rondo_model::{
    CheckedSchedule, Copies, Outcome, Problem, Status, Time, say, span_and_folded_period,
};

use crate::language::wording::{sentence, sets_in_progress, time_in_words};
use crate::state::State;

/// `None` while the solver is at work.
pub(super) type Reading = fn(&State) -> Option<String>;

/// The figures of a schedule, in words.
pub(super) struct Figures<'a> {
    pub(super) schedule: &'a CheckedSchedule,
    pub(super) period: String,
    pub(super) flow_time: String,
    pub(super) sets: String,
    objective: String,
}

pub(super) fn figures<'a>(state: &State, schedule: &'a CheckedSchedule) -> Option<Figures<'a>> {
    let period = schedule.period()?;
    let shop = state.open_shop.shop();
    Some(Figures {
        schedule,
        period: time_in_words(period, shop),
        flow_time: time_in_words(schedule.flow_time(), shop),
        sets: sets_in_progress(schedule)?,
        objective: format!("{:#.4}", schedule.objective()),
    })
}

/// Tells of the solver's schedule once it is proved, or of why there is none.
pub(super) fn of_optimum(
    state: &State,
    tell: impl Fn(Figures) -> Option<String>,
) -> Option<String> {
    match &state.current()?.outcome {
        Outcome::Unscheduled(reason) if !state.search.is_running() => Some(sentence(reason)),
        outcome if outcome.status() == Status::Optimal => {
            tell(figures(state, outcome.schedule()?)?)
        }
        _ => None,
    }
}

fn load(problem: &Problem, machine: usize) -> Time {
    let own = problem
        .operations()
        .iter()
        .enumerate()
        .filter(|&(index, _)| problem.machine_of(index) == Some(machine));
    own.map(|(_, operation)| operation.machine_time()).sum()
}

pub(super) fn largest_load(state: &State) -> Option<Time> {
    let problem = state.open_shop.problem()?;
    (0..problem.machines().len()).map(|machine| load(problem, machine)).max()
}

pub(super) fn overlap(state: &State) -> Option<String> {
    of_optimum(state, |Figures { period, flow_time, sets, .. }| {
        Some(say!(
            "A set starts every {period} and stays for {flow_time}. Sets in progress: {sets}.",
            period,
            flow_time,
            sets
        ))
    })
}

/// The span period and the folded period of the user's starts.
pub(super) fn periods_by_hand(state: &State) -> Option<(Time, Option<Time>)> {
    let placements = &state.open_shop.placed_by_hand.as_ref()?.placements;
    Some(span_and_folded_period(state.open_shop.problem()?, placements))
}

pub(super) fn folding(state: &State) -> Option<String> {
    let (span, folded_period) = periods_by_hand(state)?;
    let least = largest_load(state)?;
    Some(match folded_period {
        Some(folded) => say!(
            "Unfolded, these starts need a period of {span}. Folded, {folded}. No starts can go below {least}.",
            span,
            folded,
            least
        ),
        None => say!("These starts collide at every period.").to_owned(),
    })
}

pub(super) fn sussmann(state: &State) -> Option<String> {
    let Figures { period, flow_time, .. } = figures(state, state.preview.as_ref()?.schedule()?)?;
    Some(say!(
        "These orders give a period of {period} and a flow time of {flow_time}.",
        period,
        flow_time
    ))
}

pub(super) fn by_hand(state: &State) -> Option<String> {
    let own = state
        .hand_schedule
        .as_ref()
        .and_then(|hand_schedule| figures(state, hand_schedule.checked()?));
    let own = own.map(|own| say!("Your flow time is {flow_time}.", flow_time = own.flow_time));
    if state.open_shop.hides_solution {
        return Some(own.unwrap_or_default());
    }
    of_optimum(state, |best| {
        let best = say!("The best order takes {flow_time}.", flow_time = best.flow_time);
        Some(match &own {
            Some(own) => format!("{best} {own}"),
            None => best,
        })
    })
}

pub(super) fn buffers(state: &State) -> Option<String> {
    of_optimum(state, |Figures { schedule, flow_time, objective, .. }| {
        Some(match schedule.lots().iter().sum::<u64>() {
            0 if state.open_shop.settings.buffers != rondo_model::Buffers::None => {
                say!(
                    "At this price no buffer pays: the flow time stays {flow_time}, and the objective {objective}.",
                    flow_time,
                    objective
                )
            }
            0 => say!(
                "With no buffer, the flow time is {flow_time} and the objective {objective}.",
                flow_time,
                objective
            ),
            lots => {
                let lots = rondo_chart::gantt::lots_in_words(lots);
                let cost = schedule.buffer_cost();
                say!(
                    "With a buffer of {lots}, charged {cost}, the flow time is {flow_time} and the objective {objective}.",
                    lots,
                    cost,
                    flow_time,
                    objective
                )
            }
        })
    })
}

pub(super) fn longer_period(state: &State) -> Option<String> {
    of_optimum(state, |Figures { schedule, period, flow_time, sets, .. }| {
        let idle = time_in_words(schedule.period()? - largest_load(state)?, state.open_shop.shop());
        Some(say!(
            "At a period of {period}, the bottleneck is idle for {idle}, and a set takes {flow_time}. Sets in progress: {sets}.",
            period,
            idle,
            flow_time,
            sets
        ))
    })
}

pub(super) fn copies(state: &State) -> Option<String> {
    of_optimum(state, |Figures { schedule, period, .. }| {
        let mut loads = std::collections::BTreeMap::<_, Time>::new();
        for (operation, placement) in
            state.open_shop.shop().operations.iter().zip(schedule.placements())
        {
            let load = loads.entry((&operation.machine, placement.copy)).or_default();
            *load = *load + operation.machine_time();
        }
        let loads = loads.values().map(|load| format!("{load:#}")).collect::<Vec<_>>().join(", ");
        Some(match state.open_shop.settings.copies {
            Copies::Paper => say!(
                "The greedy rule gives loads of {loads}, and so a period of {period}.",
                loads,
                period
            ),
            _ => say!(
                "The best split gives loads of {loads}, and so a period of {period}.",
                loads,
                period
            ),
        })
    })
}

pub(super) fn search(state: &State) -> Option<String> {
    of_optimum(state, |Figures { objective, .. }| {
        Some(say!(
            "Rondo's own engine proves an optimum of {objective}. The paper's tree must end on the same.",
            objective
        ))
    })
}
