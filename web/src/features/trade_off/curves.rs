//! Has a worker of its own trace the trade-off curves, and checks every schedule on them.

use std::cell::RefCell;
use std::rc::Rc;

use rondo_model::{CheckedSchedule, Period, Profit, Settings, check_with, say};
use rondo_worker::{Activity, CurvePoint, Finding, Report, Request, Response};
use yew::prelude::*;

use crate::document::ValidShop;
use crate::language::wording::sentence;
use crate::platform::workers::{Connection, SIDE_SEARCH, WorkerFault, start_side_solver};
use crate::state::{Curve, State, View};

/// The revenue that profits are shown for until one is given.
pub(super) const ASSUMED_REVENUE: &str = "1";

/// What the curves are about.
#[derive(Clone, PartialEq)]
pub(crate) struct CurveInputs {
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) settings: Settings,
    /// The result, which both curves start from.
    pub(crate) around: CheckedSchedule,
    pub(crate) seconds: u32,
}

/// The error says why there can be no curves now.
pub(crate) fn curve_inputs(state: &State) -> Result<CurveInputs, &'static str> {
    let schedule = state.current().and_then(|shown| shown.schedule());
    match schedule {
        _ if state.search.is_running() => {
            Err(say!("The curves are traced once the search has ended, or you have stopped it."))
        }
        None => Err(say!("The curves start from a schedule, and there is none.")),
        Some(schedule) if schedule.period().is_none() => {
            Err(say!("One set alone has no period and no buffers to weigh."))
        }
        Some(schedule) => {
            let valid_shop = state.open_shop.valid_shop.clone();
            let settings = state.open_shop.settings.clone();
            Ok(CurveInputs {
                valid_shop,
                settings,
                around: schedule.clone(),
                seconds: state.time_limit,
            })
        }
    }
}

/// A point of a curve, whose schedule this page's checker has accepted.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct CheckedPoint {
    pub(crate) schedule: CheckedSchedule,
    pub(crate) profit: Option<Profit>,
    pub(crate) proved: bool,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Curves {
    pub(super) periods: Vec<CheckedPoint>,
    pub(super) front: Vec<CheckedPoint>,
    /// The result, which they start from.
    around: Option<CheckedSchedule>,
    pub(super) is_done: bool,
    /// Whether every point is proved, and so is the most profitable period.
    pub(super) is_proved: bool,
    pub(super) fault: Option<String>,
}

/// The curves as far as they are traced. That starts when the Trade-off view is first shown for
/// these inputs, and goes on under any other view until the inputs change.
#[hook]
pub(crate) fn use_curves(inputs: Option<CurveInputs>, view: View) -> Rc<Curves> {
    let curves = use_mut_ref(Rc::<Curves>::default);
    let redraw = use_force_update();
    let begun = use_mut_ref(|| None::<CurveInputs>);
    let inputs =
        inputs.filter(|inputs| view == View::TradeOff || begun.borrow().as_ref() == Some(inputs));
    if begun.replace(inputs.clone()) != inputs {
        curves.take();
    }
    let shown = curves.borrow().clone();
    use_effect_with(inputs, move |inputs| {
        let worker = inputs.clone().and_then(|inputs| trace(inputs, curves, redraw));
        move || drop(worker)
    });
    shown
}

/// Has a worker fill in `curves`, for as long as the result is kept.
fn trace(
    inputs: CurveInputs,
    curves: Rc<RefCell<Rc<Curves>>>,
    redraw: UseForceUpdateHandle,
) -> Option<Connection> {
    let mut settings = inputs.settings.clone();
    settings.revenue = settings.revenue.or(ASSUMED_REVENUE.parse().ok());
    let request = Request::TradeOff {
        search: SIDE_SEARCH,
        shop: inputs.valid_shop.shop().clone(),
        settings,
        around: inputs.around.schedule().clone(),
        choices: inputs.around.choices().clone(),
        seconds: inputs.seconds.into(),
    };
    let on_answer = move |answer| {
        Rc::make_mut(&mut curves.borrow_mut()).take_answer(&inputs, answer);
        redraw.force_update();
    };
    start_side_solver(request, on_answer.into())
}

impl CurveInputs {
    /// Checks each point at its own period. `None` if any is refused.
    fn checked(&self, points: Vec<CurvePoint>) -> Option<Vec<CheckedPoint>> {
        let checked = |CurvePoint { schedule, choices, profit, proved }| {
            let mut settings = self.settings.clone();
            settings.period = Period::Fixed(schedule.period?);
            let schedule =
                check_with(self.valid_shop.problem()?, &settings, schedule, choices).ok()?;
            Some(CheckedPoint { schedule, profit, proved })
        };
        points.into_iter().map(checked).collect()
    }
}

impl Curves {
    /// Whether a point has the result's figures. On the curve by period, its period is enough.
    pub(super) fn is_current(&self, point: &CheckedPoint, curve: Curve) -> bool {
        let (own, Some(around)) = (&point.schedule, &self.around) else { return false };
        match curve {
            Curve::ByPeriod => own.period() == around.period(),
            Curve::Front => {
                (own.flow_time(), own.buffer_cost()) == (around.flow_time(), around.buffer_cost())
            }
        }
    }

    /// By period, the most profitable point, and on the front that with the least objective.
    /// Of equals it is the first.
    pub(super) fn best(&self, curve: Curve) -> Option<&CheckedPoint> {
        match curve {
            Curve::ByPeriod => self.periods.iter().rev().max_by_key(|point| point.profit),
            Curve::Front => self.front.iter().min_by_key(|point| point.schedule.objective()),
        }
    }

    fn take_answer(&mut self, inputs: &CurveInputs, answer: Result<Response, WorkerFault>) {
        match answer {
            Ok(Response::Report { report: Report { state, finding, .. }, .. }) => {
                self.is_done = state != Activity::Running;
                self.is_proved = state == Activity::Finished;
                self.around.get_or_insert_with(|| inputs.around.clone());
                let Some(Finding::Curves(found)) = finding else { return };
                match (inputs.checked(found.periods), inputs.checked(found.front)) {
                    (Some(periods), Some(front)) => {
                        self.periods = periods;
                        self.front = front;
                    }
                    _ => {
                        let fault =
                            say!("The checker refused a schedule, which is a bug in Rondo.");
                        self.fault = Some(fault.to_owned());
                    }
                }
            }
            Ok(Response::Failed { message, .. }) => self.fault = Some(sentence(&message)),
            Ok(_) => {}
            Err(fault) => self.fault = Some(fault.message().to_owned()),
        }
    }
}
