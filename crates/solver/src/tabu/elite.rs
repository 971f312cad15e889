//! The plans that walks start from: the quickest that is known for each cost of buffers.
//!
//! A plan that is dearer than the best may still lead to a better one once its own order is good,
//! so each choice of buffers competes only with those that cost no more.

use fastrand::Rng;

use crate::instance::Instance;
use crate::plan::Plan;

const MOST_MEMBERS: usize = 6;

struct Member {
    plan: Plan,
    /// The cost of its buffers.
    stock: i128,
    is_walked: bool,
}

#[derive(Default)]
pub(super) struct Elite {
    /// None is both quicker and cheaper than another. The best is first.
    members: Vec<Member>,
    /// Changes whenever they do.
    pub(super) version: u64,
}

impl Elite {
    /// `is_walked` says whether a walk is going on from it already.
    pub(super) fn offer(&mut self, instance: &Instance, plan: &Plan, is_walked: bool) {
        let stock = plan.cost - instance.flow_weight * i128::from(plan.flow);
        if self.record(stock).is_some_and(|flow| flow <= plan.flow) {
            return;
        }
        self.members.retain(|other| other.plan.flow < plan.flow || other.stock < stock);
        self.members.push(Member { plan: plan.clone(), stock, is_walked });
        self.members.sort_by_key(|member| member.plan.rank(instance));
        // The one with no buffers stays, as it is the hardest to come back to.
        if self.members.len() > MOST_MEMBERS
            && let Some(worst) = self.members.iter().rposition(|member| member.stock > 0)
        {
            self.members.remove(worst);
        }
        self.version += 1;
    }

    /// The least flow time with buffers that cost at most this.
    pub(super) fn record(&self, stock: i128) -> Option<i64> {
        self.members
            .iter()
            .filter(|member| member.stock <= stock)
            .map(|member| member.plan.flow)
            .min()
    }

    /// The best that no walk has started from, if it is the best of all or has no buffers.
    pub(super) fn take_unwalked(&mut self) -> Option<&Plan> {
        let due = self
            .members
            .iter_mut()
            .enumerate()
            .find(|(rank, member)| !member.is_walked && (*rank == 0 || member.stock == 0));
        let (_, member) = due?;
        member.is_walked = true;
        Some(&member.plan)
    }

    /// The better ones more often.
    pub(super) fn pick(&self, random: &mut Rng) -> Option<&Plan> {
        let count = self.members.len().max(1) as u32;
        let drawn = (0..2).map(|_| random.u32(..count)).min();
        self.members.get(drawn? as usize).map(|member| &member.plan)
    }

    pub(super) fn unbuffered(&self) -> Option<&Plan> {
        self.members.iter().find(|member| member.stock == 0).map(|member| &member.plan)
    }
}
