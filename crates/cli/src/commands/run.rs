//! Advances a team of solvers, each on its thread, until one finishes, a limit is reached, or someone
//! presses Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Instant;

use indicatif::ProgressBar;
use rondo_formats::Document;
use rondo_model::{Bulletin, CheckedSchedule, check_with};
use rondo_solver::{Progress, Solver};

use crate::arguments::Limits;

/// A few milliseconds: how long a stop may have to wait.
pub(crate) const SLICE: u64 = 500_000;

static IS_OVER: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C only makes [`is_over`] true. Where no handler can be set, it ends the process
/// as it usually does.
pub(crate) fn stop_on_ctrl_c() {
    let _ = ctrlc::set_handler(|| IS_OVER.store(true, Ordering::Relaxed));
}

pub(crate) fn is_over() -> bool {
    IS_OVER.load(Ordering::Relaxed)
}

/// The schedule that came with the file, if the checker accepts it. If not, it becomes a warning.
pub(crate) fn saved_schedule(document: &mut Document) -> Option<CheckedSchedule> {
    let saved = document.schedule.take()?.schedule;
    check_with(&document.problem, &document.settings, saved, document.choices.clone())
        .map_err(|violations| {
            document.warnings.push(format!("the saved schedule was left out: {}", violations[0]));
        })
        .ok()
}

pub(crate) fn start_from_saved(team: &mut [Solver], document: &mut Document) {
    if let Some(saved) = saved_schedule(document) {
        team.iter_mut().for_each(|solver| solver.start_from_checked(&saved));
    }
}

/// Gives the solver that knows most.
pub(crate) fn within_limits(mut team: Vec<Solver>, limits: &Limits, began: Instant) -> Solver {
    stop_on_ctrl_c();
    let (senders, inboxes): (Vec<_>, Vec<_>) = team.iter().map(|_| channel()).unzip();
    std::thread::scope(|scope| {
        // The leader runs here, last, so that a team of one starts no thread.
        for (rank, (solver, inbox)) in team.iter_mut().zip(inboxes).enumerate().rev() {
            let others = senders.iter().enumerate().filter(|&(other, _)| other != rank);
            let member = Member {
                solver,
                inbox,
                others: others.map(|(_, sender)| sender.clone()).collect(),
            };
            match rank {
                // It draws on standard error, and only if that is a terminal.
                0 => member.work(limits, began, ProgressBar::new_spinner()),
                // A system that has no thread to spare leaves the work to the others.
                _ => drop(std::thread::Builder::new().spawn_scoped(scope, move || {
                    member.work(limits, began, ProgressBar::hidden())
                })),
            }
        }
    });
    let finished = team.iter_mut().position(|solver| solver.run(0).finished);
    let mut chosen = team.swap_remove(finished.unwrap_or(0));
    if finished.is_none() {
        for solver in &team {
            chosen.read_bulletin(&solver.bulletin());
        }
    }
    // The last news may have completed its proof.
    chosen.run(0);
    chosen
}

struct Member<'a> {
    solver: &'a mut Solver,
    inbox: Receiver<Arc<Bulletin>>,
    others: Vec<Sender<Arc<Bulletin>>>,
}

impl Member<'_> {
    fn work(self, limits: &Limits, began: Instant, spinner: ProgressBar) {
        let work_limit = limits.work_limit.unwrap_or(u64::MAX);
        let standing = |progress: Progress| {
            (progress.period, progress.objective, progress.bound, progress.period_bound)
        };
        let mut progress = self.solver.run(0);
        loop {
            let before = standing(progress);
            progress = self.solver.run(SLICE.min(work_limit.saturating_sub(progress.work)));
            if progress.finished || began.elapsed() >= limits.time_limit() {
                IS_OVER.store(true, Ordering::Relaxed);
            }
            if progress.work >= work_limit || is_over() {
                return spinner.finish_and_clear();
            }
            if !self.others.is_empty() {
                if standing(progress) != before {
                    self.tell_the_others();
                }
                for bulletin in self.inbox.try_iter() {
                    self.solver.read_bulletin(&bulletin);
                }
                progress = self.solver.run(0);
            }
            if !spinner.is_hidden() {
                spinner.set_message(describe(&progress, began));
            }
        }
    }

    fn tell_the_others(&self) {
        let bulletin = Arc::new(self.solver.bulletin());
        for other in &self.others {
            // Sending fails only to a member that has stopped, and needs no news.
            let _ = other.send(Arc::clone(&bulletin));
        }
    }
}

fn describe(progress: &Progress, began: Instant) -> String {
    let best = match progress.objective {
        Some(objective) => format!("objective {objective:.4}"),
        None => "no schedule yet".to_owned(),
    };
    let period = match (progress.objective.and(progress.period), progress.period_bound) {
        (Some(period), Some(least)) if least < period => {
            format!("period {period} (at least {least}), ")
        }
        (Some(period), _) => format!("period {period}, "),
        (None, Some(least)) => format!("period at least {least}, "),
        (None, None) => String::new(),
    };
    let seconds = began.elapsed().as_secs_f64();
    format!("{seconds:.1} s, {period}{best}, bound {:.4} (Ctrl-C keeps the best)", progress.bound)
}
