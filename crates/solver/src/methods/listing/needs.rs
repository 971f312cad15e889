//! What the builder must know of each operation, laid out for quick reading.

use crate::instance::{CompiledShop, Lag, Moment, TaskKind};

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
pub(super) struct Needs {
    /// With time running forwards and then backwards, for each mode.
    pub(super) claims: [Vec<Vec<Claim>>; 2],
    /// The operations that it supplies, each with the least wait after its end.
    pub(super) supplies: Vec<(usize, i64)>,
    /// The maximum waits that end at its start.
    pub(super) deadlines: Vec<Lag>,
    /// The occupations of earlier operations that last until some moment of this one.
    pub(super) closes: Vec<(usize, Moment)>,
}

impl Needs {
    /// For each operation.
    pub(super) fn of(shop: &CompiledShop) -> Vec<Needs> {
        let mut all: Vec<Needs> = shop.operations().iter().map(|_| Needs::default()).collect();
        for (needs, task) in all.iter_mut().zip(&shop.tasks) {
            for (mode, duration) in task.durations().iter().enumerate() {
                let forwards = claims(shop, &task.occupations, mode);
                let mirrored =
                    |claim: &Claim| Claim { begin: duration - claim.begin - claim.size, ..*claim };
                needs.claims[1].push(forwards.iter().map(mirrored).collect());
                needs.claims[0].push(forwards);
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

fn claims(shop: &CompiledShop, occupations: &[usize], mode: usize) -> Vec<Claim> {
    let claim = |&occupation: &usize| {
        let held = &shop.occupations[occupation];
        let begin = held.begin.offset + shop.tasks[held.begin.task].offset_in(mode);
        held.belongs_to(mode).then(|| Claim {
            occupation,
            begin,
            size: shop.size_in(occupation, mode),
        })
    };
    occupations.iter().filter_map(claim).collect()
}
