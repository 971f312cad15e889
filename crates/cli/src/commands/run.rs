//! Advances a solver until it finishes, a limit is reached, or someone presses Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use indicatif::ProgressBar;
use rondo_formats::Document;
use rondo_model::check;
use rondo_solver::{Progress, Solver};

use crate::arguments::Limits;

/// A few milliseconds: how long a stop may have to wait.
const SLICE: u64 = 500_000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// A schedule that came with the file is a start, if the checker accepts it, and a warning if not.
pub(crate) fn start_from_saved(solver: &mut Solver, document: &mut Document) {
    let Some(saved) = document.schedule.take() else { return };
    match check(&document.problem, &document.settings, saved.schedule) {
        Ok(schedule) => {
            let placements: Vec<_> = schedule.placements().iter().copied().map(Some).collect();
            solver.start_from(schedule.period(), &placements);
        }
        Err(violations) => {
            document.warnings.push(format!("the saved schedule was left out: {}", violations[0]));
        }
    }
}

pub(crate) fn within_limits(solver: &mut Solver, limits: &Limits, began: Instant) {
    // Where no handler can be set, Ctrl-C ends the process as it usually does.
    let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));
    // It draws on standard error, and only if that is a terminal.
    let spinner = ProgressBar::new_spinner();
    let mut work_left = limits.work_limit.unwrap_or(u64::MAX);
    loop {
        let progress = solver.run(SLICE.min(work_left));
        work_left = limits.work_limit.unwrap_or(u64::MAX).saturating_sub(progress.work);
        let stopped = INTERRUPTED.load(Ordering::Relaxed) || began.elapsed() >= limits.time_limit();
        if progress.finished || work_left == 0 || stopped {
            return spinner.finish_and_clear();
        }
        if !spinner.is_hidden() {
            spinner.set_message(describe(&progress, began));
        }
    }
}

fn describe(progress: &Progress, began: Instant) -> String {
    let best = match progress.objective {
        Some(objective) => format!("objective {objective:.4}"),
        None => "no schedule yet".to_owned(),
    };
    let seconds = began.elapsed().as_secs_f64();
    format!("{seconds:.1} s, {best}, bound {:.4} (Ctrl-C keeps the best)", progress.bound)
}
