//! What a buffer saves is found by solving the shop again without it, for one buffer after another.

use std::rc::Rc;

use rondo_model::{CheckedSchedule, Outcome, Period, Problem, Settings, Status, check_with, say};
use rondo_worker::{Activity, Finding, Report, Request, Response, TeamSeat, WarmStart};
use yew::prelude::*;

use crate::platform::workers::{Connection, SIDE_SEARCH, WorkerFault, start_side_solver};
use crate::widgets::scene::Scene;

const MOST_BUFFERS: usize = 20;
const SECONDS_EACH: f64 = 2.0;

/// What the solver finds for the shop when one of its buffers is not allowed.
#[derive(Clone)]
pub(super) enum WithoutBuffer {
    Optimum(CheckedSchedule),
    BestFound(CheckedSchedule),
    /// It is proved that no schedule can do without it.
    Impossible,
    Unknown(&'static str),
}

/// The operations whose buffers are weighed.
pub(super) fn buffered(schedule: &CheckedSchedule) -> impl Iterator<Item = usize> {
    (0..schedule.lots().len())
        .filter(|&operation| schedule.lots()[operation] > 0)
        .take(MOST_BUFFERS)
}

/// The schedule whose buffers are weighed, and the settings that it answers.
#[derive(Clone, PartialEq)]
pub(super) struct Weighed {
    pub(super) scene: Scene,
    pub(super) settings: Settings,
}

/// The same model at the same period, in which one operation may have no buffer.
struct Trial {
    problem: Problem,
    settings: Settings,
    start: WarmStart,
}

impl Trial {
    /// For the buffer at this place among [`buffered`]. `None` past the last.
    fn new(weighed: &Weighed, place: usize) -> Option<Trial> {
        let schedule = weighed.scene.schedule()?;
        let mut shop = weighed.scene.valid_shop.shop().clone();
        let mut settings = weighed.settings.clone();
        // An operation with no cost takes that of the settings. So that cost moves onto the
        // operations, and then one of them can be left with none.
        let usual = settings.buffer_cost.take();
        for operation in &mut shop.operations {
            operation.buffer_cost = operation.buffer_cost.or(usual);
        }
        shop.operations[buffered(schedule).nth(place)?].buffer_cost = None;
        settings.period = Period::Fixed(schedule.period()?);
        let placements = schedule.placements().iter().copied().map(Some).collect();
        let start = WarmStart {
            period: schedule.period(),
            placements,
            choices: schedule.choices().clone(),
        };
        Some(Trial { problem: Problem::new(shop).ok()?, settings, start })
    }

    /// The worker lives for as long as the result is kept.
    fn run(self, on_verdict: impl Fn(WithoutBuffer) + 'static) -> Option<Connection> {
        let request = Request::Solve {
            search: SIDE_SEARCH,
            shop: self.problem.shop().clone(),
            settings: self.settings.clone(),
            start: Some(self.start.clone()),
            seat: TeamSeat::default(),
            seconds: SECONDS_EACH,
        };
        let on_answer = move |answer| {
            if let Some(verdict) = self.verdict(answer) {
                on_verdict(verdict);
            }
        };
        start_side_solver(request, on_answer.into())
    }

    /// `None` while the search goes on.
    fn verdict(&self, answer: Result<Response, WorkerFault>) -> Option<WithoutBuffer> {
        let finding = match answer {
            Ok(Response::Report { report: Report { state: Activity::Running, .. }, .. }) => {
                return None;
            }
            Ok(Response::Report { report: Report { finding: Some(finding), .. }, .. }) => finding,
            _ => {
                return Some(WithoutBuffer::Unknown(say!(
                    "the solver could not work out what it saves"
                )));
            }
        };
        let unknown = WithoutBuffer::Unknown(say!("a short search found no schedule without it"));
        Some(match finding {
            Finding::Scheduled { schedule, choices, optimal, .. } => {
                match check_with(&self.problem, &self.settings, schedule, choices) {
                    Ok(checked) if optimal => WithoutBuffer::Optimum(checked),
                    Ok(checked) => WithoutBuffer::BestFound(checked),
                    Err(_) => unknown,
                }
            }
            Finding::Unscheduled(reason) => match Outcome::Unscheduled(reason).status() {
                Status::Infeasible => WithoutBuffer::Impossible,
                _ => unknown,
            },
            Finding::Curves(_) | Finding::Advice(_) => unknown,
        })
    }
}

/// The verdicts so far, with what they are about.
struct Known {
    weighed: Weighed,
    verdicts: Rc<Vec<WithoutBuffer>>,
}

/// One for each of [`buffered`], as far as they are known yet. Each verdict starts the next trial.
#[hook]
pub(super) fn use_savings(weighed: Option<Weighed>) -> Rc<Vec<WithoutBuffer>> {
    let known = use_state(|| None::<Known>);
    let verdicts = match &*known {
        Some(known) if Some(&known.weighed) == weighed.as_ref() => known.verdicts.clone(),
        _ => Rc::default(),
    };
    let set_known = known.setter();
    let so_far = verdicts.clone();
    use_effect_with((weighed, verdicts.len()), move |(weighed, place)| {
        let worker = weighed.clone().and_then(|weighed| {
            Trial::new(&weighed, *place)?.run(move |verdict| {
                let verdicts = Rc::new(so_far.iter().cloned().chain([verdict]).collect());
                set_known.set(Some(Known { weighed: weighed.clone(), verdicts }));
            })
        });
        move || drop(worker)
    });
    verdicts
}
