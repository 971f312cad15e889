//! Asks only whether a period fits, with no regard to the flow time.
//!
//! A lag between two groups can always be met by running the later group some periods on, and one
//! into a buffer by stock. So these are left out, and each group is put within the first period.
//! That leaves most pairs two turns to choose from.

use std::ops::RangeInclusive;

use super::start_ranges::StartRanges;
use super::{Encoding, Part, Scope};
use crate::context::SolveContext;
use crate::instance::{CompiledShop, Repetition, longest_spread};
use crate::plan::{Cycle, Layout};

impl Encoding {
    /// Is refuted only if no period in the range fits. For a single period, a solution fits it.
    /// `None` if the times would be too large to count.
    pub(crate) fn of_periods(
        context: &SolveContext,
        periods: RangeInclusive<i64>,
        guide: Option<&Cycle>,
    ) -> Option<Encoding> {
        let longest = *periods.end();
        let scope = Scope::whole(context).since(*periods.start(), longest);
        Encoding::of_groups(scope, Repetition::Every(longest), guide)
    }

    /// Is refuted only if these operations clash: at this period, or for one set alone, at all. `None`
    /// if the engine has no room for them.
    pub(crate) fn of_operations(
        context: &SolveContext,
        repetition: Repetition,
        operations: &[usize],
    ) -> Option<Encoding> {
        let mut is_included = vec![false; context.shop.operation_count];
        operations.iter().for_each(|&operation| is_included[operation] = true);
        Encoding::size_with(&context.shop, |operation| is_included[operation])?;
        let scope = Scope { is_included: Some(&is_included), ..Scope::whole(context) };
        Encoding::of_groups(scope, repetition, None)
    }

    /// Has a solution if the part can be changed to fit a period in the range. With several periods,
    /// a solution may break ties.
    pub(crate) fn of_part(
        context: &SolveContext,
        periods: RangeInclusive<i64>,
        part: Part,
    ) -> Encoding {
        let longest = *periods.end();
        let scope =
            Scope { part: Some(part), ..Scope::whole(context) }.since(*periods.start(), longest);
        let (shop, starts) = (scope.shop, &part.layout.starts);
        let made_for = part.made_for.length_of_a_turn();
        let scaled =
            |start: &i64| (i128::from(*start) * i128::from(longest) / i128::from(made_for)) as i64;
        let starts: Vec<i64> = starts.iter().map(scaled).collect();
        let (mut earliest, mut latest): (Vec<i64>, Vec<i64>) =
            part.surroundings(shop, &starts, longest).map(RangeInclusive::into_inner).unzip();
        // The whole can shift in time, so one task may as well stand still.
        let still = part.is_free.iter().position(|&is_free| !is_free).unwrap_or(0);
        (earliest[still], latest[still]) = (starts[still], starts[still]);
        let mut ranges = StartRanges::new(shop, earliest, latest);
        let mut encoding =
            Encoding::with_firm_lags(scope, Repetition::Every(longest), &mut ranges, part.layout);
        encoding.add_resources_around(scope, part, &ranges);
        encoding
    }

    fn of_groups(scope: Scope, repetition: Repetition, guide: Option<&Cycle>) -> Option<Encoding> {
        let shop = scope.shop;
        let mut ranges = ranges_by_group(shop, repetition)?;
        let first = Layout::blank(shop);
        let mut encoding = Encoding::with_firm_lags(scope, repetition, &mut ranges, &first);
        encoding.add_resources(scope, &ranges);
        match guide {
            Some(guide) => {
                let layout = guide.layout.clone().in_first_period(
                    shop,
                    guide.period,
                    guide.layout.starts[anchor(shop)],
                );
                encoding.follow_layout(shop, &layout, guide.period);
            }
            None => {
                let starts = ranges.earliest.iter().map(|&start| start.max(0)).collect();
                encoding.follow_layout(
                    shop,
                    &Layout { starts, ..first }.completed(shop),
                    encoding.period,
                );
            }
        }
        Some(encoding)
    }

    fn with_firm_lags(
        scope: Scope,
        repetition: Repetition,
        ranges: &mut StartRanges,
        given: &Layout,
    ) -> Encoding {
        let shop = scope.shop;
        let mut encoding = Encoding::with_starts(scope, repetition, ranges, given, 0);
        for lag in shop
            .firm_lags_in_groups()
            .filter(|lag| scope.includes(lag.from) && scope.includes(lag.to))
        {
            encoding.add_lag(lag);
        }
        encoding.add_modes_and_ties(scope, ranges);
        encoding
    }
}

/// The operation that starts at 0: the root of the group that holds most, which then narrows most.
fn anchor(shop: &CompiledShop) -> usize {
    let held = |operation: &usize| {
        shop.tasks[*operation]
            .occupations
            .iter()
            .map(|&index| shop.occupations[index].size)
            .sum::<i64>()
    };
    let groups = shop.groups();
    let fullest = (0..groups.members.len())
        .max_by_key(|&group| groups.members[group].iter().map(held).sum::<i64>());
    groups.root(fullest.expect("a shop has an operation"))
}

/// One set alone may lie anywhere. If sets repeat, each group's root is in the first period.
fn ranges_by_group(shop: &CompiledShop, repetition: Repetition) -> Option<StartRanges> {
    let count = shop.tasks.len();
    let Some(period) = repetition.period() else {
        let latest = longest_spread(shop, repetition, count)?;
        return Some(StartRanges::new(shop, vec![0; count], vec![latest; count]));
    };
    let (groups, anchor) = (shop.groups(), anchor(shop));
    // A quarter of what can be counted leaves room for ranges that reach both ways.
    longest_spread(shop, repetition, 4 * count)?;
    let (mut earliest, mut latest) = (Vec::new(), Vec::new());
    for (task, &group) in groups.of_task.iter().enumerate() {
        let members = &groups.members[group];
        let spread = if task == groups.root(group) {
            0
        } else {
            longest_spread(shop, repetition, 4 * members.len())?
        };
        earliest.push(-spread);
        latest.push(spread + if groups.root(group) == anchor { 0 } else { period - 1 });
    }
    Some(StartRanges::new(shop, earliest, latest))
}
