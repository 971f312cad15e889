//! The rows of the chart, and the lane that each bar runs in.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rondo_model::cell::Cell;
use rondo_model::{Problem, Time, say};

use super::spans::{MachineCopy, Span};
use super::timeline::{Occurrence, Timeline};
use super::timing::Timing;
use super::turns::{Turns, rounds};
use crate::text::followed_by;

/// Past this many rows, the copies that have nothing to do get none.
const MOST_ROWS_WITH_IDLE: u64 = 5_000;
/// Operations with no machine overlap freely. Past these, only the strong set's are drawn.
const MOST_SHARED_LANES: usize = 8;
const MOST_SHARED_BARS: i64 = 4_000;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row {
    pub(super) machine: Option<usize>,
    pub(super) name: String,
    /// Which copy, if the machine has several.
    pub(super) copy: Option<u32>,
    /// The share of the period for which it is held or being changed over. `None` in the row with no machine.
    pub(super) load: Option<f64>,
    pub(super) bottleneck: bool,
    pub(super) lanes: Range<usize>,
}

impl Row {
    /// What follows the name of one copy among several.
    pub(super) fn suffix(&self) -> String {
        self.copy.map(|copy| format!(" #{copy}")).unwrap_or_default()
    }

    pub(super) fn full_name(&self) -> String {
        followed_by(&self.name, &self.suffix())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Rows {
    pub(super) rows: Vec<Row>,
    /// For each span, the lane of its bar in the strong set.
    pub(super) strong_lanes: Vec<usize>,
    pub(super) turns: Turns,
    /// Lanes from this one on are for operations with no machine.
    first_shared_lane: usize,
    shared_lanes: SharedLanes,
    pub(super) omits_idle_copies: bool,
    pub(super) omits_shared_sets: bool,
}

impl Rows {
    pub(super) fn new(problem: &Problem, timing: &Timing, timeline: &Timeline) -> Rows {
        let copies: u64 = problem.machines().iter().map(|machine| u64::from(machine.copies)).sum();
        let omits_idle_copies = copies > MOST_ROWS_WITH_IDLE;
        let work =
            time_by_copy(problem, timing, omits_idle_copies, |span| span.free() - span.begin);
        let rounds = rounds(work.keys().copied(), &timing.rotations);
        let loads_of = |times| loads(&rounds, &times);
        let loads = loads_of(work);
        let largest = loads.values().copied().fold(0.0, f64::max);
        // A load is a share of the period, or with one set alone, of the flow time.
        let flow_time = timing.flow_time.thousandths() as f64;
        let available = timing
            .period
            .map_or(flow_time.max(largest).max(1.0), |period| period.thousandths() as f64);
        // A cell's period may come of a loop of waits, and then the largest load explains nothing.
        let unblocked = (timing.period.is_some() && timing.is_cell).then(|| {
            loads_of(time_by_copy(problem, timing, omits_idle_copies, |span| {
                span.free() - span.begin - (span.release - span.end)
            }))
        });
        let is_bottleneck = |copy: MachineCopy| match &unblocked {
            // A period is whole ticks, so a load that is shared among copies is rounded up.
            Some(unblocked) => unblocked[&copy] > available - timing.tick.thousandths() as f64,
            None => loads[&copy] == largest && largest > 0.0,
        };
        let mut rows: Vec<Row> = (loads.iter().enumerate())
            .map(|(lane, (&MachineCopy { machine, copy }, &load))| Row {
                machine: Some(machine),
                name: problem.machines()[machine].id.clone(),
                copy: (problem.machines()[machine].copies > 1).then_some(copy),
                load: Some(load / available),
                bottleneck: is_bottleneck(MachineCopy { machine, copy }),
                lanes: lane..lane + 1,
            })
            .collect();

        let first_shared_lane = rows.len();
        let spans = 0..timing.spans.len();
        let unplaced: Vec<usize> =
            spans.clone().filter(|&span| timing.spans[span].place.is_none()).collect();
        let with_other_sets = share_with_other_sets(&unplaced, timeline);
        let omits_shared_sets = with_other_sets.is_none();
        let shared_lanes = with_other_sets.unwrap_or_else(|| {
            let strong = unplaced.iter().map(|&span| Occurrence { span, set: 0 });
            share_lanes(strong.collect(), timeline)
        });
        if shared_lanes.count > 0 {
            let lanes = first_shared_lane..first_shared_lane + shared_lanes.count;
            rows.push(Row {
                machine: None,
                name: say!("no machine").to_owned(),
                copy: None,
                load: None,
                bottleneck: false,
                lanes,
            });
        }

        let lane_of_copy: BTreeMap<MachineCopy, usize> = loads.into_keys().zip(0..).collect();
        let strong_lane = |span: usize| match timing.spans[span].place {
            Some(copy) => lane_of_copy[&copy],
            None => first_shared_lane + shared_lanes.of_bar[&Occurrence { span, set: 0 }],
        };
        let lanes_of = |round: &Vec<_>| round.iter().map(|copy| lane_of_copy[copy]).collect();
        Rows {
            rows,
            strong_lanes: spans.map(strong_lane).collect(),
            turns: Turns::new(rounds.iter().map(lanes_of).collect()),
            first_shared_lane,
            shared_lanes,
            omits_idle_copies,
            omits_shared_sets,
        }
    }

    /// Marks this machine as the bottleneck, in place of what the loads suggest. Of fixed copies,
    /// it marks the busiest.
    pub(super) fn mark_bottleneck(&mut self, name: Option<&String>, cell: &Cell) {
        for copies in self.rows.chunk_by_mut(|one, other| one.machine == other.machine) {
            let largest = copies.iter().filter_map(|row| row.load).fold(0.0, f64::max);
            let is_named = name == Some(&copies[0].name);
            for row in copies {
                let is_busiest =
                    |machine: usize| cell.machines[machine].rotates || row.load == Some(largest);
                row.bottleneck = is_named && row.machine.is_some_and(is_busiest);
            }
        }
    }

    /// Gives each operation with no machine lanes of its own, unless that takes too many. The number of
    /// lanes then does not depend on the starts.
    pub(super) fn separate_shared_lanes(&mut self, timing: &Timing) {
        let mut own_lanes = BTreeMap::new();
        let mut count = 0;
        for (index, span) in
            timing.spans.iter().enumerate().filter(|(_, span)| span.place.is_none())
        {
            let length = (span.end - span.start).thousandths();
            let at_once =
                timing.period.map_or(0, |period| (length - 1).max(0) / period.thousandths());
            let lanes = at_once.min(MOST_SHARED_LANES as i128) as usize + 1;
            own_lanes.insert(index, count..count + lanes);
            count += lanes;
        }
        let Some(row) = self.rows.last_mut().filter(|_| (1..=MOST_SHARED_LANES).contains(&count))
        else {
            return;
        };
        row.lanes.end = self.first_shared_lane + count;
        self.shared_lanes.count = count;
        for (&Occurrence { span, set }, lane) in &mut self.shared_lanes.of_bar {
            let own = &own_lanes[&span];
            *lane = own.start + set.rem_euclid(own.len() as i64) as usize;
            self.strong_lanes[span] = self.first_shared_lane + own.start;
        }
    }

    pub(super) fn lane_count(&self) -> usize {
        self.rows.last().map_or(0, |row| row.lanes.end)
    }

    pub(super) fn has_machine(&self, span: usize) -> bool {
        self.strong_lanes[span] < self.first_shared_lane
    }

    /// How many copies take turns at a span. 1 if it keeps to one, or has no machine.
    pub(super) fn copies_in_turn(&self, span: usize) -> usize {
        if self.has_machine(span) { self.turns.round_of(self.strong_lanes[span]).len() } else { 1 }
    }

    /// `None` for a bar that is not drawn.
    pub(super) fn lane(&self, span: usize, set: i64) -> Option<usize> {
        if self.has_machine(span) {
            return Some(self.turns.lane_in(set, self.strong_lanes[span]));
        }
        Some(self.first_shared_lane + self.shared_lanes.of_bar.get(&Occurrence { span, set })?)
    }
}

/// For each copy, the sum of this `time` over the strong set's spans on it.
fn time_by_copy(
    problem: &Problem,
    timing: &Timing,
    omits_idle_copies: bool,
    time: fn(&Span) -> Time,
) -> BTreeMap<MachineCopy, Time> {
    let mut work = BTreeMap::new();
    for (machine, entry) in problem.machines().iter().enumerate().filter(|_| !omits_idle_copies) {
        work.extend((1..=entry.copies).map(|copy| (MachineCopy { machine, copy }, Time::ZERO)));
    }
    for (span, copy) in timing.spans.iter().filter_map(|span| Some((span, span.place?))) {
        let sum = work.entry(copy).or_default();
        *sum = *sum + time(span);
    }
    work
}

/// The load of each copy in a period, in thousandths. Those of a round share its work evenly.
fn loads(
    rounds: &[Vec<MachineCopy>],
    work: &BTreeMap<MachineCopy, Time>,
) -> BTreeMap<MachineCopy, f64> {
    let mut loads = BTreeMap::new();
    for round in rounds {
        let sum: Time = round.iter().filter_map(|copy| work.get(copy)).copied().sum();
        let share = sum.thousandths() as f64 / round.len() as f64;
        loads.extend(round.iter().map(|&copy| (copy, share)));
    }
    loads
}

/// The lanes of the row with no machine, counted from its first.
#[derive(Clone, Debug, PartialEq)]
struct SharedLanes {
    of_bar: BTreeMap<Occurrence, usize>,
    count: usize,
}

/// Lanes for these spans in every set of the chart.
/// `None` if that takes too many bars or lanes.
fn share_with_other_sets(spans: &[usize], timeline: &Timeline) -> Option<SharedLanes> {
    let mut bars = BTreeSet::new();
    for &span in spans {
        let sets = timeline.sets_within(span, &timeline.extent);
        if bars.len() as i64 + sets.end() - sets.start() > MOST_SHARED_BARS {
            return None;
        }
        bars.extend(sets.chain([0]).map(|set| Occurrence { span, set }));
    }
    let shared = share_lanes(bars.into_iter().collect(), timeline);
    (shared.count <= MOST_SHARED_LANES || timeline.period.is_none()).then_some(shared)
}

/// Gives each bar, in the order of their starts, the first lane that is free.
fn share_lanes(mut bars: Vec<Occurrence>, timeline: &Timeline) -> SharedLanes {
    // In whole thousandths, so that a bar which starts as another ends is seen to.
    let times = |Occurrence { span, set }| {
        let timed = &timeline.spans[span];
        [timed.start, timed.end]
            .map(|time| ((time + timeline.offset(set)) * 1000.0).round() as i128)
    };
    bars.sort_by_key(|&bar| times(bar));
    let mut free = BTreeSet::new();
    let mut busy_until = BTreeSet::new();
    let mut lanes = BTreeMap::new();
    for bar in bars {
        let [start, end] = times(bar);
        while let Some(&(_, lane)) = busy_until.first().filter(|&&(until, _)| until <= start) {
            busy_until.pop_first();
            free.insert(lane);
        }
        let lane = free.pop_first().unwrap_or(busy_until.len());
        busy_until.insert((end, lane));
        lanes.insert(bar, lane);
    }
    SharedLanes { of_bar: lanes, count: free.len() + busy_until.len() }
}
