//! What the paper's model and its methods cover.

use super::{Buffers, Copies, Engine, Period, Settings, SettingsError};
use crate::{Machine, Operation, Precedence, Problem, Quoted, Shop, Time, say};

impl Shop {
    /// Whether, under these settings, it has nothing but machines with fixed copies, setups and
    /// lags that are not negative. Families do nothing without changeovers, so they do not count.
    #[doc(hidden)]
    pub fn is_of_the_paper(&self, settings: &Settings) -> bool {
        beyond_the_paper(self, settings).is_none()
    }
}

impl Settings {
    /// Refuses the paper's engine and its greedy split for a shop that is not of the paper's model.
    #[doc(hidden)]
    pub fn check_paper_methods(&self, problem: &Problem) -> Result<(), SettingsError> {
        let error = match (self.engine, self.copies) {
            (Engine::Paper, _) => SettingsError::BeyondThePapersEngine,
            (_, Copies::Paper) => SettingsError::BeyondThePapersSplit,
            _ => return Ok(()),
        };
        beyond_the_paper(problem.shop(), self).map(error).map_or(Ok(()), Err)
    }

    /// A model that the paper's engine does not cover, and the nearest that it does.
    pub(super) fn beyond_the_papers_engine(
        &self,
        problem: &Problem,
    ) -> Option<(&'static str, &'static str)> {
        let has_copies = |operation| {
            problem
                .machine_of(operation)
                .is_some_and(|machine| problem.machines()[machine].copies > 1)
        };
        if self.period == Period::Once {
            Some((say!("one set alone (period once)"), say!("a period")))
        } else if self.buffers == Buffers::Lots {
            Some((say!("buffers charged per lot (buffers lots)"), say!("buffers paper or none")))
        } else if self.copies == Copies::Joint && (0..problem.operations().len()).any(has_copies) {
            Some((
                say!("choosing among machine copies (copies joint)"),
                say!("the greedy split (copies paper)"),
            ))
        } else {
            None
        }
    }
}

/// Names the first thing that the paper's model lacks, with its key and its place.
fn beyond_the_paper(shop: &Shop, settings: &Settings) -> Option<String> {
    of_settings(settings)
        .map(str::to_owned)
        .or_else(|| shop.machines.iter().find_map(of_machine))
        .or_else(|| shop.operations.iter().find_map(of_operation))
        .or_else(|| shop.precedences.iter().find_map(of_precedence))
}

fn of_settings(settings: &Settings) -> Option<&'static str> {
    if settings.blocking {
        Some(say!("blocking operations (--blocking)"))
    } else if settings.no_wait {
        Some(say!("parts that cannot wait (--no-wait)"))
    } else if settings.copies == Copies::Rotate {
        Some(say!("copies that take turns (--copies rotate)"))
    } else {
        None
    }
}

fn of_machine(machine: &Machine) -> Option<String> {
    let id = Quoted(&machine.id);
    if machine.rotate {
        Some(say!("copies that take turns (rotate, on machine {id})", id))
    } else if !machine.changeovers.is_empty() {
        Some(say!("the changeovers of machine {id}", id))
    } else {
        None
    }
}

fn of_operation(operation: &Operation) -> Option<String> {
    let id = Quoted(&operation.id);
    if operation.blocking {
        Some(say!("the blocking of operation {id}", id))
    } else if !operation.alternatives.is_empty() {
        Some(say!("the alternatives of operation {id}", id))
    } else if !operation.needs.is_empty() {
        Some(say!("the needs of operation {id}", id))
    } else {
        None
    }
}

fn of_precedence(precedence: &Precedence) -> Option<String> {
    let (from, to) = (Quoted(&precedence.from), Quoted(&precedence.to));
    if precedence.max_lag.is_some() {
        Some(say!("the max_lag of precedence {from} → {to}", from, to))
    } else if precedence.lag < Time::ZERO {
        Some(say!("the negative lag of precedence {from} → {to}", from, to))
    } else {
        None
    }
}
