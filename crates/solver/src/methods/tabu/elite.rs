//! The plans that walks start from: the quickest that is known for each cost of buffers.
//!
//! A plan that is dearer than the best may still lead to a better one once its own order is good,
//! so each choice of buffers competes only with those that cost no more.

use fastrand::Rng;

use crate::instance::Instance;
use crate::plan::Plan;
use crate::random::index_below;

/// Whether a walk has gone on from a plan.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Walked {
    Yes,
    No,
}

/// A plan of the elite.
struct Kept {
    plan: Plan,
    /// The cost of its buffers.
    stock: i128,
    walked: Walked,
}

pub(super) struct Elite {
    /// None is both quicker and cheaper than another. The best is first.
    kept: Vec<Kept>,
    most_kept: usize,
    /// Changes whenever what is kept does.
    pub(super) version: u64,
}

impl Elite {
    pub(super) fn new(most_kept: usize) -> Elite {
        Elite { kept: Vec::new(), most_kept, version: 0 }
    }

    /// Says whether the plan is a record for its buffers.
    pub(super) fn offer(&mut self, instance: &Instance, plan: &Plan, walked: Walked) -> bool {
        let stock = plan.stock(instance);
        if self.record(stock).is_some_and(|flow| flow <= plan.flow) {
            return false;
        }
        self.kept.retain(|other| other.plan.flow < plan.flow || other.stock < stock);
        self.kept.push(Kept { plan: plan.clone(), stock, walked });
        self.kept.sort_by_key(|kept| kept.plan.rank(instance));
        // The one with no buffers stays, as it is the hardest to come back to.
        if self.kept.len() > self.most_kept
            && let Some(worst) = self.kept.iter().rposition(|kept| kept.stock > 0)
        {
            self.kept.remove(worst);
        }
        self.version += 1;
        true
    }

    /// The least flow time with buffers that cost at most this.
    pub(super) fn record(&self, stock: i128) -> Option<i64> {
        let no_dearer = self.kept.iter().filter(|kept| kept.stock <= stock);
        no_dearer.map(|kept| kept.plan.flow).min()
    }

    /// The best that no walk has started from, if it is the best of all, or has no buffers and
    /// could become so.
    pub(super) fn take_unwalked(&mut self, may_do_without_buffers: bool) -> Option<&Plan> {
        let is_due = |(rank, kept): &(usize, &mut Kept)| {
            kept.walked == Walked::No && (*rank == 0 || (kept.stock == 0 && may_do_without_buffers))
        };
        let (_, kept) = self.kept.iter_mut().enumerate().find(is_due)?;
        kept.walked = Walked::Yes;
        Some(&kept.plan)
    }

    /// The better of two that are drawn.
    pub(super) fn pick(&self, random: &mut Rng) -> Option<&Plan> {
        if self.kept.is_empty() {
            return None;
        }
        let mut draw = || index_below(self.kept.len(), random);
        Some(&self.kept[draw().min(draw())].plan)
    }

    pub(super) fn unbuffered(&self) -> Option<&Plan> {
        self.kept.iter().find(|kept| kept.stock == 0).map(|kept| &kept.plan)
    }
}
