//! How the figures of one schedule differ from those of another, perhaps of another shop.

use rondo_model::{CheckedSchedule, Shop, Time};

/// Each figure is the later schedule's less the earlier one's, in the later one's unit. It is
/// `None` unless both have that figure, in units that can be compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Comparison {
    pub(crate) period: Option<Time>,
    pub(crate) flow_time: Option<Time>,
    /// Only between shifts of one length.
    pub(crate) sets_per_shift: Option<Time>,
    /// How many of the later shop's units make one of the earlier's.
    pub(crate) unit_ratio: Option<f64>,
}

impl Comparison {
    pub(crate) fn between(
        (earlier_shop, earlier): (&Shop, &CheckedSchedule),
        (later_shop, later): (&Shop, &CheckedSchedule),
    ) -> Comparison {
        let units = (earlier_shop.unit_milliseconds().zip(later_shop.unit_milliseconds()))
            .or((earlier_shop.time_unit == later_shop.time_unit).then_some((1, 1)));
        let difference = |earlier: Option<Time>, later: Option<Time>| {
            let (from, to) = units?;
            Some(later? - Time::from_thousandths(earlier?.thousandths() * from / to))
        };
        let rate =
            |shop: &Shop, schedule: &CheckedSchedule| shop.sets_per_shift(schedule.period()?);
        let rates = (rate(earlier_shop, earlier).zip(rate(later_shop, later)))
            .filter(|_| earlier_shop.goal.hours() == later_shop.goal.hours());
        Comparison {
            period: difference(earlier.period(), later.period()),
            flow_time: difference(Some(earlier.flow_time()), Some(later.flow_time())),
            sets_per_shift: rates.map(|(earlier, later)| later - earlier),
            unit_ratio: units.map(|(from, to)| from as f64 / to as f64),
        }
    }
}
