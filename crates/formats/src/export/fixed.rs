//! The model at one period, in whole ticks: what the LP and the MiniZinc files both state.

use rondo_model::cell::Cell;
use rondo_model::{Buffers, Cost, Factor, Period, Problem, Settings, Time};

use super::holds::{Group, groups, range};
use super::horizon::{longest_flow, serial_length};

/// A problem with its period settled, which can be written for other solvers.
pub struct FixedModel<'a> {
    pub(super) problem: &'a Problem,
    pub(super) cell: Cell,
    pub(super) is_of_the_paper: bool,
    pub(super) tick: Time,
    /// One set alone has a period too long to matter.
    pub(super) period: i128,
    pub(super) is_periodic: bool,
    /// If there is any schedule, an optimal one has a flow time within this.
    pub(super) horizon: i128,
    /// Within the horizon, no occupation lasts longer.
    pub(super) longest_hold: i128,
    longest_setup: i128,
    /// What a buffer costs, where one is allowed and could be of use.
    pub(super) costs: Vec<Option<Cost>>,
    pub(super) charges_lots: bool,
    pub(super) groups: Vec<Group>,
}

impl<'a> FixedModel<'a> {
    /// `period` replaces that of the settings, and is `None` for one set alone. `copies` has each
    /// operation's copy, if they are not to be chosen.
    pub fn new(
        problem: &'a Problem,
        settings: &Settings,
        period: Option<Time>,
        copies: Option<&[u32]>,
    ) -> Result<FixedModel<'a>, String> {
        let mut settings = settings.clone();
        settings.period = period.map_or(Period::Once, Period::Fixed);
        // Another solver will search, so what the paper's engine does not cover is no obstacle.
        settings.engine = Default::default();
        let tick = settings.validate(problem).map_err(|error| error.to_string())?;
        let ticks = |time: Time| time.thousandths() / tick.thousandths();
        let cell = Cell::new(problem, &settings);
        let groups = groups(&cell, copies);

        let all_work = ticks(serial_length(&cell, &groups, tick));
        let horizon = period.map_or(all_work, |period| {
            let longest = ticks(longest_flow(&cell, problem.precedence_order(), period));
            let period = ticks(period);
            let limits = [
                settings.single_period.then_some(period),
                settings
                    .max_wip
                    .map(|limit| period * i128::from(limit.scaled()) / i128::from(Factor::SCALE)),
            ];
            limits.into_iter().flatten().fold(longest, i128::min)
        });
        let setups = cell.operations.iter().map(|operation| range(operation, |way| way.setup).1);
        let longest_setup = ticks(setups.max().unwrap_or_default());
        let least_lag = cell.links.iter().map(|link| link.lag).fold(Time::ZERO, Time::min);
        let mut costs = vec![None; cell.operations.len()];
        cell.links.iter().for_each(|link| costs[link.to] = cell.operations[link.to].buffer_cost);
        Ok(FixedModel {
            problem,
            cell,
            is_of_the_paper: problem.shop().is_of_the_paper(&settings),
            tick,
            period: period.map_or(2 * all_work + 1, ticks),
            is_periodic: period.is_some(),
            horizon,
            longest_hold: longest_setup + horizon - ticks(least_lag),
            longest_setup,
            costs,
            charges_lots: settings.buffers == Buffers::Lots,
            groups,
        })
    }

    pub(super) fn ticks(&self, time: Time) -> i128 {
        time.thousandths() / self.tick.thousandths()
    }

    pub(super) fn time(&self, ticks: i128) -> Time {
        Time::from_thousandths(ticks * self.tick.thousandths())
    }

    /// How much sooner an operation may start for each buffer or lot that it is charged, and the
    /// most that it can have use for.
    pub(super) fn buffer_relief(&self) -> (i128, i128) {
        let longest_lag = self.cell.links.iter().map(|link| link.lag).fold(Time::ZERO, Time::max);
        let longest_delay = self.horizon + self.ticks(longest_lag);
        if self.charges_lots {
            (self.period, longest_delay / self.period + 1)
        } else {
            (longest_delay, 1)
        }
    }

    /// Two occupations never begin more periods apart than this.
    pub(super) fn most_turns(&self) -> i128 {
        (self.horizon + self.longest_setup) / self.period + 1
    }

    pub(super) fn title(&self) -> String {
        let name = self
            .problem
            .shop()
            .name
            .as_deref()
            .map(|name| format!(" {}", in_comment(name)))
            .unwrap_or_default();
        match self.is_periodic {
            true => {
                format!("Rondo's model of the shop{name} at a period of {}", self.time(self.period))
            }
            false => format!("Rondo's model of the shop{name} for one set alone"),
        }
    }
}

/// A JSON string in ASCII, which no line break or code page can turn into anything else.
pub(super) fn ascii_json(text: &str) -> String {
    let json = crate::json::quoted(text);
    let escaped = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ ..0x7f) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(escaped).collect()
}

/// Readers of LP files limit the length of a line.
pub(super) fn in_comment(name: &str) -> String {
    let mut kept: String = name.chars().take(160).collect();
    while ascii_json(&kept).len() > 170 {
        kept.pop();
    }
    ascii_json(&kept) + if kept.len() < name.len() { "..." } else { "" }
}
