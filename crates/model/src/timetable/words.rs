//! A timetable in words, the same on the page, on paper, in a table and in a terminal.

use super::{Activity, Stock, Task, WorkList};
use crate::{Machine, Need, Problem, say};

fn copy_name(machine: &Machine, copy: u32) -> String {
    if machine.copies == 1 { machine.id.clone() } else { format!("{} #{copy}", machine.id) }
}

#[doc(hidden)]
impl WorkList {
    /// As in `oven #2`.
    pub fn name(&self, problem: &Problem) -> String {
        match self.machine {
            None => say!("no machine").to_owned(),
            Some(machine) => copy_name(&problem.machines()[machine], self.copy),
        }
    }

    /// What one of its tasks asks for.
    pub fn instruction(&self, task: &Task, problem: &Problem) -> String {
        let entry = &problem.operations()[task.operation];
        let operation = &entry.id;
        let machine = self.machine.map(|machine| &problem.machines()[machine].id);
        let need = entry.needs.iter().find(|need| Some(&need.machine) == machine);
        // Someone who helps is told where to go, if the operation can run in several places.
        let placed = |instruction: String| match task
            .runs_on
            .map(|(machine, copy)| (&problem.machines()[machine], copy))
        {
            Some((machine, copy)) if machine.copies > 1 || !entry.alternatives.is_empty() => {
                say!("{instruction} on {machine}", instruction, machine = copy_name(machine, copy))
            }
            _ => instruction,
        };
        match (task.activity, need) {
            (Activity::Changeover, _) => {
                let families = need
                    .and_then(|need| need.family.as_deref())
                    .map_or(entry.family_names(), |family| [family; 2]);
                // Families that are named after machines are places, so the changeover is a trip.
                let is_trip =
                    problem.machines().iter().any(|place| families.contains(&place.id.as_str()));
                match families[0] {
                    "" => say!("change over for {operation}", operation),
                    place if is_trip => say!("go to {place}", place),
                    family => say!("change over to {family}", family),
                }
            }
            (Activity::Setup, _) | (Activity::Need, Some(Need { during: Some(_), .. })) => {
                placed(say!("set up {operation}", operation))
            }
            (Activity::Need, Some(Need { through: Some(last), .. })) => {
                say!("from {operation} through {last}", operation, last)
            }
            (Activity::Work | Activity::Need, _) => placed(operation.clone()),
            (Activity::Blocked, _) => say!("hold the part after {operation}", operation),
            (Activity::EmptyRun, _) => say!("run {operation} empty", operation),
        }
    }
}

#[doc(hidden)]
impl Stock {
    /// As in `2 lots from weld, ready for paint`.
    pub fn in_words(&self, problem: &Problem) -> String {
        let [maker, taker] =
            [self.made_by, self.taken_by].map(|operation| &problem.operations()[operation].id);
        match self.lots {
            1 => say!("1 lot from {maker}, ready for {taker}", maker, taker),
            lots => say!("{lots} lots from {maker}, ready for {taker}", lots, maker, taker),
        }
    }
}

#[doc(hidden)]
impl Activity {
    /// Its name in JSON.
    pub fn key(self) -> &'static str {
        match self {
            Activity::Changeover => "changeover",
            Activity::Setup => "setup",
            Activity::Work => "work",
            Activity::Blocked => "blocked",
            Activity::Need => "need",
            Activity::EmptyRun => "empty_run",
        }
    }
}
