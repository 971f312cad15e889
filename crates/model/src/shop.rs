//! A shop as someone wrote it: names for references, and not yet known to make sense.

use serde::{Deserialize, Serialize};

use crate::{Cost, Time};

/// Machines, the operations of one set, and the order they must keep.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shop {
    /// A title.
    pub name: Option<String>,
    /// What one unit of time is called. Only ever displayed.
    pub time_unit: Option<String>,
    /// The machine types.
    pub machines: Vec<Machine>,
    /// The operations of one set.
    pub operations: Vec<Operation>,
    /// Which operation feeds which.
    pub precedences: Vec<Precedence>,
}

/// A type of machine.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Machine {
    /// Its name, unique among machines.
    pub id: String,
    /// How many identical machines of this type there are.
    #[cfg_attr(feature = "schema", schemars(with = "Option<u32>", range(min = 1, max = crate::limits::COPIES)))]
    pub copies: u32,
}

impl Machine {
    /// A machine with one copy.
    pub fn new(id: impl Into<String>) -> Machine {
        Machine { id: id.into(), copies: 1 }
    }
}

/// One task of the set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Operation {
    /// Its name, unique among operations.
    pub id: String,
    /// The group it is coloured with.
    pub job: Option<String>,
    /// The machine type it needs, if any.
    pub machine: Option<String>,
    /// How long it runs.
    pub duration: Time,
    /// How long it holds its machine before it starts.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Time>"))]
    pub setup: Time,
    /// The cost of a buffer before it. Without one it can have no buffer.
    pub buffer_cost: Option<Cost>,
}

impl Operation {
    /// An operation with no job, machine, setup or buffer cost.
    pub fn new(id: impl Into<String>, duration: Time) -> Operation {
        Operation {
            id: id.into(),
            job: None,
            machine: None,
            duration,
            setup: Time::ZERO,
            buffer_cost: None,
        }
    }

    /// How long it holds a machine: setup plus duration, or zero if it needs none.
    pub fn machine_time(&self) -> Time {
        match self.machine {
            Some(_) => self.setup + self.duration,
            None => Time::ZERO,
        }
    }
}

/// `to` starts no sooner than `lag` after `from` ends, unless `to` has a buffer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Precedence {
    /// The id of the operation that supplies.
    pub from: String,
    /// The id of the operation that is supplied.
    pub to: String,
    /// The least wait between the two.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Time>"))]
    pub lag: Time,
}

impl Precedence {
    /// A precedence with no lag.
    pub fn new(from: impl Into<String>, to: impl Into<String>) -> Precedence {
        Precedence { from: from.into(), to: to.into(), lag: Time::ZERO }
    }
}
