//! The result as a few sentences, in the shop's own words.

use rondo_model::{
    CheckedSchedule, Machine, Outcome, PeriodCause, Problem, Shop, Status, Time, say,
};

use crate::document::product_mix;
use crate::language::Language;
use crate::language::wording::time_in_words;
use crate::state::{ShownResult, State, work_by_machine};

/// A mix of more products would not fit in a sentence.
const MOST_PRODUCTS: usize = 4;

/// The first sentence leads.
pub(crate) fn sentences(state: &State) -> Vec<String> {
    let shown = state.displayed();
    match shown.and_then(|shown| Some((shown, shown.schedule()?))) {
        Some((shown, schedule)) => of_schedule(shown, schedule, state.language),
        None => vec![without_schedule(state, shown.map(|shown| &shown.outcome)).to_owned()],
    }
}

fn without_schedule(state: &State, outcome: Option<&Outcome>) -> &'static str {
    if state.open_shop.operation_count() == 0 {
        say!("Draw the steps of your product, and the answer appears here.")
    } else if state.hand_schedule.is_some() {
        say!("Your schedule breaks a rule.")
    } else if state.search.is_running() {
        say!("Looking for a first schedule…")
    } else if outcome.is_some_and(|outcome| outcome.status() == Status::Infeasible) {
        say!("This cannot be done as it is asked.")
    } else {
        say!("There is no schedule to show.")
    }
}

fn of_schedule(shown: &ShownResult, schedule: &CheckedSchedule, language: Language) -> Vec<String> {
    let shop = shown.valid_shop.shop();
    let flow_time = with_unit(schedule.flow_time(), shop);
    let name = shop.goal.set_name.as_deref().filter(|name| !name.trim().is_empty());
    let name = name.unwrap_or(say!("batch"));
    let Some(period) = schedule.period() else {
        return vec![say!("One {name} alone takes {flow_time}.", name, flow_time)];
    };
    let mix = shown.valid_shop.problem().map(product_mix).unwrap_or_default();
    let mut sentences = if (1..=MOST_PRODUCTS).contains(&mix.len()) {
        vec![rate_of_mix(shop, &mix, period), say!("Each round takes {flow_time}.", flow_time)]
    } else {
        vec![rate(shop, name, period), say!("Each takes {flow_time}.", flow_time)]
    };
    sentences.extend(pace(shown, schedule, language));
    sentences.extend(demand(shop, period));
    sentences
}

/// A bare number would not read as a time in a sentence.
fn with_unit(time: Time, shop: &Shop) -> String {
    match shop.time_unit {
        Some(_) => time_in_words(time, shop),
        None if time == Time::from(1) => say!("1 time unit").to_owned(),
        None => say!("{time} time units", time),
    }
}

fn rate(shop: &Shop, name: &str, period: Time) -> String {
    let every = say!("One {name} every {period}", name, period = with_unit(period, shop));
    in_a_shift(shop, every, shop.sets_per_shift(period).map(|sets| format!("{sets:#}")))
}

fn rate_of_mix(shop: &Shop, mix: &[(String, usize)], period: Time) -> String {
    let listed = |count: &dyn Fn(i64) -> Option<Time>| {
        let products =
            mix.iter().map(|(job, each)| Some(format!("{:#} {job}", count(*each as i64)?)));
        let mut products: Vec<String> = products.collect::<Option<_>>()?;
        let last = products.pop()?;
        let others = products.join(", ");
        Some(if others.is_empty() { last } else { say!("{others} and {last}", others, last) })
    };
    let products = listed(&|each| Some(each.into())).unwrap_or_default();
    let every = say!("{products} every {period}", products, period = with_unit(period, shop));
    in_a_shift(shop, every, listed(&|each| shop.pieces_per_shift(each, period)))
}

/// Ends the sentence on the rate, with what a shift makes if that is known.
fn in_a_shift(shop: &Shop, every: String, made: Option<String>) -> String {
    let Some(made) = made else { return every + "." };
    let hours = shop.goal.hours();
    // The article follows the sound of the number.
    let whole = (hours.thousandths() / 1000).to_string();
    if whole.starts_with('8') || matches!(&*whole, "11" | "18") {
        say!("{every}: {made} in an {hours} h shift.", every, made, hours)
    } else {
        say!("{every}: {made} in a {hours} h shift.", every, made, hours)
    }
}

fn demand(shop: &Shop, period: Time) -> Option<String> {
    let demand = shop.goal.demand?;
    Some(if period <= shop.period_for_demand()? {
        say!("That meets the demand of {demand}.", demand)
    } else {
        say!("That falls short of the demand of {demand}.", demand)
    })
}

/// What keeps the period from being shorter, if anything is known to.
fn pace(shown: &ShownResult, schedule: &CheckedSchedule, language: Language) -> Option<String> {
    let machines = &shown.valid_shop.shop().machines;
    let named = |id: &String| machines.iter().find(|machine| machine.id == *id);
    let machine = match &shown.period_cause {
        Some(PeriodCause::FullMachine { machine } | PeriodCause::HeldMachine { machine, .. }) => {
            named(machine)?
        }
        Some(PeriodCause::Changeovers { machine, .. }) => {
            let machine = called(named(machine)?, language);
            return Some(say!("The pace is set by {machine}, with changeovers.", machine));
        }
        Some(_) => return Some(say!("The waits between steps set the pace.").to_owned()),
        None => never_idle(shown.valid_shop.problem()?, schedule)?,
    };
    let name = called(machine, language);
    let sentence = match machine.copies {
        1 => say!("{name} sets the pace.", name),
        _ => say!("{name} set the pace.", name),
    };
    Some(sentence.strip_prefix("the ").map_or(sentence.clone(), |rest| format!("The {rest}")))
}

/// A schedule that the page did not search for comes with no cause, but a full machine shows itself.
fn never_idle<'a>(problem: &'a Problem, schedule: &CheckedSchedule) -> Option<&'a Machine> {
    let period = schedule.period()?;
    let mut machines = problem.machines().iter().zip(work_by_machine(problem, schedule, &|_| true));
    Some(machines.find(|(machine, work)| *work == period * machine.copies.into())?.0)
}

/// As in `the 3 ovens`. Only a name that looks like a common English noun gets an article and a
/// plural; any other stays as it was typed.
fn called(Machine { id, copies, .. }: &Machine, language: Language) -> String {
    let is_noun = language == Language::English
        && id.bytes().all(|letter| letter.is_ascii_lowercase() || letter == b' ')
        && id.rsplit(' ').next().is_some_and(|last| last.len() > 2);
    match (is_noun, copies) {
        (true, 1) => format!("the {id}"),
        (true, _) => format!("the {copies} {}", plural(id)),
        (false, 1) => say!("“{id}”", id),
        (false, _) => say!("the {copies} copies of “{id}”", copies, id),
    }
}

fn plural(noun: &str) -> String {
    let ends_with = |endings: &[&str]| endings.iter().any(|ending| noun.ends_with(ending));
    if ends_with(&["ss", "x", "ch", "sh"]) {
        format!("{noun}es")
    } else if ends_with(&["y"]) && !ends_with(&["ay", "ey", "oy", "uy"]) {
        format!("{}ies", &noun[..noun.len() - 1])
    } else if ends_with(&["s", "people", "staff"]) {
        noun.to_owned()
    } else {
        format!("{noun}s")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Edit;
    use crate::state::Action;
    use crate::state::tests::{solve, solved};

    fn answer(machine: &str, more: &str) -> String {
        sentences(&solved(&format!(
            r#"{{"rondo": 2, "machines": [{{"id": "mixer"}}, {{"id": "{machine}", "copies": 3, "rotate": true}}],
            "operations": [{{"id": "mix", "machine": "mixer", "duration": 15}}, {{"id": "bake", "machine": "{machine}", "duration": 60}}],
            "precedences": [{{"from": "mix", "to": "bake"}}] {more}}}"#
        ))).join(" ")
    }

    #[test]
    fn the_answer_has_the_rate_the_flow_time_and_the_pace() {
        assert_eq!(
            answer("oven", r#", "time_unit": "min""#),
            "One batch every 20 min: 24 in an 8 h shift. Each takes 75 min. The 3 ovens set the pace."
        );
        assert_eq!(
            answer("M7", ""),
            "One batch every 20 time units. Each takes 75 time units. The 3 copies of “M7” set the pace."
        );
    }

    #[test]
    fn the_goal_gives_the_words_the_shift_and_the_demand() {
        let goal = |demand| {
            format!(
                r#", "time_unit": "min", "goal": {{"set_name": "tray", "shift_hours": 7.5, "demand": {demand}}}"#
            )
        };
        assert_eq!(
            answer("press", &goal(22)),
            "One tray every 20 min: 22.5 in a 7.5 h shift. Each takes 75 min. The 3 presses set the pace. That meets the demand of 22."
        );
        assert!(answer("press", &goal(23)).ends_with("That falls short of the demand of 23."));
    }

    #[test]
    fn a_mix_is_counted_product_by_product() {
        let mut state = solved(
            r#"{"rondo": 1, "time_unit": "min", "machines": [{"id": "lathe"}], "operations": [
            {"id": "a", "job": "A", "machine": "lathe", "duration": 10}, {"id": "b", "job": "B", "machine": "lathe", "duration": 5}]}"#,
        );
        for (operation, text) in [(1, "2".to_owned()), (0, "3".to_owned())] {
            state.apply(Action::Edit(Edit::Repeat { operation, text }));
        }
        solve(&mut state);
        assert_eq!(
            sentences(&state)[0],
            "3 A and 2 B every 40 min: 36 A and 24 B in an 8 h shift."
        );
    }

    #[test]
    fn a_chosen_period_with_idle_time_names_no_pace() {
        assert_eq!(
            answer("oven", r#", "settings": {"period": 30}"#),
            "One batch every 30 time units. Each takes 75 time units."
        );
        assert_eq!(
            answer("oven", r#", "settings": {"period": "once"}"#),
            "One batch alone takes 75 time units."
        );
    }
}
