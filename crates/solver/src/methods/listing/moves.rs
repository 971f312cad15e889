//! Small changes to a list.

use fastrand::Rng;

use super::list::List;
use crate::instance::CompiledShop;
use crate::random::{index_below, pick};

/// A change that can be undone.
pub(super) enum Move {
    Mode {
        operation: usize,
        before: Option<usize>,
    },
    Modes {
        before: Vec<Option<usize>>,
    },
    /// The groups from this position on were in another order.
    Order {
        first: usize,
        before: Vec<usize>,
    },
    /// The member at this position of a group changed places with the next.
    Swap {
        group: usize,
        position: usize,
    },
}

/// What may be changed in the lists of one shop.
pub(super) struct Moves {
    /// The operations that have several modes.
    pub(super) flexible: Vec<usize>,
    /// Each group with each position but the last, if its members are not a mere chain.
    swappable: Vec<(usize, usize)>,
    /// For each operation, about how far it could shift without lengthening the set. Empty if not known.
    pub(super) slacks: Vec<i64>,
    draws: u32,
    /// For each group, those that it shares a lag with. `None` if groups may come in any order.
    linked: Option<Vec<Vec<usize>>>,
}

impl Moves {
    pub(super) fn new(shop: &CompiledShop, keeps_order: bool, draws: u32) -> Moves {
        let groups = shop.groups();
        let mut swappable = Vec::new();
        for (group, members) in groups.members.iter().enumerate() {
            if members.windows(2).any(|two| !supplies(shop, two[0], two[1])) {
                swappable.extend((0..members.len() - 1).map(|position| (group, position)));
            }
        }
        let mut linked = vec![Vec::new(); groups.members.len()];
        for lag in shop.lags().filter(|lag| !groups.is_within_one(lag)) {
            linked[groups.of_task[lag.from]].push(groups.of_task[lag.to]);
            linked[groups.of_task[lag.to]].push(groups.of_task[lag.from]);
        }
        Moves {
            flexible: (0..shop.operation_count)
                .filter(|&task| shop.tasks[task].mode_count() > 1)
                .collect(),
            swappable,
            slacks: Vec::new(),
            draws,
            linked: Some(linked)
                .filter(|linked| keeps_order && linked.iter().any(|own| !own.is_empty())),
        }
    }

    /// Of a few draws, the one whose operation has least slack. Only moving such a one can help at once.
    fn tightest(
        &self,
        draw: impl Fn(&mut Rng) -> Option<usize>,
        operation: impl Fn(usize) -> usize,
        random: &mut Rng,
    ) -> Option<usize> {
        let draws = if self.slacks.is_empty() { 1 } else { self.draws };
        (0..draws)
            .filter_map(|_| draw(random))
            .min_by_key(|&drawn| self.slacks.get(operation(drawn)))
    }

    /// Makes a random change, if the one that was drawn is allowed.
    pub(super) fn make(
        &self,
        shop: &CompiledShop,
        list: &mut List,
        random: &mut Rng,
    ) -> Option<Move> {
        let draw =
            index_below(self.flexible.len() / 2 + self.swappable.len() + list.groups.len(), random);
        if let Some(&(group, position)) = self.swappable.get(draw) {
            let members = &mut list.members[group];
            (!supplies(shop, members[position], members[position + 1]))
                .then(|| members.swap(position, position + 1))?;
            return Some(Move::Swap { group, position });
        }
        if draw <= self.swappable.len() + self.flexible.len() / 2
            && let Some(operation) =
                self.tightest(|random| pick(&self.flexible, random), |operation| operation, random)
        {
            // Of two modes, the quicker is tried.
            let durations = shop.tasks[operation].durations();
            let others = [(); 2].map(|()| {
                (list.modes[operation].unwrap_or(0) + 1 + index_below(durations.len() - 1, random))
                    % durations.len()
            });
            let mode = others.into_iter().min_by_key(|&mode| durations[mode]);
            let before = std::mem::replace(&mut list.modes[operation], mode);
            return Some(Move::Mode { operation, before });
        }
        if list.groups.len() < 2 {
            return None;
        }
        Some(match &self.linked {
            Some(linked) => {
                let position = |random: &mut Rng| Some(index_below(list.groups.len(), random));
                let position = self.tightest(
                    position,
                    |position| list.members[list.groups[position]][0],
                    random,
                )?;
                drag(&mut list.groups, position, linked, random)?
            }
            None => swap_stretches(&mut list.groups, random),
        })
    }
}

/// Two stretches that follow each other change places. One of them is mostly a single group.
fn swap_stretches(order: &mut [usize], random: &mut Rng) -> Move {
    let middle = 1 + index_below(order.len() - 1, random);
    let (first, past) =
        (index_below(middle, random), middle + 1 + index_below(order.len() - middle, random));
    let (first, past) = match random.u8(..3) {
        0 => (middle - 1, past),
        1 => (first, middle + 1),
        _ => (first, past),
    };
    let before = order[first..past].to_vec();
    order[first..past].rotate_left(middle - first);
    Move::Order { first, before }
}

/// The group at a position passes some others, and takes along those that must stay on its far side.
/// Short distances are the likeliest. `None` if that changes nothing.
fn drag(
    order: &mut [usize],
    position: usize,
    linked: &[Vec<usize>],
    random: &mut Rng,
) -> Option<Move> {
    let distance = 1 + index_below((order.len() >> random.u32(..4)).max(1), random);
    let goes_earlier = random.bool();
    let (first, last) = if goes_earlier {
        (position.saturating_sub(distance), position)
    } else {
        (position, (position + distance).min(order.len() - 1))
    };
    let stretch = &mut order[first..=last];
    let before = stretch.to_vec();
    if goes_earlier {
        stretch.reverse();
    }
    let mut is_dragged = vec![false; linked.len()];
    is_dragged[stretch[0]] = true;
    for &group in &*stretch {
        is_dragged[group] |= linked[group].iter().any(|&other| is_dragged[other]);
    }
    let (dragged, passed): (Vec<usize>, Vec<usize>) =
        stretch.iter().partition(|&&group| is_dragged[group]);
    stretch.copy_from_slice(&[passed, dragged].concat());
    if goes_earlier {
        stretch.reverse();
    }
    (*stretch != before).then_some(Move::Order { first, before })
}

impl Move {
    pub(super) fn undo(self, list: &mut List) {
        match self {
            Move::Mode { operation, before } => list.modes[operation] = before,
            Move::Modes { before } => list.modes = before,
            Move::Order { first, before } => {
                list.groups[first..][..before.len()].copy_from_slice(&before)
            }
            Move::Swap { group, position } => list.members[group].swap(position, position + 1),
        }
    }
}

fn supplies(shop: &CompiledShop, earlier: usize, later: usize) -> bool {
    shop.tasks[later].inputs.iter().any(|lag| shop.tasks[lag.from].operation == earlier)
}
