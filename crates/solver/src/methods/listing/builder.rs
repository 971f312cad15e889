//! Builds one set from a list: each operation takes the first opening that the earlier ones leave.
//!
//! An operation can turn out too late for one before it, by a maximum wait, or because that one
//! cannot hold its machine or a need for so long. The earlier one is then taken back with all after
//! it, and told how late it must start or how long it must hold. That ends for a chain, at the latest
//! beyond all other groups. It may not for a group whose operations get in each other's way.

use super::needs::{Claim, Needs};
use super::timetable::{Booking, Timetable, Wish};
use crate::instance::{ABSENT, CompiledShop};
use crate::plan::Layout;

/// A group is given up after placing so many times its operations.
const PLACINGS_PER_OPERATION: usize = 60;

/// The choices that the builder follows.
#[derive(Clone)]
pub(crate) struct List {
    /// The groups, in the order in which they are placed.
    pub(crate) groups: Vec<usize>,
    /// For each group, its operations in that order. Each comes after its firm inputs.
    pub(super) members: Vec<Vec<usize>>,
    /// For each operation. With `None` it takes the one in which it ends soonest.
    pub(crate) modes: Vec<Option<usize>>,
    /// Whether an operation waits for all inputs that are placed, or only for those that it must.
    pub(super) waits_for_all: bool,
}

/// That a group could not be placed.
pub(super) struct Stuck {
    pub(super) group: usize,
}

pub(super) struct Builder {
    needs: Vec<Needs>,
    /// For each group, a layout in which it fits by itself, for when nothing else works.
    patterns: Vec<Option<Pattern>>,
    pub(super) timetable: Timetable,
    /// Its release markers mean nothing.
    pub(super) layout: Layout,
    is_placed: Vec<bool>,
    /// For each operation, the earliest that it may start.
    floors: Vec<i64>,
    /// For each occupation, the earliest that it may end.
    held_until: Vec<i64>,
    /// For each occupation, the end of its booking.
    booked_until: Vec<i64>,
    /// Those of the group at hand, in the order in which they were made.
    bookings: Vec<Booking>,
    /// For each operation, its position in its group, and how many bookings came before its own.
    positions: Vec<(usize, usize)>,
    /// Nothing is booked later.
    last_end: i64,
}

/// The part of a layout that has to do with one group.
struct Pattern {
    /// Each operation with its start and its mode.
    operations: Vec<(usize, i64, usize)>,
    bookings: Vec<Booking>,
}

impl Builder {
    pub(super) fn new(shop: &CompiledShop) -> Builder {
        let (operations, occupations) = (shop.operation_count, shop.occupations.len());
        Builder {
            needs: Needs::of(shop),
            patterns: shop.groups().members.iter().map(|_| None).collect(),
            timetable: Timetable::new(shop),
            layout: Layout::blank(shop),
            is_placed: vec![false; operations],
            floors: vec![0; operations],
            held_until: vec![i64::MIN; occupations],
            booked_until: vec![i64::MIN; occupations],
            bookings: Vec::new(),
            positions: vec![(0, 0); operations],
            last_end: 0,
        }
    }

    /// Takes from a layout how the group fits by itself.
    pub(super) fn learn_pattern(&mut self, shop: &CompiledShop, group: usize, layout: &Layout) {
        let members = &shop.groups().members[group];
        let first = members.iter().map(|&task| layout.starts[task]).fold(i64::MAX, i64::min);
        let held = members.iter().flat_map(|&task| &shop.tasks[task].occupations);
        let bookings = held.filter(|&&index| layout.copies[index] != ABSENT).map(|&occupation| {
            let [begin, end] =
                [shop.occupations[occupation].begin, shop.occupations[occupation].end]
                    .map(|moment| moment.at(&layout.starts) - first);
            Booking { occupation, copy: layout.copies[occupation], begin, end }
        });
        let operations =
            members.iter().map(|&task| (task, layout.starts[task] - first, layout.modes[task]));
        self.patterns[group] =
            Some(Pattern { operations: operations.collect(), bookings: bookings.collect() });
    }

    pub(super) fn build(&mut self, shop: &CompiledShop, list: &List) -> Result<(), Stuck> {
        self.timetable.clear();
        self.is_placed.fill(false);
        self.last_end = 0;
        for &group in &list.groups {
            let beyond_all = self.last_end + shop.overhang + shop.longest_changeover;
            let members = &list.members[group];
            if !self.place_group(shop, list, members, 0)
                && !self.place_group(shop, list, members, beyond_all)
            {
                self.place_pattern(shop, group, beyond_all + shop.reach)?;
            }
            self.last_end =
                self.bookings.iter().map(|booking| booking.end).fold(self.last_end, i64::max);
            let ends = members.iter().map(|&task| {
                self.layout.starts[task] + shop.tasks[task].durations()[self.layout.modes[task]]
            });
            self.last_end = ends.fold(self.last_end, i64::max);
        }
        Ok(())
    }

    /// Leaves nothing booked if it fails.
    fn place_group(
        &mut self,
        shop: &CompiledShop,
        list: &List,
        members: &[usize],
        floor: i64,
    ) -> bool {
        self.bookings.clear();
        for &operation in members {
            self.floors[operation] = floor;
            for &occupation in &shop.tasks[operation].occupations {
                self.held_until[occupation] = i64::MIN;
            }
        }
        let mut position = 0;
        for _ in 0..=PLACINGS_PER_OPERATION * members.len() {
            let Some(&operation) = members.get(position) else { return true };
            self.positions[operation] = (position, self.bookings.len());
            self.place(shop, list, operation);
            position += 1;
            if let Some(first) = self.first_too_early(shop, operation) {
                self.take_back(shop, &members[first..position]);
                position = first;
            }
        }
        self.take_back(shop, &members[..position]);
        false
    }

    fn take_back(&mut self, shop: &CompiledShop, operations: &[usize]) {
        let Some(&first) = operations.first() else { return };
        for booking in self.bookings.drain(self.positions[first].1..).rev() {
            self.timetable.cancel(shop, booking);
        }
        operations.iter().for_each(|&operation| self.is_placed[operation] = false);
    }

    fn place(&mut self, shop: &CompiledShop, list: &List, operation: usize) {
        let task = &shop.tasks[operation];
        let mut ready = self.floors[operation];
        for lag in &task.inputs {
            let must_wait = || !task.may_have_buffer() && shop.groups().is_within_one(lag);
            if self.is_placed[shop.tasks[lag.from].operation] && (list.waits_for_all || must_wait())
            {
                ready = ready.max(self.layout.starts[lag.from] + lag.length);
            }
        }
        let mode = list.modes[operation].unwrap_or_else(|| {
            let end = |&mode: &usize| {
                self.first_start(shop, operation, mode, ready) + task.durations()[mode]
            };
            (0..task.mode_count()).min_by_key(end).expect("an operation has a mode")
        });
        let start = self.first_start(shop, operation, mode, ready);
        self.set_start(shop, operation, start, mode);
        for &Claim { occupation, begin, size } in &self.needs[operation].claims[mode] {
            let begin = start + begin;
            let end = Wish { occupation, size, until: self.held_until[occupation] }.end(begin);
            self.booked_until[occupation] = end;
            if end > begin {
                let booking =
                    Booking { occupation, copy: self.layout.copies[occupation], begin, end };
                self.timetable.book(shop, booking);
                self.bookings.push(booking);
            }
        }
        self.timetable.work += 12;
    }

    fn set_start(&mut self, shop: &CompiledShop, operation: usize, start: i64, mode: usize) {
        self.layout.starts[operation] = start;
        self.layout.modes[operation] = mode;
        self.is_placed[operation] = true;
        for &marker in shop.tasks[operation].markers() {
            self.layout.starts[marker] = start + shop.tasks[marker].offset_in(mode);
        }
    }

    /// The first start from `ready` on at which all that the mode claims is free. Notes the copies.
    fn first_start(
        &mut self,
        shop: &CompiledShop,
        operation: usize,
        mode: usize,
        ready: i64,
    ) -> i64 {
        let claims = &self.needs[operation].claims[mode];
        let (mut start, mut agreed) = (ready, 0);
        for &Claim { occupation, begin, size } in claims.iter().cycle() {
            if agreed == claims.len() {
                break;
            }
            agreed += 1;
            let wish = Wish { occupation, size, until: self.held_until[occupation] };
            if wish.end(start + begin) > start + begin {
                let (opening, copy) = self.timetable.first_opening(shop, wish, start + begin);
                self.layout.copies[occupation] = copy;
                if opening > start + begin {
                    (start, agreed) = (opening - begin, 1);
                }
            }
        }
        start
    }

    /// The position of the first operation that this one has left behind. Notes what those must do.
    fn first_too_early(&mut self, shop: &CompiledShop, operation: usize) -> Option<usize> {
        let (needs, starts) = (&self.needs[operation], &self.layout.starts);
        let mut first = usize::MAX;
        for lag in needs.deadlines.iter().filter(|lag| lag.slack(starts) < 0) {
            let earlier = shop.tasks[lag.to].operation;
            self.floors[earlier] = self.floors[earlier].max(starts[earlier] - lag.slack(starts));
            first = first.min(self.positions[earlier].0);
        }
        for &(occupation, moment) in &needs.closes {
            let held = &shop.occupations[occupation];
            if held.belongs_to(self.layout.modes[held.owner])
                && moment.at(starts) > self.booked_until[occupation]
            {
                self.held_until[occupation] = moment.at(starts);
                first = first.min(self.positions[held.owner].0);
            }
        }
        (first != usize::MAX).then_some(first)
    }

    fn place_pattern(
        &mut self,
        shop: &CompiledShop,
        group: usize,
        origin: i64,
    ) -> Result<(), Stuck> {
        let pattern = self.patterns[group].take().ok_or(Stuck { group })?;
        for &(operation, start, mode) in &pattern.operations {
            self.set_start(shop, operation, origin + start, mode);
        }
        for &booking in &pattern.bookings {
            let booking =
                Booking { begin: origin + booking.begin, end: origin + booking.end, ..booking };
            self.layout.copies[booking.occupation] = booking.copy;
            self.timetable.book(shop, booking);
            self.bookings.push(booking);
        }
        self.patterns[group] = Some(pattern);
        Ok(())
    }
}
