//! The solver's own test of a plan.
//!
//! The checker sees only the plan that is shown. But a cheap plan that breaks a constraint would
//! make the search skip valid ones, and end in a false proof. So each is tested as it comes in.

use super::Plan;
use super::layout::Layout;
use super::sequence::Restraints;
use crate::instance::{ABSENT, CompiledShop, Instance, Repetition};

impl Plan {
    /// Whether it keeps every constraint, except perhaps the limit on its flow time.
    pub(crate) fn is_valid(&self, instance: &Instance) -> bool {
        self.keeps_lags(instance) && self.layout.fits(&instance.shop, instance.repetition)
    }

    fn keeps_lags(&self, instance: &Instance) -> bool {
        instance.shop.tasks.iter().zip(&self.lots).all(|(task, &lots)| {
            let relief = if task.may_have_buffer() { instance.repetition.time_of(lots) } else { 0 };
            task.inputs.iter().all(|input| input.slack(&self.starts) + relief >= 0)
        })
    }
}

impl Layout {
    /// Whether it keeps every constraint but the inputs. If any two occupations of a copy overlap,
    /// then two that follow each other do.
    pub(super) fn fits(&self, shop: &CompiledShop, repetition: Repetition) -> bool {
        let mut chosen = shop.occupations.iter().zip(&self.copies);
        let has_real_copies = chosen.all(|(held, &copy)| {
            copy == ABSENT || (copy as usize) < shop.resources[held.resource].lanes()
        });
        has_real_copies
            && Restraints::new(shop, self, repetition, repetition)
                .all()
                .all(|lag| lag.slack(&self.starts) >= 0)
    }
}
