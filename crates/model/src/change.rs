//! A change that could be made to a shop: what it does, and how it is put into words.

use serde::{Deserialize, Serialize};

use crate::{Cost, Engine, Machine, Operation, Period, Quoted, Settings, Shop, Time, say};

/// One thing to change. Machines and operations are named by their ids, and `was` is the figure
/// before the change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are described with their change")]
pub enum Change {
    /// More copies of a machine, which may be a person. With `starts_turns` they begin to take turns.
    AddCopies { machine: String, was: u32, copies: u32, starts_turns: bool },
    /// The fixed copies of a machine take turns.
    TakeTurns { machine: String },
    /// A shorter duration, on the operation's own machine or on one of its alternatives.
    ShortenOperation { operation: String, alternative: Option<String>, was: Time, time: Time },
    /// A shorter setup.
    ShortenSetup { operation: String, was: Time, time: Time },
    /// A shorter changeover from the family `before` to the family `after`.
    ShortenChangeover { machine: String, before: String, after: String, was: Time, time: Time },
    /// Every changeover of a machine takes half as long, rounded up to a whole `tick`.
    HalveChangeovers { machine: String, tick: Time },
    /// A greater `max_lag`.
    WidenWait { from: String, to: String, was: Time, time: Time },
    /// No precedence has a `max_lag`.
    AllowAnyWait,
    /// An operation no longer blocks its machine.
    Unblock { operation: String },
    /// No operation blocks its machine.
    UnblockAll,
    /// An operation may have a buffer, at this cost.
    AllowBuffer { operation: String, cost: Cost },
    /// The period is chosen in another way.
    SetPeriod(Period),
}

impl Change {
    /// Makes the change. What it names and the shop does not have is passed over.
    pub fn apply(&self, shop: &mut Shop, settings: &mut Settings) {
        match self {
            Change::AddCopies { machine, copies, starts_turns, .. } => {
                edit_machine(shop, machine, |machine| {
                    machine.copies = *copies;
                    machine.rotate |= starts_turns;
                });
                // The paper's engine cannot choose among copies. Both engines are exact.
                settings.engine = Engine::Auto;
            }
            Change::TakeTurns { machine } => {
                edit_machine(shop, machine, |machine| machine.rotate = true);
            }
            Change::ShortenOperation { operation, alternative, time, .. } => {
                edit_operation(shop, operation, |operation| {
                    let mut others = operation.alternatives.iter_mut();
                    match others.find(|other| Some(&other.machine) == alternative.as_ref()) {
                        Some(other) => other.duration = Some(*time),
                        None => operation.duration = *time,
                    }
                });
            }
            Change::ShortenSetup { operation, time, .. } => {
                edit_operation(shop, operation, |operation| operation.setup = *time);
            }
            Change::ShortenChangeover { machine, before, after, time, .. } => {
                edit_machine(shop, machine, |machine| {
                    let row = machine.changeovers.get_mut(before);
                    if let Some(changeover) = row.and_then(|row| row.get_mut(after)) {
                        *changeover = *time;
                    }
                });
            }
            Change::HalveChangeovers { machine, tick } => edit_machine(shop, machine, |machine| {
                for time in machine.changeovers.values_mut().flat_map(|row| row.values_mut()) {
                    *time = time.less_a_part(2, *tick);
                }
            }),
            Change::WidenWait { from, to, time, .. } => {
                // The setting is for all precedences, so the others now each state their own limit.
                let had_no_wait = std::mem::take(&mut settings.no_wait);
                for arrow in &mut shop.precedences {
                    if had_no_wait {
                        arrow.max_lag = Some(arrow.lag);
                    }
                    if (&arrow.from, &arrow.to) == (from, to) {
                        arrow.max_lag = arrow.max_lag.map(|longest| longest.max(*time));
                    }
                }
            }
            Change::AllowAnyWait => {
                settings.no_wait = false;
                shop.precedences.iter_mut().for_each(|arrow| arrow.max_lag = None);
            }
            Change::Unblock { operation } => {
                let all_were_blocking = std::mem::take(&mut settings.blocking);
                for entry in &mut shop.operations {
                    entry.blocking =
                        (entry.blocking || all_were_blocking) && entry.id != *operation;
                }
            }
            Change::UnblockAll => {
                settings.blocking = false;
                shop.operations.iter_mut().for_each(|operation| operation.blocking = false);
            }
            Change::AllowBuffer { operation, cost } => {
                edit_operation(shop, operation, |operation| operation.buffer_cost = Some(*cost));
            }
            Change::SetPeriod(period) => {
                settings.period = *period;
                // A set that lies within one period is at most one set in progress.
                if *period == Period::Fastest && settings.single_period {
                    settings.max_wip = settings.max_wip.or("1".parse().ok());
                }
            }
        }
    }

    /// What to do, with times in the unit of `shop`. It starts in lower case.
    pub fn in_words(&self, shop: &Shop) -> String {
        let words = |time: &Time| shop.time_in_words(*time);
        match self {
            Change::AddCopies { machine, was, copies, starts_turns } => {
                let machine = Quoted(machine);
                let total = match starts_turns {
                    true => say!("{copies} in all, taking turns", copies),
                    false => say!("{copies} in all", copies),
                };
                match copies.saturating_sub(*was) {
                    1 => say!("add one more {machine} ({total})", machine, total),
                    count => say!("add {count} more of {machine} ({total})", count, machine, total),
                }
            }
            Change::TakeTurns { machine } => {
                say!("let the copies of {machine} take turns", machine = Quoted(machine))
            }
            Change::ShortenOperation { operation, alternative: None, was, time } => say!(
                "shorten {operation} from {was} to {time}",
                operation = Quoted(operation),
                was = words(was),
                time = words(time)
            ),
            Change::ShortenOperation { operation, alternative: Some(machine), was, time } => say!(
                "shorten {operation} on {machine} from {was} to {time}",
                operation = Quoted(operation),
                machine = Quoted(machine),
                was = words(was),
                time = words(time)
            ),
            Change::ShortenSetup { operation, was, time } => say!(
                "shorten the setup of {operation} from {was} to {time}",
                operation = Quoted(operation),
                was = words(was),
                time = words(time)
            ),
            Change::ShortenChangeover { machine, before, after, was, time } => say!(
                "shorten the changeover {before} → {after} on {machine} from {was} to {time}",
                before = Quoted(before),
                after = Quoted(after),
                machine = Quoted(machine),
                was = words(was),
                time = words(time)
            ),
            Change::HalveChangeovers { machine, .. } => {
                say!("halve every changeover on {machine}", machine = Quoted(machine))
            }
            Change::WidenWait { from, to, was, time } => say!(
                "let {to} start up to {time} after {from} ends, instead of {was}",
                to = Quoted(to),
                time = words(time),
                from = Quoted(from),
                was = words(was)
            ),
            Change::AllowAnyWait => {
                say!("let parts wait for any time between all steps").to_owned()
            }
            Change::Unblock { operation } => say!(
                "add a buffer after {operation}, so that the part can leave its machine",
                operation = Quoted(operation)
            ),
            Change::UnblockAll => {
                say!("add a buffer after every step, so that no part waits in a machine").to_owned()
            }
            Change::AllowBuffer { operation, cost } => say!(
                "keep a buffer of stock before {operation}, at a cost of {cost}",
                operation = Quoted(operation),
                cost
            ),
            Change::SetPeriod(Period::Fixed(period)) => {
                say!("set the period to {period}", period = words(period))
            }
            Change::SetPeriod(Period::Min | Period::Fastest) => {
                say!("use the shortest period that fits").to_owned()
            }
            Change::SetPeriod(period) => say!("set the period to {period}", period),
        }
    }
}

fn edit_machine(shop: &mut Shop, id: &str, edit: impl FnOnce(&mut Machine)) {
    if let Some(machine) = shop.machines.iter_mut().find(|machine| machine.id == id) {
        edit(machine);
    }
}

fn edit_operation(shop: &mut Shop, id: &str, edit: impl FnOnce(&mut Operation)) {
    if let Some(operation) = shop.operations.iter_mut().find(|operation| operation.id == id) {
        edit(operation);
    }
}
