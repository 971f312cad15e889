//! What an operation or an arrow has beyond the paper's model, in words.

use rondo_model::{Need, Operation, Precedence, Shop, Time, say};

use crate::language::wording::time_in_words;

/// A name and a value.
pub(crate) type Fact = (&'static str, String);

/// A longer list would only stall the page.
const MOST_LISTED: usize = 1_000;

/// `name_of` words the machine of a need, which may be with its copy.
pub(crate) fn of_operation(
    shop: &Shop,
    operation: &Operation,
    name_of: impl Fn(&String) -> String,
) -> Vec<Fact> {
    let mut facts = Vec::new();
    if !operation.alternatives.is_empty() {
        facts.push((say!("Can run on"), ways(shop, operation)));
    }
    let needs = operation.needs.iter().map(|need| need_in_words(need, name_of(&need.machine)));
    facts.extend(needs.map(|words| (say!("Also needs"), words)));
    if operation.blocking {
        let words = say!("stays in the machine until the next step starts");
        facts.push((say!("When done"), words.to_owned()));
    }
    facts.extend(operation.family.clone().map(|family| (say!("Family"), family)));
    facts.extend(operation.end_family.clone().map(|family| (say!("End family"), family)));
    facts
}

fn ways(shop: &Shop, operation: &Operation) -> String {
    let own = (operation.machine.as_deref().unwrap_or(say!("no machine")), None, None);
    let others = operation.alternatives.iter().map(|way| (&*way.machine, way.duration, way.setup));
    listed([own].into_iter().chain(others).map(|(name, duration, setup)| {
        let duration = time_in_words(duration.unwrap_or(operation.duration), shop);
        with_times(name, duration, setup.unwrap_or(operation.setup))
    }))
}

/// As in `lathe (12 and a setup of 3)`.
pub(crate) fn with_times(
    name: impl std::fmt::Display,
    duration: impl std::fmt::Display,
    setup: Time,
) -> String {
    if setup > Time::ZERO {
        say!("{name} ({duration} and a setup of {setup})", name, duration, setup)
    } else {
        format!("{name} ({duration:#})")
    }
}

fn need_in_words(need: &Need, machine: String) -> String {
    let words = match (need.during, &need.through) {
        (Some(_), _) => say!("{machine}, for the setup", machine),
        (None, Some(last)) => say!("{machine}, until {last} ends", machine, last),
        (None, None) => machine,
    };
    match &need.family {
        Some(family) => say!("{need}, in the family {family}", need = words, family),
        None => words,
    }
}

pub(crate) fn of_arrow(shop: &Shop, precedence: &Precedence) -> Option<Fact> {
    let time = time_in_words(precedence.max_lag?, shop).replace('-', "−");
    Some((say!("Longest wait"), say!("{time} after {input}", time, input = precedence.from)))
}

fn listed(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = items.by_ref().take(MOST_LISTED).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(", ")
}
