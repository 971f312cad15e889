//! Tells whether an answer's shop is the one that was set.

use std::collections::{HashMap, HashSet};

use rondo_formats::Draft;
use rondo_model::{Precedence, Quoted, Time, say};

use crate::rules::for_students;

/// The first difference that bears on a schedule. The title, the drawing and the order of the
/// entries have no such bearing. `period` is that of the exercise.
pub(crate) fn alteration(set: &Draft, answer: &Draft, period: Option<Time>) -> Option<String> {
    let rules = |draft: &Draft| for_students(draft.settings.clone(), period);
    other_shop(set, answer)
        .or_else(|| operations(set, answer))
        .or_else(|| machines(set, answer))
        .or_else(|| (arrows(set) != arrows(answer)).then(|| say!("its arrows differ").to_owned()))
        .or_else(|| (rules(set) != rules(answer)).then(|| say!("its settings differ").to_owned()))
}

/// Says so if the two have no operation in common, which is no alteration but a mix-up.
pub(crate) fn other_shop(set: &Draft, answer: &Draft) -> Option<String> {
    let ids: HashSet<&String> = set.shop.operations.iter().map(|entry| &entry.id).collect();
    let is_other = !answer.shop.operations.iter().any(|entry| ids.contains(&entry.id));
    let title = answer.shop.name.as_deref().unwrap_or(say!("Untitled shop"));
    is_other.then(|| say!("it answers another exercise, {title}", title = Quoted(title)))
}

fn operations(set: &Draft, answer: &Draft) -> Option<String> {
    let pair = first_difference(&set.shop.operations, &answer.shop.operations, |entry| &entry.id);
    Some(match pair? {
        Difference::Missing(set) => say!("operation {id} is missing", id = Quoted(&set.id)),
        Difference::Added(own) => say!("operation {id} was added", id = Quoted(&own.id)),
        Difference::Changed { set, own } if set.duration != own.duration => say!(
            "operation {id} takes {own}, not {set}",
            id = Quoted(&set.id),
            own = own.duration,
            set = set.duration
        ),
        Difference::Changed { set, .. } => say!("operation {id} was changed", id = Quoted(&set.id)),
    })
}

fn machines(set: &Draft, answer: &Draft) -> Option<String> {
    let pair = first_difference(&set.shop.machines, &answer.shop.machines, |entry| &entry.id);
    Some(match pair? {
        Difference::Missing(set) => say!("machine {id} is missing", id = Quoted(&set.id)),
        Difference::Added(own) => say!("machine {id} was added", id = Quoted(&own.id)),
        Difference::Changed { set, .. } => say!("machine {id} was changed", id = Quoted(&set.id)),
    })
}

fn arrows(draft: &Draft) -> Vec<&Precedence> {
    let mut arrows: Vec<&Precedence> = draft.shop.precedences.iter().collect();
    arrows.sort_unstable_by_key(|arrow| (&arrow.from, &arrow.to, arrow.lag, arrow.max_lag));
    arrows
}

enum Difference<'a, T> {
    Missing(&'a T),
    Added(&'a T),
    Changed { set: &'a T, own: &'a T },
}

/// The ids of `set` are unique.
fn first_difference<'a, T: PartialEq>(
    set: &'a [T],
    own: &'a [T],
    id: fn(&T) -> &String,
) -> Option<Difference<'a, T>> {
    let mut unmatched: HashMap<&String, &T> = set.iter().map(|entry| (id(entry), entry)).collect();
    for own in own {
        match unmatched.remove(id(own)) {
            None => return Some(Difference::Added(own)),
            Some(set) if set != own => return Some(Difference::Changed { set, own }),
            Some(_) => {}
        }
    }
    set.iter().find(|entry| unmatched.contains_key(id(entry))).map(Difference::Missing)
}
