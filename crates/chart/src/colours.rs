//! Which colour of the palette each operation takes, the same in every chart.

use std::collections::HashMap;

use rondo_model::{CheckedSchedule, Problem};

/// The stylesheet has this many colours, and a grey after them.
const PALETTE: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colouring {
    Set,
    Job,
    Machine,
}

impl Colouring {
    /// By job where there are jobs to tell apart.
    pub fn suited_to(problem: &Problem) -> Colouring {
        let has_jobs = problem.operations().iter().any(|operation| operation.job.is_some());
        if has_jobs { Colouring::Job } else { Colouring::Machine }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Colours {
    colouring: Colouring,
    of_operation: Vec<usize>,
    groups: Vec<String>,
}

impl Colours {
    /// With a schedule, an operation's machine is the one that it chose.
    pub fn new(
        problem: &Problem,
        schedule: Option<&CheckedSchedule>,
        colouring: Colouring,
    ) -> Colours {
        let mut groups: Vec<String> = Vec::new();
        let mut positions = HashMap::new();
        let mut position_of = |name: &String| {
            *positions.entry(name.clone()).or_insert_with(|| {
                groups.push(name.clone());
                groups.len() - 1
            })
        };
        let of_operation = (0..problem.operations().len())
            .map(|index| match colouring {
                Colouring::Set => Some(0),
                Colouring::Job => problem.operations()[index].job.as_ref().map(&mut position_of),
                Colouring::Machine => schedule
                    .map_or(problem.machine_of(index), |schedule| schedule.ways()[index].machine),
            })
            .map(|group| group.map_or(PALETTE, |group| group % PALETTE))
            .collect();
        Colours { colouring, of_operation, groups }
    }

    /// The colour of an operation in a set, counted from the strong one.
    pub fn of(&self, operation: usize, set: i64) -> usize {
        match self.colouring {
            Colouring::Set => set.rem_euclid(PALETTE as i64) as usize,
            _ => self.of_operation[operation],
        }
    }

    /// The jobs in the order of their colours, if each has a colour of its own. Sets and machines
    /// need no legend: the chart names them.
    pub fn legend(&self) -> Option<&[String]> {
        (self.groups.len() <= PALETTE).then_some(&self.groups)
    }
}
