//! A shop as someone wrote it: names for references, and not yet known to make sense.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Cost, Goal, Time};

/// Machines, the operations of one set, and the order they must keep.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shop {
    /// A title.
    pub name: Option<String>,
    /// What one unit of time is called. It has no bearing on a schedule.
    pub time_unit: Option<String>,
    /// The machine types.
    pub machines: Vec<Machine>,
    /// The operations of one set.
    pub operations: Vec<Operation>,
    /// Which operation feeds which.
    pub precedences: Vec<Precedence>,
    /// The shift, the demand, and what a set is called.
    #[serde(default)]
    pub goal: Goal,
}

/// A type of machine.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Machine {
    /// Its name, unique among machines.
    #[cfg_attr(feature = "schema", schemars(length(min = 1)))]
    pub id: String,
    /// How many identical machines of this type there are.
    #[cfg_attr(feature = "schema", schemars(with = "Option<u32>", range(min = 1, max = crate::limits::COPIES)))]
    pub copies: u32,
    /// Whether the copies take turns. If not, an occupation is on the same copy in every set.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<bool>"))]
    pub rotate: bool,
    /// The least free time on a copy between an occupation that leaves it in one family and the very
    /// next, of another. Pairs that are not listed need none.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<BTreeMap<String, BTreeMap<String, Time>>>", extend("maxProperties" = crate::limits::FAMILIES)))]
    pub changeovers: BTreeMap<String, BTreeMap<String, Time>>,
}

impl Machine {
    /// A machine with one copy.
    pub fn new(id: impl Into<String>) -> Machine {
        Machine { id: id.into(), copies: 1, rotate: false, changeovers: BTreeMap::new() }
    }
}

/// One task of the set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Operation {
    /// Its name, unique among operations.
    #[cfg_attr(feature = "schema", schemars(length(min = 1)))]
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
    /// Whether it holds its machine until its successors take the part.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<bool>"))]
    pub blocking: bool,
    /// What changeovers know it as. By default, its job.
    #[serde(default)]
    pub family: Option<String>,
    /// The family that it leaves its machine in. By default, its family.
    #[serde(default)]
    pub end_family: Option<String>,
    /// Further machines that can do it. One of them or its own is chosen, the same in every set.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Alternative>>"))]
    pub alternatives: Vec<Alternative>,
    /// What it holds beside its machine.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Need>>"))]
    pub needs: Vec<Need>,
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
            blocking: false,
            family: None,
            end_family: None,
            alternatives: Vec::new(),
            needs: Vec::new(),
        }
    }

    /// Its family and its end family. Having none is having the one with the empty name.
    #[doc(hidden)]
    pub fn family_names(&self) -> [&str; 2] {
        let family = self.family.as_deref().or(self.job.as_deref()).unwrap_or("");
        [family, self.end_family.as_deref().unwrap_or(family)]
    }

    /// How long it holds a machine: setup plus duration, or zero if it needs none.
    pub fn machine_time(&self) -> Time {
        match self.machine {
            Some(_) => self.setup + self.duration,
            None => Time::ZERO,
        }
    }
}

/// Another machine that can do an operation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Alternative {
    /// The machine type.
    pub machine: String,
    /// How long the operation runs there. By default, its own duration.
    pub duration: Option<Time>,
    /// Its setup there. By default, its own.
    pub setup: Option<Time>,
}

impl Alternative {
    /// A machine on which the operation has its own times.
    pub fn new(machine: impl Into<String>) -> Alternative {
        Alternative { machine: machine.into(), duration: None, setup: None }
    }
}

/// One copy of a further machine, such as a person or a pallet, that an operation holds from the
/// beginning of its setup. By default it is held until the operation ends.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Need {
    /// The machine type.
    pub machine: String,
    /// The only part of the operation for which it is held.
    pub during: Option<During>,
    /// The id of a later operation, until whose end it is held.
    pub through: Option<String>,
    /// Its family and end family. By default, those of the operation.
    pub family: Option<String>,
}

impl Need {
    /// A need for the whole operation.
    pub fn new(machine: impl Into<String>) -> Need {
        Need { machine: machine.into(), during: None, through: None, family: None }
    }
}

/// A part of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum During {
    /// Its setup.
    Setup,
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
    /// The least wait between the two. If negative, `to` starts on the first pieces of a lot.
    #[cfg_attr(feature = "schema", schemars(with = "Option<crate::schema::Lag>"))]
    pub lag: Time,
    /// The longest wait between the two.
    #[serde(default)]
    #[cfg_attr(feature = "schema", schemars(with = "Option<crate::schema::Lag>"))]
    pub max_lag: Option<Time>,
}

impl Precedence {
    /// A precedence with no lag.
    pub fn new(from: impl Into<String>, to: impl Into<String>) -> Precedence {
        Precedence { from: from.into(), to: to.into(), lag: Time::ZERO, max_lag: None }
    }
}
