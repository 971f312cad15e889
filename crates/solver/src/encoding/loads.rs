//! Asks only whether modes can be chosen so that every resource has time for its work and its
//! changeovers. It leaves out when anything runs, so it is refuted far sooner than a schedule.
//!
//! Occupations of the same families are alike here, so the changeovers are only counted: how often a
//! copy goes from each family to each other. On one copy they must also make a single ring. That is
//! asked for only once a solution has broken it.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use crate::bounds::{TOUR_SCALE, TourBound, price_of, price_of_a_tick};
use crate::context::SolveContext;
use crate::engine::{Engine, Literal, Verdict, View};
use crate::instance::{CompiledShop, Purpose, Resource};

/// A resource with more pairs of families is taken to have no changeovers.
const MOST_STEPS: usize = 10_000;

pub(crate) enum LoadVerdict {
    /// With this mode for each operation.
    Fits(Vec<usize>),
    Refuted,
    Undecided,
}

pub(crate) struct LoadEncoding {
    pub(crate) engine: Engine,
    /// For each operation, whether it takes each mode.
    modes: Vec<Vec<View>>,
    /// For each single copy with changeovers.
    rings: Vec<Ring>,
}

/// A passage from one station to another. A *station* is a family, or where a tour bound tells the
/// occupations apart, one of those.
#[derive(Clone, Copy)]
struct Passage {
    from: usize,
    to: usize,
    /// How often it is taken.
    count: View,
}

struct Ring {
    station_count: usize,
    /// Each from the station that it needs to the one that it leaves.
    occupations: Vec<Passage>,
    /// Each from a station that is left to one that is needed.
    steps: Vec<Passage>,
}

impl LoadEncoding {
    /// `hint` has the mode to try first for each operation.
    pub(crate) fn new(context: &SolveContext, period: i64, hint: &[usize]) -> LoadEncoding {
        let (shop, loads) = (&context.shop, context.loads());
        let mut engine = Engine::new(0, context.tuning.engine, context.audit.clone());
        let modes =
            shop.operations().iter().map(|task| engine.add_one_of(task.mode_count())).collect();
        let mut encoding = LoadEncoding { engine, modes, rings: Vec::new() };
        let mut paid = Vec::new();
        let mut budget = price_of_a_tick(shop, &loads.prices) * i128::from(period);
        for (operation, modes) in encoding.modes.iter().enumerate() {
            let price = |mode: usize| price_of(shop, &loads.prices, operation, mode);
            let least = (0..modes.len()).map(price).min().unwrap_or(0);
            budget -= least;
            for (mode, &view) in modes.iter().enumerate() {
                paid.push((view, price(mode) - least));
                encoding.engine.set_phase(view, (mode == hint[operation]).into());
            }
        }
        for (index, resource) in shop.resources.iter().enumerate() {
            let room = i128::from(period) * resource.copies as i128;
            let (mut terms, certain) = encoding.work_on(shop, resource, period);
            let changeovers =
                encoding.add_steps(shop, resource, loads.tours[index].as_ref(), room - certain);
            paid.extend(
                changeovers
                    .iter()
                    .map(|&(count, time)| (count, time * i128::from(loads.prices[index]))),
            );
            terms.extend(changeovers);
            encoding.engine.add_sum(terms, room - certain);
        }
        encoding.engine.add_sum(paid, budget);
        encoding
    }

    /// What each mode adds to a resource's work, and the work that it has in any case.
    fn work_on(
        &mut self,
        shop: &CompiledShop,
        resource: &Resource,
        period: i64,
    ) -> (Vec<(View, i128)>, i128) {
        let (mut terms, mut certain) = (Vec::new(), 0);
        for &occupation in &resource.occupations {
            let modes = &self.modes[shop.occupations[occupation].owner];
            let (least, added) = shop.sizes_by_mode(occupation);
            certain += i128::from(least);
            for (mode, added) in added {
                let view = modes[mode];
                terms.push((view, added.into()));
                if !resource.is_pool && least + added > period {
                    self.engine.add_clause([view.is_false()]);
                }
            }
        }
        (terms, certain)
    }

    /// Gives each step's count with its time. Together they take at most `room`.
    fn add_steps(
        &mut self,
        shop: &CompiledShop,
        resource: &Resource,
        tour: Option<&TourBound>,
        room: i128,
    ) -> Vec<(View, i128)> {
        let Some(table) = &resource.changeovers else { return Vec::new() };
        let count = resource.occupations.len();
        let tour = tour.filter(|_| 2 * table.family_count > count);
        let station_count = if tour.is_some() { count } else { table.family_count };
        if station_count * station_count > MOST_STEPS {
            return Vec::new();
        }
        let mut ring = Ring { station_count, occupations: Vec::new(), steps: Vec::new() };
        // For each station, some occupation that needs it or leaves it, and how many do.
        let (mut needing, mut leaving) = (BTreeMap::new(), BTreeMap::new());
        for (position, &index) in resource.occupations.iter().enumerate() {
            let held = &shop.occupations[index];
            let count = match held.purpose {
                _ if held.may_be_empty => self.add_count(1),
                Purpose::Machine { mode } => self.modes[held.owner][mode],
                _ => self.engine.add_variable(1, 1),
            };
            let by_family = [held.families.begin, held.families.end].map(|family| family as usize);
            let [from, to] = if tour.is_some() { [position; 2] } else { by_family };
            needing.entry(from).or_insert((index, 0)).1 += 1;
            leaving.entry(to).or_insert((index, 0)).1 += 1;
            ring.occupations.push(Passage { from, to, count });
        }
        let spare = tour.map_or(0, |tour| room * i128::from(TOUR_SCALE) - i128::from(tour.base));
        let (mut times, mut extras) = (Vec::new(), vec![Vec::new(); station_count]);
        for (&from, &(earlier, most_leaving)) in &leaving {
            for (&to, &(later, most_needing)) in &needing {
                let extra = tour.map_or(0, |tour| tour.extra[from][to]);
                if i128::from(extra) <= spare && (tour.is_none() || from != to) {
                    let count = self.add_count(i64::min(most_leaving, most_needing));
                    ring.steps.push(Passage { from, to, count });
                    times.push((count, shop.changeover(earlier, later).into()));
                    extras[from].push((count.is_true(), extra));
                }
            }
        }
        for station in 0..station_count {
            self.balance(
                ring.occupations.iter().filter(|passage| passage.to == station),
                ring.steps.iter().filter(|passage| passage.from == station),
            );
            self.balance(
                ring.occupations.iter().filter(|passage| passage.from == station),
                ring.steps.iter().filter(|passage| passage.to == station),
            );
        }
        if tour.is_some() {
            let extras: Vec<_> =
                extras.iter().map(|options| (self.engine.add_value_of(options), 1)).collect();
            self.engine.add_sum(extras, spare);
        }
        if resource.copies == 1 {
            self.rings.push(ring);
        }
        times
    }

    fn add_count(&mut self, most: i64) -> View {
        let count = self.engine.add_variable(0, most);
        self.engine.set_phase(count, 0);
        count
    }

    /// The two kinds of passage are taken equally often.
    fn balance<'a>(
        &mut self,
        these: impl Iterator<Item = &'a Passage>,
        those: impl Iterator<Item = &'a Passage>,
    ) {
        let terms: Vec<(View, i128)> = these
            .map(|passage| (passage.count, 1))
            .chain(those.map(|passage| (passage.count, -1)))
            .collect();
        self.engine.add_sum(terms.iter().map(|&(count, sign)| (count, -sign)), 0);
        self.engine.add_sum(terms, 0);
    }

    /// Searches until there is an answer or the engine's work reaches `until`.
    pub(crate) fn search(&mut self, until: u64) -> LoadVerdict {
        loop {
            match self.engine.search(until) {
                Verdict::Solved => {}
                Verdict::Refuted => return LoadVerdict::Refuted,
                Verdict::Paused | Verdict::TooLarge => return LoadVerdict::Undecided,
            }
            let clauses: Vec<Vec<Literal>> =
                self.rings.iter().flat_map(|ring| ring.joining_clauses(&self.engine)).collect();
            if clauses.is_empty() {
                let chosen =
                    |modes: &Vec<View>| modes.iter().position(|&mode| self.engine.value(mode) == 1);
                return LoadVerdict::Fits(
                    self.modes.iter().map(|modes| chosen(modes).unwrap_or(0)).collect(),
                );
            }
            self.engine.return_to_root();
            clauses.into_iter().for_each(|clause| self.engine.add_clause(clause));
        }
    }
}

impl Ring {
    /// For each of several rings in the engine's solution, a clause that rules it out: some passage leaves
    /// it, or it or the rest is not there. A station has two sides, as needed and as left.
    fn joining_clauses(&self, engine: &Engine) -> Vec<Vec<Literal>> {
        let left = |station: usize| self.station_count + station;
        let occupations =
            self.occupations.iter().map(|passage| (passage.from, left(passage.to), passage.count));
        let steps =
            self.steps.iter().map(|passage| (left(passage.from), passage.to, passage.count));
        let passages = occupations.clone().chain(steps);
        let mut joined = UnionFind::new(2 * self.station_count);
        for (from, to, _) in passages.clone().filter(|&(_, _, count)| engine.value(count) > 0) {
            joined.union(from, to);
        }
        let taken = occupations.filter(|&(_, _, count)| engine.value(count) > 0);
        let rings: BTreeMap<usize, View> =
            taken.map(|(from, _, count)| (joined.find(from), count)).collect();
        let clause = |(&ring, inside): (&usize, &View)| {
            let (_, outside) = rings.iter().find(|&(&other, _)| other != ring)?;
            let leaving = passages
                .clone()
                .filter(|&(from, to, _)| joined.find(from) == ring && joined.find(to) != ring);
            Some(
                leaving
                    .map(|(_, _, count)| count.is_true())
                    .chain([inside.is_false(), outside.is_false()])
                    .collect(),
            )
        };
        rings.iter().filter_map(clause).collect()
    }
}
