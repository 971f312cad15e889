//! Builds one set from a list: each operation takes the first opening that the earlier ones leave.
//!
//! An operation can turn out too late for one before it, by a maximum wait, or because that one
//! cannot hold its machine or a need for so long. The earlier one is then taken back with all after
//! it, and told how late it must start or how long it must hold. That ends for a chain, at the latest
//! beyond all other groups. It may not for a group whose operations get in each other's way.

use super::list::List;
use super::outline::{Claim, Outline};
use super::timetable::{Booking, Timetable, Wish};
use crate::instance::{ABSENT, CompiledShop, Lag};
use crate::plan::Layout;

/// A group is given up after placing so many times its operations.
const PLACINGS_PER_OPERATION: usize = 60;

/// That a group could not be placed.
pub(super) struct Stuck {
    /// The one of it that last made others go back.
    pub(super) operation: usize,
}

pub(super) struct Builder {
    outlines: Vec<Outline>,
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
    /// Operations whose delay has yet to be passed on, with their new starts.
    delayed: Vec<(usize, i64)>,
    /// For each group, whether two of its occupations can want the same resource. If not, its
    /// bookings need only reach the timetable once they are final.
    is_crowded: Vec<bool>,
    /// The operation that last made others go back.
    last_in_the_way: usize,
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
            outlines: Outline::of(shop),
            patterns: shop.groups().members.iter().map(|_| None).collect(),
            timetable: Timetable::new(shop),
            layout: Layout::blank(shop),
            is_placed: vec![false; operations],
            floors: vec![0; operations],
            held_until: vec![i64::MIN; occupations],
            booked_until: vec![i64::MIN; occupations],
            bookings: Vec::new(),
            positions: vec![(0, 0); operations],
            delayed: Vec::new(),
            is_crowded: shop
                .groups()
                .members
                .iter()
                .map(|members| is_crowded(shop, members))
                .collect(),
            last_in_the_way: 0,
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
        let mut pace = 0;
        for &group in &list.groups {
            let beyond_all = self.last_end + shop.overhang + shop.longest_changeover;
            let members = &list.members[group];
            if !self.place_group(shop, list, members, pace)
                && !self.place_group(shop, list, members, beyond_all)
            {
                self.place_pattern(shop, group, beyond_all + shop.reach)?;
            }
            self.last_end =
                self.bookings.iter().map(|booking| booking.end).fold(self.last_end, i64::max);
            let ends = members.iter().map(|&task| self.layout.end(shop, task));
            self.last_end = ends.fold(self.last_end, i64::max);
            if list.keeps_pace {
                pace =
                    members.iter().map(|&task| self.layout.starts[task]).fold(i64::MAX, i64::min);
            }
        }
        Ok(())
    }

    /// What was last built from this list, with time running forwards.
    pub(super) fn forward_layout(&self, shop: &CompiledShop, list: &List) -> Layout {
        let mut layout = self.layout.clone();
        if list.is_backwards {
            for operation in 0..shop.operation_count {
                layout.starts[operation] = -layout.end(shop, operation);
            }
        }
        layout.completed(shop)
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
        let is_crowded = self.is_crowded[shop.groups().of_task[members[0]]];
        for _ in 0..=PLACINGS_PER_OPERATION * members.len() {
            let Some(&operation) = members.get(position) else {
                self.book_from(shop, 0, !is_crowded);
                return true;
            };
            self.positions[operation] = (position, self.bookings.len());
            self.place(shop, list, operation);
            self.book_from(shop, self.positions[operation].1, is_crowded);
            position += 1;
            if let Some(first) = self.first_too_early(shop, operation) {
                self.take_back(shop, &members[first..position], is_crowded);
                position = first;
                self.last_in_the_way = operation;
            }
        }
        self.take_back(shop, &members[..position], is_crowded);
        false
    }

    fn book_from(&mut self, shop: &CompiledShop, first: usize, is_due: bool) {
        for &booking in self.bookings[first..].iter().filter(|_| is_due) {
            self.timetable.book(shop, booking);
        }
    }

    fn take_back(&mut self, shop: &CompiledShop, operations: &[usize], were_booked: bool) {
        let Some(&first) = operations.first() else { return };
        for booking in self.bookings.drain(self.positions[first].1..).rev().filter(|_| were_booked)
        {
            self.timetable.cancel(shop, booking);
        }
        operations.iter().for_each(|&operation| self.is_placed[operation] = false);
    }

    fn place(&mut self, shop: &CompiledShop, list: &List, operation: usize) {
        let task = &shop.tasks[operation];
        let ready = self.ready(shop, list, operation);
        let direction = usize::from(list.is_backwards);
        let mode = list.modes[operation].unwrap_or_else(|| {
            let end = |&mode: &usize| {
                self.first_start(shop, operation, (direction, mode), ready) + task.durations()[mode]
            };
            (0..task.mode_count()).min_by_key(end).expect("an operation has a mode")
        });
        let start = self.first_start(shop, operation, (direction, mode), ready);
        self.set_start(shop, operation, start, mode);
        for &Claim { occupation, begin, size } in &self.outlines[operation].claims[direction][mode]
        {
            let begin = start + begin;
            let end = Wish { occupation, size, until: self.held_until[occupation] }.end(begin);
            self.booked_until[occupation] = end;
            if end > begin {
                let booking =
                    Booking { occupation, copy: self.layout.copies[occupation], begin, end };
                self.bookings.push(booking);
            }
        }
        self.timetable.work += 12;
    }

    /// When the operations that it waits for let it start.
    fn ready(&self, shop: &CompiledShop, list: &List, operation: usize) -> i64 {
        let (task, starts) = (&shop.tasks[operation], &self.layout.starts);
        if list.is_backwards {
            let end = |later: usize| self.layout.end(shop, later);
            let waits =
                self.outlines[operation].supplies.iter().map(|&(later, wait)| end(later) + wait);
            return waits.fold(0, i64::max);
        }
        let is_awaited = |lag: &&Lag| {
            let must_wait = || !task.may_have_buffer() && shop.groups().is_within_one(lag);
            self.is_placed[shop.tasks[lag.from].operation] && (list.waits_for_all || must_wait())
        };
        let inputs = task.inputs.iter().filter(is_awaited).map(|lag| starts[lag.from] + lag.length);
        inputs.fold(self.floors[operation], i64::max)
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
        (direction, mode): (usize, usize),
        ready: i64,
    ) -> i64 {
        let claims = &self.outlines[operation].claims[direction][mode];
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
        let outline = &self.outlines[operation];
        let starts = &self.layout.starts;
        let mut first = usize::MAX;
        // A delay goes straight on to those that wait no longer for the one that is delayed.
        self.delayed.push((operation, starts[operation]));
        while let Some((later, start)) = self.delayed.pop() {
            for lag in &self.outlines[later].deadlines {
                let earlier = shop.tasks[lag.to].operation;
                let floor = start + lag.length - (starts[lag.to] - starts[earlier]);
                if floor > starts[earlier].max(self.floors[earlier]) {
                    self.floors[earlier] = floor;
                    self.delayed.push((earlier, floor));
                    first = first.min(self.positions[earlier].0);
                }
            }
        }
        for &(occupation, moment) in &outline.closes {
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
        let pattern =
            self.patterns[group].take().ok_or(Stuck { operation: self.last_in_the_way })?;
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

fn is_crowded(shop: &CompiledShop, members: &[usize]) -> bool {
    let held = members.iter().flat_map(|&operation| &shop.tasks[operation].occupations);
    let mut resources: Vec<usize> = held.map(|&index| shop.occupations[index].resource).collect();
    resources.sort_unstable();
    resources.windows(2).any(|two| two[0] == two[1])
}
