//! Tabu search on the ways, for when the exact search has failed.
//!
//! It often finds what that search gave up on. Where there is nothing to find it leaves few clashes,
//! so that the checker's list is short.

use std::collections::HashMap;

use super::budget::Miss;
use super::completion::Completer;

/// An operation does not go back to a way that it has left for up to this many moves.
const LONGEST_BAN: u32 = 10;

impl Completer<'_> {
    /// Ends with no plain clash, or with the fewest that it saw in so many moves.
    pub(super) fn mend(&mut self, moves: usize) {
        // The seed is fixed, so that a schedule always gets the same verdict.
        let mut random = fastrand::Rng::with_seed(0);
        let mut banned_until = HashMap::new();
        let mut best = (usize::MAX, self.ways.clone());
        for now in 0..moves {
            let open =
                Vec::from_iter(self.clashes.iter().flatten().filter(|clash| !clash.is_empty()));
            if open.len() < best.0 {
                self.budget.count(self.ways.len());
                best = (open.len(), self.ways.clone());
            }
            self.budget.count(open.len() + self.clashes.len());
            if open.is_empty() {
                break;
            }
            let clash = open[random.u32(..open.len() as u32) as usize].clone();
            let is_allowed = |change| banned_until.get(&change).is_none_or(|&until| until < now);
            let Ok(changes) = self.best_changes(&clash, is_allowed) else { break };
            if !changes.is_empty() {
                let (operation, way) = changes[random.u32(..changes.len() as u32) as usize];
                let until = now + random.u32(1..=LONGEST_BAN) as usize;
                banned_until.insert((operation, self.ways[operation]), until);
                self.set_way(operation, way);
            }
        }
        for (operation, way) in best.1.into_iter().enumerate() {
            self.set_way(operation, way);
        }
    }

    /// The operations of a clash, with the other ways for them, that leave the fewest clashes.
    fn best_changes(
        &mut self,
        clash: &[usize],
        is_allowed: impl Fn((usize, usize)) -> bool,
    ) -> Result<Vec<(usize, usize)>, Miss> {
        let mut changes = Vec::new();
        for &operation in clash {
            let (current, before) = (self.ways[operation], self.clashes_near(operation));
            for &way in &self.schedule.ways[operation] {
                self.budget.spend(1)?;
                if way != current && is_allowed((operation, way)) {
                    self.set_way(operation, way);
                    changes.push((
                        self.clashes_near(operation) as isize - before as isize,
                        (operation, way),
                    ));
                }
            }
            self.set_way(operation, current);
        }
        let least = changes.iter().map(|&(added, _)| added).min();
        Ok(changes
            .into_iter()
            .filter(|&(added, _)| Some(added) == least)
            .map(|(_, change)| change)
            .collect())
    }
}
