//! A job that is made several times in each period.
//!
//! Its repeats are operations like any others, of the same job, named `mix (2)`, `mix (3)`. So a
//! file needs no key for them, and the names alone say which is which.

use std::collections::HashMap;

use rondo_chart::graph::{GAP, NEW_NODE};
use rondo_formats::{Draft, Position};
use rondo_model::{Placement, Problem, Time, limits, say};

use super::namer::Namer;
use super::numbers::number;
use super::removing::keep_operations;

const MOST_REPEATS: usize = 100;
const ROW_HEIGHT: i32 = (NEW_NODE.y + GAP.y) as i32;

/// Each job with the times that it is made in a period, in the order of the shop. It is empty
/// unless some job is repeated.
pub(crate) fn product_mix(problem: &Problem) -> Vec<(String, usize)> {
    let repeats = Repeats::of(problem);
    let mut places = HashMap::<&String, usize>::new();
    let mut jobs: Vec<(&String, Seen)> = Vec::new();
    for (operation, &number) in problem.operations().iter().zip(&repeats.numbers) {
        let Some(job) = &operation.job else { continue };
        let place = *places.entry(job).or_insert(jobs.len());
        if place == jobs.len() {
            jobs.push((job, Seen::default()));
        }
        jobs[place].1.add(number);
    }
    let is_mix = jobs.iter().any(|(_, seen)| seen.count() > 1);
    jobs.iter().filter(|_| is_mix).map(|(job, seen)| (String::clone(job), seen.count())).collect()
}

/// The numbers of the repeats that a job has, a bit for each.
#[derive(Clone, Copy, Default)]
struct Seen(u128);

impl Seen {
    fn add(&mut self, number: usize) {
        self.0 |= 1 << number;
    }

    fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    fn has(self, number: usize) -> bool {
        self.0 >> number & 1 == 1
    }
}

/// `mix (2)` has the stem `mix` and the number 2. Any other name is its own stem, with the number 1.
fn stem_and_number(id: &str) -> (&str, usize) {
    let parts = id.strip_suffix(')').and_then(|id| id.rsplit_once(" ("));
    let numbered = parts.and_then(|(stem, number)| Some((stem, number.parse().ok()?)));
    numbered.filter(|(_, number)| (2..=MOST_REPEATS).contains(number)).unwrap_or((id, 1))
}

/// Which repeat of its job each operation belongs to.
pub(crate) struct Repeats<'a> {
    problem: &'a Problem,
    /// For each operation, the first of those that arrows within its job join it to.
    firsts: Vec<usize>,
    /// From 1. The first of those that are joined gives the number to them all, so a `coat (2)`
    /// that follows `coat` is a step and no repeat.
    numbers: Vec<usize>,
}

impl Repeats<'_> {
    pub(crate) fn of(problem: &Problem) -> Repeats<'_> {
        let operations = problem.operations();
        let mut neighbours = vec![Vec::new(); operations.len()];
        for link in problem.links() {
            if operations[link.from].job == operations[link.to].job {
                neighbours[link.from].push(link.to);
                neighbours[link.to].push(link.from);
            }
        }
        let mut firsts = vec![usize::MAX; operations.len()];
        for first in 0..operations.len() {
            let mut pending = vec![first];
            while let Some(operation) = pending.pop() {
                if firsts[operation] == usize::MAX {
                    firsts[operation] = first;
                    pending.append(&mut neighbours[operation]);
                }
            }
        }
        let number = |&first: &usize| match operations[first].job {
            Some(_) => stem_and_number(&operations[first].id).1,
            None => 1,
        };
        Repeats { problem, numbers: firsts.iter().map(number).collect(), firsts }
    }

    /// The operations of the same job. With no job, they are those that arrows join it to.
    fn members(&self, operation: usize) -> Vec<usize> {
        let job = |operation: usize| &self.problem.operations()[operation].job;
        let is_member = |&other: &usize| match job(operation) {
            Some(_) => job(other) == job(operation),
            None => self.firsts[other] == self.firsts[operation],
        };
        (0..self.firsts.len()).filter(is_member).collect()
    }

    fn seen(&self, members: &[usize]) -> Seen {
        let mut seen = Seen::default();
        members.iter().for_each(|&member| seen.add(self.numbers[member]));
        seen
    }

    /// How many times the job of this operation is made in a period.
    pub(crate) fn count(&self, operation: usize) -> usize {
        self.seen(&self.members(operation)).count()
    }

    /// The same step in every repeat of its job.
    pub(crate) fn counterparts(&self, operation: usize) -> Vec<usize> {
        let stem = |operation: usize| stem_and_number(&self.problem.operations()[operation].id).0;
        let mut members = self.members(operation);
        members.retain(|&other| stem(other) == stem(operation));
        members
    }
}

/// Has the job of `operation` made as many times as `text` says. `problem` is the draft's shop.
/// Gives the position of that operation afterwards, or of the job's first if it has gone.
pub(super) fn repeat_job(
    draft: &mut Draft,
    problem: &Problem,
    operation: usize,
    text: &str,
) -> Result<usize, String> {
    let wanted = number(text).ok().filter(|count| (1..=MOST_REPEATS).contains(count));
    let wanted: usize = wanted
        .ok_or_else(|| say!("a job is made from 1 to {limit} times", limit = MOST_REPEATS))?;
    let repeats = Repeats::of(problem);
    let members = repeats.members(operation);
    let seen = repeats.seen(&members);
    let numbers: Vec<usize> = (1..=MOST_REPEATS).filter(|&number| seen.has(number)).collect();
    let with_numbers = |is_wanted: &dyn Fn(usize) -> bool| -> Vec<usize> {
        members.iter().copied().filter(|&member| is_wanted(repeats.numbers[member])).collect()
    };
    let originals = with_numbers(&|number| number == numbers[0]);
    if wanted > numbers.len() {
        let free = (1..=MOST_REPEATS).filter(|&number| !seen.has(number));
        let added: Vec<usize> = free.take(wanted - numbers.len()).collect();
        if problem.operations().len() + added.len() * originals.len() > limits::OPERATIONS {
            return Err(say!("the limit is {limit} operations", limit = limits::OPERATIONS));
        }
        name_the_job(draft, &members);
        add_repeats(draft, problem, &members, &originals, &added);
        return Ok(operation);
    }
    let gone = with_numbers(&|number| number > numbers[wanted - 1]);
    let stays = |operation: usize| gone.binary_search(&operation).is_err();
    let rows = rows_of(&draft.positions, &gone);
    keep_operations(draft, Some(problem), stays);
    if let Some((top, bottom)) = rows {
        close_rows(&mut draft.positions, top, bottom);
    }
    let selected = if stays(operation) { operation } else { originals[0] };
    Ok((0..selected).filter(|&earlier| stays(earlier)).count())
}

/// Operations with no job get one: the name of a single operation, or else the first free letter.
fn name_the_job(draft: &mut Draft, members: &[usize]) {
    let operations = &mut draft.shop.operations;
    if operations[members[0]].job.is_some() {
        return;
    }
    let is_free = |name: &String| operations.iter().all(|other| other.job.as_ref() != Some(name));
    let own = operations[members[0]].id.clone();
    let letter = ('A'..='Z').map(String::from).find(is_free).filter(|_| members.len() > 1);
    let mut namer = Namer::among(operations.iter().filter_map(|other| other.job.clone()));
    let name = letter.unwrap_or_else(|| namer.like(&own));
    for &member in members {
        operations[member].job = Some(name.clone());
    }
}

/// Each repeat has the arrows of the originals, also those to and from other jobs. It comes after
/// the job's last operation in the table, and in new rows under the job in the drawing.
fn add_repeats(
    draft: &mut Draft,
    problem: &Problem,
    members: &[usize],
    originals: &[usize],
    numbers: &[usize],
) {
    let shop = &mut draft.shop;
    let (top, bottom) = rows_of(&draft.positions, originals).unwrap_or_default();
    let (_, job_bottom) = rows_of(&draft.positions, members).unwrap_or_default();
    let height = bottom - top;
    let mut namer = Namer::among(shop.operations.iter().map(|operation| operation.id.clone()));
    let (mut operations, mut positions) = (Vec::new(), Vec::new());
    for (row, number) in (0..).zip(numbers) {
        let mut ids = HashMap::<&String, String>::new();
        for id in originals.iter().map(|&original| &problem.operations()[original].id) {
            ids.insert(id, namer.like(&format!("{} ({number})", stem_and_number(id).0)));
        }
        let renamed = |id: &String| ids.get(id).unwrap_or(id).clone();
        for &original in originals {
            let mut operation = shop.operations[original].clone();
            operation.id = renamed(&operation.id);
            for need in &mut operation.needs {
                need.through = need.through.as_ref().map(renamed);
            }
            operations.push(operation);
            let down = job_bottom - top + row * height;
            positions.push(draft.positions[original].map(|corner| lowered(corner, down)));
        }
        for arrow in &problem.shop().precedences {
            if ids.contains_key(&arrow.from) || ids.contains_key(&arrow.to) {
                let mut copy = arrow.clone();
                (copy.from, copy.to) = (renamed(&arrow.from), renamed(&arrow.to));
                shop.precedences.push(copy);
            }
        }
    }
    for corner in draft.positions.iter_mut().flatten() {
        if corner.y > job_bottom - ROW_HEIGHT {
            *corner = lowered(*corner, numbers.len() as i32 * height);
        }
    }
    let after = members[members.len() - 1] + 1;
    if let Some(placed_by_hand) = &mut draft.attempt {
        let unplaced = vec![Placement { start: Time::ZERO, copy: 1 }; operations.len()];
        insert_at(&mut placed_by_hand.placements, after, unplaced);
    }
    insert_at(&mut shop.operations, after, operations);
    insert_at(&mut draft.positions, after, positions);
}

fn insert_at<T>(items: &mut Vec<T>, place: usize, mut added: Vec<T>) {
    added.append(&mut items.split_off(place));
    items.append(&mut added);
}

fn lowered(corner: Position, by: i32) -> Position {
    Position { y: corner.y.saturating_add(by).min(Position::LIMIT), ..corner }
}

/// From the top of these operations' boxes to where the next row would begin.
fn rows_of(positions: &[Option<Position>], operations: &[usize]) -> Option<(i32, i32)> {
    let tops = operations.iter().filter_map(|&operation| Some(positions[operation]?.y));
    Some((tops.clone().min()?, tops.max()? + ROW_HEIGHT))
}

/// What is below these rows moves up, if they are empty.
fn close_rows(positions: &mut [Option<Position>], top: i32, bottom: i32) {
    let is_outside = |corner: &Position| corner.y < top || corner.y > bottom - ROW_HEIGHT;
    if positions.iter().flatten().all(is_outside) {
        for corner in positions.iter_mut().flatten().filter(|corner| corner.y > top) {
            corner.y -= bottom - top;
        }
    }
}
