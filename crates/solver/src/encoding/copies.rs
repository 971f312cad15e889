//! A resource with several copies: the engine chooses each occupation's along with the starts.

use super::start_ranges::StartRanges;
use super::{Encoding, Member, Scope};
use crate::engine::{Term, View};
use crate::instance::{ABSENT, CompiledShop, Resource};
use crate::plan::Layout;

/// Which copy an occupation takes.
///
/// Copies are alike, so they are numbered in the order in which a resource's occupations first take
/// them. Splits that differ only in the names of the copies are then tried once.
pub(super) struct Choice {
    occupation: usize,
    /// For each copy that it could take, whether it does.
    takes: Vec<View>,
}

impl Encoding {
    pub(super) fn add_copies(
        &mut self,
        scope: Scope,
        resource: &Resource,
        members: &[Member],
        ranges: &StartRanges,
    ) {
        let shop = scope.shop;
        let mut choices: Vec<Choice> = Vec::new();
        for &member in members {
            let choice = self.add_choice(member, resource.copies, &choices);
            // Without changeovers, one pair serves for whichever copy the two share.
            for earlier in choices.iter().filter(|_| resource.changeovers.is_none()) {
                self.keep_apart_on_any_copy(shop, earlier, &choice, ranges);
            }
            choices.push(choice);
        }
        let one_set = self.flow.map_or(self.period, |_| ranges.last_end + shop.overhang);
        let capacity = self.period.min(one_set);
        for copy in 0..resource.copies {
            let takers = || {
                choices
                    .iter()
                    .filter_map(|choice| Some((choice.occupation, *choice.takes.get(copy)?)))
            };
            if resource.changeovers.is_some() {
                let members = takers()
                    .map(|(occupation, takes)| Member { occupation, is_there: Some(takes) });
                self.add_lane(scope, &members.collect::<Vec<_>>(), &[], ranges);
            }
            // The pairs imply a limit on each copy's load, but only once its order is decided.
            let load = takers()
                .map(|(index, view)| Term { view, weight: shop.occupations[index].size.into() });
            self.engine.add_limit(load.collect(), capacity.into());
        }
        self.choices.push(choices);
    }

    /// If it is there, the occupation takes exactly one copy, and only if an earlier one took the
    /// copy before it.
    fn add_choice(&mut self, member: Member, copies: usize, earlier: &[Choice]) -> Choice {
        let within_reach = copies.min(earlier.len() + 1);
        let takes: Vec<View> = (0..within_reach).map(|_| self.engine.add_boolean()).collect();
        self.take_one_if_there(member, &takes);
        for (copy, this) in takes.iter().enumerate().skip(1) {
            for other in &takes[..copy] {
                self.engine.add_clause([this.is_false(), other.is_false()]);
            }
            let on_copy_before = earlier.iter().filter_map(|choice| choice.takes.get(copy - 1));
            self.engine
                .add_clause(on_copy_before.map(|takes| takes.is_true()).chain([this.is_false()]));
        }
        Choice { occupation: member.occupation, takes }
    }

    /// Some of `takes` holds exactly if the member is there.
    pub(super) fn take_one_if_there(&mut self, member: Member, takes: &[View]) {
        self.engine.add_clause(takes.iter().map(|takes| takes.is_true()).chain(member.absence()));
        if let Some(is_there) = member.is_there {
            for takes in takes {
                self.engine.add_clause([takes.is_false(), is_there.is_true()]);
            }
        }
    }

    fn keep_apart_on_any_copy(
        &mut self,
        shop: &CompiledShop,
        first: &Choice,
        second: &Choice,
        ranges: &StartRanges,
    ) {
        let size = |choice: &Choice| shop.occupations[choice.occupation].size;
        if !self.repetition.has_room_for(size(first) + size(second)) {
            for (one, other) in first.takes.iter().zip(&second.takes) {
                self.engine.add_clause([one.is_false(), other.is_false()]);
            }
            return;
        }
        let is_shared = self.add_optional_pair(shop, first.occupation, second.occupation, ranges);
        for (copy, other) in second.takes.iter().enumerate() {
            let Some(one) = first.takes.get(copy) else {
                self.engine.add_clause([is_shared.is_false(), other.is_false()]);
                continue;
            };
            self.engine.add_clause([is_shared.is_false(), other.is_false(), one.is_true()]);
            self.engine.add_clause([is_shared.is_false(), one.is_false(), other.is_true()]);
            self.engine.add_clause([is_shared.is_true(), one.is_false(), other.is_false()]);
        }
    }

    pub(super) fn follow_copies(&mut self, guide: &Layout) {
        for choices in &self.choices {
            // The guide's copies in the order in which they are first taken, which renumbers them.
            let mut in_use: Vec<u32> = Vec::new();
            for Choice { occupation, takes } in choices {
                let own = guide.copies[*occupation];
                if own != ABSENT && !in_use.contains(&own) {
                    in_use.push(own);
                }
                for (copy, &takes) in takes.iter().enumerate() {
                    self.engine.set_phase(takes, (in_use.get(copy) == Some(&own)).into());
                }
            }
        }
    }

    /// Writes the copies that the engine has chosen.
    pub(super) fn read_copies(&self, layout: &mut Layout) {
        for Choice { occupation, takes } in self.choices.iter().flatten() {
            let taken = takes.iter().position(|&takes| self.engine.value(takes) == 1);
            layout.copies[*occupation] = taken.map_or(ABSENT, |copy| copy as u32);
        }
    }
}
