//! A job shop under one model. The checker measures whatever a solver finds for it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use rondo_model::{Period, Placement, Problem, Schedule, Settings, Time, check};

use crate::run::Figures;

/// The machine, from 0, and the duration of each step of a job.
pub type Route = Vec<(usize, u32)>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    NoBuffers,
    /// At 0.05 each.
    Buffers,
    Once,
}

impl Model {
    pub fn flags(self) -> &'static str {
        match self {
            Model::NoBuffers => "--buffers none",
            Model::Buffers => "--buffer-cost 0.05",
            Model::Once => "--period once",
        }
    }
}

pub struct JobShop {
    pub problem: Problem,
    pub model: Model,
    /// The largest load.
    pub period: i32,
}

impl JobShop {
    pub fn read(file: &Path, model: Model) -> Result<JobShop> {
        let bytes = fs::read(file).with_context(|| file.display().to_string())?;
        let problem = rondo_formats::read(&bytes)?.problem;
        let mut loads = vec![0; problem.machines().len()];
        for (index, operation) in problem.operations().iter().enumerate() {
            loads[problem.machine_of(index).context("not a job shop")?] +=
                whole(operation.duration);
        }
        Ok(JobShop { problem, model, period: loads.into_iter().max().unwrap_or(0) })
    }

    /// The period as [`Figures`] has it.
    pub fn period_or_zero(&self) -> f64 {
        if self.model == Model::Once { 0.0 } else { self.period.into() }
    }

    /// Fails if the checker refuses the starts at the shortest period.
    pub fn measure(&self, starts: &[i64]) -> Result<Figures> {
        let mut settings = Settings::default();
        settings.period = if self.model == Model::Once { Period::Once } else { Period::Min };
        settings.buffer_cost = "0.05".parse().ok().filter(|_| self.model == Model::Buffers);
        let first = starts.iter().copied().min().unwrap_or(0);
        let placements = starts
            .iter()
            .map(|start| Placement { start: Time::from(start - first), copy: 1 })
            .collect();
        let period = (self.model != Model::Once).then(|| Time::from(i64::from(self.period)));
        let schedule = check(&self.problem, &settings, Schedule { period, placements })
            .map_err(|violations| anyhow!("{}", violations[0]))?;
        Ok(Figures {
            period: self.period_or_zero(),
            flow_time: whole(schedule.flow_time()).into(),
            objective: schedule.objective().to_f64(),
        })
    }
}

/// A job shop in the OR-Library's layout.
pub fn text(routes: &[Route]) -> String {
    let machines = routes.iter().flatten().map(|(machine, _)| machine + 1).max().unwrap_or(0);
    let line = |route: &Route| {
        let steps = route.iter().map(|(machine, duration)| format!("{machine} {duration}"));
        Vec::from_iter(steps).join(" ") + "\n"
    };
    format!("{} {machines}\n{}", routes.len(), String::from_iter(routes.iter().map(line)))
}

/// A job shop's times are whole numbers.
pub fn whole(time: Time) -> i32 {
    (time.thousandths() / 1000) as i32
}
