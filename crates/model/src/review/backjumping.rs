//! The exact search for the way of each operation.
//!
//! Every operation always has a way. The search takes the clash with the fewest ways left to mend it,
//! and pins one of its operations to each of its ways in turn. When a clash has only pinned
//! operations, it goes back to the latest of them (conflict-directed backjumping, Prosser, 1993).

use std::collections::BTreeSet;

use super::budget::Miss;
use super::completion::Completer;

struct Pin {
    operation: usize,
    /// The best is last.
    untried: Vec<usize>,
    /// The earlier pins that the ways already tried have clashed with.
    blamed: BTreeSet<usize>,
}

impl Completer<'_> {
    /// Looks for choices under which nothing collides.
    pub(super) fn search(&mut self) -> Result<(), Miss> {
        let mut pins: Vec<Pin> = Vec::new();
        let mut is_pinned = vec![false; self.ways.len()];
        while let Some(clash) = self.tightest_clash(&is_pinned) {
            if clash.is_empty() && !self.has_given_up {
                return Err(Miss::Impossible);
            }
            self.budget.spend(
                self.clashes.len() + self.clashes.iter().flatten().map(Vec::len).sum::<usize>(),
            )?;
            if let Some(&operation) = clash.iter().find(|&&operation| !is_pinned[operation]) {
                is_pinned[operation] = true;
                pins.push(Pin {
                    operation,
                    untried: self.ranked_ways(operation)?,
                    blamed: BTreeSet::new(),
                });
            } else {
                let mut blamed = BTreeSet::from_iter(clash);
                loop {
                    let Some(pin) = pins.last_mut() else {
                        return Err(if self.has_given_up {
                            Miss::GaveUp
                        } else {
                            Miss::Impossible
                        });
                    };
                    if blamed.remove(&pin.operation) {
                        self.budget.count(blamed.len());
                        pin.blamed.append(&mut blamed);
                        if !pin.untried.is_empty() {
                            break;
                        }
                        blamed = std::mem::take(&mut pin.blamed);
                    }
                    is_pinned[pin.operation] = false;
                    pins.pop();
                }
            }
            if let Some(pin) = pins.last_mut()
                && let Some(way) = pin.untried.pop()
            {
                self.set_way(pin.operation, way);
            }
        }
        Ok(())
    }

    /// With the one that leaves the fewest clashes last. It leaves the operation in any of them.
    fn ranked_ways(&mut self, operation: usize) -> Result<Vec<usize>, Miss> {
        let mut ranked = Vec::new();
        let current = self.ways[operation];
        for &way in &self.schedule.ways[operation] {
            self.budget.spend(1)?;
            self.set_way(operation, way);
            ranked.push((self.clashes_near(operation), way == current, way));
        }
        ranked.sort_by_key(|&(clashes, is_current, _)| (clashes, is_current));
        Ok(ranked.into_iter().rev().map(|(.., way)| way).collect())
    }
}
