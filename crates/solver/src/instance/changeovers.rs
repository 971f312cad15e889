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
    direct: Vec<i64>,
    /// The families and the least size of each occupation of the resource.
    visits: Vec<(Families, i64)>,
    /// Like `direct`, for two occupations that may have others between them.
    least: OnceLock<Vec<i64>>,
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
                direct[before * family_count + after] = time;
            }
        }
        direct.iter().any(|&time| time > 0).then(|| Changeovers {
            family_count,
            direct,
            visits: visits.to_vec(),
            least: OnceLock::new(),
        })
    }

    /// Between the family that a copy is left in, and the one that the very next occupation needs.
    pub(crate) fn direct(&self, left_in: Family, needed: Family) -> i64 {
        self.direct[left_in as usize * self.family_count + needed as usize]
    }

    /// The same if other occupations may come between. One of them can be a quicker way round.
    pub(crate) fn least(&self, left_in: Family, needed: Family) -> i64 {
        let least = self.least.get_or_init(|| {
            if self.family_count <= MOST_FAMILIES_FOR_PATHS {
                self.shortest_paths()
            } else {
                self.first_and_last_steps()
            }
        });
        least[left_in as usize * self.family_count + needed as usize]
    }

    pub(crate) fn longest(&self) -> i64 {
        self.direct.iter().copied().fold(0, i64::max)
    }

    /// Floyd and Warshall's method, where a step is an occupation and the changeover after it.
    fn shortest_paths(&self) -> Vec<i64> {
        let count = self.family_count;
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
                *time = (*time).min(self.direct[from * count + pair / count] + size);
            }
        }
        let mut least = self.direct.clone();
        for through in 0..count {
            for cell in 0..count * count {
                let (from, to) = (cell / count, cell % count);
                let way_round = onward[from * count + through] + onward[through * count + to];
                onward[cell] = onward[cell].min(way_round);
            }
        }
        for (cell, time) in least.iter_mut().enumerate() {
            let (from, to) = (cell / count, cell % count);
            let way_round = |last| onward[from * count + last] + self.direct[last * count + to];
            *time = (0..count).map(way_round).fold(*time, i64::min);
        }
        least
    }

    /// Any way round takes some first changeover, an occupation, and some last changeover.
    fn first_and_last_steps(&self) -> Vec<i64> {
        let families = 0..self.family_count as Family;
        let least = |time: &dyn Fn(Families, i64) -> i64| {
            self.visits.iter().map(|&(own, size)| time(own, size)).fold(i64::MAX / 4, i64::min)
        };
        let first = |from| least(&|own, size| self.direct(from, own.begin) + size);
        let last = |to| least(&|own, _| self.direct(own.end, to));
        let firsts: Vec<i64> = families.clone().map(first).collect();
        let lasts: Vec<i64> = families.map(last).collect();
        let ways_round = firsts.iter().flat_map(|first| lasts.iter().map(move |last| first + last));
        ways_round.zip(&self.direct).map(|(way_round, &direct)| way_round.min(direct)).collect()
    }
}
