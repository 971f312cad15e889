//! How far apart two tasks of one group can start, by its lags and ties alone.
//!
//! Two neighbours far down a line of tanks each have a wide range of starts, and yet are close to
//! each other. Only this tells the encoding that they have few turns to choose from.

use crate::instance::{CompiledShop, Lag};

/// The work for a group grows with the cube of its tasks, and all groups together get this much.
const MOST_WORK: usize = 1_000_000;
/// Stands for no lag at all. Two of it still add up within 64 bits.
const UNBOUND: i64 = i64::MIN / 4;

#[derive(Default)]
pub(super) struct Distances {
    /// For each task, if its group has a table: the table's position, and its own in the table.
    places: Vec<Option<(usize, usize)>>,
    /// The longest path from each task of a group to each other.
    tables: Vec<Vec<Vec<i64>>>,
    pub(super) work: u64,
}

impl Distances {
    /// Each of `lags` must hold in every solution.
    pub(super) fn new(shop: &CompiledShop, lags: &[Lag]) -> Distances {
        let mut distances =
            Distances { places: vec![None; shop.tasks.len()], ..Distances::default() };
        for members in shop.groups().members.iter().filter(|members| members.len() > 1) {
            let markers = members.iter().flat_map(|&operation| shop.tasks[operation].markers());
            let count = members.len() + markers.clone().count();
            if count.saturating_pow(3) > MOST_WORK - distances.work as usize {
                continue;
            }
            distances.work += count.pow(3) as u64;
            for (position, &task) in members.iter().chain(markers).enumerate() {
                distances.places[task] = Some((distances.tables.len(), position));
            }
            distances.tables.push(vec![vec![UNBOUND; count]; count]);
        }
        for lag in lags {
            if let Some((table, from, to)) = distances.cell(lag.from, lag.to) {
                let known = &mut distances.tables[table][from][to];
                *known = lag.length.max(*known);
            }
        }
        distances.tables.iter_mut().for_each(|table| close(table));
        distances
    }

    fn cell(&self, from: usize, to: usize) -> Option<(usize, usize, usize)> {
        let ((table, from), (other_table, to)) = ((*self.places.get(from)?)?, self.places[to]?);
        (table == other_table).then_some((table, from, to))
    }

    /// The most that one task can start after another, if the lags say.
    pub(super) fn most_between(&self, from: usize, to: usize) -> Option<i64> {
        let (table, from, to) = self.cell(from, to)?;
        Some(-self.tables[table][to][from]).filter(|&most| most < -UNBOUND / 2)
    }
}

/// Floyd and Warshall's method. It stops at a loop of positive length, which the engine then finds too.
fn close(table: &mut [Vec<i64>]) {
    for through in 0..table.len() {
        let onward = table[through].clone();
        if onward[through] > 0 {
            return;
        }
        for row in table.iter_mut().filter(|row| row[through] > UNBOUND / 2) {
            let so_far = row[through];
            for (known, rest) in row.iter_mut().zip(&onward) {
                *known = (so_far + rest).max(*known);
            }
        }
    }
}
