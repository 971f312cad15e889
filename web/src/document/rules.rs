//! An operation's alternatives and needs: as a list in one cell, and a part at a time.

use rondo_formats::table::{details, list};
use rondo_model::{Alternative, During, Need, Operation};

use super::spellings::name_in;
use super::times::{Times, time_text};

/// What of an alternative or a need is given new text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RulePart {
    /// At a place past the last, this adds the alternative. With no text, it removes it.
    AlternativeMachine,
    AlternativeDuration,
    AlternativeSetup,
    /// Adds and removes in the same way.
    NeedMachine,
    NeedFamily,
    /// The need is held for the setup alone. The text is not read.
    NeedDuringSetup,
    /// It is held until the operation of exactly this name ends, or with no text until its own does.
    NeedThrough,
}

pub(super) fn set_rule(
    operation: &mut Operation,
    place: usize,
    part: RulePart,
    text: &str,
    times: &Times,
) -> Result<(), String> {
    let Operation { alternatives, needs, .. } = operation;
    match (part, alternatives.get_mut(place), needs.get_mut(place)) {
        (RulePart::AlternativeMachine, Some(other), _) => match name_in(text) {
            Some(machine) => other.machine = machine,
            None => drop(alternatives.remove(place)),
        },
        (RulePart::AlternativeMachine, ..) => {
            alternatives.extend(name_in(text).map(Alternative::new))
        }
        (RulePart::AlternativeDuration, Some(other), _) => other.duration = times.optional(text)?,
        (RulePart::AlternativeSetup, Some(other), _) => other.setup = times.optional(text)?,
        (RulePart::NeedMachine, _, Some(need)) => match name_in(text) {
            Some(machine) => need.machine = machine,
            None => drop(needs.remove(place)),
        },
        (RulePart::NeedMachine, ..) => needs.extend(name_in(text).map(Need::new)),
        (RulePart::NeedFamily, _, Some(need)) => need.family = name_in(text),
        (RulePart::NeedDuringSetup, _, Some(need)) => {
            need.during = Some(During::Setup);
            need.through = None;
        }
        (RulePart::NeedThrough, _, Some(need)) => {
            need.during = None;
            need.through = (!text.is_empty()).then(|| text.to_owned());
        }
        // A field submits its text as it goes, which may be after its rule has gone.
        _ => {}
    }
    Ok(())
}

pub(super) fn alternatives_text(operation: &Operation) -> String {
    let entry = |other: &Alternative| {
        details::write_alternative(other, list::written(&other.machine, false), time_text)
    };
    operation.alternatives.iter().map(entry).collect::<Vec<_>>().join(", ")
}

pub(super) fn needs_text(operation: &Operation) -> String {
    let entry = |need: &Need| {
        let family = need.family.as_ref().map(|family| list::written(family, false));
        details::write_need(need, list::written(&need.machine, false), family)
    };
    operation.needs.iter().map(entry).collect::<Vec<_>>().join(", ")
}

pub(super) fn read_alternatives(text: &str, times: &Times) -> Result<Vec<Alternative>, String> {
    let mut alternatives = Vec::new();
    for entry in list::read(text) {
        let written = details::read_alternative(entry?)?;
        let mut other = Alternative::new(written.machine.text);
        other.duration = times.optional(written.duration.unwrap_or_default())?;
        other.setup = times.optional(written.setup.unwrap_or_default())?;
        alternatives.push(other);
    }
    Ok(alternatives)
}

pub(super) fn read_needs(text: &str) -> Result<Vec<Need>, String> {
    let mut needs = Vec::new();
    for entry in list::read(text) {
        let written = details::read_need(entry?)?;
        let mut need = Need::new(written.machine.text);
        need.during = written.during;
        need.through = written.through;
        need.family = written.family.map(|family| family.text);
        needs.push(need);
    }
    Ok(needs)
}
