//! What one solver found and what it claims.

/// Objectives and bounds are printed with as few as six decimals.
pub const ROUNDING: f64 = 1e-6;

/// What the checker measures. With no schedule, all are infinite.
#[derive(Clone, Copy)]
pub struct Figures {
    /// 0 for one set alone.
    pub period: f64,
    pub flow_time: f64,
    pub objective: f64,
}

impl Figures {
    pub const NONE: Figures =
        Figures { period: f64::INFINITY, flow_time: f64::INFINITY, objective: f64::INFINITY };

    /// The period comes first.
    pub fn beats(&self, other: &Figures) -> bool {
        (self.period, self.objective + ROUNDING) < (other.period, other.objective)
    }

    /// The objective is counted in periods, so a longer period would flatter it. This counts it in
    /// the `shortest` period that any run has reached.
    pub fn objective_at(&self, shortest: f64) -> f64 {
        if self.period > shortest {
            self.objective * self.period / shortest
        } else {
            self.objective
        }
    }
}

#[derive(Clone, Copy)]
pub struct Run {
    pub found: Figures,
    /// No shorter period will do.
    pub period_bound: f64,
    /// No objective is lower at the period that was found, or at `period_bound` if none was.
    pub bound: f64,
    pub is_proved: bool,
    /// By the solver's own clock.
    pub seconds: f64,
}

impl Run {
    pub fn has_schedule(&self) -> bool {
        self.found.objective.is_finite()
    }

    pub fn proves_period(&self) -> bool {
        self.has_schedule() && self.period_bound >= self.found.period
    }

    pub fn gap(&self) -> f64 {
        // A bound that is rounded up may be just above a proved objective.
        (self.found.objective / self.bound - 1.0).max(0.0)
    }

    /// The bound of a job shop with no buffers as a flow time, which is a whole number.
    pub fn flow_time_bound(&self) -> f64 {
        ((self.bound - ROUNDING) * self.period_bound).ceil().max(0.0)
    }

    /// Whether this run claims that a schedule with these figures cannot exist.
    pub fn is_refuted_by(&self, other: &Figures) -> bool {
        let period = if self.has_schedule() { self.found.period } else { self.period_bound };
        other.period < self.period_bound
            || (other.period == period && other.objective + ROUNDING < self.bound)
            || (self.is_proved && other.beats(&self.found))
    }
}

/// The run with the best schedule. Among equals, the one that has proved most.
pub fn best(runs: &[Run]) -> Run {
    let rank =
        |run: &Run| (run.found.period, run.found.objective, !run.is_proved, -run.period_bound);
    let better = |best: Run, run: Run| if rank(&run) < rank(&best) { run } else { best };
    runs.iter().copied().reduce(better).expect("there is a run")
}

/// The time of the quickest run that `proves`.
pub fn seconds_to_proof(runs: &[Run], proves: impl Fn(&Run) -> bool) -> Option<f64> {
    runs.iter().filter(|run| proves(run)).map(|run| run.seconds).reduce(f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn schedule(period: f64, objective: f64) -> Figures {
        Figures { period, flow_time: period * objective, objective }
    }

    fn run(found: Figures, period_bound: f64, bound: f64) -> Run {
        Run { found, period_bound, bound, is_proved: false, seconds: 1.0 }
    }

    #[test]
    fn a_bound_is_refuted_only_at_its_own_period() {
        let open = run(schedule(100.0, 1.5), 90.0, 1.2);
        assert!(open.is_refuted_by(&schedule(100.0, 1.19)));
        assert!(open.is_refuted_by(&schedule(89.0, 2.0)));
        assert!(!open.is_refuted_by(&schedule(100.0, 1.199_999_9)));
        assert!(!open.is_refuted_by(&schedule(110.0, 1.1)));
        assert!(!open.is_refuted_by(&Figures::NONE));
        assert!(run(Figures::NONE, 100.0, 1.2).is_refuted_by(&schedule(100.0, 1.1)));
    }

    #[test]
    fn a_proof_is_refuted_by_a_better_schedule() {
        let proof = |found| Run { is_proved: true, ..run(found, 0.0, 0.0) };
        assert!(proof(schedule(100.0, 1.5)).is_refuted_by(&schedule(100.0, 1.49)));
        assert!(!proof(schedule(100.0, 1.5)).is_refuted_by(&schedule(100.0, 1.5)));
        assert!(proof(Figures::NONE).is_refuted_by(&schedule(100.0, 9.0)));
    }

    #[test]
    fn a_rounded_bound_gives_its_flow_time() {
        for bound in [1.576_862_123, 1.576_862_124] {
            assert_eq!(run(Figures::NONE, 631.0, bound).flow_time_bound(), 995.0);
        }
    }

    #[test]
    fn a_longer_period_is_no_advantage() {
        let runs = [run(schedule(200.0, 1.0), 0.0, 0.0), run(schedule(100.0, 1.5), 0.0, 0.0)];
        assert_eq!(best(&runs).found.period, 100.0);
        assert_eq!(runs.map(|run| run.found.objective_at(100.0)), [2.0, 1.5]);
    }
}
