//! The free time that a copy needs between two occupations, by their families.

use std::collections::HashMap;
use std::sync::OnceLock;

use rondo_model::cell::{Families, Family};

/// Shortest paths take the cube of this. A larger table gets a cruder bound.
const MOST_FAMILIES_FOR_PATHS: usize = 128;

/// The table of one resource. Its families are numbered from 0.
#[derive(Clone, Debug)]
pub(crate) struct Changeovers {
    pub(crate) family_count: usize,
    /// By the family before, and then the family after.
    direct: Vec<u32>,
    /// The families and the least size of each occupation of the resource.
    visits: Vec<(Families, i64)>,
    ways_round: OnceLock<WaysRound>,
}

/// How soon a copy can get from one family to another if it does some occupations in between.
#[derive(Clone, Debug)]
enum WaysRound {
    /// Laid out like the table. It is never more than the changeover itself.
    Shortest(Vec<i64>),
    /// Any takes a first changeover with an occupation, and a last changeover. These are the least
    /// of each, by the family that is left and by the one that is needed.
    AtLeast { firsts: Vec<i64>, lasts: Vec<i64> },
}

impl Changeovers {
    /// Renumbers the families of `visits`. Gives `None` if no two of them need a changeover.
    pub(super) fn new(
        table: impl Iterator<Item = (Family, Family, i64)> + Clone,
        visits: &mut [(Families, i64)],
    ) -> Option<Changeovers> {
        // Number 0 is for all the families that the table does not list.
        let mut numbers: HashMap<Family, Family> =
            table.clone().flat_map(|(before, after, _)| [(before, 0), (after, 0)]).collect();
        let mut family_count = 1;
        for family in visits.iter_mut().flat_map(|(own, _)| [&mut own.begin, &mut own.end]) {
            *family = numbers.get_mut(family).map_or(0, |number| {
                if *number == 0 {
                    *number = family_count as Family;
                    family_count += 1;
                }
                *number
            });
        }
        let mut direct = vec![0; family_count * family_count];
        for (before, after, time) in table {
            let [before, after] = [before, after].map(|family| numbers[&family] as usize);
            if before > 0 && after > 0 {
                direct[before * family_count + after] = time as u32;
            }
        }
        direct.iter().any(|&time| time > 0).then(|| Changeovers {
            family_count,
            direct,
            visits: visits.to_vec(),
            ways_round: OnceLock::new(),
        })
    }

    /// Between the family that a copy is left in, and the one that the very next occupation needs.
    pub(crate) fn direct(&self, left_in: Family, needed: Family) -> i64 {
        self.direct[left_in as usize * self.family_count + needed as usize].into()
    }

    /// The same if other occupations may come between. One of them can be a quicker way round.
    pub(crate) fn least(&self, left_in: Family, needed: Family) -> i64 {
        let ways_round = self.ways_round.get_or_init(|| {
            if self.family_count <= MOST_FAMILIES_FOR_PATHS {
                WaysRound::Shortest(self.shortest_paths())
            } else {
                self.first_and_last_steps()
            }
        });
        match ways_round {
            WaysRound::Shortest(times) => {
                times[left_in as usize * self.family_count + needed as usize]
            }
            WaysRound::AtLeast { firsts, lasts } => {
                self.direct(left_in, needed).min(firsts[left_in as usize] + lasts[needed as usize])
            }
        }
    }

    pub(crate) fn longest(&self) -> i64 {
        self.direct.iter().copied().fold(0, u32::max).into()
    }

    /// Floyd and Warshall's method, where a step is an occupation and the changeover after it.
    fn shortest_paths(&self) -> Vec<i64> {
        let count = self.family_count;
        let direct: Vec<i64> = self.direct.iter().map(|&time| time.into()).collect();
        let mut sizes = vec![None; count * count];
        for &(Families { begin, end }, size) in &self.visits {
            let known = &mut sizes[begin as usize * count + end as usize];
            *known = Some(known.map_or(size, |known: i64| known.min(size)));
        }
        // From a family that is left to another that is left, through at least one occupation.
        let mut onward = vec![i64::MAX / 4; count * count];
        for (pair, size) in sizes.iter().enumerate() {
            let Some(size) = size else { continue };
            for from in 0..count {
                let time = &mut onward[from * count + pair % count];
                *time = (*time).min(direct[from * count + pair / count] + size);
            }
        }
        let mut least = direct.clone();
        for through in 0..count {
            for cell in 0..count * count {
                let (from, to) = (cell / count, cell % count);
                let way_round = onward[from * count + through] + onward[through * count + to];
                onward[cell] = onward[cell].min(way_round);
            }
        }
        for (cell, time) in least.iter_mut().enumerate() {
            let (from, to) = (cell / count, cell % count);
            let way_round = |last| onward[from * count + last] + direct[last * count + to];
            *time = (0..count).map(way_round).fold(*time, i64::min);
        }
        least
    }

    fn first_and_last_steps(&self) -> WaysRound {
        let families = 0..self.family_count as Family;
        let least = |time: &dyn Fn(Families, i64) -> i64| {
            self.visits.iter().map(|&(own, size)| time(own, size)).fold(i64::MAX / 4, i64::min)
        };
        let first = |from| least(&|own, size| self.direct(from, own.begin) + size);
        let last = |to| least(&|own, _| self.direct(own.end, to));
        WaysRound::AtLeast {
            firsts: families.clone().map(first).collect(),
            lasts: families.map(last).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_for_a_large_table_is_never_above_the_shortest_way_round() {
        let (mut random, mut below_direct) = (fastrand::Rng::with_seed(1972), 0);
        for _ in 0..200 {
            let pairs = (0..36).map(|cell| (cell / 6, cell % 6, random.i64(1..30)));
            let table: Vec<(Family, Family, i64)> = pairs.collect();
            let visit =
                |_| (Families { begin: random.u32(..6), end: random.u32(..6) }, random.i64(1..5));
            let mut visits: Vec<_> = (0..5).map(visit).collect();
            let table = Changeovers::new(table.into_iter(), &mut visits).unwrap();
            let crude =
                Changeovers { ways_round: table.first_and_last_steps().into(), ..table.clone() };
            for (one, other) in
                visits.iter().flat_map(|one| visits.iter().map(move |other| (one.0, other.0)))
            {
                let shortest = table.least(one.end, other.begin);
                assert!(crude.least(one.end, other.begin) <= shortest);
                below_direct += usize::from(shortest < table.direct(one.end, other.begin));
            }
        }
        assert!(below_direct > 500);
    }
}
