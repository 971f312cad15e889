//! What each copy and each pool is booked for, along a time that does not repeat.

use crate::instance::CompiledShop;

/// No gap is looked for further back than this many bookings, which keeps a search for one short.
const LOOK_BACK: usize = 200;

/// That a copy or a pool is held for an occupation.
#[derive(Clone, Copy)]
pub(super) struct Booking {
    pub(super) occupation: usize,
    pub(super) copy: u32,
    pub(super) begin: i64,
    pub(super) end: i64,
}

/// What an occupation needs: so long, and at least until some time.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub(super) occupation: usize,
    pub(super) size: i64,
    pub(super) until: i64,
}

impl Wish {
    pub(super) fn end(self, begin: i64) -> i64 {
        (begin + self.size).max(self.until)
    }
}

/// From this time to the next step's, so many copies of a pool are held.
#[derive(Clone, Copy)]
struct Step {
    time: i64,
    held: usize,
}

#[derive(Clone)]
enum Track {
    /// In order of time.
    Copy(Vec<Booking>),
    Pool(Vec<Step>),
}

pub(super) struct Timetable {
    tracks: Vec<Track>,
    /// For each resource, the position of its first track.
    first_tracks: Vec<usize>,
    pub(super) work: u64,
}

impl Timetable {
    pub(super) fn new(shop: &CompiledShop) -> Timetable {
        let (mut tracks, mut first_tracks) = (Vec::new(), Vec::new());
        for resource in &shop.resources {
            first_tracks.push(tracks.len());
            let track =
                if resource.is_pool { Track::Pool(Vec::new()) } else { Track::Copy(Vec::new()) };
            tracks.extend(std::iter::repeat_n(track, resource.lanes()));
        }
        Timetable { tracks, first_tracks, work: 0 }
    }

    pub(super) fn clear(&mut self) {
        for track in &mut self.tracks {
            match track {
                Track::Copy(bookings) => bookings.clear(),
                Track::Pool(steps) => steps.clear(),
            }
        }
    }

    /// The first time from `from` on at which some copy can meet the wish, and that copy.
    pub(super) fn first_opening(
        &mut self,
        shop: &CompiledShop,
        wish: Wish,
        from: i64,
    ) -> (i64, u32) {
        let index = shop.occupations[wish.occupation].resource;
        let resource = &shop.resources[index];
        let mut best = (i64::MAX, 0);
        for (track, copy) in
            self.tracks[self.first_tracks[index]..][..resource.lanes()].iter().zip(0..)
        {
            let (begin, steps) = match track {
                Track::Copy(bookings) => opening_on_copy(shop, bookings, wish, from),
                Track::Pool(steps) => opening_in_pool(steps, resource.copies, wish, from),
            };
            self.work += 6 + steps as u64;
            best = best.min((begin, copy));
            if begin == from {
                break;
            }
        }
        best
    }

    fn track(&mut self, shop: &CompiledShop, booking: &Booking) -> &mut Track {
        self.work += 8;
        let first = self.first_tracks[shop.occupations[booking.occupation].resource];
        &mut self.tracks[first + booking.copy as usize]
    }

    pub(super) fn book(&mut self, shop: &CompiledShop, booking: Booking) {
        match self.track(shop, &booking) {
            Track::Copy(bookings) => bookings.insert(first_from(bookings, booking.begin), booking),
            Track::Pool(steps) => {
                let (first, past) = (split_at(steps, booking.begin), split_at(steps, booking.end));
                steps[first..past].iter_mut().for_each(|step| step.held += 1);
            }
        }
    }

    pub(super) fn cancel(&mut self, shop: &CompiledShop, booking: Booking) {
        match self.track(shop, &booking) {
            Track::Copy(bookings) => _ = bookings.remove(first_from(bookings, booking.begin)),
            Track::Pool(steps) => {
                let (first, past) = (split_at(steps, booking.begin), split_at(steps, booking.end));
                steps[first..past].iter_mut().for_each(|step| step.held -= 1);
                for position in [past, first] {
                    let before = position.checked_sub(1).map_or(0, |before| steps[before].held);
                    if steps[position].held == before {
                        steps.remove(position);
                    }
                }
            }
        }
    }

    /// For each copy or pool that is booked: from when it is first held until it could be again for
    /// the same, had it done all the rest.
    pub(super) fn spans(&self, shop: &CompiledShop) -> impl Iterator<Item = i64> {
        self.tracks.iter().filter_map(|track| match track {
            Track::Copy(bookings) => {
                let (first, last) = bookings.first().zip(bookings.last())?;
                Some(last.end + shop.changeover(last.occupation, first.occupation) - first.begin)
            }
            Track::Pool(steps) => Some(steps.last()?.time - steps.first()?.time),
        })
    }
}

fn first_from(bookings: &[Booking], time: i64) -> usize {
    match bookings.last() {
        Some(last) if last.begin >= time => {
            bookings.partition_point(|booking| booking.begin < time)
        }
        _ => bookings.len(),
    }
}

/// The position of the step at this time, which is made if there is none.
fn split_at(steps: &mut Vec<Step>, time: i64) -> usize {
    let position = steps.partition_point(|step| step.time < time);
    if steps.get(position).is_none_or(|step| step.time > time) {
        let held = position.checked_sub(1).map_or(0, |before| steps[before].held);
        steps.insert(position, Step { time, held });
    }
    position
}

/// Gives the time, and how many bookings were passed over.
fn opening_on_copy(
    shop: &CompiledShop,
    bookings: &[Booking],
    wish: Wish,
    from: i64,
) -> (i64, usize) {
    let table = shop.resource_of(wish.occupation).changeovers.as_ref();
    let changeover = |earlier, later| table.map_or(0, |_| shop.changeover(earlier, later));
    let first = bookings
        .partition_point(|booking| booking.end <= from)
        .max(bookings.len().saturating_sub(LOOK_BACK));
    let mut position = first;
    loop {
        let before = position.checked_sub(1).map(|before| bookings[before]);
        let begin = before.map_or(from, |before| {
            from.max(before.end + changeover(before.occupation, wish.occupation))
        });
        match bookings.get(position) {
            Some(next)
                if wish.end(begin) + changeover(wish.occupation, next.occupation) > next.begin =>
            {
                position += 1
            }
            _ => return (begin, 2 * (position - first)),
        }
    }
}

/// Gives the time, and how many steps were passed over.
fn opening_in_pool(steps: &[Step], copies: usize, wish: Wish, from: i64) -> (i64, usize) {
    let oldest = steps.len().checked_sub(2 * LOOK_BACK).map_or(from, |oldest| steps[oldest].time);
    let mut begin = from.max(oldest);
    let first = steps.partition_point(|step| step.time <= begin).saturating_sub(1);
    let mut position = first;
    while let Some(step) = steps.get(position).filter(|step| step.time < wish.end(begin)) {
        position += 1;
        if step.held >= copies {
            // The last step holds nothing, so there is a next.
            begin = steps[position].time;
        }
    }
    (begin, position - first)
}
