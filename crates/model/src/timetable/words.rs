//! A timetable in words, the same on the page, on paper, in a table and in a terminal.

use super::{Activity, Stock, Task, WorkList};
use crate::{Need, Problem, say};

#[doc(hidden)]
impl WorkList {
    /// As in `oven 2`.
    pub fn name(&self, problem: &Problem) -> String {
        match self.machine.map(|machine| &problem.machines()[machine]) {
            None => say!("no machine").to_owned(),
            Some(machine) if machine.copies == 1 => machine.id.clone(),
            Some(machine) => format!("{} #{}", machine.id, self.copy),
        }
    }

    /// What one of its tasks asks for.
    pub fn instruction(&self, task: &Task, problem: &Problem) -> String {
        let entry = &problem.operations()[task.operation];
        let operation = &entry.id;
        let machine = self.machine.map(|machine| &problem.machines()[machine].id);
        let need = entry.needs.iter().find(|need| Some(&need.machine) == machine);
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
                say!("set up {operation}", operation)
            }
            (Activity::Need, Some(Need { through: Some(last), .. })) => {
                say!("from {operation} through {last}", operation, last)
            }
            (Activity::Work | Activity::Need, _) => operation.clone(),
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
