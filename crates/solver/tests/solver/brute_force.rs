//! The optimum of a tiny shop, by trying every start. It shares nothing with the solver: machines
//! are bit masks of busy ticks, and no schedule is skipped unless it already costs too much.

use rondo_model::{Buffers, Objective};

use crate::shops::{Arrow, Step};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Model {
    /// `None` for one set alone.
    pub(crate) period: Option<i64>,
    pub(crate) buffers: Buffers,
    pub(crate) single_period: bool,
}

struct Enumeration<'a> {
    steps: &'a [Step],
    arrows: &'a [Arrow],
    model: Model,
    /// Every end is at most this.
    horizon: i64,
    starts: Vec<i64>,
    busy: [u128; 4],
    /// The objective times 100 periods.
    best: i64,
}

/// Arrows must lead from an earlier step to a later one.
pub(crate) fn optimum(steps: &[Step], arrows: &[Arrow], model: Model) -> Option<Objective> {
    // In a row, with a whole period's wait before each, the steps fit any order on the machines.
    let lags: i64 = arrows.iter().map(|&(_, _, lag)| lag).sum();
    let in_a_row = |step: &Step| step.duration + model.period.unwrap_or(step.setup);
    let longest = match model.period {
        Some(period) if model.single_period => period,
        _ => lags + steps.iter().map(in_a_row).sum::<i64>(),
    };
    let (starts, best) = (Vec::new(), i64::MAX);
    let mut search = Enumeration { steps, arrows, model, horizon: 0, starts, busy: [0; 4], best };
    while search.horizon <= longest && 100 * search.horizon < search.best {
        search.extend(0);
        search.horizon += 1;
    }
    let denominator = 100 * model.period.unwrap_or(1);
    (search.best < i64::MAX)
        .then(|| Objective::from_fraction(search.best.into(), denominator.into()))?
}

impl Enumeration<'_> {
    fn extend(&mut self, stock_cost: i64) {
        let cost = 100 * self.horizon + stock_cost;
        if cost >= self.best {
            return;
        }
        let Some(&step) = self.steps.get(self.starts.len()) else {
            self.best = cost;
            return;
        };
        let machine = step.machine.unwrap_or(0);
        for start in 0..=self.horizon - step.duration {
            let Some((held, buffer)) = self.held(step, start).zip(self.buffer_cost(step, start))
            else {
                continue;
            };
            if self.busy[machine] & held == 0 {
                self.busy[machine] ^= held;
                self.starts.push(start);
                self.extend(stock_cost + buffer);
                self.starts.pop();
                self.busy[machine] ^= held;
            }
        }
    }

    /// The ticks that the step holds, unless it would hold one twice.
    fn held(&self, step: Step, start: i64) -> Option<u128> {
        let mut ticks =
            (start - step.setup..start + step.duration).filter(|_| step.machine.is_some());
        ticks.try_fold(0, |held: u128, tick| {
            let bit = 1 << tick.rem_euclid(self.model.period.unwrap_or(128));
            (held & bit == 0).then_some(held | bit)
        })
    }

    /// What starting the next step then costs in stock, if it is allowed.
    fn buffer_cost(&self, step: Step, start: i64) -> Option<i64> {
        let inputs = self.arrows.iter().filter(|&&(_, to, _)| to == self.starts.len());
        let ready =
            inputs.map(|&(from, _, lag)| self.starts[from] + self.steps[from].duration + lag);
        let ready = ready.max().unwrap_or(0);
        if start >= ready {
            return Some(0);
        }
        let (period, cost) = (self.model.period?, step.buffer_cost?);
        let lots = (1..).find(|lots| start + lots * period >= ready)?;
        match self.model.buffers {
            Buffers::Paper => Some(cost * period),
            Buffers::Lots => Some(cost * period * lots),
            _ => None,
        }
    }
}
