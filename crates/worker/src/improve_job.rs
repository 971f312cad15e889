//! The search for changes that help, as a job.

use rondo_model::{Advice, Problem, Settings, Status, check_with};
use rondo_solver::Improve;

use crate::jobs::{Job, SEED, WORK_PER_STEP, When};
use crate::messages::{AdviceList, Finding, KnownResult, Suggested};

pub(crate) struct ImproveJob {
    improve: Improve,
    reported: Option<AdviceList>,
}

impl ImproveJob {
    pub(crate) fn new(
        problem: Problem,
        settings: Settings,
        known: Option<KnownResult>,
    ) -> Result<ImproveJob, String> {
        let mut improve = Improve::new(problem.clone(), settings.clone(), SEED)
            .map_err(|error| error.to_string())?;
        if let Some(KnownResult { schedule, choices, bound, optimal, least_period }) = known {
            let schedule = check_with(&problem, &settings, schedule, choices)
                .map_err(|violations| violations[0].to_string())?;
            improve.start_from_proof(schedule, bound, optimal, least_period);
        }
        Ok(ImproveJob { improve, reported: None })
    }
}

impl Job for ImproveJob {
    fn run(&mut self) -> bool {
        self.improve.run(WORK_PER_STEP)
    }

    fn finding(&mut self, when: When) -> Result<Option<Finding>, String> {
        let found = self.improve.improvements().map_err(|error| error.to_string())?;
        let suggested = |Advice { changes, schedule, proved, meets_demand, .. }| Suggested {
            changes,
            flow_time: schedule.flow_time(),
            schedule: schedule.schedule().clone(),
            choices: schedule.choices().clone(),
            proved,
            meets_demand,
        };
        let list = AdviceList {
            advice: found.advice.into_iter().map(suggested).collect(),
            demand: found.demand,
            tried: found.tried as u32,
            is_shop_decided: matches!(found.now.status(), Status::Optimal | Status::Infeasible),
        };
        let has_changed = self.reported.as_ref() != Some(&list);
        self.reported = Some(list.clone());
        Ok((has_changed || when != When::Changed).then_some(Finding::Advice(list)))
    }
}
