//! What the builder must know of each operation, laid out for quick reading.

use crate::instance::{CompiledShop, Lag, Moment, Task, TaskKind};

/// An occupation of one mode.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) occupation: usize,
    /// From the operation's start.
    pub(super) begin: i64,
    /// The least that it lasts, which may be 0.
    pub(super) size: i64,
}

#[derive(Default)]
pub(super) struct Outline {
    /// With time running forwards and then backwards, for each mode.
    pub(super) claims: [Vec<Vec<Claim>>; 2],
    /// The operations that it supplies, each with the least wait after its end.
    pub(super) supplies: Vec<(usize, i64)>,
    /// The maximum waits that end at its start.
    pub(super) deadlines: Vec<Lag>,
    /// The occupations of earlier operations that last until some moment of this one.
    pub(super) closes: Vec<(usize, Moment)>,
}

impl Outline {
    /// For each operation.
    pub(super) fn of(shop: &CompiledShop) -> Vec<Outline> {
        let mut all: Vec<Outline> = shop.operations().iter().map(|_| Outline::default()).collect();
        for (outline, task) in all.iter_mut().zip(&shop.tasks) {
            for (mode, duration) in task.durations().iter().enumerate() {
                let forwards = claims(shop, task, mode);
                let mirrored =
                    |claim: &Claim| Claim { begin: duration - claim.begin - claim.size, ..*claim };
                outline.claims[1].push(forwards.iter().map(mirrored).collect());
                outline.claims[0].push(forwards);
            }
        }
        for lag in shop.lags().filter(|lag| lag.to < shop.operation_count) {
            let supplier = shop.tasks[lag.from].operation;
            all[supplier].supplies.push((lag.to, lag.length - shop.tasks[supplier].duration()));
        }
        for task in &shop.tasks {
            let held = task.releases.iter().map(|&index| (index, &shop.occupations[index]));
            if let TaskKind::Release = task.kind {
                for (index, held) in held {
                    for &Lag { from, length, .. } in task.ties.iter().map(|tie| &tie.lag) {
                        all[from]
                            .closes
                            .push((index, Moment { task: from, offset: length + held.end.offset }));
                    }
                }
                continue;
            }
            for (index, held) in held.filter(|(_, held)| held.owner != task.operation) {
                all[task.operation].closes.push((index, held.end));
            }
            for tie in &task.ties {
                all[tie.lag.from].deadlines.push(tie.lag);
            }
        }
        all
    }
}

fn claims(shop: &CompiledShop, task: &Task, mode: usize) -> Vec<Claim> {
    let claim = |occupation: usize| {
        let begin = shop.begin_in(occupation, mode);
        Claim { occupation, begin, size: shop.size_in(occupation, mode) }
    };
    task.occupations_in(mode).map(claim).collect()
}
