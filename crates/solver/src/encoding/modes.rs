//! The modes of the operations, the ties, and which occupations are there.

use super::distances::Distances;
use super::meanings::Meaning;
use super::start_ranges::StartRanges;
use super::{Encoding, Presence, Scope};
use crate::bounds::{price_of, price_of_a_tick};
use crate::engine::View;
use crate::instance::{ABSENT, LONGEST_FLOW, Lag, Purpose, TaskKind, not_after};

impl Encoding {
    /// Also narrows the ranges of a cell to what its lags and ties leave.
    pub(super) fn add_modes_and_ties(&mut self, scope: Scope, ranges: &mut StartRanges) {
        let shop = scope.shop;
        for tie in shop.tasks.iter().flat_map(|task| &task.ties) {
            if scope.includes(tie.lag.from) && scope.includes(tie.lag.to) {
                let stretched = |shortest: i64| tie.stretched(shortest, self.period);
                self.add_lag(scope.shortest_period.map_or(tie.lag, stretched));
            }
        }
        for operation in 0..shop.operation_count {
            self.add_modes(scope, operation);
        }
        for occupation in 0..shop.occupations.len() {
            let presence = self.add_presence(scope, occupation);
            self.presence.push(presence);
            self.keep_clear_of_itself(scope, occupation);
        }
        if !shop.is_plain() {
            ranges.distances = Distances::new(shop, &std::mem::take(&mut self.firm_lags));
            self.engine.count_work(ranges.distances.work / 3);
            ranges.narrow(self.starts.iter().map(|&start| self.engine.range(start)));
        }
    }

    fn add_modes(&mut self, scope: Scope, operation: usize) {
        let task = &scope.shop.tasks[operation];
        let has_choice = task.mode_count() > 1 && scope.is_free(operation);
        let modes = if has_choice { self.engine.add_one_of(task.mode_count()) } else { Vec::new() };
        for (mode, &view) in modes.iter().enumerate() {
            self.meanings.push((view, Meaning::Mode { operation, mode }));
        }
        for &marker in task.markers() {
            let TaskKind::Offset(by_mode) = &scope.shop.tasks[marker].kind else { continue };
            for (from, to, sign) in [(operation, marker, 1), (marker, operation, -1)] {
                if has_choice {
                    let options =
                        modes.iter().zip(by_mode).map(|(mode, time)| (mode.is_true(), sign * time));
                    let distance = self.engine.add_value_of(&options.collect::<Vec<_>>());
                    self.engine.add_edge(self.edge(Lag { from, to, length: 0 }, 1, distance));
                } else {
                    self.add_lag(Lag {
                        from,
                        to,
                        length: sign * by_mode[self.given.modes[operation]],
                    });
                }
            }
        }
        self.modes.push(modes);
    }

    fn add_presence(&mut self, scope: Scope, occupation: usize) -> Presence {
        let held = &scope.shop.occupations[occupation];
        let in_its_mode = match (held.purpose, &self.modes[held.owner][..]) {
            _ if !scope.includes(held.owner) || !scope.includes(held.end.task) => {
                return Presence::Never;
            }
            (Purpose::Machine { mode }, modes @ [_, ..]) => Some(modes[mode]),
            _ if held.belongs_to(self.given.modes[held.owner]) => None,
            _ => return Presence::Never,
        };
        if !held.may_be_empty {
            return in_its_mode.map_or(Presence::Always, Presence::If);
        }
        let lasts = not_after(held.begin, held.end).lengthened(1);
        let is_over_at_once = not_after(held.end, held.begin);
        if !scope.is_free(held.owner) {
            let is_empty = self.given.copies[occupation] == ABSENT;
            if is_empty {
                self.add_lag(is_over_at_once);
                return Presence::Never;
            }
            self.add_lag(lasts);
            self.demand_a_real_wait(scope, occupation, None);
            return Presence::Always;
        }
        let is_there = self.add_switch(lasts, Meaning::IsThere { occupation });
        let is_empty = self.add_switch(is_over_at_once, Meaning::Holds(is_over_at_once));
        let either = [is_there.is_true(), is_empty.is_true()];
        self.engine.add_clause(either.into_iter().chain(in_its_mode.map(View::is_false)));
        if let Some(in_its_mode) = in_its_mode {
            self.engine.add_clause([is_there.is_false(), in_its_mode.is_true()]);
        }
        self.demand_a_real_wait(scope, occupation, Some(is_there));
        Presence::If(is_there)
    }

    /// A variable of 0 or 1. The lag holds if it is 1.
    fn add_switch(&mut self, lag: Lag, meaning: Meaning) -> View {
        let switch = self.engine.add_boolean();
        self.meanings.push((switch, meaning));
        self.add_lag_if(Some(switch), lag);
        switch
    }

    /// The engine may free a blocked machine later than the part leaves it. That is harmless, unless
    /// it makes an occupation out of nothing, which could then spare others a changeover.
    fn demand_a_real_wait(&mut self, scope: Scope, occupation: usize, is_there: Option<View>) {
        let held = &scope.shop.occupations[occupation];
        let release = &scope.shop.tasks[held.end.task];
        let is_exact = scope.shortest_period.is_none() && scope.is_included.is_none();
        if !is_exact || !matches!(release.kind, TaskKind::Release) {
            return;
        }
        let mut clause = Vec::from_iter(is_there.map(View::is_false));
        for Lag { from, length, .. } in release.firm_lags() {
            let length = held.begin.offset + 1 - held.end.offset - length;
            let waits = Lag { from: held.begin.task, to: from, length };
            clause.push(self.add_switch(waits, Meaning::Holds(waits)).is_true());
        }
        self.engine.add_clause(clause);
    }

    /// An occupation must be over before its own copy is wanted for it again.
    fn keep_clear_of_itself(&mut self, scope: Scope, occupation: usize) {
        let sets = scope.shop.resource_of(occupation).capacity() as i64;
        let lag = scope
            .shop
            .least_gap(occupation, occupation)
            .lengthened(-self.period.saturating_mul(sets).min(LONGEST_FLOW));
        match self.presence[occupation] {
            Presence::Never => {}
            Presence::Always => self.add_lag(lag),
            Presence::If(is_there) => self.add_lag_if(Some(is_there), lag),
        }
    }

    /// Keeps the work that the modes put on each resource, and on all of them at their prices,
    /// within the time that there is. The pairs imply that, but only once every order is decided.
    pub(super) fn limit_loads(&mut self, scope: Scope) {
        let shop = scope.shop;
        if shop.is_plain() {
            return;
        }
        for resource in &shop.resources {
            let mut load = Load::default();
            for &occupation in &resource.occupations {
                let owner = shop.occupations[occupation].owner;
                match (self.presence[occupation], &self.modes[owner][..]) {
                    (Presence::Never, _) => {}
                    (_, []) => {
                        load.certain +=
                            i128::from(shop.size_in(occupation, self.given.modes[owner]))
                    }
                    (_, modes) => {
                        let (least, added) = shop.sizes_by_mode(occupation);
                        load.certain += i128::from(least);
                        load.terms.extend(added.map(|(mode, added)| (modes[mode], added.into())));
                    }
                }
            }
            self.limit_load(scope, load, resource.copies as i128);
        }
        if scope.is_included.is_none() {
            let prices = &scope.context.loads().prices;
            let mut load = Load::default();
            for (operation, modes) in self.modes.iter().enumerate() {
                let price = |mode: usize| price_of(shop, prices, operation, mode);
                let least = (0..modes.len())
                    .map(price)
                    .min()
                    .unwrap_or_else(|| price(self.given.modes[operation]));
                load.certain += least;
                load.terms.extend(
                    modes.iter().enumerate().map(|(mode, &view)| (view, price(mode) - least)),
                );
            }
            self.limit_load(scope, load, price_of_a_tick(shop, prices));
        }
    }

    fn limit_load(&mut self, scope: Scope, Load { certain, mut terms }: Load, per_tick: i128) {
        let time = match self.flow.filter(|_| self.repetition.period().is_none()) {
            Some(flow) => {
                terms.push((flow, -per_tick));
                scope.shop.overhang
            }
            None => self.period,
        };
        self.engine.add_sum(terms, per_tick * i128::from(time) - certain);
    }
}

#[derive(Default)]
struct Load {
    certain: i128,
    terms: Vec<(View, i128)>,
}
