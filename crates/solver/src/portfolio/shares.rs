//! Shares work among the methods.
//!
//! They run in *stints* of equal work. Each stint goes to the method that has had least of its
//! share so far, and a method's share grows while it finds better plans.

use crate::context::Role;
use crate::methods::Situation;
use crate::tuning::ShareTuning;

/// Work is divided by a share, so one that has just dropped to nothing counts as this.
const LEAST_SHARE: f64 = 0.01;

/// Which method it is, which decides its share.
#[derive(Clone, Copy)]
pub(super) enum MethodKind {
    Construction,
    Tabu,
    Neighbourhoods,
    Reordering,
    Shortcuts,
    Listing,
    Wandering,
    Prover,
    Probe,
    /// The paper's branch and bound, which works alone.
    Paper,
}

impl MethodKind {
    /// The share of a method that applies, before any reward. `staleness` runs from 0, just after a
    /// better plan, to 1. `work` is what the portfolio has done.
    pub(super) fn share(self, situation: &Situation, staleness: f64, work: u64) -> f64 {
        let (tuning, cells) = (&situation.context.tuning.shares, &situation.context.tuning.cells);
        match self {
            MethodKind::Neighbourhoods | MethodKind::Prover | MethodKind::Probe
                if is_opening(situation, work) =>
            {
                0.0
            }
            MethodKind::Construction => tuning.construction,
            MethodKind::Tabu => tuning.tabu,
            MethodKind::Neighbourhoods => tuning.neighbourhoods,
            MethodKind::Reordering => cells.reordering,
            MethodKind::Shortcuts => cells.shortcuts,
            MethodKind::Listing if situation.instance.period().is_some() => cells.lists_at_a_period,
            MethodKind::Listing => cells.lists_for_one_set,
            MethodKind::Wandering => cells.wandering,
            MethodKind::Prover => {
                let growth = 1.0 + tuning.prover_growth_when_stale * staleness;
                worth_of_proving(situation) * tuning.prover * growth
            }
            MethodKind::Probe if situation.instance.shop.is_plain() => plain_probe_share(situation),
            MethodKind::Probe => worth_of_proving(situation) * tuning.probe,
            MethodKind::Paper => 1.0,
        }
    }
}

/// Whether the work is still kept for construction and tabu search.
fn is_opening(situation: &Situation, work: u64) -> bool {
    let tuning = &situation.context.tuning.shares;
    let tasks = situation.instance.task_count() as u64;
    let per_task = (tuning.opening_per_squared_task * tasks).min(tuning.most_opening_per_task);
    situation.instance.plain().is_some() && work < per_task * tasks
}

/// In a team the probe has a large share, until the gap is so narrow that the prover may close it.
fn plain_probe_share(situation: &Situation) -> f64 {
    let tuning = &situation.context.tuning.shares;
    let worth = worth_of_proving(situation);
    let gap_is_within = |part| situation.ceiling - situation.bound <= situation.ceiling / part;
    let has_buffers = || situation.instance.shop.has_buffers();
    match situation.context.role {
        Role::Improving => 0.0,
        Role::Alone => tuning.plain_probe_alone,
        Role::Proving if gap_is_within(tuning.narrow_gap_part) && worth >= 1.0 => {
            tuning.plain_probe_alone
        }
        Role::Proving if gap_is_within(tuning.narrow_gap_part_with_buffers) && has_buffers() => {
            tuning.plain_probe_in_team.min(worth * tuning.prover)
        }
        Role::Proving => tuning.plain_probe_in_team,
    }
}

/// 1 for a small shop and a solver that works alone.
fn worth_of_proving(situation: &Situation) -> f64 {
    let tuning = &situation.context.tuning.shares;
    let Some(size) = situation.encoding_size else { return 0.0 };
    let smallness = (tuning.provable_size / size as f64).min(1.0);
    let by_role = match situation.context.role {
        Role::Improving => 0.0,
        Role::Alone => 1.0,
        Role::Proving => tuning.proving_role,
    };
    let least_part = if situation.instance.shop.is_plain() {
        tuning.least_part_for_large_shops
    } else {
        situation.context.tuning.cells.least_proving_part
    };
    by_role * (smallness * smallness * smallness).max(least_part)
}

#[derive(Clone, Copy, Default)]
struct Account {
    /// The method's work so far, each stint divided by the share that it then had.
    spent: f64,
    /// 1 when it has just found a better plan, and fading with each stint.
    credit: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Stint {
    /// The method's position in the portfolio.
    pub(crate) entrant: usize,
    began_at: u64,
    pub(crate) ends_at: u64,
}

pub(crate) struct Shares {
    /// For each method.
    accounts: Vec<Account>,
    /// `None` before the first, and while no method has a share.
    stint: Option<Stint>,
}

impl Shares {
    pub(crate) fn new(entrants: usize) -> Shares {
        Shares { accounts: vec![Account::default(); entrants], stint: None }
    }

    pub(crate) fn stint(&self) -> Option<Stint> {
        self.stint
    }

    pub(crate) fn stint_is_over(&self, work: u64) -> bool {
        self.stint.is_none_or(|stint| work >= stint.ends_at)
    }

    pub(crate) fn end_stint(&mut self, work: u64) {
        if let Some(stint) = &mut self.stint {
            stint.ends_at = work;
        }
    }

    pub(crate) fn reward(&mut self, entrant: usize) {
        self.accounts[entrant].credit = 1.0;
    }

    /// Charges the stint that is over, and chooses the next. `shares` has an entry for each method
    /// that applies.
    pub(crate) fn begin_stint(
        &mut self,
        tuning: &ShareTuning,
        shares: &[Option<f64>],
        work: u64,
        length: u64,
    ) {
        if let Some(Stint { entrant, began_at, .. }) = self.stint.take() {
            let account = &mut self.accounts[entrant];
            // The first is free, so that construction does not pay for the plan that the others need.
            let is_first = began_at == 0;
            if !is_first {
                let share = shares[entrant].unwrap_or(0.0) * (1.0 + tuning.reward * account.credit);
                account.spent += (work - began_at) as f64 / share.max(LEAST_SHARE);
            }
            account.credit *= tuning.reward_kept;
        }
        let spent = |entrant: &usize| self.accounts[*entrant].spent;
        let with_share = (0..shares.len()).filter(|&entrant| shares[entrant] > Some(0.0));
        let Some(entrant) = with_share.min_by(|one, other| spent(one).total_cmp(&spent(other)))
        else {
            return;
        };
        // A method that had no share must not make up for it all at once when it gets one.
        let least_spent = spent(&entrant);
        for account in &mut self.accounts {
            account.spent = account.spent.max(least_spent);
        }
        self.stint = Some(Stint { entrant, began_at: work, ends_at: work.saturating_add(length) });
    }
}
