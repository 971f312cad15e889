//! A shop that has been validated, with its names resolved to positions.

mod needs;
mod sizes;
mod times;

use std::collections::HashMap;

use crate::topology::{Link, order_or_loop};
use crate::{Machine, Operation, ProblemError, Shop, Suggestion, phrase};

/// A valid [`Shop`]. Operations and machines are referred to by their position in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    shop: Shop,
    machine_of: Vec<Option<usize>>,
    links: Vec<Link>,
    order: Vec<usize>,
}

type Positions<'a> = HashMap<&'a str, usize>;

impl Problem {
    /// Validates a shop. The error names the first fault, and where it is.
    pub fn new(shop: Shop) -> Result<Problem, ProblemError> {
        sizes::check_sizes(&shop)?;
        let machines =
            positions(phrase!("machine"), shop.machines.iter().map(|machine| &machine.id))?;
        let operations =
            positions(phrase!("operation"), shop.operations.iter().map(|entry| &entry.id))?;
        let machine_of = resolve_machines(&shop, &machines)?;
        let spans = needs::resolve_needs(&shop, &machines, &operations)?;
        let links = resolve_links(&shop, &operations)?;
        let order = order_or_loop(shop.operations.len(), &links).map_err(|members| {
            let closed = members.iter().chain(members.first());
            ProblemError::Loop(closed.map(|&index| shop.operations[index].id.clone()).collect())
        })?;
        let problem = Problem { shop, machine_of, links, order };
        problem.tick([None, None])?;
        problem.check_lags()?;
        problem.check_spans(&spans)?;
        Ok(problem)
    }

    /// The shop as it was written.
    pub fn shop(&self) -> &Shop {
        &self.shop
    }

    /// The machine types.
    pub fn machines(&self) -> &[Machine] {
        &self.shop.machines
    }

    /// The operations of one set. Never empty.
    pub fn operations(&self) -> &[Operation] {
        &self.shop.operations
    }

    /// The precedences, in the order they were written.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The position of an operation's own machine type. A schedule may choose an alternative.
    pub fn machine_of(&self, operation: usize) -> Option<usize> {
        self.machine_of[operation]
    }

    /// Every operation, each after all its predecessors.
    pub fn precedence_order(&self) -> &[usize] {
        &self.order
    }
}

fn positions<'a>(
    kind: &'static str,
    ids: impl Iterator<Item = &'a String>,
) -> Result<Positions<'a>, ProblemError> {
    let mut positions = Positions::new();
    for (position, id) in ids.enumerate() {
        if id.trim().is_empty() {
            return Err(ProblemError::EmptyId { kind, number: position + 1 });
        }
        if let Some(earlier) = positions.insert(id, position) {
            let (first, second) = (earlier + 1, position + 1);
            return Err(ProblemError::DuplicateId { kind, id: id.clone(), first, second });
        }
    }
    Ok(positions)
}

fn resolve_machines(shop: &Shop, machines: &Positions) -> Result<Vec<Option<usize>>, ProblemError> {
    let resolve = |operation: &Operation| {
        let Some(machine) = &operation.machine else {
            return Ok(None);
        };
        let unknown = || ProblemError::UnknownMachine {
            operation: operation.id.clone(),
            machine: machine.clone(),
            suggestion: nearest_machine(shop, machine),
        };
        machines.get(machine.as_str()).map(|&position| Some(position)).ok_or_else(unknown)
    };
    shop.operations.iter().map(resolve).collect()
}

fn resolve_links(shop: &Shop, operations: &Positions) -> Result<Vec<Link>, ProblemError> {
    let mut links = Vec::with_capacity(shop.precedences.len());
    for precedence in &shop.precedences {
        let resolve = |id: &String| {
            operations.get(id.as_str()).copied().ok_or_else(|| ProblemError::UnknownOperation {
                from: precedence.from.clone(),
                to: precedence.to.clone(),
                missing: id.clone(),
                suggestion: nearest_operation(shop, id),
            })
        };
        let (from, to) = (resolve(&precedence.from)?, resolve(&precedence.to)?);
        links.push(Link { from, to, lag: precedence.lag, max_lag: precedence.max_lag });
    }
    Ok(links)
}

fn nearest_machine(shop: &Shop, written: &str) -> Suggestion {
    Suggestion::nearest(written, shop.machines.iter().map(|machine| machine.id.as_str()))
}

fn nearest_operation(shop: &Shop, written: &str) -> Suggestion {
    Suggestion::nearest(written, shop.operations.iter().map(|operation| operation.id.as_str()))
}
