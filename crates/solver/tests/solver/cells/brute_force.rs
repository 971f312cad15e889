//! The schedules of a tiny cell, by trying every way and every start. It works from the shop as it
//! was written, tick by tick, and shares nothing with the solver or the checker.

use rondo_model::{Buffers, Operation, Shop, Time};

/// Longer than any set of these cells, so one set alone meets no other.
const ALONE: i64 = 1_000;

pub(super) fn ticks(time: Time) -> i64 {
    time.to_f64() as i64
}

pub(super) fn number(id: &str) -> usize {
    id[1..].parse().unwrap()
}

#[derive(Clone, Copy)]
struct Way {
    machine: Option<usize>,
    setup: i64,
    duration: i64,
}

#[derive(Clone, Copy)]
struct Link {
    from: usize,
    to: usize,
    lag: i64,
    max_lag: Option<i64>,
}

#[derive(Clone, Copy)]
struct Held<'a> {
    begin: i64,
    end: i64,
    family: &'a str,
    end_family: &'a str,
}

/// A schedule's flow time, and the cost of its buffers in tenths.
pub(super) type Point = (i64, i64);

pub(super) struct BruteForce<'a> {
    shop: &'a Shop,
    links: Vec<Link>,
    /// In tenths, for each operation that may have a buffer.
    buffer_costs: Vec<Option<i64>>,
    buffers: Buffers,
    period: i64,
    /// No two starts of a best schedule are further apart.
    spread: i64,
    placed: Vec<(i64, Way)>,
    found: Vec<Point>,
}

impl<'a> BruteForce<'a> {
    /// The schedules that no other beats in both flow time and buffer cost, and perhaps some more.
    pub(super) fn front(shop: &'a Shop, buffers: Buffers, period: Option<i64>) -> Vec<Point> {
        let link = |stated: &rondo_model::Precedence| Link {
            from: number(&stated.from),
            to: number(&stated.to),
            lag: ticks(stated.lag),
            max_lag: stated.max_lag.map(ticks),
        };
        let links: Vec<Link> = shop.precedences.iter().map(link).collect();
        let may_buffer = buffers != Buffers::None && period.is_some();
        let cost = |(index, operation): (usize, &Operation)| {
            let cost =
                operation.buffer_cost.filter(|_| may_buffer && !is_tied(shop, &links, index));
            cost.map(|cost| cost.scaled() / 1_000)
        };
        let all_ways = || shop.operations.iter().flat_map(ways);
        let changeovers = shop
            .machines
            .iter()
            .flat_map(|machine| machine.changeovers.values())
            .flat_map(|row| row.values());
        let longest_changeover = changeovers.copied().map(ticks).fold(0, i64::max);
        let longest_pause = period.unwrap_or(0)
            + all_ways().map(|way| way.duration).fold(0, i64::max)
            + links.iter().map(|link| link.lag).fold(0, i64::max)
            + all_ways().map(|way| way.setup).fold(0, i64::max)
            + longest_changeover;
        let mut search = BruteForce {
            shop,
            buffer_costs: shop.operations.iter().enumerate().map(cost).collect(),
            links,
            buffers,
            period: period.unwrap_or(ALONE),
            spread: (longest_pause + 1) * (shop.operations.len() as i64 - 1),
            placed: Vec::new(),
            found: Vec::new(),
        };
        search.extend();
        search.found
    }

    fn extend(&mut self) {
        let is_beaten = |(flow, stock): Point| {
            self.found.iter().any(|found| found.0 <= flow && found.1 <= stock)
        };
        let Some(point) = self.point().filter(|&point| !is_beaten(point)) else { return };
        let is_complete = self.placed.len() == self.shop.operations.len();
        if !(0..self.shop.machines.len()).all(|machine| self.has_room(machine, is_complete)) {
            return;
        } else if is_complete {
            return self.found.push(point);
        }
        let starts = || self.placed.iter().map(|&(start, _)| start);
        let (first, last) = match starts().max().zip(starts().min()) {
            Some((latest, earliest)) => (latest - self.spread, earliest + self.spread),
            None => (0, 0),
        };
        let mut starts: Vec<i64> = (first..=last).collect();
        starts.sort_by_key(|start| start.abs());
        for way in ways(&self.shop.operations[self.placed.len()]) {
            for &start in &starts {
                self.placed.push((start, way));
                self.extend();
                self.placed.pop();
            }
        }
    }

    fn end(&self, operation: usize) -> i64 {
        self.placed[operation].0 + self.placed[operation].1.duration
    }

    /// Of the operations that are placed. `None` if they break a precedence.
    fn point(&self) -> Option<Point> {
        let mut stock = 0;
        for (operation, &(start, _)) in self.placed.iter().enumerate() {
            let mut lots = 0;
            for link in self.links.iter().filter(|link| link.to == operation) {
                let wait = start - self.end(link.from);
                if link.max_lag.is_some_and(|most| wait > most) {
                    return None;
                }
                lots = lots.max((link.lag - wait + self.period - 1).div_euclid(self.period));
            }
            if lots > 0 {
                stock += self.buffer_costs[operation]?
                    * if self.buffers == Buffers::Lots { lots } else { 1 };
            }
        }
        let last = (0..self.placed.len()).map(|operation| self.end(operation)).max();
        let first = self.placed.iter().map(|&(start, _)| start).min();
        Some((last.unwrap_or(0) - first.unwrap_or(0), stock))
    }

    /// What the placed operations hold of a machine, at the least.
    fn held(&self, machine: usize) -> Vec<Held<'a>> {
        let mut all = Vec::new();
        for (index, (&(start, way), operation)) in
            self.placed.iter().zip(&self.shop.operations).enumerate()
        {
            let family = operation.family.as_deref().unwrap();
            let end_family = operation.end_family.as_deref().unwrap_or(family);
            let own = Held { begin: start - way.setup, end: self.end(index), family, end_family };
            if way.machine == Some(machine) {
                let outputs =
                    self.links.iter().filter(|link| operation.blocking && link.from == index);
                let taken = outputs.filter_map(|link| Some(self.placed.get(link.to)?.0 - link.lag));
                all.push(Held { end: taken.fold(own.end, i64::max), ..own });
            }
            for need in operation.needs.iter().filter(|need| number(&need.machine) == machine) {
                let end = match (need.during, need.through.as_deref().map(number)) {
                    (Some(_), _) => start,
                    (None, Some(last)) if last < self.placed.len() => self.end(last),
                    (None, Some(_)) => start,
                    (None, None) => own.end,
                };
                let named = need.family.as_deref();
                all.push(Held {
                    end,
                    family: named.unwrap_or(family),
                    end_family: named.unwrap_or(end_family),
                    ..own
                });
            }
        }
        all.retain(|held| held.end > held.begin);
        all
    }

    fn has_room(&self, machine: usize, is_complete: bool) -> bool {
        let (held, stated) = (self.held(machine), &self.shop.machines[machine]);
        let under_way = |time: i64| -> i64 {
            let begun_by = |moment: i64| (time - moment).div_euclid(self.period);
            held.iter().map(|held| begun_by(held.begin) - begun_by(held.end)).sum()
        };
        if held.iter().any(|held| under_way(held.begin) > stated.copies.into()) {
            return false;
        }
        let copies = stated.copies as usize;
        let fits_as = |split: usize| {
            (0..copies).all(|copy| {
                let is_on_copy = |&(index, _): &(usize, &Held)| {
                    split / copies.pow(index as u32) % copies == copy
                };
                self.fits_one_copy(
                    machine,
                    held.iter().enumerate().filter(is_on_copy).map(|(_, held)| *held).collect(),
                )
            })
        };
        !is_complete || stated.rotate || (0..copies.pow(held.len() as u32)).any(fits_as)
    }

    fn fits_one_copy(&self, machine: usize, mut ring: Vec<Held>) -> bool {
        ring.sort_by_key(|held| held.begin.rem_euclid(self.period));
        let table = &self.shop.machines[machine].changeovers;
        (0..ring.len()).all(|position| {
            let (held, next) = (ring[position], ring[(position + 1) % ring.len()]);
            let wrap = if position + 1 == ring.len() { self.period } else { 0 };
            let room =
                next.begin.rem_euclid(self.period) + wrap - held.begin.rem_euclid(self.period);
            held.end - held.begin
                + table.get(held.end_family).map_or(0, |row| ticks(row[next.family]))
                <= room
        })
    }
}

fn ways(operation: &Operation) -> Vec<Way> {
    let way = |machine: Option<&String>, setup: Option<Time>, duration: Option<Time>| Way {
        machine: machine.map(|id| number(id)),
        setup: ticks(setup.unwrap_or(operation.setup)),
        duration: ticks(duration.unwrap_or(operation.duration)),
    };
    let others = operation
        .alternatives
        .iter()
        .map(|other| way(Some(&other.machine), other.setup, other.duration));
    [way(operation.machine.as_ref(), None, None)].into_iter().chain(others).collect()
}

fn is_tied(shop: &Shop, links: &[Link], operation: usize) -> bool {
    let is_bound = |link: &Link| {
        link.to == operation && (link.max_lag.is_some() || shop.operations[link.from].blocking)
    };
    let spans = |(first, stated): (usize, &Operation)| {
        let mut lasts = stated.needs.iter().filter_map(|need| need.through.as_deref().map(number));
        first != operation
            && leads(links, first, operation)
            && lasts.any(|last| leads(links, operation, last))
    };
    links.iter().any(is_bound) || shop.operations.iter().enumerate().any(spans)
}

fn leads(links: &[Link], from: usize, to: usize) -> bool {
    from == to || links.iter().any(|link| link.from == from && leads(links, link.to, to))
}
