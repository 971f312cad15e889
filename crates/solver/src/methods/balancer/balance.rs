//! Lays the balancer's lanes out in time.

use super::Balancer;
use crate::instance::CompiledShop;
use crate::plan::Layout;

/// What the balancer has arrived at.
pub(crate) struct Balance {
    /// The largest of a copy.
    pub(crate) load: i64,
    /// Each lane does its ring without a pause. If no operation holds two things or is bound to
    /// another, that fits a period as long as the load. It is not completed.
    pub(crate) layout: Layout,
    /// For each group, when it is wanted on the fullest lane that has changeovers, or else on any.
    pub(crate) keys: Vec<i64>,
}

impl Balancer {
    /// A pool lays its work end to end too, and each copy follows the one before by a period
    /// (McNaughton, 1959). Neighbours in its ring are dealt to different copies, to run side by side.
    pub(crate) fn balance(&self, shop: &CompiledShop) -> Balance {
        let mut layout = Layout { modes: self.modes.clone(), ..Layout::blank(shop) };
        let mut keys = vec![(None, 0); shop.groups().members.len()];
        for (index, lane) in self.lanes.iter().enumerate() {
            let importance = Some((lane.has_changeovers, lane.period()));
            let copies = (lane.capacity as usize).min(lane.ring.len());
            let (mut time, mut last) = (0, None);
            for &occupation in (0..copies).flat_map(|copy| lane.ring[copy..].iter().step_by(copies))
            {
                let held = &shop.occupations[occupation];
                time +=
                    last.replace(occupation).map_or(0, |last| shop.changeover(last, occupation));
                let begin = shop.begin_in(occupation, self.modes[held.owner]);
                layout.starts[held.owner] = time - begin;
                layout.copies[occupation] = (index - self.first_lanes[held.resource]) as u32;
                let key = &mut keys[shop.groups().of_task[held.owner]];
                if importance > key.0 {
                    *key = (importance, time % lane.period());
                }
                time += self.size(shop, occupation);
            }
        }
        Balance {
            load: self.largest_load(),
            layout,
            keys: keys.into_iter().map(|(_, time)| time).collect(),
        }
    }
}
