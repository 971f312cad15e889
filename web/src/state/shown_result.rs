//! A result that the page can show, and where it came from.

use std::rc::Rc;

use rondo_model::{CheckedSchedule, Objective, Outcome, PeriodCause, check_with, say};
use rondo_worker::GreedySplit;

use super::loaded_shop::{CarriedSchedule, LoadedShop};
use crate::document::ValidShop;

/// A result, with the version of the shop that it answers. This page's checker has accepted it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ShownResult {
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) outcome: Outcome,
    pub(crate) source: ResultSource,
    /// Only the page's own search has one, once it has ended.
    pub(crate) period_cause: Option<PeriodCause>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ResultSource {
    /// With what the paper's split would give, if the solver chose the copies.
    Solver(Option<GreedySplit>),
    /// A point of the trade-off. If `proved`, nothing is better in the sense of its own curve.
    TradeOff { curve: Curve, proved: bool },
    /// It came with the shop, in something that cannot vouch for a proof.
    Carried { carrier: Carrier, claims_optimal: bool },
    /// The user placed its bars.
    Hand,
    /// The lesson built it from an order on each machine.
    Sussmann,
}

/// The two curves of the trade-off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Curve {
    /// The best schedule at each of a range of periods.
    ByPeriod,
    /// Flow time against buffer cost, at the result's period.
    Front,
}

/// What a shop and its schedule came in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Carrier {
    File,
    ShareLink,
    SavedShop,
    Example,
}

impl Carrier {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Carrier::File => say!("the file"),
            Carrier::ShareLink => say!("the link"),
            Carrier::Example => say!("the example"),
            Carrier::SavedShop => say!("the saved shop"),
        }
    }
}

impl ShownResult {
    /// A schedule that does not come from the page's own search, and so is only `feasible`: nothing
    /// else can prove an optimum or a bound for the model as it is set. An outcome must have a
    /// bound, so it gets 0, which holds of any objective and is never shown.
    pub(crate) fn valid(
        valid_shop: Rc<ValidShop>,
        schedule: CheckedSchedule,
        source: ResultSource,
    ) -> ShownResult {
        let outcome = Outcome::Scheduled {
            schedule,
            bound: Objective::ZERO,
            optimal: false,
            warnings: Vec::new(),
            profits: None,
        };
        ShownResult { valid_shop, outcome, source, period_cause: None }
    }

    /// The schedule that was saved with a shop, if it has one that the checker accepts.
    pub(crate) fn saved_in(text: &str) -> Option<ShownResult> {
        let LoadedShop { open_shop, schedule, .. } = LoadedShop::read(text).ok()?;
        let CarriedSchedule { saved, choices } = schedule?;
        let checked =
            check_with(open_shop.problem()?, &open_shop.settings, saved.schedule, choices).ok()?;
        let source = ResultSource::Carried { carrier: Carrier::SavedShop, claims_optimal: false };
        Some(ShownResult::valid(open_shop.valid_shop, checked, source))
    }

    pub(crate) fn schedule(&self) -> Option<&CheckedSchedule> {
        self.outcome.schedule()
    }
}
