//! Warns of what a shop may say, but is more likely a slip. The shop need not be valid.

use std::collections::{BTreeSet, HashMap};

use rondo_model::{Machine, Quoted, Shop, Suggestion, limits, say};

use crate::error::listed_briefly;

/// More warnings of one kind would not be read.
const MOST_WARNINGS: usize = 10;
/// Looking for a near name is slow, so only this many of one list get a suggestion.
const MOST_LOOKED_UP: usize = 30;

/// Names that may be mistyped.
pub(crate) struct Suspects<'a> {
    /// The first few that are near another name.
    mistyped: Vec<(&'a str, Suggestion)>,
    pub(crate) others: Vec<&'a str>,
}

impl<'a> Suspects<'a> {
    /// `candidates` gives what a name could be a slip for.
    pub(crate) fn new(names: &[&'a str], candidates: &dyn Fn(&str) -> &'a [&'a str]) -> Self {
        let (mut mistyped, mut others, mut looked_up) = (Vec::new(), Vec::new(), 0);
        for &name in names {
            let has_room = looked_up < MOST_LOOKED_UP && mistyped.len() < MOST_WARNINGS;
            let candidates = if has_room { candidates(name) } else { &[] };
            looked_up += usize::from(!candidates.is_empty());
            match Suggestion::nearest(name, candidates.iter().copied()) {
                Suggestion(None) => others.push(name),
                suggestion => mistyped.push((name, suggestion)),
            }
        }
        Suspects { mistyped, others }
    }

    /// One for each name that has a suggestion, and one for all the others.
    pub(crate) fn warnings(&self, warning: &dyn Fn(String, &Suggestion) -> String) -> Vec<String> {
        let mut warnings = Vec::new();
        for (name, suggestion) in &self.mistyped {
            warnings.push(warning(Quoted(name).to_string(), suggestion));
        }
        if !self.others.is_empty() {
            warnings.push(warning(listed_briefly(&self.others), &Suggestion(None)));
        }
        warnings
    }
}

pub(crate) fn slips(shop: &Shop) -> Vec<String> {
    let mut warnings = Vec::new();
    let families = families_by_machine(shop);
    for machine in &shop.machines {
        let Some(in_use) = families.get(machine.id.as_str()) else { continue };
        warnings.extend(unused_families(machine, in_use));
        if warnings.len() > MOST_WARNINGS {
            warnings.truncate(MOST_WARNINGS);
            warnings
                .push(say!("the changeovers name more unused families than can be listed").into());
            break;
        }
    }
    let without_machine: Vec<&str> = (shop.operations.iter())
        .filter(|operation| operation.machine.is_none() && !operation.alternatives.is_empty())
        .map(|operation| operation.id.as_str())
        .collect();
    if !without_machine.is_empty() {
        warnings.push(say!(
            "an operation with alternatives and no machine of its own may run on no machine; make one of them the machine of {operations}",
            operations = listed_briefly(&without_machine)
        ));
    }
    warnings
}

/// For each machine that has changeovers, the families that its occupations can begin or end in.
fn families_by_machine(shop: &Shop) -> HashMap<&str, BTreeSet<&str>> {
    let mut families = HashMap::<&str, BTreeSet<&str>>::new();
    for machine in shop.machines.iter().filter(|machine| !machine.changeovers.is_empty()) {
        families.insert(&machine.id, BTreeSet::new());
    }
    for operation in &shop.operations {
        let own = operation.family_names();
        let alternatives = operation.alternatives.iter().map(|other| &other.machine);
        let ways = operation.machine.iter().chain(alternatives).map(|machine| (machine, own));
        let needs = (operation.needs.iter())
            .map(|need| (&need.machine, need.family.as_deref().map_or(own, |name| [name; 2])));
        for (machine, names) in ways.chain(needs) {
            if let Some(known) = families.get_mut(machine.as_str()) {
                known.extend(names);
            }
        }
    }
    families
}

/// One warning for each family that looks mistyped, and one for all the others that are not in use.
fn unused_families(machine: &Machine, in_use: &BTreeSet<&str>) -> Vec<String> {
    let table = &machine.changeovers;
    let mut columns = BTreeSet::new();
    columns.extend(table.values().flat_map(|row| row.keys()).map(String::as_str));
    let mut listed = columns.clone();
    listed.extend(table.keys().map(String::as_str));
    let unused: Vec<&str> = listed.iter().copied().filter(|name| !in_use.contains(name)).collect();

    let named = in_use.iter().copied().filter(|name| !name.is_empty());
    let named: Vec<&str> = named.take(limits::FAMILIES).collect();
    let unlisted: Vec<&str> = named.iter().copied().filter(|name| !listed.contains(name)).collect();
    let suspects = Suspects::new(&unused, &|family| {
        // A family with both a row and a column is no slip for another of the table, however alike
        // `p7` and `p1` are.
        if table.contains_key(family) && columns.contains(family) { &unlisted } else { &named }
    });

    let machine = Quoted(&machine.id);
    if unused.len() == listed.len() {
        return vec![say!(
            "the changeovers of machine {machine} never apply: nothing on it has any of the families {families}{suggestion}",
            machine,
            families = listed_briefly(&unused),
            suggestion = suspects.mistyped.first().map_or(&Suggestion(None), |(_, near)| near)
        )];
    }
    suspects.warnings(&|families, suggestion| {
        say!(
            "the changeovers of machine {machine} name {families}, which nothing on it has as its family{suggestion}",
            machine,
            families,
            suggestion
        )
    })
}
