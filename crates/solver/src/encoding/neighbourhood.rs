//! The part of an instance in which only some operations may change their order.
//!
//! The others keep the order and the turns that a layout gives them, which takes one edge for each.
//! Every task may still shift in time and gain or lose a buffer. In a cell, the free operations may
//! also change their modes and copies.

use std::ops::RangeInclusive;

use super::meanings::Meaning;
use super::start_ranges::StartRanges;
use super::{Encoding, Member, Part, Question, Scope};
use crate::engine::View;
use crate::instance::{ABSENT, CompiledShop, Resource};
use crate::plan::{Plan, in_period_order};

/// A free occupation chooses among this many copies at most.
const MOST_COPIES_TRIED: usize = 4;
/// A task can move past about this many operations, of whichever resources.
const PASSED_WHEN_FREE: i64 = 100;
const PASSED_WHEN_KEPT: i64 = 50;
const MOST_OPERATIONS_WITH_FREE_TURNS: usize = 400;

impl Part<'_> {
    /// Where each task may go from its entry of `starts`, given how long the resources are in use.
    /// In a large shop that keeps most pairs apart by itself, and most changes local.
    pub(super) fn surroundings(
        self,
        shop: &CompiledShop,
        starts: &[i64],
        span: i64,
    ) -> impl Iterator<Item = RangeInclusive<i64>> {
        let reach = move |passed: i64| {
            (span / shop.operation_count as i64 + 1)
                .saturating_mul(passed)
                .max(shop.reach)
                .min(span.max(shop.reach))
        };
        shop.tasks.iter().zip(starts).map(move |(task, start)| {
            let reach = reach(if self.is_free[task.operation] {
                PASSED_WHEN_FREE
            } else {
                PASSED_WHEN_KEPT
            });
            start - reach..=start + reach
        })
    }
}

impl Encoding {
    /// `plan` must be valid. A refutation says nothing about the instance as a whole.
    pub(crate) fn around(question: Question, plan: &Plan, is_free: &[bool]) -> Encoding {
        let instance = question.instance;
        let part = Part { layout: plan, made_for: instance.repetition, is_free };
        let scope = Scope { part: Some(part), ..Scope::whole(question.context) };
        // One more period of flow time leaves room to do without a buffer.
        let longest_flow = plan.flow + instance.period().unwrap_or(plan.flow);
        let mut ranges = StartRanges::within(instance, question.cost_limit, longest_flow);
        let shop = &instance.shop;
        // The flow time often falls by whole turns, which takes more room than is left near a plan.
        let most_in_full =
            if instance.period().is_some() { MOST_OPERATIONS_WITH_FREE_TURNS } else { 0 };
        if !shop.is_plain() && shop.operation_count > most_in_full {
            let span = instance.period().unwrap_or(plan.flow);
            ranges.narrow(part.surroundings(shop, &plan.starts, span));
        }
        let mut encoding = Encoding::with_timing(scope, question, &mut ranges, plan);
        encoding.add_resources_around(scope, part, &ranges);
        encoding.follow(instance, plan);
        encoding
    }

    pub(super) fn add_resources_around(&mut self, scope: Scope, part: Part, ranges: &StartRanges) {
        let (shop, layout) = (scope.shop, part.layout);
        for resource in &shop.resources {
            let mut kept = vec![Vec::new(); resource.lanes()];
            for &occupation in &resource.occupations {
                let copy = layout.copies[occupation];
                if copy != ABSENT && !part.is_free[shop.occupations[occupation].owner] {
                    kept[copy as usize].push(occupation);
                }
            }
            for (free, kept) in self.free_members_by_copy(scope, resource).iter().zip(kept) {
                let kept = in_period_order(shop, part.made_for, &layout.starts, &kept);
                if resource.is_pool {
                    self.add_pool(scope, resource, free, &kept, ranges);
                } else {
                    self.add_lane(scope, free, &kept, ranges);
                }
            }
        }
        self.limit_loads(scope);
    }

    fn free_members_by_copy(&mut self, scope: Scope, resource: &Resource) -> Vec<Vec<Member>> {
        let mut by_copy = vec![Vec::new(); resource.lanes()];
        for member in self.free_members(scope, resource) {
            let occupation = member.occupation;
            let given = self.given.copies[occupation];
            let own = if given == ABSENT { occupation % by_copy.len() } else { given as usize };
            // Tabu search moves the copies of a plain shop.
            if scope.shop.is_plain() || !resource.has_choice() {
                by_copy[own].push(member);
                continue;
            }
            let mut takes: Vec<View> = Vec::new();
            for copy in (own..own + by_copy.len().min(MOST_COPIES_TRIED))
                .map(|copy| copy % resource.lanes())
            {
                let is_there = self.engine.add_boolean();
                self.meanings.push((is_there, Meaning::OnCopy { occupation, copy: copy as u32 }));
                by_copy[copy].push(Member { occupation, is_there: Some(is_there) });
                takes.push(is_there);
            }
            self.take_one_if_there(member, &takes);
            self.engine.add_at_most_one(&takes);
        }
        by_copy
    }
}
