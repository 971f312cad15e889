//! Finds how long Rondo takes to prove a period.
//!
//! A search that has proved its period goes on to the objective, and reports only its end. So the
//! time limit rises until a run ends with the period proved.

use anyhow::Result;

use crate::run::Run;

const FIRST_LIMIT: f64 = 0.002;
const GROWTH: f64 = 1.5;
/// Beyond this share of the full limit, one full run first shows whether a proof comes at all.
const SHARE_BEFORE_FULL_RUN: f64 = 0.03;

/// The first run that proves the period, or else one of the full `limit`. `solve` takes a limit.
pub fn shortest_run(limit: f64, mut solve: impl FnMut(f64) -> Result<Run>) -> Result<Run> {
    let mut seconds = FIRST_LIMIT;
    let mut rise_to = |highest: f64, solve: &mut dyn FnMut(f64) -> Result<Run>| -> Result<_> {
        while seconds < highest {
            let run = solve(seconds)?;
            if run.proves_period() {
                return Ok(Some(run));
            }
            seconds *= GROWTH;
        }
        Ok(None)
    };
    if let Some(run) = rise_to(limit * SHARE_BEFORE_FULL_RUN, &mut solve)? {
        return Ok(run);
    }
    let full = solve(limit)?;
    if !full.proves_period() {
        return Ok(full);
    }
    Ok(rise_to(full.seconds.min(limit), &mut solve)?.unwrap_or(full))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Figures;

    /// The run that counts, and the seconds spent in all, if a proof takes `needed` seconds.
    fn measure(needed: f64) -> (Run, f64) {
        let mut spent = 0.0;
        let solve = |seconds: f64| {
            spent += seconds;
            let found = Figures { period: 10.0, flow_time: 20.0, objective: 2.0 };
            let period_bound = if seconds >= needed { 10.0 } else { 9.0 };
            Ok(Run { found, period_bound, bound: 1.0, is_proved: false, seconds })
        };
        (shortest_run(10.0, solve).unwrap(), spent)
    }

    #[test]
    fn the_time_is_within_one_step_above_the_truth() {
        for needed in [0.002, 0.05, 0.3, 2.0, 9.9] {
            let (run, _) = measure(needed);
            assert!(run.proves_period() && (needed..needed * GROWTH).contains(&run.seconds));
        }
    }

    #[test]
    fn no_proof_costs_little_more_than_the_limit() {
        let (run, spent) = measure(11.0);
        assert!(!run.proves_period() && spent < 11.0);
    }
}
