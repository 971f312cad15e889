//! Operations that cannot all be scheduled, with what binds them.

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::cell::{Cell, Until};
use crate::wording::list;
use crate::{Problem, Quoted, Settings, Time, say};

/// A message names at most this many of what binds the operations.
const MOST_BONDS: usize = 4;

/// A few operations that have no schedule together, whatever the rest of the shop does. It displays
/// as their names, the machines that they share and what binds them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clash {
    operations: Vec<String>,
    /// Those that more than one of the operations can hold.
    machines: Vec<String>,
    bonds: Vec<Bond>,
}

/// Something that keeps one operation near another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
enum Bond {
    #[error("{}", say!("{to} waits at most {wait} after {from}", to = Quoted(to), wait, from = Quoted(from)))]
    LongestWait { from: String, to: String, wait: Time },
    #[error("{}", say!("{from} blocks its machine until {to} starts", from = Quoted(from), to = Quoted(to)))]
    Blocking { from: String, to: String },
    #[error("{}", say!("{from} holds {machine} until {to} ends", from = Quoted(from), machine = Quoted(machine), to = Quoted(to)))]
    Carried { from: String, to: String, machine: String },
}

impl Clash {
    /// For operations that the solver has found to clash, by their positions.
    #[doc(hidden)]
    pub fn new(problem: &Problem, settings: &Settings, operations: &[usize]) -> Clash {
        let cell = Cell::new(problem, settings);
        let id = |operation: usize| problem.operations()[operation].id.clone();
        let machine_id = |machine: usize| problem.machines()[machine].id.clone();
        let named: HashSet<usize> = operations.iter().copied().collect();
        let mut bonds = Vec::new();
        for link in
            cell.links.iter().filter(|link| named.contains(&link.from) && named.contains(&link.to))
        {
            bonds.extend(link.max_lag.map(|wait| Bond::LongestWait {
                from: id(link.from),
                to: id(link.to),
                wait,
            }));
            let supplier = &cell.operations[link.from];
            if supplier.is_blocking && supplier.ways.iter().any(|way| way.machine.is_some()) {
                bonds.push(Bond::Blocking { from: id(link.from), to: id(link.to) });
            }
        }
        let mut holders: BTreeMap<usize, usize> = BTreeMap::new();
        for &operation in operations {
            let stated = &cell.operations[operation];
            let machines = stated.ways.iter().filter_map(|way| way.machine);
            for machine in machines.chain(stated.needs.iter().map(|need| need.machine)) {
                *holders.entry(machine).or_default() += 1;
            }
            for need in &stated.needs {
                if let Until::EndOf(last) = need.until
                    && last != operation
                    && named.contains(&last)
                {
                    bonds.push(Bond::Carried {
                        from: id(operation),
                        to: id(last),
                        machine: machine_id(need.machine),
                    });
                }
            }
        }
        let shared = holders.into_iter().filter(|&(_, holders)| holders > 1);
        Clash {
            operations: operations.iter().copied().map(id).collect(),
            machines: shared.map(|(machine, _)| machine_id(machine)).collect(),
            bonds,
        }
    }

    /// Their ids, in the shop's order.
    pub fn operations(&self) -> &[String] {
        &self.operations
    }
}

impl fmt::Display for Clash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operations = list(&self.operations);
        formatter.write_str(&match &self.machines[..] {
            [] => say!("operations {operations} clash", operations),
            machines => say!(
                "operations {operations} clash on {machines}",
                operations,
                machines = list(machines)
            ),
        })?;
        let mut bonds: Vec<String> =
            self.bonds.iter().take(MOST_BONDS).map(Bond::to_string).collect();
        bonds.extend((self.bonds.len() > MOST_BONDS).then(|| "…".to_owned()));
        if bonds.is_empty() { Ok(()) } else { write!(formatter, " ({})", bonds.join(", ")) }
    }
}
